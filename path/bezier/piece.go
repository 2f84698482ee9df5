package bezier

import (
	"github.com/casteljau/casteljau/path"
)

// A Piece is a curve whose parameter u runs from From to To, as one piece of a
// spline does. The two must differ, or the results are not finite.
type Piece struct {
	Curve    Curve
	From, To float64
}

// Over returns c as a curve over the interval from a to b. It shares c's memory.
func (c Curve) Over(a, b float64) Piece { return Piece{c, a, b} }

// Local returns the parameter t of p.Curve that u stands for.
func (p Piece) Local(u float64) float64 { return (u - p.From) / (p.To - p.From) }

// At returns the point at u.
func (p Piece) At(u float64) path.Point { return p.Curve.At(p.Local(u)) }

// Scheme returns the columns of de Casteljau's algorithm at u, as [Curve.Scheme] does.
func (p Piece) Scheme(u float64) []Curve { return p.Curve.Scheme(p.Local(u)) }

// Split returns the parts of p before and after u, which keep their parameters.
func (p Piece) Split(u float64) (left, right Piece) {
	a, b := p.Curve.Split(p.Local(u))
	return a.Over(p.From, u), b.Over(u, p.To)
}

// Blossom returns b[u1, …, un], as [Curve.Blossom] does.
func (p Piece) Blossom(us ...float64) (path.Point, error) {
	return p.Curve.Blossom(convert(us, p.Local)...)
}

// Sub returns the same function of u, with the control points that it has over
// the interval from a to b.
func (p Piece) Sub(a, b float64) Piece { return p.Curve.Sub(p.Local(a), p.Local(b)).Over(a, b) }

// Derivative returns the derivative of the given order with respect to u.
func (p Piece) Derivative(order int) Piece {
	d := p.Curve.Derivative(order)
	for range min(order, p.Curve.Degree()) {
		for i := range d {
			d[i] = d[i].Mul(1 / (p.To - p.From))
		}
	}
	return d.Over(p.From, p.To)
}
