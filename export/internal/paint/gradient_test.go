package paint

import (
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// parameter is the definition of a linear or radial gradient, at p in its space.
func parameter(g *display.Gradient, p path.Point) (t float64, painted bool) {
	axis, d, growth := g.To.Sub(g.From), p.Sub(g.From), g.R1-g.R0
	if g.Kind == display.Linear {
		return d.Dot(axis) / axis.Dot(axis), true
	}
	a, b, c := axis.Dot(axis)-growth*growth, d.Dot(axis)+g.R0*growth, d.Dot(d)-g.R0*g.R0
	t = math.Inf(-1)
	for _, sign := range []float64{-1, 1} {
		if root := (b + sign*math.Sqrt(b*b-a*c)) / a; g.R0+root*growth >= 0 {
			t, painted = max(t, root), true
		}
	}
	return t, painted
}

func TestGradientKeepsItsParameterWithinItsSpan(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	v := func(size float64) float64 { return size * random.Float64() }
	f := geometry.Frame{Visible: path.XYWH(0, 0, 100, 100), Margin: 1e9}
	for i := range 2000 {
		g := &display.Gradient{Kind: display.GradientKind(i % 2), From: path.Pt(v(200), v(200)), To: path.Pt(v(200), v(200)),
			R0: v(100), R1: v(200), Transform: path.Translate(v(1000)-500, 0)}
		op := &display.Op{Transform: path.Scale(1, 1+float64(i%3)).Then(path.Rotate(v(7)))}
		out, _ := PlaceGradient(f, op, g)
		toGiven, _ := g.Transform.Then(op.Transform).Invert()
		toOut, _ := out.Transform.Invert()
		lo, hi := span(out, f.Visible.Transform(toOut))
		for range 10 {
			p := path.Pt(v(100), v(100))
			want, painted := parameter(g, toGiven.Apply(p))
			got, also := parameter(out, toOut.Apply(p))
			if painted != also || painted && (math.Abs(got-want) > 1e-6*(1+math.Abs(want)) || got < lo-1e-6 || got > hi+1e-6) {
				t.Fatalf("%+v at %v: t is %g in [%g, %g], want %g", g, p, got, lo, hi, want)
			}
		}
	}
}

func TestUnroll(t *testing.T) {
	gray := func(offset float64, y uint8) display.Stop {
		return display.Stop{Offset: offset, Color: color.NRGBA{y, y, y, 0xff}}
	}
	for spread, want := range map[display.Spread][]display.Stop{
		display.Pad:     {gray(-0.25, 0), gray(0, 0), gray(1, 200), gray(1.25, 200)},
		display.Repeat:  {gray(-0.25, 150), gray(0, 200), gray(0, 0), gray(1, 200), gray(1, 0), gray(1.25, 50)},
		display.Reflect: {gray(-0.25, 50), gray(0, 0), gray(1, 200), gray(1.25, 150)},
	} {
		g := &display.Gradient{Spread: spread, Stops: []display.Stop{gray(0, 0), gray(1, 200)}}
		if got := unroll(g, -0.25, 1.25); !slices.Equal(got, want) {
			t.Errorf("spread %d gives %v, want %v", spread, got, want)
		}
	}
}
