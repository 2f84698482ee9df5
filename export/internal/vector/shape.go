package vector

import (
	"github.com/casteljau/casteljau/internal/curve/cubic"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/grow"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// A Shape is a fill, a clip or a stroke that is ready to be written.
type Shape struct {
	Path *path.Path // may be empty
	Rule path.FillRule
	Pen  *stroke.Style // nil unless Path is to be stroked
	// Transform maps Path and Pen to output space. It is the identity except for
	// a pen that is not round there.
	Transform path.Affine
	Decimals  int // that Path needs
}

// Shape returns the geometry of a Fill, a Clip or a Stroke. A stroke that
// readers would draw differently comes back as an outline to fill.
func (f Frame) Shape(op *display.Op) (Shape, error) {
	if op.Kind == display.Stroke {
		return f.stroke(op)
	}
	return f.Fill(op.Path, op.Rule, f.Map(op)), nil
}

// Fill returns the shape that fills p, which m maps to output space.
func (f Frame) Fill(p *path.Path, rule path.FillRule, m path.Affine) Shape {
	s := Shape{Path: mapped(p, m), Rule: rule, Decimals: f.Decimals}
	if p.Empty() {
		return s
	}
	box := hull(s.Path.Points())
	if !f.Near(box) {
		// The gap keeps the new edges, and their anti-aliasing, out of sight.
		s.Path = confine(s.Path, true, f.Visible.Outset(f.margin/16), float64(f.margin/2))
	}
	// The ink of a sliver follows its thickness, so that keeps two digits.
	s.Decimals = min(max(f.Decimals, 2-magnitude(min(box.Dx(), box.Dy()))), f.Decimals+extraDecimals)
	return s
}

// extraDecimals is the most that a delicate shape adds to a frame's decimals.
const extraDecimals = 4

func mapped(p *path.Path, m path.Affine) *path.Path {
	if m == (path.Affine{}) {
		return p
	}
	return p.Transform(m)
}

// Operators names the path operators of PDF, or a PostScript prolog's.
type Operators struct{ Move, Line, Cubic, Close string }

// AppendPath appends the path of s in postfix form, one segment to a line.
func (s Shape) AppendPath(dst []byte, names Operators) []byte {
	for g := range s.Path.Segments() {
		dst = grow.Room(dst, SegmentBytes)
		p := g.Points
		switch g.Verb {
		case path.Move:
			dst = append(AppendNumbers(dst, s.Decimals, p[0].X, p[0].Y), names.Move...)
		case path.Line:
			dst = append(AppendNumbers(dst, s.Decimals, p[1].X, p[1].Y), names.Line...)
		case path.Close:
			dst = append(dst, names.Close...)
		default:
			p = cubic.Of(g)
			dst = append(AppendNumbers(dst, s.Decimals, p[1].X, p[1].Y, p[2].X, p[2].Y, p[3].X, p[3].Y), names.Cubic...)
		}
		dst = append(dst, '\n')
	}
	return dst
}

// SegmentBytes is room enough for a usual segment and the paint that may follow it.
const SegmentBytes = 128

// Significant digits for a pen. Dashes need more, as their errors add up.
const (
	WidthDigits = 4
	DashDigits  = 6
)

// AppendDashes appends dash lengths, each followed by a space.
func AppendDashes(dst []byte, dashes []float64) []byte {
	for _, d := range dashes {
		dst = append(AppendSignificant(dst, d, DashDigits), ' ')
	}
	return dst
}

// Extent returns the largest coordinate that a shape with a Transform maps.
func (s Shape) Extent() float64 {
	if s.Transform == (path.Affine{}) || s.Path.Empty() {
		return 0
	}
	return Extent(hull(s.Path.Points())) + s.Pen.Width
}
