package path

import "iter"

// A Segment is one step of a path, with the point where it starts.
type Segment struct {
	Verb Verb
	// Points holds the control points from the start to the end: one for Move,
	// two for Line and Close, three for Quad and four for Cubic.
	Points [4]Point
}

// Degree returns the index of the end in s.Points: 0 for Move, 1 for Line and
// Close, 2 for Quad and 3 for Cubic.
func (s Segment) Degree() int {
	if s.Verb >= Close {
		return 1
	}
	return int(s.Verb)
}

// End returns the point where s ends.
func (s Segment) End() Point { return s.Points[s.Degree()] }

// At returns the point of s at the parameter t, which runs from 0 to 1.
func (s Segment) At(t float64) Point {
	left, _ := s.Split(t)
	return left.End()
}

// Split cuts s at the parameter t by de Casteljau's algorithm. The parts of a
// Close are lines.
func (s Segment) Split(t float64) (left, right Segment) {
	// bernstein.Net.Cut is the same scheme for any degree and dimension. Drawing splits
	// millions of cubics, and this one neither copies them into a slice nor indexes by dimension.
	if s.Verb == Close {
		s.Verb = Line
	}
	left.Verb, right = s.Verb, s
	for n := s.Degree(); n >= 0; n-- {
		left.Points[s.Degree()-n] = right.Points[0]
		for i := range n {
			right.Points[i] = right.Points[i].Lerp(right.Points[i+1], t)
		}
	}
	return left, right
}

// Segments yields the steps of p in order.
func (p *Path) Segments() iter.Seq[Segment] {
	return func(yield func(Segment) bool) {
		var start, current Point
		points := p.Points()
		for _, verb := range p.Verbs() {
			s := Segment{Verb: verb, Points: [4]Point{current}}
			switch verb {
			case Move:
				start, points = points[0], points[1:]
				s.Points[0] = start
			case Close:
				s.Points[1] = start
			default:
				points = points[copy(s.Points[1:], points[:verb]):]
			}
			current = s.End()
			if !yield(s) {
				return
			}
		}
	}
}

// AppendSegment adds s to p. It continues from p's current point, and uses the
// start of s only if p is empty.
func (p *Path) AppendSegment(s Segment) {
	if s.Verb == Move || s.Verb < Close && p.Empty() {
		p.MoveTo(s.Points[0].X, s.Points[0].Y)
	}
	switch s.Verb {
	case Move:
	case Line, Quad, Cubic:
		p.resume(s.Points[0])
		p.add(s.Verb, s.Points[1:s.Verb+1]...)
	case Close:
		p.Close()
	default:
		p.fail("AppendSegment", "unknown "+s.Verb.String())
	}
}
