package polygon

import (
	"math"

	"github.com/casteljau/casteljau/path"
)

// A Flattener turns paths into polygons for filling. It keeps the same guarantee
// as package flatten but spends segments to save time, and lets each polygon
// cross its curve, so that the two enclose the same area.
type Flattener struct {
	Set
	mapped       []path.Point
	perTolerance float64
	visible      path.Rect
	budget       int
}

// Flatten replaces the set by polygons that, inside visible, lie within tolerance
// of the image of p under m.
func (f *Flattener) Flatten(p *path.Path, m path.Affine, tolerance float64, visible path.Rect) error {
	f.Reset()
	f.perTolerance, f.visible, f.budget = 1/tolerance, visible, Budget(p)
	points := p.Points()
	if m != (path.Affine{}) {
		f.mapped = append(f.mapped[:0], points...)
		points = f.mapped
		Transform(points, m)
	}
	next := 0
	for _, verb := range p.Verbs() {
		switch verb {
		case path.Move:
			f.Close()
			fallthrough
		case path.Line:
			f.Points = append(f.Points, points[next])
			next++
		case path.Quad:
			f.quad((*[3]path.Point)(points[next-1:]))
			next += 2
		case path.Cubic:
			f.cubic((*Cubic)(points[next-1:]), 0)
			next += 3
		}
		if len(f.Points) > f.budget {
			return ErrTooComplex
		}
	}
	f.Close()
	return nil
}

// Chords always cut inside a bend. Moving each inner vertex by -k·B″, where
// k = 1/(12n(n-1)) for n steps, gives the lost area back: exactly so for a
// parabola. For n ≥ 3 the error stays within the plain bound of Sag/n², and for
// n = 2 within 4/3 of it, which spareSteps pays for. It also keeps a lone chord,
// which has no vertex to move, within half the tolerance.
const spareSteps = 0.3

// steps returns a value whose integer part is the number of steps for a sag.
func (f *Flattener) steps(sag float64) float64 {
	return math.Sqrt(sag*f.perTolerance) + (1 + spareSteps)
}

// A stepping holds the constants for n equal steps.
type stepping struct{ step, shift float64 }

var steppings = func() (table [MaxSteps + 1]stepping) {
	for n := 2; n <= MaxSteps; n++ {
		table[n] = stepping{1 / float64(n), 1 / float64(12*n*(n-1))}
	}
	return table
}()

func (f *Flattener) quad(q *[3]path.Point) {
	first := q[1].Sub(q[0])
	bend := q[2].Sub(q[1]).Sub(first)
	steps := f.steps(0.25 * math.Sqrt(bend.Dot(bend)))
	if !(steps < MaxSteps+1) {
		c := Elevate(q[0], q[1], q[2])
		f.cubic(&c, 0)
		return
	}
	n := int(steps)
	s := steppings[n]
	linear, origin := first.Add(first), q[0].Sub(bend.Mul(2*s.shift))
	points := f.Points
	for t := s.step; n > 1; n, t = n-1, t+s.step {
		points = append(points, bend.Mul(t).Add(linear).Mul(t).Add(origin))
	}
	f.Points = append(points, q[2])
}

func (f *Flattener) cubic(c *Cubic, depth int) {
	start, end := c.Bend()
	steps := f.steps(Sag(start, end))
	if !(steps < MaxSteps+1) {
		if depth == MaxDepth || math.IsNaN(steps) || c.Misses(f.visible) || len(f.Points) > f.budget {
			f.Points = append(f.Points, c[3])
			return
		}
		left, right := c.Halves()
		f.cubic(&left, depth+1)
		f.cubic(&right, depth+1)
		return
	}
	n := int(steps)
	s := steppings[n]
	cubed, squared := end.Sub(start), start.Mul(3)
	linear := c[1].Sub(c[0]).Mul(3).Sub(cubed.Mul(6 * s.shift))
	origin := c[0].Sub(start.Mul(6 * s.shift))
	points := f.Points
	for t := s.step; n > 1; n, t = n-1, t+s.step {
		points = append(points, cubed.Mul(t).Add(squared).Mul(t).Add(linear).Mul(t).Add(origin))
	}
	f.Points = append(points, c[3])
}
