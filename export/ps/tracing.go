package ps

import (
	"strconv"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/grow"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// A tracing is the PostScript for a [geometry.Shape], or for the outlines of a run of glyphs.
type tracing struct {
	path      []byte // PostScript that builds it
	pen       string // PostScript that sets the pen, for a stroke
	evenOdd   bool
	transform path.Affine // from path and pen to output space
	extent    float64     // the largest coordinate that transform maps
}

type tracingKey struct {
	op       *display.Op
	frame    geometry.Frame
	outlined bool // a stroke is given as the shape that it fills
}

// A use says what a tracing is for.
type use uint8

const (
	asInk use = iota
	asClip
)

// trace paints an operation of a scope in the current colour, or clips to it.
func (c *canvas) trace(in *scope, op *display.Op, repeated bool, u use) {
	s := c.tracingOf(tracingKey{op, in.frame, (repeated || u == asClip) && strokepathErrs(op)}, repeated || in.shared)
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
		c.out = append(append(grow.Room(c.out, len(s.path)+syntax.SegmentBytes), s.path...), operator...)
	})
}

// strokepathErrs reports whether Ghostscript's strokepath differs from its stroke. It puts
// a whole disc at a round join, and at each step of a curve, which swells past a dash's end.
func strokepathErrs(op *display.Op) bool {
	return op.Kind == display.Stroke && op.Pen.Dashes != nil && op.Pen.Join == stroke.RoundJoin && op.Pen.Cap != stroke.RoundCap
}

// tracingOf returns the tracing for a key. The path of a repeated one is a procedure.
func (d *document) tracingOf(key tracingKey, repeated bool) *tracing {
	f, op := key.frame, key.op
	if repeated && d.tracings[key] != nil {
		return d.tracings[key]
	}
	s := &tracing{extent: geometry.Extent(f.Area(op))}
	if op.Kind == display.Glyphs {
		s.path = d.appendOutlines(nil, f, op, func(geometry.Glyph) bool { return true })
	} else {
		var v geometry.Shape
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
		d.tracings[key] = s
	}
	return s
}

func appendPath(dst []byte, s geometry.Shape) []byte {
	return syntax.AppendPath(dst, s, syntax.Operators{Move: "m", Line: "l", Cubic: "c", Close: "h"})
}

func penCommand(pen *stroke.Style) string {
	const longestMiter = 1e6 // where single precision has lost the angle
	b := append(syntax.AppendSignificant(nil, pen.Width, syntax.WidthDigits), ' ')
	b = append(strconv.AppendInt(b, int64(pen.Cap), 10), ' ')
	b = append(strconv.AppendInt(b, int64(pen.Join), 10), ' ')
	b = append(syntax.AppendSignificant(b, min(pen.MiterLimit, longestMiter), syntax.DashDigits), '[')
	b = syntax.AppendSignificant(append(syntax.Trim(syntax.AppendDashes(b, pen.Dashes)), ']'), pen.DashOffset, syntax.DashDigits)
	return string(b) + " P\n"
}
