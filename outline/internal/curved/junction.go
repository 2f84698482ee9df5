package curved

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
)

const (
	// maxNewtonSteps allows for curves that touch, where each step only halves the error.
	maxNewtonSteps = 32
	// longestStep is in segments.
	longestStep = 0.25
)

// A junction is where one run ends and the next begins.
type junction struct {
	at      path.Point
	in, out float64 // the parameters on their contours
}

// refine moves each junction to the true crossing of its curves. One stays where the
// polygons crossed, which is within the tolerance too, if there is no such crossing
// nearby or if moving would turn a run round.
func (c *combiner) refine(runs []run) []run {
	n := len(runs)
	rough, fine := make([]junction, n), make([]junction, n)
	for i := range runs {
		in, out := &runs[(i+n-1)%n], &runs[i]
		c.watch.Step(maxNewtonSteps)
		rough[i] = junction{out.start, in.to, out.from}
		fine[i] = c.crossing(in.flat, out.flat, rough[i])
	}
	var check func(i int)
	check = func(i int) {
		r, next := &runs[i], (i+1)%n
		if r.ahead(fine[next].in-fine[i].out) >= 0 || fine[i].at.Sub(fine[next].at).Length() <= c.tolerance*stubShare {
			return
		}
		for _, k := range [2]int{i, next} {
			if fine[k] != rough[k] {
				fine[k] = rough[k]
				check((k + n - 1) % n)
				check(k)
			}
		}
	}
	for i := range runs {
		check(i)
	}
	for i := range runs {
		runs[i].start, runs[i].from, runs[i].to = fine[i].at, fine[i].out, fine[(i+1)%n].in
	}
	return runs
}

// crossing returns the best junction of two contours for one of their polygons.
func (c *combiner) crossing(a, b *flat, rough junction) junction {
	p, q := a.At(rough.in), b.At(rough.out)
	if max(p.Sub(rough.at).Length(), q.Sub(rough.at).Length()) <= c.grain {
		return rough
	}
	// At a vertex of the input, the polygons meet because a shared stretch ends there.
	switch {
	case rough.in == math.Floor(rough.in) && p == rough.at:
		return junction{p, rough.in, b.foot(p, rough.out)}
	case rough.out == math.Floor(rough.out) && q == rough.at:
		return junction{q, a.foot(q, rough.in), rough.out}
	}
	if fine, ok := c.solve(a, b, rough); ok {
		// The junction slides between the curves, which must leave no room there.
		one, other := a.trail(rough.in, fine.in, rough.at, fine.at), b.trail(rough.out, fine.out, rough.at, fine.at)
		if contour.Together(one, other, 2*flatShare*c.tolerance) {
			return fine
		}
	}
	return junction{rough.at, a.foot(rough.at, rough.in), b.foot(rough.at, rough.out)}
}

// solve finds a crossing by Newton's method.
func (c *combiner) solve(a, b *flat, j junction) (best junction, ok bool) {
	least := c.grain
	for range maxNewtonSteps {
		p, u := a.Motion(j.in)
		q, v := b.Motion(j.out)
		gap := q.Sub(p)
		switch distance := gap.Length(); {
		case distance < least:
			// A point of a line keeps a horizontal or vertical one so.
			j.at = p
			if b.Segments[b.Index(j.out)].Verb == path.Line {
				j.at = q
			}
			best, least, ok = j, distance, true
			if distance < 0x1p-52 {
				return best, true
			}
		case ok:
			return best, true
		}
		// The tangents meet where p + s·u = q + t·v.
		s, t := gap.Cross(v)/u.Cross(v), gap.Cross(u)/u.Cross(v)
		if !fp.AllFinite(s, t) {
			break
		}
		damping := min(1, longestStep/max(math.Abs(s), math.Abs(t)))
		j.in, j.out = fp.MulAdd(damping, s, j.in), fp.MulAdd(damping, t, j.out)
	}
	return best, ok
}

// foot improves a guess at the parameter where the contour is nearest to p.
func (f *flat) foot(p path.Point, guess float64) float64 {
	q, v := f.Motion(guess)
	for range maxNewtonSteps {
		next := guess + fp.Clamp(p.Sub(q).Dot(v)/v.Dot(v), -longestStep, longestStep)
		nearer, w := f.Motion(next)
		if !(p.Sub(nearer).Length() < p.Sub(q).Length()) {
			break
		}
		guess, q, v = next, nearer, w
	}
	return guess
}
