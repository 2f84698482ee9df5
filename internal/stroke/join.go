package stroke

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// swivel is the join inside a curve, where the whole pen turns: it is round on both sides.
const swivel = BevelJoin + 1

// An arc is the step by which round caps and joins turn.
type arc struct {
	steps    int // in half a turn
	sin, cos float64
	// swell lengthens the radius at the inner vertices, so that the polygon has
	// the area of the circle.
	swell float64
}

// newArc returns the step whose chord sags by at most slack times the radius.
func newArc(slack float64) arc {
	// A chord over the angle a sags by 1 - cos(a/2), which is less than a²/8.
	steps := max(math.Ceil(math.Pi/math.Sqrt(8*slack)), 3)
	angle := math.Pi / steps
	sin, cos := fp.Sincos(angle)
	return arc{int(steps), sin, cos, math.Sqrt(angle / sin)}
}

// turn rotates v by one step, clockwise for a positive side.
func (a *arc) turn(v path.Point, side float64) path.Point {
	return v.Mul(a.cos).Add(path.Pt(-v.Y, v.X).Mul(side * a.sin))
}

// cap adds the points between the two sides at an end that faces along outward.
func (s *Stroker) cap(at, outward path.Point) {
	normal := s.normal(outward)
	switch s.style.Cap {
	case SquareCap:
		tip := at.Add(outward.Mul(s.radius))
		s.Points = append(s.Points, tip.Add(normal), tip.Sub(normal))
	case RoundCap:
		v := normal.Mul(s.arc.swell)
		for range s.arc.steps - 1 {
			v = s.arc.turn(v, 1)
			s.Points = append(s.Points, at.Add(v))
		}
	}
}

// join ends the last step and starts one along tangent. It returns how far along
// the two steps it cut the inner side.
func (s *Stroker) join(tangent path.Point, room float64, c course, join Join) (cut float64) {
	at, before := s.last.at, s.last.tangent
	sin, cos := before.Cross(tangent), before.Dot(tangent)
	from, to := s.normal(before), s.normal(tangent)

	// The sides' edges meet at ±miter from the corner, r·tan(θ/2) along the steps.
	// Stopping the inner side there removes a kite that both steps cover, provided
	// that they are long enough to hold it.
	perCos := 1 / (1 + cos)
	miter := from.Add(to).Mul(perCos)
	cut = float64(s.radius * math.Abs(sin) * (1 + perCos + math.Abs(1-perCos)) / 2) // a maximum, without a branch
	meets := cos > -0.999999 && cut <= room && cut <= s.last.room

	mitered := cos > sharpestMiter && join == MiterJoin && s.style.MiterLimit*s.style.MiterLimit*(1+cos) >= 2
	// A bevel falls short of the miter by r·sin(θ/2)·tan(θ/2), which is less than
	// r·tan²(θ/2), and an arc by half as much.
	slight := cos > 0 && s.radius*(1-cos)*perCos <= arcShare*s.tolerance
	if meets && (slight || mitered && c == straight && s.last.course == straight) {
		s.addSides(at, miter)
		return cut
	}

	outer, inner, side := &s.Points, &s.right, 1.0
	if sin < 0 {
		outer, inner, side = inner, outer, -1
		from, to, miter = from.Mul(-1), to.Mul(-1), miter.Mul(-1)
	}
	if meets {
		*inner = append(*inner, at.Sub(miter))
	} else {
		// Passing through the corner leaves both steps whole, however short.
		*inner, cut = append(*inner, at.Sub(from), at, at.Sub(to)), 0
		if join == swivel { // the inner sector goes backward, to wind like the rest
			*inner = append(s.appendArc(*inner, at, to.Mul(-1), from.Mul(-1), -side), at.Sub(from), at, at.Sub(to))
		}
	}
	switch {
	case mitered || slight:
		// A straight side leads to the tip by itself.
		if s.last.course == curved {
			*outer = append(*outer, at.Add(from))
		}
		*outer = append(*outer, at.Add(miter))
		if c == curved {
			*outer = append(*outer, at.Add(to))
		}
	case join == RoundJoin || join == swivel:
		*outer = append(s.appendArc(append(*outer, at.Add(from)), at, from, to, side), at.Add(to))
	default:
		*outer = append(*outer, at.Add(from), at.Add(to))
	}
	return cut
}

// appendArc appends the points between two radii of the pen, at most half a turn apart.
func (s *Stroker) appendArc(points []path.Point, at, from, to path.Point, side float64) []path.Point {
	v := from.Mul(s.arc.swell)
	for range s.arc.steps - 1 {
		v = s.arc.turn(v, side)
		if v.Cross(to)*side <= 0 {
			break
		}
		points = append(points, at.Add(v))
	}
	return points
}
