package bezier

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/internal/fp"
)

const (
	// Beyond this ratio of weights, float64 has too few values of t near 1 to
	// tell the points of a curve apart.
	maxWeightRatio = 1e12
	// maxElevations is how far the degree may rise to make weights positive.
	maxElevations = 64
)

// moderated checks the points and weights of a new curve, and returns a scaled copy of the weights.
func moderated(call string, points bernstein.Net, weights bernstein.Poly) (bernstein.Poly, error) {
	if err := checkPoints(call, points); err != nil {
		return nil, err
	}
	if len(weights) != points.Degree()+1 {
		return nil, failure(call, fmt.Errorf("there are %d points but %d weights", points.Degree()+1, len(weights)))
	}
	if !fp.AllFinite(weights...) {
		return nil, failure(call, fmt.Errorf("the weights %v are not all finite", weights))
	}
	return weights.Scaled(moderation(weights)), nil
}

// moderation returns a factor that makes the first weight positive, and keeps
// products of the weights from overflowing or vanishing.
func moderation(weights []float64) float64 {
	factor := 1.0
	if largest := bernstein.Largest(weights); largest > 0x1p40 || largest < 0x1p-40 {
		factor = numeric.UnitScale(largest)
	}
	return math.Copysign(factor, weights[0])
}

func usable(weights []float64) bool {
	least := slices.Min(weights)
	return least > 0 && slices.Max(weights) <= maxWeightRatio*least
}

// uneven reports whether weights crowd the speed into a peak that quadrature could step over.
func uneven(weights []float64) bool {
	return weights != nil && slices.Max(weights) > 16*slices.Min(weights)
}

// withPositiveWeights rewrites a curve in homogeneous coordinates, of which the last is
// the weight. By Pólya's theorem, elevation makes the weights positive if the denominator is.
func withPositiveWeights(call string, n bernstein.Net) (bernstein.Net, error) {
	if !fp.AllFinite(n.Coords...) {
		return n, failure(call, errors.New("the homogeneous coordinates are not finite"))
	}
	n.Coords = bernstein.Poly(n.Coords).Scaled(moderation(n.Axis(n.Dim - 1)))
	w := n.Axis(n.Dim - 1)
	if poles := w.Roots(w.Doubt()); len(poles) > 0 {
		return n, failure(call, fmt.Errorf("the denominator is zero at t = %.6g, where the curve has no finite point", poles[0]))
	}
	for range maxElevations + 1 {
		if usable(n.Axis(n.Dim - 1)) {
			return n, nil
		}
		n = n.Elevate()
	}
	return n, failure(call, errors.New("the weights are too far apart, or the curve passes too near to infinity; use a shorter part of it"))
}
