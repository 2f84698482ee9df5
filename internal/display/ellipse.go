package display

import (
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// An Ellipse is an upright one, as path.Ellipse makes it.
type Ellipse struct{ Center, Radii path.Point }

// UnitCircle is the Path of every operation that [Recorder.AddEllipse] records.
var UnitCircle = path.Circle(0, 0, 1)

func (e Ellipse) fromUnit() path.Affine {
	return path.Matrix(e.Radii.X, 0, 0, e.Radii.Y, e.Center.X, e.Center.Y)
}

// Trace makes p the path that path.Ellipse returns, in the memory that p has.
func (e Ellipse) Trace(p *path.Path) {
	p.Reset()
	m, unit := e.fromUnit(), UnitCircle.Points()
	start := m.Apply(unit[0])
	p.MoveTo(start.X, start.Y)
	for q := unit[1:]; len(q) > 0; q = q[3:] {
		a, b, c := m.Apply(q[0]), m.Apply(q[1]), m.Apply(q[2])
		p.CubicTo(a.X, a.Y, b.X, b.Y, c.X, c.Y)
	}
	p.Close()
}

// A givenEllipse is what AddEllipse folded into the Transform and Pen of an operation.
type givenEllipse struct {
	Ellipse
	transform *path.Affine
	penWidth  float64
}

// AddEllipse is [Recorder.Add] for a Fill or Stroke in a plain colour whose path is e, and
// which it does not keep. It stores the unit circle under a transform, in an eighth of the
// memory. It reports false, and records nothing, if that cannot stand for op.
func (r *Recorder) AddEllipse(call string, op Op, e Ellipse) bool {
	const least, most = 1e-9, 1e9 // radii that leave the transform well within range
	folded := e.fromUnit().Then(r.transform)
	if _, ok := folded.Invert(); !ok || min(e.Radii.X, e.Radii.Y) < least || max(e.Radii.X, e.Radii.Y) > most ||
		op.Kind == Stroke && (e.Radii.X != e.Radii.Y || op.Pen.Dashes != nil) {
		return false
	}
	before := len(r.ops)
	if r.Add(call, op); len(r.ops) == before {
		return true
	}
	if r.keptTransform == nil || *r.keptTransform != r.transform {
		r.keptTransform = new(r.transform)
	}
	added := &r.ops[before]
	added.Path, added.Transform, added.given = UnitCircle, folded, &givenEllipse{Ellipse: e, transform: r.keptTransform}
	if op.Kind == Stroke {
		pen := *op.Pen
		pen.Width, added.given.penWidth = pen.Width/e.Radii.X, pen.Width
		if r.unitPen == nil || !r.unitPen.Equal(&pen) {
			r.unitPen = new(pen)
		}
		added.Pen = r.unitPen
	}
	return true
}

// KeepPen returns a pointer to pen that operations can hold. Runs of equal pens share one.
func (r *Recorder) KeepPen(pen stroke.Style) *stroke.Style {
	if r.keptPen == nil || !r.keptPen.Equal(&pen) {
		r.keptPen = new(pen)
	}
	return r.keptPen
}

// An Unfolder gives an operation back the geometry that it had before [Recorder.AddEllipse].
// The two are the same but for rounding, which would now and then move a pixel of a golden.
type Unfolder struct {
	op   Op
	path path.Path
	pen  stroke.Style
}

// Unfold returns op as it was given, which lasts until the next call. A copy whose
// geometry has been changed since is returned as it is.
func (u *Unfolder) Unfold(op *Op) *Op {
	g := op.given
	if g == nil || op.Path != UnitCircle || op.Transform != g.fromUnit().Then(*g.transform) ||
		op.Pen != nil && op.Pen.Width != g.penWidth/g.Radii.X {
		return op
	}
	g.Trace(&u.path)
	u.op = *op
	if u.op.Path, u.op.Transform = &u.path, *g.transform; op.Pen != nil {
		u.pen = *op.Pen
		u.pen.Width, u.op.Pen = g.penWidth, &u.pen
	}
	return &u.op
}
