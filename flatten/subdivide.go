package flatten

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/path"
)

const (
	// maxDepth bounds the recursion. Only rational curves go deep: one level
	// for each factor of two between their weights.
	maxDepth = 64
	// maxTrials bounds the search for one cut.
	maxTrials = 24
	// The search aims at this fraction of the tolerance, and settles for the next.
	aim, enough = 0.985, 0.95
	// Weights further apart than this crowd the curve into too few values of t.
	maxWeightRatio = 64
	// netRoom is the number of coordinates that a net keeps on the stack.
	netRoom = 24
)

// appendPolyline appends the vertices for a curve with finite control points,
// both ends included. The weights are positive, or nil for a polynomial curve.
// An error comes with dst as it was.
func appendPolyline(dst, points []path.Point, weights []float64, tolerance float64) ([]path.Point, error) {
	backward := runsBackward(points, weights)
	first, last := points[0], points[len(points)-1]
	f := frameOf(points)
	if err := numeric.CheckTolerance(tolerance, f.leastTolerance()); err != nil {
		return dst, err
	}
	var room [netRoom]float64
	curve := f.place(room[:0], points, weights)
	if backward {
		curve.Reverse()
	}
	start := len(dst)
	out, ok := subdivide(append(dst, first), curve, (tolerance-f.rounding)*f.scale, 0)
	if !ok {
		return dst, errors.New("the weights are too far apart to subdivide the curve")
	}
	inner := out[start+1 : len(out)-1]
	for i, v := range inner {
		inner[i] = f.leave(v)
	}
	if backward {
		slices.Reverse(inner)
	}
	out[len(out)-1] = last
	return out, nil
}

// runsBackward picks the same direction for a curve as for its reverse.
func runsBackward(points []path.Point, weights []float64) bool {
	for i, j := 0, len(points)-1; i < j; i, j = i+1, j-1 {
		if p, q := points[i], points[j]; p != q {
			return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) > 0
		}
		if weights != nil && weights[i] != weights[j] {
			return weights[i] > weights[j]
		}
	}
	return false
}

// subdivide cuts pieces off the front of a curve and appends the end of each.
// A piece that is not flat is subdivided in turn. It fails past maxDepth.
func subdivide(dst []path.Point, curve bernstein.Net, tolerance float64, depth int) (_ []path.Point, ok bool) {
	if depth > maxDepth {
		return dst, false
	}
	var restRoom, pieceRoom [netRoom]float64
	rest, piece := curve.CopyTo(restRoom[:]), curve.CopyTo(pieceRoom[:])
	if unevenlyWeighted(curve) && !(deviation(curve, 1) <= tolerance) {
		dst, ok = subdivide(dst, rest.Cut(0.5, piece.Coords), tolerance, depth+1)
		if !ok {
			return dst, false
		}
		return subdivide(dst, rest, tolerance, depth+1)
	}
	for done, step := 0.0, 1.0; ; {
		cut, flat := chooseCut(rest, step/(1-done), tolerance)
		if !flat {
			dst, ok = subdivide(dst, rest.Cut(cut, piece.Coords), tolerance, depth+1)
			if !ok {
				return dst, false
			}
			dst = dst[:len(dst)-1] // the end of the piece is added below
		}
		step = float64(cut * (1 - done))
		done += step
		if cut == 1 || done >= 1 {
			return append(dst, project(curve.Point(curve.Degree()))), true
		}
		// Each rest is cut from the whole curve, so that rounding does not add up.
		dst = append(dst, project(curve.CopyTo(rest.Coords).Collapse(done)))
	}
}

func unevenlyWeighted(curve bernstein.Net) bool {
	if curve.Dim < 3 {
		return false
	}
	least, most := math.Inf(1), 0.0
	for i := range curve.Degree() + 1 {
		least, most = min(least, curve.Point(i)[2]), max(most, curve.Point(i)[2])
	}
	return most > maxWeightRatio*least
}

// chooseCut looks for the parameter where the first piece of a curve is only
// just flat, starting from a guess. If it finds no flat piece, it returns the
// shortest that it tried.
func chooseCut(curve bernstein.Net, guess, tolerance float64) (cut float64, flat bool) {
	longestFlat, shortestBent := 0.0, math.Inf(1)
	for trial := range maxTrials {
		if guess > 0.9 && shortestBent > 1 {
			guess = 1 // one piece may finish the curve
		}
		d := deviation(curve, guess)
		switch {
		case !(d <= tolerance):
			shortestBent = guess
		case guess == 1 || d >= enough*tolerance:
			return guess, true
		default:
			longestFlat = guess
		}
		// The deviation of a short piece grows as the square of its length. Where
		// that estimate is slow to settle, as at a cusp, bisection takes over.
		guess *= math.Sqrt(aim * tolerance / d)
		if !(guess > longestFlat && guess < shortestBent) || trial >= 3 && longestFlat > 0 {
			guess = float64((longestFlat + shortestBent) / 2)
		}
	}
	if longestFlat > 0 {
		return longestFlat, true
	}
	return shortestBent, false
}
