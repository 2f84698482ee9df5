package bezier

import (
	"math"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A part is the stretch of one of a pair's curves from t0 to t1.
type part struct {
	Rational
	t0, t1 float64
	second bool // whether it is of the pair's second curve
}

func (p part) global(t float64) float64 { return min(fp.Lerp(p.t0, p.t1, t), 1) }

func (p part) halves() (left, right part) {
	left, right = p, p
	left.Rational, right.Rational = p.Split(0.5)
	left.t1, right.t0 = p.global(0.5), p.global(0.5)
	return left, right
}

func (p part) reversed() part { return part{p.Reverse(), p.t1, p.t0, p.second} }

// trimmed returns what lies between lo and hi along an axis, which p follows
// without turning back.
func (p part) trimmed(axis path.Point, lo, hi float64) part {
	from, to := axis.Dot(p.first()), axis.Dot(p.last())
	if from >= lo && to <= hi {
		return p
	}
	reach := func(level float64) float64 {
		guess := fp.Clamp((level-from)/(to-from), 0, 1)
		if guess == 0 || guess == 1 {
			return guess
		}
		return bernstein.Solve(0, 1, guess, func(t float64) (float64, float64) {
			point, velocity := p.motion(t)
			if miss := axis.Dot(point) - level; math.Abs(miss) > 0x1p-52*math.Abs(level) {
				return miss, axis.Dot(velocity)
			}
			return 0, 0
		})
	}
	a, b := reach(lo), reach(hi)
	a = min(a, b)
	return part{p.between(a, b), p.global(a), p.global(b), p.second}
}

// A cone holds the direction of every chord of a curve.
type cone struct {
	axis  path.Point // a unit vector
	slope float64    // the most that a direction goes across the axis for a step along it
}

// cone returns the directions of p's control polygon, if they are narrow.
func (p part) cone(near float64) (_ cone, narrow bool) {
	chord := p.last().Sub(p.first())
	length := chord.Length()
	if length <= near {
		return cone{}, false
	}
	c := cone{axis: chord.Mul(1 / length)}
	for i, point := range p.points[1:] {
		leg := point.Sub(p.points[i])
		along, across := c.axis.Dot(leg), math.Abs(c.axis.Cross(leg))
		if (math.Abs(along)+across)*float64(4*len(p.points)) <= near {
			continue // its direction is noise
		}
		if !(3*across <= along) {
			return cone{}, false
		}
		c.slope = max(c.slope, across/along)
	}
	return c, true
}

// band returns the range that points take across the axis.
func (c cone) band(points []path.Point) (lo, hi float64) {
	lo, hi = math.Inf(1), math.Inf(-1)
	for _, p := range points {
		lo, hi = min(lo, c.axis.Cross(p)), max(hi, c.axis.Cross(p))
	}
	return lo, hi
}

// A search collects the contacts between parts of two curves. It cuts both into monotonic parts,
// and subdivides each pair until one of these holds:
//
//   - Their boxes, or the narrow bands that enclose them, are apart, so they do not meet.
//   - They have no tangent direction in common, so they cross at most once.
//   - They run side by side, and can be subtracted.
type search struct {
	near  float64
	found []contact
}

// contacts searches two runs. For a curve against itself, it takes each two
// different parts once.
func (p pair) contacts(first, second run, self bool) []contact {
	s := search{near: p.near}
	for _, a := range first {
		for _, b := range second {
			if b.second = true; !self || b.t0 > a.t0 {
				s.visit(a, b)
			}
		}
	}
	return s.found
}

// visit decides two parts, or else halves the larger. Parts shrink until they
// are no larger than near, which bounds the depth.
func (s *search) visit(a, b part) {
	boxA, boxB := a.ControlBounds(), b.ControlBounds()
	if !boxA.Outset(s.near).Overlaps(boxB) {
		return
	}
	if max(diagonal(boxA), diagonal(boxB)) <= s.near {
		s.add(a, b, math.Inf(1))
		return
	}
	if diagonal(boxA) < diagonal(boxB) {
		a, b = b, a
	}
	if coneA, narrow := a.cone(s.near); narrow {
		loA, hiA := coneA.band(a.points)
		if loB, hiB := coneA.band(b.points); loB > hiA+s.near || loA > hiB+s.near {
			return
		}
		if coneB, narrow := b.cone(s.near); narrow {
			if s.cross(a, b, coneA, coneB) {
				return
			}
			if agreement := coneA.axis.Dot(coneB.axis); math.Abs(agreement) > 0.7 {
				if agreement < 0 {
					b = b.reversed()
				}
				s.visitAlongside(a, b, coneA)
				return
			}
		}
	}
	s.visitHalves(a, b)
}

func (s *search) visitHalves(a, b part) {
	left, right := a.halves()
	s.visit(left, b)
	s.visit(right, b)
}

// cross looks by Newton's method for the crossing of parts that share no
// direction, and so have at most one. It reports whether it found it.
func (s *search) cross(a, b part, coneA, coneB cone) bool {
	angle := math.Abs(coneA.axis.Cross(coneB.axis)) - coneA.slope - coneB.slope
	if angle*b.last().Sub(b.first()).Length() <= 4*s.near {
		return false
	}
	t, u := 0.5, 0.5
	for range 10 {
		p, v := a.motion(t)
		q, w := b.motion(u)
		gap, turn := q.Sub(p), v.Cross(w)
		nextT, nextU := fp.Clamp(t+gap.Cross(w)/turn, 0, 1), fp.Clamp(u+gap.Cross(v)/turn, 0, 1)
		settled := math.Abs(nextT-t)+math.Abs(nextU-u) < 1e-13
		if t, u = nextT, nextU; settled {
			break
		}
	}
	if a.At(t).Sub(b.At(u)).Length() > s.near/4 {
		return false
	}
	a.t0, a.t1 = a.global(t), a.global(t)
	b.t0, b.t1 = b.global(u), b.global(u)
	s.add(a, b, 32*s.near/angle)
	return true
}

// visitAlongside decides parts that run the same way.
//
// Boxes and bands would need millions of pieces to tell curves 1e-12 apart.
// Instead both parts are cut to the same range along a's axis and subtracted.
// Where b meets a, the difference is a chord of a and so lies in a's cone. This
// resolves the gap to the cube of the parts' length, and at once if they are
// traced at the same pace.
func (s *search) visitAlongside(a, b part, c cone) {
	lo := max(c.axis.Dot(a.first()), c.axis.Dot(b.first()))
	hi := min(c.axis.Dot(a.last()), c.axis.Dot(b.last()))
	if lo > hi+s.near {
		return
	}
	margin := float64(s.near/8) + max(lo-hi, 0)
	a, b = a.trimmed(c.axis, lo-margin, hi+margin), b.trimmed(c.axis, lo-margin, hi+margin)
	least, most := math.Inf(1), math.Inf(-1)
	for _, d := range difference(a.Rational, b.Rational).points {
		gap, doubt := c.axis.Cross(d), float64(c.slope*math.Abs(c.axis.Dot(d)))
		least, most = min(least, gap-doubt), max(most, gap+doubt)
	}
	switch {
	case least > s.near || most < -s.near:
	case max(-least, most) <= 2*s.near || hi-lo <= s.near: // the slack between the two limits ends the search
		s.add(a, b, math.Inf(1))
	default:
		s.visitHalves(a, b)
	}
}

func (s *search) add(a, b part, radius float64) {
	if a.second {
		a, b = b, a
	}
	c := contact{from: place{a.t0, b.t0}, to: place{a.t1, b.t1}, radius: radius}
	if a.t0 > a.t1 {
		c.from, c.to = c.to, c.from
	}
	c.trivial = c.to.t >= min(b.t0, b.t1)
	s.found = append(s.found, c)
}

// difference returns the curve b(t) - a(t).
func difference(a, b Rational) Rational {
	if a.weights == nil && b.weights == nil {
		p, q := a.points, b.points
		for len(p) < len(q) {
			p = p.Elevate()
		}
		for len(q) < len(p) {
			q = q.Elevate()
		}
		d := make(Curve, len(p))
		for i := range d {
			d[i] = q[i].Sub(p[i])
		}
		return d.view()
	}
	ax, ay := a.axes()
	bx, by := b.axes()
	aw, bw := bernstein.Poly(a.Weights()), bernstein.Poly(b.Weights())
	return rationalOf(bernstein.Join(bx.Times(aw).Plus(-1, ax.Times(bw)), by.Times(aw).Plus(-1, ay.Times(bw)), aw.Times(bw)))
}
