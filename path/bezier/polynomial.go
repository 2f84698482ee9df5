package bezier

import (
	"errors"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/path"
)

// A Polynomial is a scalar polynomial by its coefficients in the Bernstein
// basis. Its methods do what those of [Curve] do.
type Polynomial []float64

// Basis returns the values at t of the Bernstein polynomials of a degree:
// element i is C(degree, i) tⁱ (1-t)^(degree-i). A negative degree has none.
func Basis(degree int, t float64) []float64 {
	if degree < 0 {
		return nil
	}
	values := make([]float64, degree+1)
	bernstein.Basis(values, t)
	return values
}

// Degree returns one less than the number of coefficients.
func (p Polynomial) Degree() int { return len(p) - 1 }

// At returns the value at t.
func (p Polynomial) At(t float64) float64 {
	if len(p) == 0 {
		return 0
	}
	return bernstein.Poly(p).At(t)
}

// Sample returns n values at evenly spaced parameters from 0 to 1.
func (p Polynomial) Sample(n int) []float64 { return sample(n, p.At) }

// Scheme returns the columns of de Casteljau's algorithm at t.
func (p Polynomial) Scheme(t float64) []Polynomial { return convert(p.net().Scheme(t), polynomialOf) }

// Split returns the parts of p before and after t.
func (p Polynomial) Split(t float64) (left, right Polynomial) {
	a, b := p.net().Split(t)
	return a.Coords, b.Coords
}

// Blossom returns b[t1, …, tn], for as many parameters as the degree.
func (p Polynomial) Blossom(ts ...float64) (float64, error) {
	v, err := blossom(p.net(), ts)
	if err != nil {
		return 0, err
	}
	return v[0], nil
}

// Sub returns the polynomial that runs from At(a) to At(b).
func (p Polynomial) Sub(a, b float64) Polynomial { return p.net().Sub(a, b).Coords }

// Elevate returns the same polynomial with one more coefficient.
func (p Polynomial) Elevate() Polynomial { return p.net().Elevate().Coords }

// Reverse returns the polynomial whose value at t is that of p at 1-t.
func (p Polynomial) Reverse() Polynomial { return reversed(p) }

// Derivative returns the derivative of the given order.
func (p Polynomial) Derivative(order int) Polynomial { return derivative(p.net(), order).Coords }

// Graph returns the curve of the points (t, At(t)).
func (p Polynomial) Graph() Curve {
	if len(p) == 1 {
		p = p.Elevate()
	}
	graph := make(Curve, len(p))
	for i, c := range p {
		graph[i] = path.Pt(float64(i)/float64(p.Degree()), c)
	}
	return graph
}

// Roots returns the zeros of p in [0, 1] in order, also those where it only
// touches zero. A multiple root counts once, as do roots that rounding cannot
// tell apart. It is an error for p to be zero everywhere.
func (p Polynomial) Roots() ([]float64, error) {
	if err := checkPoints("Roots", p.net()); err != nil {
		return nil, err
	}
	largest := bernstein.Largest(p)
	if largest == 0 {
		return nil, failure("Roots", errors.New("the polynomial is zero everywhere"))
	}
	unit := bernstein.Poly(p).Scaled(numeric.UnitScale(largest))
	return unit.Roots(unit.Doubt()), nil
}

func (p Polynomial) net() bernstein.Net { return bernstein.Net{Coords: slices.Clone(p), Dim: 1} }

func polynomialOf(n bernstein.Net) Polynomial { return n.Coords }
