package bernstein

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
)

// A Poly is a polynomial by its coefficients in the Bernstein basis. It has at
// least one.
type Poly []float64

// polyRoom is the number of coordinates that evaluation keeps on the stack.
const polyRoom = 32

// Net returns a net that shares p's memory.
func (p Poly) Net() Net { return Net{p, 1} }

// At returns the value of p at t.
func (p Poly) At(t float64) float64 {
	var room [polyRoom]float64
	return p.Net().CopyTo(room[:]).Collapse(t)[0]
}

// Derivative returns the derivative of p.
func (p Poly) Derivative() Poly { return p.Net().Clone().Differentiate(1).Coords }

// Plus returns p + kq, for a q of p's degree.
func (p Poly) Plus(k float64, q Poly) Poly {
	sum := make(Poly, len(p))
	for i := range sum {
		sum[i] = fp.MulAdd(k, q[i], p[i])
	}
	return sum
}

// Scaled returns kp.
func (p Poly) Scaled(k float64) Poly { return make(Poly, len(p)).Plus(k, p) }

// Times returns the product of p and q.
func (p Poly) Times(q Poly) Poly {
	product := make(Poly, len(p)+len(q)-1)
	for k := range product {
		product[k] = productCoefficient(p, q, k)
	}
	return product
}

// productCoefficient returns the mean of p[i]·q[k-i], weighted by
// C(m,i)·C(n,k-i). It works outward from the largest weight by ratios, as the
// binomials themselves overflow at high degrees.
func productCoefficient(p, q Poly, k int) float64 {
	m, n := len(p)-1, len(q)-1
	ratio := func(i int) float64 { // of weight i+1 to weight i
		return float64(m-i) * float64(k-i) / (float64(i+1) * float64(n-k+i+1))
	}
	first, last := max(0, k-n), min(m, k)
	peak := int(int64(k+1) * int64(m+1) / int64(m+n+2))
	sum, total := float64(p[peak]*q[k-peak]), 1.0
	for i, weight := peak+1, 1.0; i <= last; i++ {
		weight = float64(weight * ratio(i-1))
		sum, total = fp.MulAdd(weight, p[i]*q[k-i], sum), total+weight
	}
	for i, weight := peak-1, 1.0; i >= first; i-- {
		weight /= ratio(i)
		sum, total = fp.MulAdd(weight, p[i]*q[k-i], sum), total+weight
	}
	return sum / total
}

// Basis fills values with the Bernstein polynomials of degree len(values)-1 at t.
func Basis(values []float64, t float64) {
	clear(values)
	values[0] = 1
	for degree := 1; degree < len(values); degree++ {
		for i := degree; i > 0; i-- {
			values[i] = fp.Lerp(values[i], values[i-1], t)
		}
		values[0] = float64(values[0] * (1 - t))
	}
}

// Largest returns the largest magnitude among the values, or NaN if one is NaN.
func Largest(values []float64) float64 {
	largest := 0.0
	for _, v := range values {
		largest = max(largest, math.Abs(v))
	}
	return largest
}
