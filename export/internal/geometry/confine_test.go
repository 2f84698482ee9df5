package geometry

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/path"
)

// winding counts the crossings of a ray from q, and finds the distance to the
// nearest edge. Open subpaths count as closed.
func winding(polygons *path.Path, q path.Point) (n int, distance float64) {
	distance = math.Inf(1)
	edge := func(a, b path.Point) {
		if a == b {
			return
		}
		side := b.Sub(a).Cross(q.Sub(a))
		if a.Y <= q.Y && b.Y > q.Y && side > 0 {
			n++
		} else if b.Y <= q.Y && a.Y > q.Y && side < 0 {
			n--
		}
		along := min(max(q.Sub(a).Dot(b.Sub(a))/b.Sub(a).Dot(b.Sub(a)), 0), 1)
		distance = min(distance, a.Lerp(b, along).Sub(q).Length())
	}
	var start, end path.Point
	for s := range polygons.Segments() {
		if s.Verb == path.Move {
			edge(end, start)
			start = s.End()
		} else {
			edge(s.Points[0], s.End())
		}
		end = s.End()
	}
	edge(end, start)
	return n, distance
}

func TestConfineKeepsWindingNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	visible := path.XYWH(0, 0, 100, 100)
	v := func() float64 { return 50 + (random.Float64()-0.5)*math.Pow10(2+random.IntN(4)) }
	for range 200 {
		p := new(path.Path)
		for range 8 {
			[]func(){
				func() { p.MoveTo(v(), v()) }, func() { p.LineTo(v(), v()) }, func() { p.LineTo(v(), v()) },
				func() { p.QuadTo(v(), v(), v(), v()) }, func() { p.CubicTo(v(), v(), v(), v(), v(), v()) }, p.Close,
			}[random.IntN(6)]()
		}
		got := confine(p, true, visible, 50)
		if !got.Empty() && !polygon.Hull(got.Points()).In(visible.Outset(50)) {
			t.Fatalf("%v is confined to %v", p, polygon.Hull(got.Points()))
		}
		a, _ := flatten.Path(p, 0.1)
		b, _ := flatten.Path(got, 0.1)
		for range 30 {
			q := path.Pt(100*random.Float64(), 100*random.Float64())
			want, distance := winding(a, q)
			if n, _ := winding(b, q); n != want && distance > 0.3 {
				t.Fatalf("%v winds %d times around %v, but %d times once confined", p, want, q, n)
			}
		}
	}
}

func TestConfineIsBrief(t *testing.T) {
	for _, far := range []float64{1e4, 1e10, 1e300} {
		got := confine(path.Rectangle(20, 40, far, 30), true, path.XYWH(0, 0, 100, 100), 50)
		if b := got.Bounds(); len(got.Verbs()) > 8 || b.Min != path.Pt(20, 40) || b.Max.Y != 70 || b.Max.X < 100 {
			t.Errorf("a rectangle %g wide becomes %v", far, got)
		}
	}
}
