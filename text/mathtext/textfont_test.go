package mathtext_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gosmallcaps"

	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/mathtext"
)

func matched(t *testing.T, source string, style text.Style) *text.Layout {
	t.Helper()
	style.Size = 1000
	l, err := typesetter(t, mathtext.Options{MatchText: true}).NewLayout(source, style)
	if err != nil || l.Warnings() != nil {
		t.Fatal(source, err, l.Warnings())
	}
	return l
}

// byFont returns the glyphs' text, with the name of the font wherever that changes.
func byFont(l *text.Layout) string {
	var s strings.Builder
	last := ""
	for g := range l.Glyphs() {
		if name := strings.NewReplacer("LatinModernMath-Regular", "math", "-", "").Replace(g.Font.Name()); name != last {
			s.WriteString(" " + name + ":")
			last = name
		}
		s.WriteString(g.Text)
	}
	return s.String()[1:]
}

func TestMatchTextTakesWhatTheTextFontHas(t *testing.T) {
	regular, err := (*text.Collection)(nil).Match(text.Style{Family: "Go"})
	if err != nil {
		t.Fatal(err)
	}
	for source, want := range map[string]string{
		`CO$_2\times10^{-3}\,\mathrm{\mu\Omega}\cdot:\sin$`:       "GoRegular:CO2×10−3μΩ·:sin",
		`$hx\alpha\hbar\mathit{fit}\mathbf{B1}\textbf{b}\bm{v+}$`: "GoItalic:hxαħfit GoBold:B1b GoBoldItalic:v GoBold:+",
		`$1\in\R\mathsf a\sum\varrho$`:                            "GoRegular:1 math:∈ℝ𝖺∑𝜚",
		`$\left(1\right)\left(\rule{0pt}{1.2em}\right)$`:          "GoRegular:(1) math:()",
	} {
		for _, style := range []text.Style{{Family: "Go"}, {Font: regular}} {
			if got := byFont(matched(t, source, style)); got != want {
				t.Errorf("%s gives %s, want %s", source, got, want)
			}
		}
	}
	if got, want := byFont(matched(t, `a$2x$`, text.Style{Family: "Go", Weight: text.Bold})), "GoBold:a2 GoBoldItalic:x"; got != want {
		t.Errorf("a bold label gives %s, want %s", got, want)
	}
	if got, want := byFont(matched(t, `$2x$`, text.Style{Font: mathtext.Font()})), "math:2𝑥"; got != want {
		t.Errorf("words in the mathematical font give %s, want %s", got, want)
	}
}

func TestMathregularNeedsNoOption(t *testing.T) {
	got := byFont(label(t, `$\mathdefault{10^{-x}}1\mathregular{\ln\mu}$`, text.Style{Family: "Go"}))
	if want := "GoRegular:10−x math:1 GoRegular:lnμ"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAFontWithOneFaceIsSlantedAndThickened(t *testing.T) {
	f, err := text.ParseFont(gosmallcaps.TTF)
	if err != nil {
		t.Fatal(err)
	}
	ink := func(source string) (width, height float64) {
		bounds := matched(t, source, text.Style{Font: f}).Path().Bounds()
		return bounds.Dx(), bounds.Dy()
	}
	width, height := ink(`H`)
	if slanted, _ := ink(`$H$`); math.Abs(slanted-width-height/4) > 1 {
		t.Errorf("an italic H is %g wide, and an upright one %g by %g", slanted, width, height)
	}
	if bold, _ := ink(`$\mathbf H$`); math.Abs(bold-width-1000.0/32) > 1 {
		t.Errorf("a bold H is %g wide, and a light one %g", bold, width)
	}
}

func TestBarsAndArrowsLieOnTheAxisOfTheTextFont(t *testing.T) {
	middle := func(source string) float64 {
		ink := matched(t, source, text.Style{Family: "Go"}).InkBounds()
		return (ink.Min.Y + ink.Max.Y) / 2
	}
	for _, source := range []string{`$\frac{\quad}{}$`, `$\to$`, `$\ce{->}$`, `$\left[\vcenter{\rule{0pt}{2em}}\right.$`} {
		if got, want := middle(source), middle("+"); math.Abs(got-want) > 1 || want == -250 {
			t.Errorf("%s is centred on %g, and a plus on %g", source, got, want)
		}
	}
}

func TestScriptsAndAccentsClearAnItalicTextLetter(t *testing.T) {
	style := text.Style{Family: "Go"}
	letter := matched(t, `$V$`, style).InkBounds()
	if script := slices.Collect(matched(t, `$V^2$`, style).Glyphs())[1]; math.Abs(script.At.X-letter.Max.X) > 1 {
		t.Errorf("the script is at %g, and the letter ends at %g", script.At.X, letter.Max.X)
	}
	// The dot of Latin Modern Math is centred 264 left of its origin.
	stem := matched(t, `$I$`, style).InkBounds()
	if dot := slices.Collect(matched(t, `$\dot I$`, style).Glyphs())[1].At.X - 264; dot < (stem.Min.X+stem.Max.X)/2+30 || dot > stem.Max.X {
		t.Errorf("the dot is at %g over %v", dot, stem)
	}
}

func TestAMissingFamilyWarnsOnceInAFormula(t *testing.T) {
	l, err := typesetter(t, mathtext.Options{MatchText: true}).NewFormula(`1234567890123`, text.Style{Family: "None"})
	if err != nil || len(l.Warnings()) == 0 || len(l.Warnings()) > 2 {
		t.Errorf("got %v, %v", l.Warnings(), err)
	}
}
