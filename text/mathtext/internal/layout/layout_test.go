package layout

import (
	"bytes"
	"encoding/binary"
	"image/color"
	"math"
	"slices"
	"testing"

	"codeberg.org/go-fonts/latin-modern/lmmath"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

// The values in this file are in thousandths of an em, and come from Latin Modern Math as fontTools reads it:
//
//	𝑉: glyph 1291, advance 583, italic correction 214, ink from -22 to 683
//	𝑥 in a script, which is 70% as large: glyph 1427, ink from -10 to 441
//	a full stop: advance 278; a digit: 500
//	SuperscriptShiftUp 363, SubscriptShiftDown 247, AxisHeight 250

func loadMath(t *testing.T, data []byte) Fonts {
	t.Helper()
	parsed, err := font.ParseFirst(data)
	if err != nil {
		t.Fatal(err)
	}
	f, err := mathfont.New(parsed)
	if err != nil {
		t.Fatal(err)
	}
	// Words are so many digits.
	shape := func(w tex.Words, _ bool) (glyphs []TextGlyph, advance float64) {
		for _, r := range w.Text {
			glyphs = append(glyphs, TextGlyph{Font: parsed, ID: f.Char('0', 0).ID, At: path.Pt(advance, 0), Text: string(r)})
			advance += 0.5
		}
		return glyphs, advance
	}
	return Fonts{Math: f, Fallback: func() *mathfont.Font { return f }, Shape: shape}
}

func set(t *testing.T, fonts Fonts, source string) *shaping.Inline {
	t.Helper()
	list, mistake := tex.Parse(source, nil)
	if mistake != nil {
		t.Fatalf("%s: %+v", source, mistake)
	}
	inline, err := Set(list, tex.Display, fonts, 1000, color.Black)
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	return inline
}

// places returns where the glyphs with a text lie, with y up.
func places(inline *shaping.Inline, text string) (points []path.Point) {
	for _, run := range inline.Runs {
		for _, g := range run.Glyphs {
			if g.Text == text {
				points = append(points, path.Pt(g.At.X, -g.At.Y))
			}
		}
	}
	return points
}

func near(p, q path.Point) bool { return p.Sub(q).Length() < 0.01 }

// withKerns returns Latin Modern Math, which has no MathKernInfo, with one for 𝑉 and the small 𝑥.
func withKerns() []byte {
	kerns := []int16{
		20, 2, // the coverage, and two records of top right, top left, bottom right and bottom left
		28, 0, 50, 0,
		0, 64, 0, 78,
		1, 2, 1291, 1427, // at 20, the coverage
		2, 300, 0, 600, 0, -11, 0, -40, 0, -90, 0, // at 28: -11 below 300, -40 below 600, and then -90
		1, 0, 0, -200, 0, -120, 0, // at 50: -200 below the baseline, and then -120
		1, 400, 0, -30, 0, -100, 0, // at 64: -30 below 400, and then -100
		1, 100, 0, -100, 0, 20, 0, // at 78: -100 below 100, and then 20
	}
	data, order := bytes.Clone(lmmath.TTF), binary.BigEndian
	data = append(data, make([]byte, -len(data)&3)...)
	record := bytes.Index(data, []byte("MATH"))
	start, size := order.Uint32(data[record+8:]), order.Uint32(data[record+12:])
	table := bytes.Clone(data[start : start+size])
	info := order.Uint16(table[6:])
	order.PutUint16(table[info+6:], uint16(size)-info)
	for _, v := range kerns {
		table = order.AppendUint16(table, uint16(v))
	}
	order.PutUint32(data[record+8:], uint32(len(data)))
	order.PutUint32(data[record+12:], uint32(len(table)))
	return append(data, table...)
}

func TestScriptsAreKernedAtTheHeightsWhereTheyCouldTouch(t *testing.T) {
	plain, kerned := loadMath(t, lmmath.TTF), loadMath(t, withKerns())
	for source, want := range map[string]struct {
		at   path.Point
		kern float64
	}{
		// At the foot of 𝑥, 356 up, the kerns are -40 - 0.7·100. At the top of 𝑉 they are -90 + 0.7·20.
		`V^x`: {path.Pt(583+214, 363), -110},
		// At the top of 𝑥, 61.7 up, they are -120 - 0.7·100. At the foot of 𝑉, which is 321 up in 𝑥, -200 - 0.7·30.
		`V_x`: {path.Pt(583, -247), -221},
		// Only 𝑉 has kerns if the script is more than one glyph, and the lesser is now at its top.
		`V^{xy}`: {path.Pt(583+214, 363), -90},
		// A base that is a box has none. Its superscript hangs SuperscriptBaselineDropMax, 250, below its top.
		`{V\kern0pt}^x`: {path.Pt(583, 683-250), 0},
	} {
		if got := places(set(t, plain, source), "𝑥")[0]; !near(got, want.at) {
			t.Errorf("without kerns, %s has its script at %v, want %v", source, got, want.at)
		}
		if got := places(set(t, kerned, source), "𝑥")[0]; !near(got, want.at.Add(path.Pt(want.kern, 0))) {
			t.Errorf("%s has its script at %v, want %v and a kern of %g", source, got, want.at, want.kern)
		}
	}
}

func TestWhereTheLinesOfEquationsStart(t *testing.T) {
	fonts := loadMath(t, lmmath.TTF)
	for source, want := range map[string][]float64{
		// Tags end together, two ems after the widest line.
		`0&0000\tag*{1}\\ \tag*{01}0`: {5000, 5000},
		// Words between the lines start at the left, and move nothing.
		`0&1\\\intertext{10000000}00&1`:  {1000, 0, 1000},
		`0&0&0\intertext{10000000}0&0&1`: {0, 3000},
		// Flush left, centred, shoved left, and flush right an em beyond the first.
		`\begin{multline}1000\\1\\\shoveleft{1}\\1\end{multline}`:        {0, 1250, 0, 2500},
		`\begin{multlined}[5em]1\\\shoveright[1em]{1}\\1\end{multlined}`: {0, 3500, 4500},
		`\begin{multline}0\tag*1\\0\end{multline}`:                       {3500},
		`\leqalignno{0&0&1\cr 00&1\cr}`:                                  {0, 3500},
	} {
		got := places(set(t, fonts, source), "1")
		if !slices.EqualFunc(got, want, func(p path.Point, x float64) bool { return math.Abs(p.X-x) < 0.01 }) {
			t.Errorf("%s has its ones at %v, want %v", source, got, want)
		}
	}
}

func TestLeadersShareWhatIsLeftOver(t *testing.T) {
	// Two ems and a thin space hold four dots with a thin space each. The rest makes five gaps.
	const period = 278 + 1000.0/6
	const extra = (2000 + 1000.0/6 - 4*period) / 5
	for _, source := range []string{`\makebox[2em]{\dotfill}`, `\begin{matrix}0&0\\\hdotsfor2\end{matrix}`} {
		dots := places(set(t, loadMath(t, lmmath.TTF), source), ".")
		if len(dots) != 4 || math.Abs(dots[0].X-extra) > 0.01 || math.Abs(dots[3].X-4*extra-3*period) > 0.01 {
			t.Errorf("%s has its dots at %v", source, dots)
		}
	}
}

func TestDashedRulesHaveHalfTheInk(t *testing.T) {
	fonts := loadMath(t, lmmath.TTF)
	for source, want := range map[string]struct {
		dashes int
		size   path.Point
	}{
		`\begin{array}{c}\hdashline 000\end{array}`:      {4, path.Pt(2500, 40)},
		`\begin{array}{cc}\cdashline{2-2}0&0\end{array}`: {3, path.Pt(1500, 40)},
		`\begin{array}{c:}\rule{0pt}{2.04em}\end{array}`: {4, path.Pt(40, 2400)},
	} {
		rule := set(t, fonts, source).Shapes[0].Path
		dashes := len(slices.DeleteFunc(slices.Clone(rule.Verbs()), func(v path.Verb) bool { return v != path.Move }))
		size := path.Pt(rule.Bounds().Dx(), rule.Bounds().Dy())
		if dashes != want.dashes || !near(size, want.size) || math.Abs(rule.Area()-size.X*size.Y/2) > 0.01 {
			t.Errorf("%s has %d dashes in %v, with the area %g", source, dashes, size, rule.Area())
		}
	}
}

func TestReactionArrows(t *testing.T) {
	fonts := loadMath(t, lmmath.TTF)
	// An arrow is two ems long, or 14 mu of a script longer than its labels. Relations have 5 mu at each side.
	for source, want := range map[string]float64{`\ce{->}`: 2000, `\ce{<=>[][\rule{3em}{0pt}]}`: 3000 + 14*700.0/18} {
		if got := set(t, fonts, source).Advance - 10*1000.0/18; math.Abs(got-want) > 0.01 {
			t.Errorf("%s is %g long, want %g", source, got, want)
		}
	}
	// LuaLaTeX puts a digit over a single shaft at 710, and one over and under two harpoons at 800 and -625.
	for source, want := range map[string][]float64{`\ce{->[1]}`: {710}, `\ce{<=>[1][1]}`: {800, -625}} {
		got := places(set(t, fonts, source), "1")
		if !slices.EqualFunc(got, want, func(p path.Point, y float64) bool { return math.Abs(p.Y-y) < 12 }) {
			t.Errorf("%s has its labels at %v, want the heights %v", source, got, want)
		}
	}
	if short := places(set(t, fonts, `\ce{<=>>}`), "↽"); len(short) != 1 || math.Abs(short[0].Y+89) > 1 {
		t.Errorf("the short harpoon is at %v, and not one glyph below the axis", short)
	}
}

func TestOnlyWhatHasNoBoldFormIsThickened(t *testing.T) {
	thickened := ""
	for _, run := range set(t, loadMath(t, lmmath.TTF), `-\boldsymbol{x\varOmega+\to\infty\ell1\mathcal A\sum\mathbb R}\mathbf{<}`).Runs {
		for _, g := range run.Glyphs {
			if run.Bold {
				thickened += g.Text
			}
		}
	}
	if want := "+→∞ℓ∑ℝ"; thickened != want {
		t.Errorf("got %s, want %s", thickened, want)
	}
}
