package outline_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/outline/internal/boolean"
	"github.com/casteljau/casteljau/path"
)

// A region is a flattened path with slow, obvious queries, to judge results by.
type region struct {
	polygons []boolean.Polygon
	sides    [][2]path.Point
}

func newRegion(t testing.TB, p *path.Path, tolerance float64) region {
	t.Helper()
	lines, err := flatten.Path(p, tolerance)
	if err != nil {
		t.Fatal(err)
	}
	r := region{polygons: boolean.Polygons(lines)}
	for _, polygon := range r.polygons {
		for i, a := range polygon {
			r.sides = append(r.sides, [2]path.Point{a, polygon[(i+1)%len(polygon)]})
		}
	}
	return r
}

func (r region) winding(p path.Point) (w int) {
	for _, s := range r.sides {
		if (s[0].Y <= p.Y) != (s[1].Y <= p.Y) {
			if side := s[1].Sub(s[0]).Cross(p.Sub(s[0])); side > 0 && s[0].Y <= p.Y {
				w++
			} else if side < 0 && s[0].Y > p.Y {
				w--
			}
		}
	}
	return w
}

func distanceToSide(p path.Point, s [2]path.Point) float64 {
	v, chord := p.Sub(s[0]), s[1].Sub(s[0])
	if along := v.Dot(chord); along > 0 {
		v = v.Sub(chord.Mul(min(along/chord.Dot(chord), 1)))
	}
	return v.Length()
}

func (r region) distance(p path.Point) float64 {
	d := math.Inf(1)
	for _, s := range r.sides {
		d = min(d, distanceToSide(p, s))
	}
	return d
}

func (r region) area() (sum float64) {
	for _, s := range r.sides {
		sum += s[0].Cross(s[1]) / 2
	}
	return sum
}

// sampleNear returns a point near a side or a vertex of r, where faults are, at
// a distance between nearest and farthest.
func (r region) sampleNear(rng *rand.Rand, nearest, farthest float64) path.Point {
	s := r.sides[rng.IntN(len(r.sides))]
	away := path.Pt(nearest*math.Pow(farthest/nearest, rng.Float64()), 0)
	return s[0].Lerp(s[1], max(0, 2*rng.Float64()-1)).Add(path.Rotate(2 * math.Pi * rng.Float64()).Apply(away))
}

// checkClean fails unless r is as the documentation describes results, but for
// errors up to slop.
func (r region) checkClean(t testing.TB, slop float64) {
	t.Helper()
	for _, polygon := range r.polygons {
		seen := map[path.Point]bool{}
		for i, p := range polygon {
			chord := [2]path.Point{polygon[(i+len(polygon)-1)%len(polygon)], polygon[(i+1)%len(polygon)]}
			if seen[p] || len(polygon) < 3 || distanceToSide(p, chord) == 0 {
				t.Fatalf("the vertex %v is repeated or is no corner in %v", p, polygon)
			}
			seen[p] = true
		}
	}
	straddles := func(s, line [2]path.Point) bool {
		d := line[1].Sub(line[0])
		a, b := d.Cross(s[0].Sub(line[0])), d.Cross(s[1].Sub(line[0]))
		return a*b < 0 && min(math.Abs(a), math.Abs(b)) > slop*d.Length()
	}
	for i, s := range r.sides {
		for _, u := range r.sides[:i] {
			if straddles(s, u) && straddles(u, s) {
				t.Fatalf("the sides %v and %v cross", s, u)
			}
		}
	}
}

// awkwardShape returns polygons, rectangles and curves on a small lattice, so
// that two of them often share edges and corners, exactly or to within 1e-8.
func awkwardShape(rng *rand.Rand, curves bool) *path.Path {
	nudges := []float64{0, 0, 1e-8, 1e-8, 1e-11, 1e-15, 0.5}
	nudge := nudges[rng.IntN(len(nudges))]
	coordinate := func() float64 { return float64(rng.IntN(5)) + nudge*float64(rng.IntN(3)-1) }
	point := func() path.Point { return path.Pt(coordinate(), coordinate()) }
	p := new(path.Path)
	for range 1 + rng.IntN(3) {
		switch a, b, kind := point(), point(), rng.IntN(6); {
		case kind < 2:
			p.Append(path.Rectangle(a.X, a.Y, b.X-a.X, b.Y-a.Y))
		case kind == 2 && curves:
			p.Append(path.Circle(a.X, a.Y, float64(1+rng.IntN(4))/2))
		case kind == 3 && curves:
			p.MoveTo(a.X, a.Y)
			p.CubicTo(coordinate(), coordinate(), coordinate(), coordinate(), b.X, b.Y)
			p.QuadTo(coordinate(), coordinate(), coordinate(), coordinate())
		default:
			p.MoveTo(a.X, a.Y)
			for range 2 + rng.IntN(7) {
				p.LineTo(coordinate(), coordinate())
			}
		}
	}
	return p
}

func parsed(t testing.TB, data string) *path.Path {
	t.Helper()
	p, err := path.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return p
}
