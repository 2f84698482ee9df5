package mathtext_test

import (
	"bytes"
	"image/color"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/mathtext"
)

func label(t *testing.T, source string, style text.Style) *text.Layout {
	t.Helper()
	l, err := mathtext.NewLayout(source, style)
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	return l
}

func TestWordsAndFormulasShareABaseline(t *testing.T) {
	const source = `a\$ $x$ & \(y\)$z$%`
	l, got, x := label(t, source, text.Style{Family: "Go"}), "", -1.0
	for g := range l.Glyphs() {
		if g.At.Y != 0 || g.At.X <= x {
			t.Errorf("%q is at %v, after x = %g", g.Text, g.At, x)
		}
		got, x = got+g.Text, g.At.X
	}
	if want := "a$ 𝑥 & 𝑦𝑧%"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if want := []string{`a$ $x$ & \(y\)$z$%`}; !slices.Equal(l.Lines(), want) {
		t.Errorf("the lines are %q, want %q", l.Lines(), want)
	}
}

func TestALabelWithoutFormulasIsPlainText(t *testing.T) {
	style := text.Style{Family: "Go", Width: 60, Anchor: text.Center, Angle: 1, Underline: true}
	plain, err := text.NewLayout("AVA fine words", style)
	if err != nil {
		t.Fatal(err)
	}
	if label(t, "AVA fine words", style).Path().String() != plain.Path().String() {
		t.Error("they differ")
	}
}

func TestAnchorsAndAngleMoveALabelAsAWhole(t *testing.T) {
	const source = `a $\frac{x}{\sqrt y}$ b`
	upright := label(t, source, text.Style{})
	corner := upright.Bounds().Max
	want := upright.Path().Transform(path.Translate(-corner.X, -corner.Y).Then(path.Rotate(0.7))).Points()
	got := label(t, source, text.Style{Anchor: text.Right, VerticalAnchor: text.Bottom, Angle: 0.7}).Path().Points()
	if !slices.EqualFunc(got, want, func(p, q path.Point) bool { return p.Sub(q).Length() < 1e-9 }) {
		t.Error("the outline is not the upright one, moved and turned")
	}
}

func TestLinesMakeRoomForFormulasAndDoNotBreakThem(t *testing.T) {
	l := label(t, `one $$\sum_a^b + c$$, the $n$th`, text.Style{Width: 62})
	if want := []string{"one", `$$\sum_a^b + c$$,`, "the $n$th"}; !slices.Equal(l.Lines(), want) {
		t.Errorf("the lines are %q, want %q", l.Lines(), want)
	}
	if tall := label(t, `$$\sum_a^b$$`, text.Style{}); !tall.InkBounds().In(tall.Bounds()) {
		t.Errorf("the ink %v leaves the box %v", tall.InkBounds(), tall.Bounds())
	}
}

func TestColors(t *testing.T) {
	s := scene.New(70, 10)
	const block = `\rule{1em}{1em}`
	mathtext.Draw(s, `$`+block+`{\color{red}`+block+`}`+block+`\textcolor[RGB]{1,2,3}{`+block+`}\textcolor{green!20!black}{`+block+
		`}\definecolor{own}{HTML}{ABCDEF}\color{own}`+block+`\color{navy!50}`+block+`$`, 0, 10, text.Style{Size: 10, Paint: color.White})
	m, err := raster.Render(t.Context(), s, raster.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []color.NRGBA{{255, 255, 255, 255}, {255, 0, 0, 255}, {255, 255, 255, 255}, {1, 2, 3, 255}, {0, 51, 0, 255},
		{0xab, 0xcd, 0xef, 255}, {128, 128, 192, 255}} {
		if got := color.NRGBAModel.Convert(m.At(10*i+5, 5)); got != want {
			t.Errorf("block %d is %v, want %v", i, got, want)
		}
	}
}

func TestTheColoursOfDvips(t *testing.T) {
	// xcolor takes 1 - min(1, c + k) for red, and so on. Where CSS has the name too, CSS decides.
	for name, want := range map[string]color.NRGBA{"BrickRed": {184, 0, 0, 255}, "Apricot": {255, 173, 122, 255},
		"YellowOrange": {255, 148, 0, 255}, "RoyalBlue": {65, 105, 225, 255}} {
		s := scene.New(1, 1)
		mathtext.Draw(s, `$\color{`+name+`}\rule{1em}{1em}$`, 0, 1, text.Style{})
		m, err := raster.Render(t.Context(), s, raster.Options{})
		if err != nil || color.NRGBAModel.Convert(m.At(0, 0)) != want {
			t.Errorf("%s is not %v: %v", name, want, err)
		}
	}
}

func TestTheJointsOfATallDelimiterDoNotShow(t *testing.T) {
	s := scene.New(20, 300)
	mathtext.Draw(s, `$\left[\vcenter{\phantom{\rule{1em}{15em}}}\right.$`, 0.3, 155, text.Style{Size: 20, Paint: color.NRGBA{A: 100}})
	m, err := raster.Render(t.Context(), s, raster.Options{})
	if err != nil {
		t.Fatal(err)
	}
	row := func(y int) (ink int) {
		for x := range 20 {
			_, _, _, a := m.At(x, y).RGBA()
			ink += int(a >> 8)
		}
		return ink
	}
	for y := 20; y < 280; y++ {
		if got, want := row(y), row(150); want == 0 || got < want-2 || got > want+2 {
			t.Fatalf("row %d has the ink %d, and the middle %d", y, got, want)
		}
	}
}

func TestFilesHaveTheFontOrTheSource(t *testing.T) {
	s := scene.New(100, 40)
	mathtext.Draw(s, `so $\frac{a}{b^2} < 1$`, 5, 25, text.Style{})
	const svgLabel = `aria-label="\frac{a}{b^2} &lt; 1"`
	for want, opts := range map[string]export.Options{
		svgLabel:                   {Format: export.SVG},
		`role="img" ` + svgLabel:   {Format: export.SVG, LiveText: true},
		"+LatinModernMath-Regular": {Format: export.PDF},
		"LatinModernMath-Regular":  {Format: export.EPS},
	} {
		var file bytes.Buffer
		opts.Strict = true
		if _, err := export.Encode(t.Context(), &file, s, opts); err != nil || !strings.Contains(file.String(), want) {
			t.Errorf("%v lacks %s: %v", opts.Format, want, err)
		}
	}
}

func TestAMissingCharacterIsAWarning(t *testing.T) {
	for _, source := range []string{"$\u0e01$", "$\\text{\u0e01}$", "$\\reflectbox{\u0e01}$", "$x\u2e19$", "$x$\u0e31"} {
		if w := label(t, source, text.Style{}).Warnings(); len(w) != 1 || w[0].Kind != scene.MissingGlyph {
			t.Errorf("%s has the warnings %v", source, w)
		}
	}
}

func TestABadStyleIsAnError(t *testing.T) {
	for _, style := range []text.Style{{Size: -1}, {Size: math.NaN()}, {Angle: math.Inf(1)}, {Features: "x"}, {Fallback: []*text.Font{nil}},
		{Paint: color.RGBA{R: 9}}} {
		s := scene.New(9, 9)
		if mathtext.Draw(s, `$\frac{\text{a}}b$`, 0, 0, style); s.Err() == nil {
			t.Errorf("%+v was accepted", style)
		}
	}
}

func TestATypesetterCanBeShared(t *testing.T) {
	typesetter, err := mathtext.NewTypesetter(mathtext.Options{Font: mathtext.Font(), Macros: `\newcommand{\R}{\mathbb{R}}`})
	if err != nil {
		t.Fatal(err)
	}
	want := formula(t, nil, `\mathbb R^{\mathbb R} x`).Path().String()
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			l, err := typesetter.NewFormula(`\R^\R \renewcommand\R{x}\R`, text.Style{Size: 1000})
			if err != nil || l.Path().String() != want {
				t.Error("the formula differs:", err)
			}
		})
	}
	group.Wait()
}

func BenchmarkLabel(b *testing.B) {
	for _, c := range []struct{ name, label string }{
		{"point", `$\mathbf{b}_0^2$`},
		{"axis", `Kinetic energy $E = \frac{1}{2} m v^2$ (J)`},
		{"equation", `$$\int_{-\infty}^\infty e^{-\alpha x^2}\,dx = \sqrt{\frac{\pi}{\alpha}} \left(1 + \sum_{n=1}^N c_n\right)$$`},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := mathtext.NewLayout(c.label, text.Style{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
