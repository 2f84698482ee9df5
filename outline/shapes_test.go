package outline_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

// must returns a function that ends the test on an error.
func must(t testing.TB) func(*path.Path, error) *path.Path {
	return func(p *path.Path, err error) *path.Path {
		if t.Helper(); err != nil {
			t.Fatal(err)
		}
		return p
	}
}

func joined(shapes ...*path.Path) *path.Path {
	return repeated(len(shapes), func(i float64) *path.Path { return shapes[int(i)] })
}

// count counts the subpaths of p, and the segments that have a length.
func count(p *path.Path) (contours, segments int) {
	for s := range p.Segments() {
		if s.Verb == path.Move {
			contours++
		} else if s.Degree() > 1 || s.Points[0] != s.End() {
			segments++
		}
	}
	return contours, segments
}

func offsetKinds() map[string]func(*path.Path, float64, outline.OffsetOptions, float64) (*path.Path, error) {
	return map[string]func(*path.Path, float64, outline.OffsetOptions, float64) (*path.Path, error){
		"polygons": outline.Offset, "curves": outline.OffsetCurves,
	}
}

// blob returns a smooth closed curve, about 3 wide, that does not cross itself.
func blob(rng *rand.Rand) *path.Path {
	points := make([]path.Point, 4+rng.IntN(4))
	for i := range points {
		points[i] = path.Rotate(2 * math.Pi * float64(i) / float64(len(points))).Apply(path.Pt(1+rng.Float64(), 0))
	}
	return path.ClosedSpline(points...)
}

// scribble returns an open path with corners, loops and often cusps, about 4 wide.
func scribble(rng *rand.Rand) *path.Path {
	lattice := rng.IntN(2) == 0
	c := func() float64 {
		if lattice {
			return float64(rng.IntN(4))
		}
		return 4 * rng.Float64()
	}
	p := path.Polyline(path.Pt(c(), c()))
	for range 1 + rng.IntN(4) {
		switch rng.IntN(4) {
		case 0:
			p.LineTo(c(), c())
		case 1:
			p.QuadTo(c(), c(), c(), c())
		default:
			p.CubicTo(c(), c(), c(), c(), c(), c())
		}
	}
	return p
}

// recut returns p with some of its segments split.
func recut(rng *rand.Rand, p *path.Path) *path.Path {
	q := new(path.Path)
	for s := range p.Segments() {
		for s.Verb != path.Move && s.Verb != path.Close && rng.IntN(2) == 0 {
			var head path.Segment
			head, s = s.Split(rng.Float64())
			q.AppendSegment(head)
		}
		q.AppendSegment(s)
	}
	return q
}

// nudge returns a move by anything from nothing to a few tolerances.
func nudge(rng *rand.Rand, tolerance float64) path.Affine {
	size := []float64{0, 1e-10, 1e-3, 0.1, 0.3, 0.5, 1, 3}[rng.IntN(8)] * tolerance
	v := path.Rotate(7 * rng.Float64()).Apply(path.Pt(size, 0))
	return path.Translate(v.X, v.Y)
}

// awkwardPair returns shapes whose curves touch, are shared or all but shared, or cross themselves.
func awkwardPair(rng *rand.Rand, tolerance float64) (a, b *path.Path) {
	a = []*path.Path{blob(rng), scribble(rng), path.Circle(0, 0, 2), awkwardShape(rng, true)}[rng.IntN(4)]
	m := a.Measure()
	switch from := m.Length() * rng.Float64(); rng.IntN(6) {
	case 0: // all of it
		b = recut(rng, a)
	case 1, 2: // a stretch of it, in either direction
		b = recut(rng, m.Slice(from, m.Length()*rng.Float64()))
		b.LineTo(4*rng.Float64(), 4*rng.Float64())
	case 3: // a circle that touches it
		at, tangent := m.At(from)
		radius := []float64{0.3, 1, 1.99, 2}[rng.IntN(4)]
		centre := at.Add(path.Pt(-tangent.Y, tangent.X).Mul(radius * float64(1-2*rng.IntN(2))))
		b = path.Circle(centre.X, centre.Y, radius)
	case 4:
		b = scribble(rng)
	default:
		b = awkwardShape(rng, true)
	}
	return a, b.Transform(nudge(rng, tolerance))
}
