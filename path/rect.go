package path

// A Rect is the axis-aligned rectangle from Min to Max, edges included.
type Rect struct{ Min, Max Point }

// XYWH returns the rectangle with a corner at (x, y) and the given size, which
// may be negative.
func XYWH(x, y, width, height float64) Rect {
	return Rect{Point{x, y}, Point{x, y}}.including(Point{x + width, y + height})
}

// Dx returns the width of r.
func (r Rect) Dx() float64 { return r.Max.X - r.Min.X }

// Dy returns the height of r.
func (r Rect) Dy() float64 { return r.Max.Y - r.Min.Y }

// Empty reports whether r has no area.
func (r Rect) Empty() bool { return !(r.Min.X < r.Max.X && r.Min.Y < r.Max.Y) }

// Contains reports whether p is inside r or on its edge.
func (r Rect) Contains(p Point) bool {
	return r.Min.X <= p.X && p.X <= r.Max.X && r.Min.Y <= p.Y && p.Y <= r.Max.Y
}

// In reports whether r lies within s, which it may touch.
func (r Rect) In(s Rect) bool { return s.Contains(r.Min) && s.Contains(r.Max) }

// Overlaps reports whether r and s share a point, if only on their edges.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// Union returns the smallest rectangle that holds r and s. The zero Rect
// stands for nothing; any other counts, even if it has no area.
func (r Rect) Union(s Rect) Rect {
	switch {
	case r == Rect{}:
		return s
	case s == Rect{}:
		return r
	}
	return r.including(s.Min).including(s.Max)
}

// Intersect returns what r and s share, or the zero Rect if they do not overlap.
func (r Rect) Intersect(s Rect) Rect {
	if !r.Overlaps(s) {
		return Rect{}
	}
	return Rect{
		Point{max(r.Min.X, s.Min.X), max(r.Min.Y, s.Min.Y)},
		Point{min(r.Max.X, s.Max.X), min(r.Max.Y, s.Max.Y)},
	}
}

// Outset returns r with each side moved outward by d.
func (r Rect) Outset(d float64) Rect {
	return Rect{r.Min.Sub(Point{d, d}), r.Max.Add(Point{d, d})}
}

// Transform returns the bounds of r's image under m.
func (r Rect) Transform(m Affine) Rect {
	first := m.Apply(r.Min)
	if m.b == 0 && m.c == 0 { // two corners decide
		return Rect{first, first}.including(m.Apply(r.Max))
	}
	return Rect{first, first}.including(m.Apply(r.Max)).
		including(m.Apply(Point{r.Min.X, r.Max.Y})).including(m.Apply(Point{r.Max.X, r.Min.Y}))
}

func (r Rect) including(p Point) Rect {
	return Rect{Point{min(r.Min.X, p.X), min(r.Min.Y, p.Y)}, Point{max(r.Max.X, p.X), max(r.Max.Y, p.Y)}}
}
