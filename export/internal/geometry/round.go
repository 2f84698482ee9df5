package geometry

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// Paths hold an arc as cubics of 45°, which is finer than a file needs unless the arc is
// large. This file finds such arcs again, wherever they came from.

// QuarterError is how far one cubic strays from a quarter circle of radius 1.
const QuarterError = 2.8e-4

// An Oval is a Fill or Stroke whose path is an upright ellipse in output space.
type Oval struct {
	display.Ellipse
	Pen      *stroke.Style // nil for a fill; otherwise not dashed, and the oval is a circle
	Decimals int
}

// IsCircle reports whether the radii are equal.
func (o Oval) IsCircle() bool { return o.Radii.X == o.Radii.Y }

// Oval returns op as an oval, if it is one that is safe to write.
func (f Frame) Oval(op *display.Op) (o Oval, ok bool) {
	unit, points := display.UnitCircle.Points(), op.Path.Points()
	if len(points) != len(unit) {
		return o, false
	}
	// The ends of the first two quarters give the map from the unit circle.
	m := f.Map(op)
	right, bottom := m.Apply(points[0]), m.Apply(points[6])
	o.Center = right.Lerp(m.Apply(points[12]), 0.5)
	u, v := right.Sub(o.Center), bottom.Sub(o.Center)
	o.Radii = path.Pt(math.Sqrt(path.Pt(u.X, v.X).Dot(path.Pt(u.X, v.X))), math.Sqrt(path.Pt(u.Y, v.Y).Dot(path.Pt(u.Y, v.Y))))
	least := min(o.Radii.X, o.Radii.Y)
	// The ink of a small oval follows its radius, so that keeps three digits.
	o.Decimals = max(f.Decimals, 3-Magnitude(least))
	slip := math.Pow10(-o.Decimals) / 4
	// The rows of that map are square to each other just if the axes are upright.
	if o.Decimals > f.Decimals+ExtraDecimals || !(math.Abs(path.Pt(u.X, v.X).Dot(path.Pt(u.Y, v.Y))) < slip*least) {
		return o, false
	}
	if op.Path != display.UnitCircle {
		fromUnit := path.Matrix(u.X, u.Y, v.X, v.Y, o.Center.X, o.Center.Y)
		if !slices.Equal(op.Path.Verbs(), display.UnitCircle.Verbs()) || !Congruent(points, m, unit, fromUnit, slip) {
			return o, false
		}
	}
	if math.Abs(o.Radii.X-o.Radii.Y) < slip {
		o.Radii.Y = o.Radii.X
	}
	if op.Kind == display.Stroke {
		// Readers differ on a pen that is wide for its turn.
		if _, rest := Factor(m); rest != (path.Affine{}) || !o.IsCircle() || op.Pen.Dashes != nil || op.Pen.Width*m.MaxScale() > least {
			return o, false
		}
		o.Pen = scalePen(op.Pen, m.MaxScale())
	}
	return o, f.Near(path.Rect{Min: o.Center.Sub(o.Radii), Max: o.Center.Add(o.Radii)})
}

// Congruent reports whether each of a under toA lies within slip of the same of b under toB.
func Congruent(a []path.Point, toA path.Affine, b []path.Point, toB path.Affine, slip float64) bool {
	for i := range a {
		if gap := toA.Apply(a[i]).Sub(toB.Apply(b[i])); !(gap.Dot(gap) <= slip*slip) {
			return false
		}
	}
	return true
}

// withWholeQuarters returns p with one cubic for each quarter ellipse that it has in two,
// where that moves the outline by less than step.
func withWholeQuarters(p *path.Path, step float64) *path.Path {
	var out *path.Path // until a quarter is found
	verbs, points := p.Verbs(), p.Points()
	for i, next := 0, 0; i < len(verbs); i++ {
		if verbs[i] == path.Cubic && i+1 < len(verbs) && verbs[i+1] == path.Cubic {
			if a, b, ok := wholeQuarter(points[next-1:next+6], step); ok {
				if out == nil {
					out = head(p, i)
				}
				out.CubicTo(a.X, a.Y, b.X, b.Y, points[next+5].X, points[next+5].Y)
				i, next = i+1, next+6
				continue
			}
		}
		s := path.Segment{Verb: verbs[i]}
		switch s.Verb {
		case path.Move:
			s.Points[0], next = points[next], next+1
		case path.Line, path.Quad, path.Cubic:
			next += copy(s.Points[1:], points[next:next+int(s.Verb)])
		}
		if out != nil {
			out.AppendSegment(s)
		}
	}
	if out == nil {
		return p
	}
	return out
}

// head returns the first n segments of p.
func head(p *path.Path, n int) *path.Path {
	out := new(path.Path)
	for s := range p.Segments() {
		if n--; n < 0 {
			break
		}
		out.AppendSegment(s)
	}
	return out
}

// wholeQuarter returns the inner control points of the cubic that can stand for two, given
// by their seven points.
func wholeQuarter(q []path.Point, step float64) (a, b path.Point, ok bool) {
	const handle = 4 * (math.Sqrt2 - 1) / 3
	// With the centre c and the half axes u and v, the ends are c+u and c+v, and the joint
	// is c + (u+v)/√2. So the joint lies (u+v)·(√2-1)/2 beyond the middle of the chord.
	middle := q[0].Lerp(q[6], 0.5)
	center := middle.Sub(q[3].Sub(middle).Mul(math.Sqrt2 + 1))
	u, v := q[0].Sub(center), q[6].Sub(center)
	fromUnit := path.Matrix(u.X, u.Y, v.X, v.Y, center.X, center.Y)
	if !Congruent(q, path.Affine{}, display.UnitCircle.Points(), fromUnit, step/4) || fromUnit.MaxScale()*QuarterError > step*0.75 {
		return a, b, false
	}
	return q[0].Add(v.Mul(handle)), q[6].Add(u.Mul(handle)), true
}
