package gonumplot_test

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/golden"
	"github.com/casteljau/casteljau/interop/gonumplot"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text/mathtext"
)

// resonance is a plot with fractions in its labels.
func resonance() *scene.Scene {
	defer func(old text.Handler) { plot.DefaultTextHandler = old }(plot.DefaultTextHandler)
	plot.DefaultTextHandler = gonumplot.NewMathHandler(nil, nil)

	p := plot.New()
	p.Title.Text = `Resonance of $\ddot x + 2\zeta\omega_0\dot x + \omega_0^2 x = f$`
	p.X.Label.Text = `Frequency $\frac{\omega}{\omega_0}$`
	p.Y.Label.Text = `Gain $$\frac{|x|}{f/\omega_0^2}$$`
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 2, 0, 3
	gain := plotter.NewFunction(func(w float64) float64 {
		spring, friction := 1-float64(w*w), float64(0.4*w)
		return 1 / math.Sqrt(float64(spring*spring)+float64(friction*friction))
	})
	gain.Samples = 200
	p.Add(gain)
	p.Legend.Add(`$\zeta = \frac15$`, gain)
	p.Legend.Top = true
	return gonumplot.Draw(p, 4*vg.Inch, 3*vg.Inch)
}

func ExampleNewMathHandler() {
	p := plot.New()
	p.X.Label.TextStyle.Handler = gonumplot.NewMathHandler(nil, nil)
	p.X.Label.Text = `Frequency $\frac{\omega}{\omega_0}$`
	fmt.Println(gonumplot.Draw(p, 4*vg.Inch, 3*vg.Inch).Err())
	// Output: <nil>
}

func TestFormulasCanMatchThePlotsFonts(t *testing.T) {
	typesetter, err := mathtext.NewTypesetter(mathtext.Options{MatchText: true})
	if err != nil {
		t.Fatal(err)
	}
	p := plot.New()
	p.HideAxes()
	p.Title.TextStyle.Handler = gonumplot.NewMathHandler(nil, typesetter)
	p.Title.TextStyle.Font.Variant = "Sans"
	p.Title.Text = `CO$_2$ in $\si{\ug\per\m\cubed}$, $x\mathbf{B}$`
	var file bytes.Buffer
	if _, err := export.Encode(t.Context(), &file, gonumplot.Draw(p, 4*vg.Inch, vg.Inch), export.Options{Format: export.PDF, Strict: true}); err != nil {
		t.Fatal(err)
	}
	var fonts []string
	for _, m := range regexp.MustCompile(`/FontName ?/\w+\+([\w-]+)`).FindAllStringSubmatch(file.String(), -1) {
		fonts = append(fonts, m[1])
	}
	slices.Sort(fonts)
	if want := []string{"LiberationSans", "LiberationSans-Bold", "LiberationSans-Italic"}; !slices.Equal(fonts, want) {
		t.Errorf("the fonts are %q, want %q", fonts, want)
	}
}

func TestAPlotWithFormulas(t *testing.T) {
	m, err := raster.Render(t.Context(), resonance(), raster.Options{})
	if err != nil {
		t.Fatal(err)
	}
	golden.Assert(t, m)
}

func labelStyle(h text.Handler) text.Style {
	return text.Style{Color: color.Black, Font: font.From(plot.DefaultFont, 12), Rotation: 0.5, XAlign: text.XCenter, YAlign: text.YTop, Handler: h}
}

func labelled(h text.Handler, label string) *scene.Scene {
	c := gonumplot.New(100, 100)
	canvas := draw.New(c)
	canvas.FillText(labelStyle(h), vg.Point{X: 50, Y: 60}, label)
	return c.Scene()
}

func TestWordsLieWhereThePlainHandlerPutsThem(t *testing.T) {
	const label = "Some words\nin lines"
	got, want := labelled(gonumplot.NewMathHandler(nil, nil), label).InkBounds(), labelled(text.Plain{Fonts: font.DefaultCache}, label).InkBounds()
	if want.Empty() || got.Min.Sub(want.Min).Length()+got.Max.Sub(want.Max).Length() > 0.05 {
		t.Errorf("the ink is %v, want %v", got, want)
	}
}

func TestOtherCanvasesGetOutlines(t *testing.T) {
	const label = `$\frac{a}{\sqrt b}$`
	h := gonumplot.NewMathHandler(nil, nil)
	var recorded recorder.Canvas
	h.Draw(&recorded, label, labelStyle(h), vg.Point{X: 50, Y: 60})
	c := gonumplot.New(100, 100)
	if err := recorded.ReplayOn(c); err != nil {
		t.Fatal(err)
	}
	got, want := c.Scene().InkBounds(), labelled(h, label).InkBounds()
	if want == (path.Rect{}) || got.Min.Sub(want.Min).Length()+got.Max.Sub(want.Max).Length() > 1e-6 {
		t.Errorf("the ink is %v, want %v", got, want)
	}
}

func TestAMistakeInALabelIsTheScenesError(t *testing.T) {
	if err := labelled(gonumplot.NewMathHandler(nil, nil), `$\foo$`).Err(); err == nil || !strings.Contains(err.Error(), `\foo at character 2`) {
		t.Errorf("got %v", err)
	}
}
