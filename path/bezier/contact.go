package bezier

import (
	"cmp"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// probe is where a range of parameters is sampled. It is far from any simple
// fraction, at which a symmetric curve might happen to return.
const probe = 0.381966

// A place is a parameter on each of a pair's curves.
type place struct{ t, u float64 }

func (p place) towards(q place, fraction float64) place {
	return place{fp.Lerp(p.t, q.t, fraction), fp.Lerp(p.u, q.u, fraction)}
}

// A contact is a stretch along which two curves are together, with from.t ≤ to.t.
type contact struct {
	from, to place
	radius   float64 // how far the curves can stay together around it
	trivial  bool    // whether it reaches t = u, where any curve meets itself
}

// reach is the distance within which findings are taken to be the same. It
// exceeds every limit of the search, whose rounding then cannot divide one.
func (p pair) reach() float64 { return float64(8 * p.near) }

// stays reports whether r is at one point from t0 to t1.
func (p pair) stays(r Rational, t0, t1 float64) bool {
	start := r.At(t0)
	return r.At(t1).Sub(start).Length() <= p.reach() && r.At(fp.Lerp(t0, t1, probe)).Sub(start).Length() <= p.reach()
}

func (p pair) same(x, y place) bool { return p.stays(p.a, x.t, y.t) && p.stays(p.b, x.u, y.u) }

// bridged reports whether the curves keep together from one place to another.
func (p pair) bridged(x, y place) bool {
	if p.same(x, y) {
		return true
	}
	follows := func(point path.Point, r Rational, t0, t1 float64) bool {
		r = r.between(min(t0, t1), max(t0, t1))
		return r.ControlBounds().Outset(p.reach()).Contains(point) && r.At(r.Locate(point)).Sub(point).Length() <= p.reach()
	}
	early, late := x.towards(y, probe), y.towards(x, probe)
	return follows(p.a.At(early.t), p.b, x.u, y.u) && follows(p.b.At(late.u), p.a, x.t, y.t)
}

// chain joins contacts between which the curves never part.
func (p pair) chain(contacts []contact) []contact {
	slices.SortStableFunc(contacts, func(x, y contact) int {
		return cmp.Or(cmp.Compare(x.from.t, y.from.t), cmp.Compare(x.to.t, y.to.t))
	})
	var chains []contact
	var ends []path.Point // where each chain has got to
next:
	for _, c := range contacts {
		start := p.a.At(c.from.t)
		for i, k := range slices.Backward(chains) {
			if ends[i].Sub(start).Length() <= min(k.radius, c.radius) && p.bridged(k.to, c.from) {
				if c.to.t >= k.to.t {
					chains[i].to, ends[i] = c.to, p.a.At(c.to.t)
				}
				chains[i].radius, chains[i].trivial = max(k.radius, c.radius), k.trivial || c.trivial
				continue next
			}
		}
		chains, ends = append(chains, c), append(ends, p.a.At(c.to.t))
	}
	return chains
}

// read tells what a chain stands for. Two polynomial or rational curves that
// share a stretch go on together until one of them stops. So a chain that
// fades out, however long it is, is only a close approach around one point.
func (p pair) read(c contact, a, b run) Intersection {
	from, startsAtStop := p.snap(c.from, a, b)
	to, endsAtStop := p.snap(c.to, a, b)
	switch {
	case startsAtStop && endsAtStop && to.t > from.t && !p.stays(p.a, from.t, to.t) && !p.stays(p.b, from.u, to.u):
	case startsAtStop:
		to = from
	case endsAtStop:
		from = to
	default:
		from = p.centre(c)
		to = from
	}
	return Intersection{Point: p.a.At(from.t), T: from.t, U: from.u, EndT: to.t, EndU: to.u}
}

// snap moves a place to the end of either run, if it is there but for rounding.
func (p pair) snap(x place, a, b run) (_ place, snapped bool) {
	onto := func(r Rational, t float64, within run) (float64, bool) {
		for _, stop := range [...]float64{within.from(), within.to()} {
			if p.stays(r, stop, t) {
				return stop, true
			}
		}
		return t, false
	}
	t, onA := onto(p.a, x.t, a)
	u, onB := onto(p.b, x.u, b)
	if onA && !onB {
		u = p.b.approach(p.a.At(t), u)
	} else if onB && !onA {
		t = p.a.approach(p.b.At(u), t)
	}
	return place{t, u}, onA || onB
}

// centre finds the point that a chain surrounds: where the curves are parallel
// or, failing that, where they change sides.
func (p pair) centre(c contact) place {
	if c.from == c.to {
		return c.from
	}
	at := func(fraction float64) (x place, signs [2]float64) {
		x = c.from.towards(c.to, fraction)
		onA, v := p.a.motion(x.t)
		x.u = p.b.approach(onA, x.u)
		onB, w := p.b.motion(x.u)
		return x, [2]float64{v.Cross(w), v.Cross(onB.Sub(onA))}
	}
	_, before := at(0)
	_, after := at(1)
	fraction := 0.5
	for k := range before {
		if before[k] < 0 != (after[k] < 0) {
			fraction = bernstein.Solve(0, 1, 0.5, func(f float64) (float64, float64) {
				_, signs := at(f)
				return signs[k] * math.Copysign(1, after[k]-before[k]), math.Abs(after[k] - before[k])
			})
			break
		}
	}
	x, _ := at(fraction)
	return x
}

// approach improves a parameter at which r is already near a point.
func (r Rational) approach(target path.Point, t float64) float64 {
	point, velocity := r.motion(t)
	for range 4 {
		miss := target.Sub(point)
		next := fp.Clamp(t+miss.Dot(velocity)/velocity.Dot(velocity), 0, 1)
		point, velocity = r.motion(next)
		if !(target.Sub(point).Length() < miss.Length()) {
			break
		}
		t = next
	}
	return t
}
