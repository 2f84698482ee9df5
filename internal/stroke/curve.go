package stroke

import (
	"math"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/internal/curve/cubic"
	"github.com/casteljau/casteljau/path"
)

// maxBisections bounds how finely one step is cut to follow a turning tangent.
const maxBisections = 24

// A curve is a cubic in the power basis, with the join that its first step makes.
type curve struct {
	origin, linear, squared, cubed path.Point
	join                           Join
}

// A sample is a point of a curve. Its tangent is a unit vector, or zero at a cusp.
type sample struct {
	t           float64
	at, tangent path.Point
}

func newCurve(points *cubic.Curve) curve {
	start, end := points.Bend()
	return curve{origin: points[0], linear: points[1].Sub(points[0]).Mul(3), squared: start.Mul(3), cubed: end.Sub(start)}
}

func (c *curve) velocity(t float64) path.Point {
	return c.cubed.Mul(1.5 * t).Add(c.squared).Mul(t + t).Add(c.linear)
}

func (s *sample) take(c *curve, t float64) {
	s.t, s.at = t, c.cubed.Mul(t).Add(c.squared).Mul(t).Add(c.linear).Mul(t).Add(c.origin)
	s.tangent = unit(c.velocity(t))
}

func unit(v path.Point) path.Point {
	if square := v.Dot(v); square > 0 {
		return v.Mul(1 / math.Sqrt(square))
	}
	return path.Point{}
}

// heading returns the direction in which a curve leaves p0. A first control point
// that all but lies on p0, as rounding in a file often leaves it, makes a hook about
// |a|²/|b| long. One far below the tolerance would still swing the pen right round,
// so it is passed over.
func (s *Stroker) heading(p0, p1, p2, p3 path.Point) path.Point {
	a, b, c := p1.Sub(p0), p2.Sub(p0), p3.Sub(p0)
	aa, bb := a.Dot(a), b.Dot(b)
	switch noise := 1e-14 * c.Dot(c); {
	case aa > noise && (aa > 1e-4*bb || aa > 1e-2*s.tolerance*math.Sqrt(bb)):
		return unit(a)
	case bb > noise:
		return unit(b)
	}
	return unit(c)
}

// manyArcSteps is where the pen's turns cost enough to look for hidden pieces among
// the short ones too.
const manyArcSteps = 16

// curve adds the steps of a quadratic or a cubic, after a join.
func (s *Stroker) curve(segment path.Segment, join Join) {
	for piece, steps := range flatten.Steps(segment, chordShare*s.tolerance, s.visible) {
		points := (*cubic.Curve)(&piece.Points)
		if s.full() {
			return
		}
		if steps == 0 || s.arc.steps > manyArcSteps && points.Misses(s.visible) {
			s.line(points[3], join)
			join = swivel
		} else {
			join = s.piece(points, steps, join)
		}
	}
}

// piece adds n equal steps of a cubic, and returns the join that is still to be made:
// the given one if the cubic had no length, and otherwise a swivel.
func (s *Stroker) piece(points *cubic.Curve, n int, join Join) Join {
	c := newCurve(points)
	c.join = join
	from, to := new(sample), new(sample)
	from.at, from.tangent = points[0], s.heading(points[0], points[1], points[2], points[3])
	if from.tangent == (path.Point{}) {
		return join
	}
	step := 1 / float64(n)
	for i := 1; i < n; i++ {
		to.take(&c, float64(float64(i)*step))
		s.follow(&c, from, to, 0)
		from, to = to, from
	}
	to.t, to.at, to.tangent = 1, points[3], s.heading(points[3], points[2], points[1], points[0]).Mul(-1)
	s.follow(&c, from, to, 0)
	s.face(&c, to.tangent)
	return swivel
}

// follow adds the part of c between two samples, which is already close to its
// chord, in steps over which the pen turns little.
func (s *Stroker) follow(c *curve, from, to *sample, depth int) {
	chord := to.at.Sub(from.at)
	square, middle := chord.Dot(chord), float64((from.t+to.t)/2)
	v := c.velocity(middle)
	a, b, m := from.tangent.Dot(chord), to.tangent.Dot(chord), v.Dot(chord)
	least := s.minCos2 * square
	switch {
	case a > 0 && b > 0 && m > 0 && a*a >= least && b*b >= least && m*m >= least*v.Dot(v):
		s.sweep(c, from, to, a, b)
	case depth == maxBisections || square < s.tolerance*s.tolerance*1e-4 && depth > 1 || s.full():
		// A cusp, or as good as one: the pen turns on the spot.
		if from.t == 0 {
			s.face(c, from.tangent)
		}
		if onward := unit(c.velocity(to.t + 1e-6)); to.t < 1 && s.last.tangent.Dot(onward) < -0.9 {
			// Following the chords would fall a little short of half a turn.
			s.face(c, s.last.tangent.Mul(-1))
			s.last.at = to.at
		} else {
			s.line(to.at, swivel)
		}
	default:
		var mid sample
		mid.take(c, middle)
		s.follow(c, from, &mid, depth+1)
		s.follow(c, &mid, to, depth+1)
	}
}

// face turns the pen to tangent without moving it.
func (s *Stroker) face(c *curve, tangent path.Point) {
	if !s.started || tangent != s.last.tangent {
		s.leave(tangent, 0, curved, c.join)
		s.last.set(s.last.at, tangent, 0, curved)
		s.spare = 0
	}
	c.join = swivel
}

// sweep adds the area that the pen, held square to the curve, passes over between
// two samples. The chord's lengths along their tangents are a and b.
func (s *Stroker) sweep(c *curve, from, to *sample, a, b float64) {
	sin := from.tangent.Cross(to.tangent)
	squeeze := float64(s.radius * math.Abs(sin)) // how much shorter the inner side is
	room := float64((min(a, b) - squeeze) / 2)
	if s.started && from.tangent == s.last.tangent {
		s.addSides(from.at, s.normal(from.tangent))
	} else {
		s.leave(from.tangent, room, curved, c.join)
	}
	c.join = swivel
	s.last.set(to.at, to.tangent, room, curved)
	s.spare = 0
	if squeeze > a && squeeze > b {
		s.swing(from, to, sin, b/squeeze)
	}
}

// swing mends a step that bends more tightly than the pen is wide. The pen pivots,
// at the given share of its radius, and its inner end moves backwards. That triangle
// winds the wrong way, and would cancel other ink: go round it twice the right way.
func (s *Stroker) swing(from, to *sample, sin, share float64) {
	inner, side := &s.right, -1.0
	if sin < 0 {
		inner, side = &s.Points, 1
	}
	normal := s.normal(from.tangent).Mul(side)
	pivot, start, end := from.at.Add(normal.Mul(share)), from.at.Add(normal), to.at.Add(s.normal(to.tangent).Mul(side))
	// Going by the last pivot, which lies on the same line, gives neighbouring
	// triangles one edge. Rounding would otherwise open a crack between them.
	if gap := start.Sub(s.swung.end); s.swung.at == from.at && gap.Dot(gap) < 1e-18*s.radius*s.radius {
		*inner = append(*inner, s.swung.pivot, pivot, end, start, s.swung.pivot, pivot)
	} else {
		*inner = append(*inner, pivot, end, start, pivot)
	}
	s.swung = swung{to.at, pivot, end}
}
