package ps

import (
	"strconv"

	"github.com/casteljau/casteljau/export/internal/vector"
	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/grow"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// A shape is a fill, stroke, clip or run of glyphs that is ready to be written.
type shape struct {
	path      []byte // PostScript that builds it
	pen       string // PostScript that sets the pen, for a stroke
	evenOdd   bool
	transform path.Affine // from path and pen to output space
	extent    float64     // the largest coordinate that transform maps
}

type shapeKey struct {
	op       *display.Op
	frame    vector.Frame
	outlined bool // a stroke is given as the shape that it fills
}

// A use says what a shape is for.
type use uint8

const (
	asInk use = iota
	asClip
)

// trace paints an operation of a scope in the current colour, or clips to it.
func (c *canvas) trace(in *scope, op *display.Op, repeated bool, u use) {
	s := c.shapeOf(shapeKey{op, in.frame, (repeated || u == asClip) && strokepathErrs(op)}, repeated || in.shared)
	operator := [...]string{asInk: "f\n", asClip: "W\n"}[u]
	switch {
	case s.pen != "":
		if c.state.pen != s.pen {
			c.state.pen = s.pen
			c.write(s.pen)
		}
		operator = [...]string{asInk: "S\n", asClip: "O\n"}[u]
	case s.evenOdd:
		operator = [...]string{asInk: "e\n", asClip: "E\n"}[u]
	}
	c.under(s.transform.Then(in.toSheet), s.extent, in.frame.Decimals, func() {
		c.out = append(append(grow.Room(c.out, len(s.path)+vector.SegmentBytes), s.path...), operator...)
	})
}

// strokepathErrs reports whether Ghostscript's strokepath differs from its stroke. It puts
// a whole disc at a round join, and at each step of a curve, which swells past a dash's end.
func strokepathErrs(op *display.Op) bool {
	return op.Kind == display.Stroke && op.Pen.Dashes != nil && op.Pen.Join == stroke.RoundJoin && op.Pen.Cap != stroke.RoundCap
}

// shapeOf returns the shape for a key. The path of a repeated one is a procedure.
func (d *document) shapeOf(key shapeKey, repeated bool) *shape {
	f, op := key.frame, key.op
	if repeated && d.shapes[key] != nil {
		return d.shapes[key]
	}
	s := &shape{extent: vector.Extent(f.Area(op))}
	if op.Kind == display.Glyphs {
		s.path = d.appendOutlines(nil, f, op, func(vector.Glyph) bool { return true })
	} else {
		var v vector.Shape
		var err error
		switch {
		case op.Kind != display.Stroke:
			v = f.Fill(polygon.WithoutFlats(op.Path), op.Rule, f.Map(op))
		case key.outlined:
			v, err = f.Outline(op)
		default:
			v, err = f.Shape(op)
		}
		d.Fail(err)
		s.path, s.evenOdd, s.transform = appendPath(nil, v), v.Rule == path.EvenOdd, v.Transform
		if v.Pen != nil {
			s.pen, s.extent = penCommand(v.Pen), max(s.extent, v.Extent())
		}
	}
	if repeated {
		s.path = append([]byte(d.definitions.procedure("s", s.path)), ' ')
		d.shapes[key] = s
	}
	return s
}

func appendPath(dst []byte, s vector.Shape) []byte {
	return s.AppendPath(dst, vector.Operators{Move: "m", Line: "l", Cubic: "c", Close: "h"})
}

func penCommand(pen *stroke.Style) string {
	const longestMiter = 1e6 // where single precision has lost the angle
	b := append(vector.AppendSignificant(nil, pen.Width, vector.WidthDigits), ' ')
	b = append(strconv.AppendInt(b, int64(pen.Cap), 10), ' ')
	b = append(strconv.AppendInt(b, int64(pen.Join), 10), ' ')
	b = append(vector.AppendSignificant(b, min(pen.MiterLimit, longestMiter), vector.DashDigits), '[')
	b = vector.AppendSignificant(append(vector.Trim(vector.AppendDashes(b, pen.Dashes)), ']'), pen.DashOffset, vector.DashDigits)
	return string(b) + " P\n"
}
