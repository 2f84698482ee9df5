package bernstein

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/fp"
)

// maxHalvings takes an interval down to the spacing of float64 values near 1.
const maxHalvings = 53

// Crossings returns the places in (0, 1) where p changes sign, in order. It
// may also return places where p only touches zero.
func (p Poly) Crossings() []float64 { return p.appendCrossings(nil, 0, 1, 0) }

// appendCrossings isolates the roots of p, which stands for the interval from a
// to b, by Descartes' rule of signs. Halving never adds changes of sign, so
// there are at most as many intervals alive as the degree.
func (p Poly) appendCrossings(roots []float64, a, b float64, depth int) []float64 {
	changes, rising := p.signChanges()
	middle := fp.Lerp(a, b, 0.5)
	switch {
	case changes == 0:
		return roots
	case changes == 1:
		return append(roots, fp.Lerp(a, b, p.solve(0, 1, rising)))
	case depth == maxHalvings:
		return append(roots, middle)
	}
	left, right := p.Net().Split(0.5)
	roots = Poly(left.Coords).appendCrossings(roots, a, middle, depth+1)
	if right.Coords[0] == 0 {
		roots = append(roots, middle)
	}
	return Poly(right.Coords).appendCrossings(roots, middle, b, depth+1)
}

func (p Poly) signChanges() (changes int, endsPositive bool) {
	last := 0.0
	for _, c := range p {
		if c > 0 && last < 0 || c < 0 && last > 0 {
			changes++
		}
		if c != 0 {
			last = c
		}
	}
	return changes, last > 0
}

// solve finds the one place between a and b where p changes sign.
func (p Poly) solve(a, b float64, rising bool) float64 {
	sign := -1.0
	if rising {
		sign = 1
	}
	return Solve(a, b, fp.Lerp(a, b, 0.5), func(t float64) (value, slope float64) {
		var room [polyRoom]float64
		column := p.Net().CopyTo(room[:])
		for len(column.Coords) > 2 {
			column = column.Step(t)
		}
		from, to := sign*column.Coords[0], sign*column.Coords[1]
		return fp.Lerp(from, to, t), float64(len(p)-1) * (float64(to) - float64(from))
	})
}

// Solve finds where a function rises through zero between a and b, by Newton's
// method from a guess. It bisects whenever that would leave the bracket or gain
// too little.
func Solve(a, b, guess float64, f func(t float64) (value, slope float64)) float64 {
	t, lastStep := guess, b-a
	for range 4 * maxHalvings {
		value, slope := f(t)
		switch {
		case value < 0:
			a = t
		case value > 0:
			b = t
		default:
			return t
		}
		next := t - value/slope
		if math.Abs(next-t) <= 0x1p-50*math.Abs(t) && next >= a && next <= b {
			return next
		}
		if !(next > a && next < b) || 2*math.Abs(next-t) > lastStep {
			if next = fp.Lerp(a, b, 0.5); next == a || next == b {
				break
			}
		}
		t, lastStep = next, math.Abs(next-t)
	}
	return t
}

// Roots returns the zeros of p in [0, 1], in order, with those where it only
// touches. The coefficients of doubt, as many as p's, say how far each of p's may
// be off. A stretch that stays within the doubt of zero counts once.
func (p Poly) Roots(doubt Poly) []float64 {
	// Between these stops p is monotonic.
	stops := slices.Concat([]float64{0}, p.Derivative().Crossings(), []float64{1})
	signs := make([]int, len(stops))
	for i, t := range stops {
		if value, limit := p.At(t), doubt.At(t); value > limit {
			signs[i] = 1
		} else if value < -limit {
			signs[i] = -1
		}
	}
	var roots []float64
	for i := 0; i < len(stops); i++ {
		if signs[i] != 0 {
			if i > 0 && signs[i-1] == -signs[i] {
				roots = append(roots, p.solve(stops[i-1], stops[i], signs[i] > 0))
			}
			continue
		}
		first := i
		for i+1 < len(stops) && signs[i+1] == 0 {
			i++
		}
		switch {
		case first == 0:
			roots = append(roots, 0)
		case i == len(stops)-1:
			roots = append(roots, 1)
		default:
			roots = append(roots, fp.Lerp(stops[first], stops[i], 0.5))
		}
	}
	return roots
}

// Doubt bounds, for each coefficient, what rounding does to it in an evaluation.
func (p Poly) Doubt() Poly {
	doubt := make(Poly, len(p))
	for i, c := range p {
		doubt[i] = math.Abs(c) * 0x1p-51 * float64(len(p))
	}
	return doubt
}
