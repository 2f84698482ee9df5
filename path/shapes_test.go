package path_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/path"
)

// ArcTo must find again the arc of a known ellipse from its ends and flags.
func TestArcsLieOnTheirEllipse(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		rx, ry, rotation := 1+rng.Float64()*99, 1+rng.Float64()*99, rng.NormFloat64()
		start, sweep := rng.NormFloat64()*3, (rng.Float64()*2-1)*6.2
		ellipse := path.Scale(rx, ry).Then(path.Rotate(rotation)).Then(path.Translate(30, -20))
		back, _ := ellipse.Invert()
		at := func(angle float64) path.Point { return ellipse.Apply(path.Pt(math.Cos(angle), math.Sin(angle))) }

		p, end := path.Polyline(at(start)), at(start+sweep)
		p.ArcTo(rx, ry, rotation, math.Abs(sweep) > math.Pi, sweep > 0, end.X, end.Y)
		turned, last := 0.0, back.Apply(at(start))
		for s := range p.Segments() {
			for i := range 20 {
				q := back.Apply(s.At(float64(i+1) / 20))
				if math.Abs(q.Length()-1) > 4.3e-6 {
					t.Fatalf("%v strays by %g", p, q.Length()-1)
				}
				turned, last = turned+math.Atan2(last.Cross(q), last.Dot(q)), q
			}
		}
		if math.Abs(turned-sweep) > 1e-9 || p.Current() != end {
			t.Fatalf("%v turns by %g, want %g", p, turned, sweep)
		}
	}
}

func TestShapesHaveTheirBoundsAndArea(t *testing.T) {
	grown := path.Polyline(path.Pt(0, 0))
	grown.ArcTo(1, 1, 0, false, true, 10, 0)
	for name, c := range map[string]struct {
		p      *path.Path
		bounds path.Rect
		area   float64
	}{
		"rectangle":   {path.Rectangle(1, 2, 3, 4), path.XYWH(4, 6, -3, -4), 12},
		"of a Rect":   {path.XYWH(4, 6, -3, -4).Path(), path.XYWH(1, 2, 3, 4), 12},
		"rounded":     {path.RoundedRectangle(1, 2, 30, 40, 5, 3), path.XYWH(1, 2, 30, 40), 1200 - 15*(4-math.Pi)},
		"all corners": {path.RoundedRectangle(0, 0, 2, 4, 9, 9), path.XYWH(0, 0, 2, 4), 2 * math.Pi},
		"ellipse":     {path.Ellipse(1, 1, 3, 2), path.XYWH(-2, -1, 6, 4), 6 * math.Pi},
		"polygon":     {path.Polygon(path.Pt(0, 0), path.Pt(4, 0), path.Pt(0, 3)), path.XYWH(0, 0, 4, 3), 6},
		"small radii": {grown, path.XYWH(0, -5, 10, 5), 12.5 * math.Pi},
	} {
		b := c.p.Bounds()
		if b.Min.Sub(c.bounds.Min).Length()+b.Max.Sub(c.bounds.Max).Length() > 1e-12 || math.Abs(c.p.Area()/c.area-1) > 1e-5 {
			t.Errorf("%s has the bounds %v and the area %g", name, b, c.p.Area())
		}
	}
}

func TestBoundsAreTight(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	v := func() float64 { return float64(rng.IntN(9)) } // small integers make equations degenerate
	for i := range 600 {
		p := path.Polyline(path.Pt(v(), v()))
		if i%2 == 0 {
			p.QuadTo(v(), v(), v(), v())
		} else {
			p.CubicTo(v(), v(), v(), v(), v(), v())
		}
		low, high := p.Current(), p.Current()
		for s := range p.Segments() {
			for j := range 1000 {
				q := s.At(float64(j) / 1000)
				low, high = path.Pt(min(low.X, q.X), min(low.Y, q.Y)), path.Pt(max(high.X, q.X), max(high.Y, q.Y))
			}
		}
		p.MoveTo(99, 99)
		if b := p.Bounds(); b.Min.Sub(low).Length()+b.Max.Sub(high).Length() > 1e-4 {
			t.Fatalf("%v has the bounds %v, want %v to %v", p, b, low, high)
		}
	}
}

func TestBadArgumentsNameTheCall(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	after := func(call func(p *path.Path)) *path.Path {
		p := path.Polyline(path.Pt(0, 0))
		call(p)
		p.LineTo(nan, nan) // only the first error is kept
		return p
	}
	for call, p := range map[string]*path.Path{
		"MoveTo":           after(func(p *path.Path) { p.MoveTo(nan, 0) }),
		"LineTo":           after(func(p *path.Path) { p.Reset(); p.LineTo(0, inf) }),
		"QuadTo":           after(func(p *path.Path) { p.QuadTo(inf, 0, 0, 0) }),
		"CubicTo":          after(func(p *path.Path) { p.CubicTo(0, 0, 0, nan, 0, 0) }),
		"ArcTo":            after(func(p *path.Path) { p.ArcTo(nan, 1, 0, true, true, 1, 1) }),
		"Arc":              after(func(p *path.Path) { p.Arc(0, 0, 1, 1, 0, 1e300) }),
		"Circle":           after(func(p *path.Path) { p.Append(path.Circle(0, 0, -1)) }),
		"Rectangle":        path.Rectangle(0, 0, inf, 1).Clone(),
		"RoundedRectangle": path.RoundedRectangle(0, 0, 1, 1, nan, 1),
		"Ellipse":          path.Ellipse(nan, 0, 1, 1).Transform(path.Scale(2, 2)),
		"Polyline":         path.Polyline(path.Pt(0, 0), path.Pt(inf, 0)),
		"Transform":        path.Circle(0, 0, 1e300).Transform(path.Scale(1e300, 1)),
	} {
		if err := p.Err(); err == nil || !strings.HasPrefix(err.Error(), "path."+call+":") {
			t.Errorf("%s: got %v", call, err)
		}
	}
}
