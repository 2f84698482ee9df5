package flatten

import (
	"iter"
	"math"

	"github.com/casteljau/casteljau/internal/curve/cubic"
	"github.com/casteljau/casteljau/path"
)

// A curve that needs more than maxSteps equal steps is halved instead, so that
// its gentle parts take longer steps and its hidden parts none. maxHalvings
// bring any curve whose coordinates mean something down to that.
const (
	maxSteps    = 16
	maxHalvings = 128
)

// Steps divides a segment the fast way, for a caller that wants more than the vertices:
// a stroker needs their tangents too. It yields the pieces of s in order, each with the
// number of equal steps of its parameter, at most 16, whose chords lie within the
// tolerance of it. A curve's pieces are cubics.
//
// A piece that comes with no steps has no usable bound, as its coordinates or the
// tolerance are not valid, or is a long one that lies outside visible. Its chord can stand for it.
func Steps(s path.Segment, tolerance float64, visible path.Rect) iter.Seq2[path.Segment, int] {
	return func(yield func(path.Segment, int) bool) {
		if s.Degree() < 2 {
			yield(s, 1)
			return
		}
		steps := func(sag float64) float64 { return math.Sqrt(sag/tolerance) + 1 }
		if !(tolerance > 0) {
			steps = func(float64) float64 { return math.NaN() }
		}
		c := cubic.Of(s)
		halve(c.Segment(), steps, visible, 0, yield)
	}
}

// halve is the recursion of the fast way: it halves a cubic by de Casteljau's algorithm
// until each piece is flat enough for a few equal steps. The integer part of what steps
// returns is their number. It reports false once yield has.
func halve(s path.Segment, steps func(sag float64) float64, visible path.Rect, depth int, yield func(path.Segment, int) bool) bool {
	c := (*cubic.Curve)(&s.Points)
	switch n := steps(sag(c.Bend())); {
	case n < maxSteps+1:
		return yield(s, int(n))
	case depth == maxHalvings || math.IsNaN(n) || c.Misses(visible):
		return yield(s, 0)
	}
	left, right := s.Split(0.5)
	return halve(left, steps, visible, depth+1, yield) && halve(right, steps, visible, depth+1, yield)
}

// sag bounds the distance between a cubic with the given bend and its chord, at equal
// parameters. The error of linear interpolation over a parameter length h is at most
// h²·max|B″|/8, and |B″| is greatest at an end, where it is 6·|start| or 6·|end|.
// So with n equal steps the distance falls to sag/n².
func sag(start, end path.Point) float64 {
	a, b := start.Dot(start), end.Dot(end)
	if a < b {
		a = b
	}
	return 0.75 * math.Sqrt(a)
}
