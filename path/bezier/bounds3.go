package bezier

// A Box is the axis-aligned box in space from Min to Max, faces included.
type Box struct{ Min, Max Point3 }

// Overlaps reports whether b and other share a point, if only on their faces.
func (b Box) Overlaps(other Box) bool {
	inOrder := func(p, q Point3) bool { return p.X <= q.X && p.Y <= q.Y && p.Z <= q.Z }
	return inOrder(b.Min, other.Max) && inOrder(other.Min, b.Max)
}

// ControlBounds returns the min-max box of the control points, which holds c.
func (c Curve3) ControlBounds() Box {
	if len(c) == 0 {
		return Box{}
	}
	box := Box{c[0], c[0]}
	for _, p := range c[1:] {
		box = Box{box.Min.least(p), box.Max.most(p)}
	}
	return box
}

// Bounds returns the smallest box that holds c.
func (c Curve3) Bounds() Box { return c.Rational().Bounds() }

// CannotIntersect reports whether the min-max boxes of c and other are apart. It
// is a quick test: false does not mean that the curves meet.
func (c Curve3) CannotIntersect(other Curve3) bool {
	return len(c) == 0 || len(other) == 0 || !c.ControlBounds().Overlaps(other.ControlBounds())
}

// ControlBounds returns the min-max box of the control points, which holds r.
func (r Rational3) ControlBounds() Box { return r.points.ControlBounds() }

// Bounds returns the smallest box that holds r.
func (r Rational3) Bounds() Box {
	limit := r.ControlBounds()
	if checkPoints("Bounds", r.points.net()) != nil {
		return limit
	}
	local, _ := r.relativeTo(r.points[0])
	box := Curve3(convert(append(signChanges(local.slope()), 0, 1), r.At)).ControlBounds()
	return Box{box.Min.most(limit.Min), box.Max.least(limit.Max)} // rounding may put a point just outside
}

// CannotIntersect reports whether the min-max boxes of r and other are apart.
func (r Rational3) CannotIntersect(other Rational3) bool {
	return r.points.CannotIntersect(other.points)
}

func (p Point3) least(q Point3) Point3 { return Point3{min(p.X, q.X), min(p.Y, q.Y), min(p.Z, q.Z)} }

func (p Point3) most(q Point3) Point3 { return Point3{max(p.X, q.X), max(p.Y, q.Y), max(p.Z, q.Z)} }
