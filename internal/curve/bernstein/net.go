// Package bernstein is de Casteljau's algorithm for control
// points of any dimension, and the algebra of polynomials in Bernstein form.
package bernstein

import (
	"slices"

	"github.com/casteljau/casteljau/internal/fp"
)

// A Net holds control points of Dim coordinates each, one point after another.
// With that layout a step of de Casteljau's algorithm is the same loop in any
// dimension: each number is mixed with the one Dim places on.
type Net struct {
	Coords []float64
	Dim    int
}

// Degree returns one less than the number of points.
func (n Net) Degree() int { return len(n.Coords)/n.Dim - 1 }

// Point returns the coordinates of a control point.
func (n Net) Point(i int) []float64 { return n.Coords[i*n.Dim : (i+1)*n.Dim] }

// CopyTo returns a copy of n, in room if that is large enough.
func (n Net) CopyTo(room []float64) Net { return Net{append(room[:0], n.Coords...), n.Dim} }

// Clone returns a copy of n.
func (n Net) Clone() Net { return n.CopyTo(nil) }

// Step overwrites n with the next column of the scheme at t, and returns that
// column, which is one point shorter.
func (n Net) Step(t float64) Net {
	next := n.Coords[n.Dim:]
	column := n.Coords[:len(next)]
	for i, v := range next {
		column[i] = fp.Lerp(column[i], v, t)
	}
	return Net{column, n.Dim}
}

// Collapse runs the whole scheme at t in place and returns the point of the
// curve. What it leaves in n is the part of the curve from t to 1.
func (n Net) Collapse(t float64) []float64 {
	for len(n.Coords) > n.Dim {
		n = n.Step(t)
	}
	return n.Coords
}

// Cut leaves the part from t to 1 in n and returns the part from 0 to t, in
// room if that is large enough.
func (n Net) Cut(t float64, room []float64) Net {
	left := n.CopyTo(room)
	for at := n.Dim; at < len(left.Coords); at += n.Dim {
		n = n.Step(t)
		for k := range n.Dim {
			left.Coords[at+k] = n.Coords[k]
		}
	}
	return left
}

// Split returns the parts of n before and after t.
func (n Net) Split(t float64) (left, right Net) {
	right = n.Clone()
	return right.Cut(t, nil), right
}

// Scheme returns the columns of the scheme at t, starting with a copy of n.
func (n Net) Scheme(t float64) []Net {
	var columns []Net
	for n = n.Clone(); len(n.Coords) > 0; n = n.Step(t) {
		columns = append(columns, n.Clone())
	}
	return columns
}

// Sub returns the curve that runs from n's point at a to its point at b. Its
// control point i is the blossom of b, i times, and of a otherwise.
func (n Net) Sub(a, b float64) Net {
	sub := Net{make([]float64, 0, len(n.Coords)), n.Dim}
	room := make([]float64, len(n.Coords))
	for n = n.Clone(); len(n.Coords) > 0; n = n.Step(b) {
		sub.Coords = append(sub.Coords, n.CopyTo(room).Collapse(a)...)
	}
	return sub
}

// Differentiate overwrites n with its derivative of the given order, and
// returns that. The derivative of a constant is the constant zero.
func (n Net) Differentiate(order int) Net {
	if order > n.Degree() {
		n.Coords = n.Coords[:min(n.Dim, len(n.Coords))]
		clear(n.Coords)
		return n
	}
	for range order {
		degree := float64(n.Degree())
		for i, v := range n.Coords[n.Dim:] {
			n.Coords[i] = float64(degree * (v - n.Coords[i]))
		}
		n.Coords = n.Coords[:len(n.Coords)-n.Dim]
	}
	return n
}

// Elevate returns the same curve with one more control point.
func (n Net) Elevate() Net {
	if len(n.Coords) == 0 {
		return n
	}
	count := n.Degree() + 1
	raised := slices.Concat(n.Coords, n.Point(count-1))
	for i := n.Dim; i < len(n.Coords); i++ {
		raised[i] = fp.Lerp(n.Coords[i], n.Coords[i-n.Dim], float64(i/n.Dim)/float64(count))
	}
	return Net{raised, n.Dim}
}

// Reverse reverses the order of the points in place.
func (n Net) Reverse() {
	slices.Reverse(n.Coords)
	for i := range n.Degree() + 1 {
		slices.Reverse(n.Point(i))
	}
}

// Axis returns one coordinate of every point.
func (n Net) Axis(k int) Poly {
	p := make(Poly, n.Degree()+1)
	for i := range p {
		p[i] = n.Coords[i*n.Dim+k]
	}
	return p
}

// Join returns the net whose axes are the given polynomials of one degree.
func Join(axes ...Poly) Net {
	n := Net{make([]float64, 0, len(axes)*len(axes[0])), len(axes)}
	for i := range axes[0] {
		for _, axis := range axes {
			n.Coords = append(n.Coords, axis[i])
		}
	}
	return n
}
