package bezier

import (
	"cmp"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/path"
)

// An Intersection is a place where two curves meet: a point or, if EndT is
// greater than T, the start of a stretch along which they overlap.
type Intersection struct {
	Point      path.Point
	T, U       float64 // the parameters on the first curve and on the second
	EndT, EndU float64 // where an overlap ends; for a point, the same as T and U
}

// Overlap reports whether x is a stretch and not a single point.
func (x Intersection) Overlap() bool { return x.EndT > x.T }

// Intersect returns the places where c meets other, in order along c.
//
// Curves meet where rounding cannot tell them apart: within about 1e-12 of their
// size, or 1e-14 of their coordinates if that is more. A tangency of any order
// counts once, and a shared stretch is one overlap, whatever the degrees and
// parameters with which the curves trace it.
func (c Curve) Intersect(other Curve) ([]Intersection, error) {
	return c.view().Intersect(other.view())
}

// SelfIntersections returns the places that c passes more than once, with T less
// than U. A stretch that c retraces is an overlap. A cusp does not count, and
// neither does the meeting of the two ends of a closed curve.
func (c Curve) SelfIntersections() ([]Intersection, error) { return c.view().SelfIntersections() }

// Intersect returns the places where r meets other, in order along r.
func (r Rational) Intersect(other Rational) ([]Intersection, error) {
	if err := cmp.Or(r.check("Intersect"), other.check("Intersect")); err != nil {
		return nil, err
	}
	return intersections(r, other, false), nil
}

// SelfIntersections returns the places that r passes more than once.
func (r Rational) SelfIntersections() ([]Intersection, error) {
	if err := r.check("SelfIntersections"); err != nil {
		return nil, err
	}
	return intersections(r, r, true), nil
}

// intersections works in three steps. Subdivision finds contacts, which are
// ranges of parameters where the curves are together. Contacts that adjoin are
// chained. Each chain is then read as an overlap or as one point.
func intersections(first, second Rational, self bool) []Intersection {
	p := newPair(first, second)
	if !self && !p.a.ControlBounds().Outset(p.near).Overlaps(p.b.ControlBounds()) {
		return nil
	}
	var found []Intersection
	runsA, runsB := p.runs(p.a), p.runs(p.b)
	for i, a := range runsA {
		for j, b := range runsB {
			if self && j < i {
				continue
			}
			for _, chain := range p.chain(p.contacts(a, b, self)) {
				if x := p.read(chain, a, b); !self || p.revisits(x, chain, i == j) {
					found = append(found, x)
				}
			}
		}
	}
	found = p.tidy(found)
	for i := range found {
		found[i].Point = first.At(found[i].T)
	}
	return found
}

// revisits reports whether a curve really comes back to a place where it meets
// itself, other than by closing. Within one run, a stretch that reaches t = u is
// only the curve lying on itself.
func (p pair) revisits(x Intersection, chain contact, sameRun bool) bool {
	if x.Overlap() {
		return !sameRun || !chain.trivial
	}
	return !chain.trivial && (x.T > 0 || x.U < 1) && !p.stays(p.a, x.T, x.U)
}

// A pair is two curves, moved and scaled to lie around the origin.
type pair struct {
	a, b Rational
	near float64 // the distance that rounding cannot resolve
	size float64
}

func newPair(a, b Rational) pair {
	largest := max(a.largestCoordinate(), b.largestCoordinate())
	scale := numeric.UnitScale(largest)
	p := pair{a: a.relativeTo(a.first(), scale), b: b.relativeTo(a.first(), scale)}
	p.size = max(p.a.largestCoordinate(), p.b.largestCoordinate())
	p.near = (float64(p.size*0x1p-45) + float64(largest*scale*0x1p-52)) * float64(len(a.points)+len(b.points))
	return p
}

// A run is a stretch of a curve between places where it stops: its ends, its
// cusps and where it doubles back. An overlap can end only where a run does. The
// parts of a run are monotonic in x and y, so none crosses itself.
type run []part

func (r run) from() float64 { return r[0].t0 }

func (r run) to() float64 { return r[len(r)-1].t1 }

func (p pair) runs(r Rational) []run {
	var runs []run
	var current run
	from := 0.0
	for _, to := range append(r.turns(), 1) {
		current = append(current, part{Rational: r.between(from, to), t0: from, t1: to})
		if _, v := r.motion(to); to == 1 || v.Length() <= float64(1e-10*diagonal(r.ControlBounds()))+float64(4*p.near) {
			runs, current = append(runs, current), nil
		}
		from = to
	}
	return runs
}

func diagonal(box path.Rect) float64 { return box.Max.Sub(box.Min).Length() }

// tidy sorts what all pairs of runs gave, joins overlaps that continue one
// another, and drops points that something else already covers.
func (p pair) tidy(found []Intersection) []Intersection {
	inOrder := func(x, y Intersection) int { return cmp.Or(cmp.Compare(x.T, y.T), cmp.Compare(x.U, y.U)) }
	slices.SortStableFunc(found, inOrder)
	var kept []Intersection
	for _, x := range found {
		if !x.Overlap() {
			continue
		}
		i := slices.IndexFunc(kept, func(k Intersection) bool {
			return k.EndU > k.U == (x.EndU > x.U) && p.same(place{k.EndT, k.EndU}, place{x.T, x.U})
		})
		if i < 0 {
			kept = append(kept, x)
		} else {
			kept[i].EndT, kept[i].EndU = x.EndT, x.EndU
		}
	}
	for _, x := range found {
		if !x.Overlap() && !slices.ContainsFunc(kept, func(k Intersection) bool { return p.covers(k, x) }) {
			kept = append(kept, x)
		}
	}
	slices.SortStableFunc(kept, inOrder)
	return kept
}

// covers reports whether the point x is, on both curves, within k. The two ends of
// a closed curve are one place.
func (p pair) covers(k, x Intersection) bool {
	for _, x.T = range p.aliases(p.a, x.T) {
		for _, x.U = range p.aliases(p.b, x.U) {
			if p.holds(k, x) {
				return true
			}
		}
	}
	return false
}

// aliases returns the parameters for the place that r has at t.
func (p pair) aliases(r Rational, t float64) []float64 {
	if r.first().Sub(r.last()).Length() <= p.reach() && (p.stays(r, 0, t) || p.stays(r, t, 1)) {
		return []float64{0, 1}
	}
	return []float64{t}
}

func (p pair) holds(k, x Intersection) bool {
	if !k.Overlap() && k.Point.Sub(x.Point).Length() > p.reach() {
		return false
	}
	nearest := place{min(max(x.T, k.T), k.EndT), min(max(x.U, min(k.U, k.EndU)), max(k.U, k.EndU))}
	return p.same(nearest, place{x.T, x.U})
}
