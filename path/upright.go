package path

import "slices"

// UprightRect reports whether m maps p to one rectangle with its sides along the axes, closed
// or not, and returns that. Many devices fill, or clip to, such a shape faster than any other.
func (p *Path) UprightRect(m Affine) (Rect, bool) {
	points := p.Points()
	returns := len(points) == 5 && points[4] == points[0]
	if len(points) != 4 && !returns {
		return Rect{}, false
	}
	lines := []Verb{Move, Line, Line, Line, Line}[:len(points)]
	if verbs := p.Verbs(); len(verbs) < len(lines) || !slices.Equal(verbs[:len(lines)], lines) {
		return Rect{}, false
	}
	a, b, c, d := m.Apply(points[0]), m.Apply(points[1]), m.Apply(points[2]), m.Apply(points[3])
	across, down := Pt(c.X, a.Y), Pt(a.X, c.Y)
	box := Rect{Min: Pt(min(a.X, c.X), min(a.Y, c.Y)), Max: Pt(max(a.X, c.X), max(a.Y, c.Y))}
	return box, b == across && d == down || b == down && d == across
}
