package gonumplot_test

import (
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/casteljau/casteljau/interop/gonumplot"
)

func TestTallFormulasStayOnThePage(t *testing.T) {
	h := gonumplot.NewMathHandler(nil, nil)
	for _, label := range []string{`$\frac{dN}{d\eta}$`, `$$\sum_{i=1}^n x_i$$`, `$e^{x^2}$`, "$\\frac{a}{b}$\nand $\\int_0^1$"} {
		p := plot.New()
		p.BackgroundColor = nil
		p.Title.TextStyle.Handler, p.X.Label.TextStyle.Handler, p.Y.Label.TextStyle.Handler = h, h, h
		p.Title.Text, p.X.Label.Text, p.Y.Label.Text = label, label, label
		s := gonumplot.Draw(p, 4*vg.Inch, 3*vg.Inch)
		_, height := s.Size()
		if ink := s.InkBounds(); ink.Min.X < 0 || ink.Min.Y < 0 || ink.Max.Y > height || max(ink.Min.X, ink.Min.Y) > 4 {
			t.Errorf("with %s the ink is %v on a page %g high", label, ink, height)
		}
	}
}
