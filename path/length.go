package path

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
)

// Length returns the length of p, with the lines that Close adds and without the
// gaps between subpaths. It is accurate to about 1e-11 of itself, and NaN if p
// has an error.
func (p *Path) Length() float64 {
	if p.Err() != nil {
		return math.NaN()
	}
	total := 0.0
	for s := range p.Segments() {
		s.spans(func(_, length float64) { total += length })
	}
	return total
}

// spans divides s into parts that one quadrature measures, and gives add the
// last parameter and the length of each.
func (s Segment) spans(add func(end, length float64)) {
	size := 0.0
	for i := range s.Degree() {
		size += s.Points[i+1].Sub(s.Points[i]).Length()
	}
	if s.Degree() < 2 || size == 0 || math.IsInf(size, 0) {
		add(1, size)
		return
	}
	turns := s.turns()
	slices.Sort(turns[:])
	numeric.Spans(s.velocity().speed, turns[:], size, add)
}

// A velocity is the derivative of a curve, as a quadratic.
type velocity [3]Point

func (s Segment) velocity() velocity {
	d0, d1 := s.Points[1].Sub(s.Points[0]), s.Points[2].Sub(s.Points[1])
	if s.Verb == Quad {
		return velocity{d0.Mul(2), d0.Add(d1), d1.Mul(2)}
	}
	return velocity{d0.Mul(3), d1.Mul(3), s.Points[3].Sub(s.Points[2]).Mul(3)}
}

func (v velocity) at(t float64) Point { return v[0].Lerp(v[1], t).Lerp(v[1].Lerp(v[2], t), t) }

func (v velocity) speed(t float64) float64 { return v.at(t).Length() }

// heading returns the unit tangent of s at t.
func (s Segment) heading(t float64) Point {
	var room [8]float64
	var unit [2]float64
	s.net(room[:0]).Differentiate(1).Heading(unit[:], t)
	return Point{unit[0], unit[1]}
}

// net appends the coordinates of s to room.
func (s Segment) net(room []float64) bernstein.Net {
	for _, p := range s.Points[:s.Degree()+1] {
		room = append(room, p.X, p.Y)
	}
	return bernstein.Net{Coords: room, Dim: 2}
}

// between returns the part of s from the parameter a to b, where a ≤ b and b > 0.
func (s Segment) between(a, b float64) Segment {
	s, _ = s.Split(b)
	_, s = s.Split(a / b)
	return s
}
