package path

import "github.com/casteljau/casteljau/internal/curve/numeric"

// Quadratics returns p with each cubic replaced by quadratics that stay within
// the tolerance of it, as TrueType needs. The directions at the ends of each
// cubic are kept, so smooth joints stay smooth. Each point between the
// quadratics of one cubic is midway between its neighbouring control points,
// so a font can leave it implied.
func (p *Path) Quadratics(tolerance float64) (*Path, error) {
	rounding := float64(largestCoordinate(p.Points()) * 0x1p-47)
	if err := p.checkTolerance("Quadratics", tolerance, 2*rounding); err != nil {
		return nil, err
	}
	q := new(Path)
	for s := range p.Segments() {
		if s.Verb == Cubic {
			q.appendQuadratics(s, tolerance-rounding)
		} else {
			q.AppendSegment(s)
		}
	}
	if q.err != nil {
		return nil, q.err
	}
	return q, nil
}

func (p *Path) appendQuadratics(cubic Segment, tolerance float64) {
	scale, unit := numeric.UnitScale(largestCoordinate(cubic.Points[:])), cubic
	for i, point := range cubic.Points {
		unit.Points[i] = point.Mul(scale)
	}
	tolerance *= scale
	if control, ok := unit.singleQuadratic(tolerance); ok {
		p.add(Quad, control.Mul(1/scale), cubic.End())
		return
	}
	// The two quadratics below differ from a cubic by at most 1/54 of its third
	// difference, and cutting a cubic in n divides that difference by n³.
	c := unit.Points
	excess := c[3].Sub(c[0]).Add(c[1].Sub(c[2]).Mul(3)).Length() / 54
	n := 1.0
	for excess > tolerance*n*n*n {
		n++
	}
	for i := 0.0; i < n; i++ {
		c = cubic.between(i/n, (i+1)/n).Points
		first, second := c[0].Lerp(c[1], 0.75), c[3].Lerp(c[2], 0.75)
		p.add(Quad, first, first.Lerp(second, 0.5))
		p.add(Quad, second, c[3])
	}
}

// singleQuadratic returns the control point of a quadratic with the ends and
// the end directions of a cubic, and whether that is within the tolerance.
func (s Segment) singleQuadratic(tolerance float64) (control Point, ok bool) {
	c := s.Points
	// A quadratic raised to a cubic has its control point at both of these.
	first, second := c[0].Lerp(c[1], 1.5), c[3].Lerp(c[2], 1.5)
	out, in, chord := s.heading(0), s.heading(1), c[3].Sub(c[0])
	control = first.Lerp(second, 0.5)
	if turn := out.Cross(in); turn > 1e-12 || turn < -1e-12 {
		control = c[0].Add(out.Mul(chord.Cross(in) / turn))
	} else if bend := out.Cross(chord); bend*bend > 1e-24*chord.Dot(chord) {
		return control, false
	}
	// The control points of the difference are 2/3 of these distances, and a
	// cubic reaches at most 3/4 of its inner control points.
	off := max(control.Sub(first).Length(), control.Sub(second).Length())
	return control, off/2 <= tolerance && control.Sub(c[0]).Dot(out) >= 0 && c[3].Sub(control).Dot(in) >= 0
}
