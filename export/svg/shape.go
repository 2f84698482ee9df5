package svg

import (
	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// shape writes a Fill or a Stroke.
func (c *canvas) shape(f geometry.Frame, op *display.Op) {
	s, err := f.Shape(op)
	if c.Fail(err); s.Path.Empty() {
		return
	}
	property := "fill"
	if s.Pen != nil {
		property = "stroke"
	}
	var buffer [64]byte
	paint := markup(buffer[:0])
	if !c.paint(&paint, property, f, op, s.Transform) {
		if s.Pen != nil {
			s, err = f.Outline(op)
			c.Fail(err)
		}
		c.paintThrough(c.clipPath(s, op.Aliased), f, op)
		return
	}
	c.markup = append(*c.raw("<path").data(s.Path, s.Decimals), paint...)
	if s.Pen != nil {
		c.attribute("fill", "none").pen(s.Pen)
		c.transform("transform", s.Transform, s.Extent(), f.Decimals)
	} else if s.Rule == path.EvenOdd {
		c.attribute("fill-rule", "evenodd")
	}
	c.crisp(op.Aliased).raw("/>\n")
}

func (m *markup) pen(pen *stroke.Style) {
	if pen.Width != 1 {
		m.significant("stroke-width", pen.Width, syntax.WidthDigits)
	}
	if pen.Cap != stroke.ButtCap {
		m.attribute("stroke-linecap", [...]string{stroke.RoundCap: "round", stroke.SquareCap: "square"}[pen.Cap])
	}
	if pen.Join != stroke.MiterJoin {
		m.attribute("stroke-linejoin", [...]string{stroke.RoundJoin: "round", stroke.BevelJoin: "bevel"}[pen.Join])
	} else if pen.MiterLimit != 4 {
		m.significant("stroke-miterlimit", pen.MiterLimit, syntax.DashDigits)
	}
	if pen.Dashes != nil {
		m.end(syntax.AppendDashes(*m.open("stroke-dasharray"), pen.Dashes))
	}
	if pen.DashOffset != 0 {
		m.significant("stroke-dashoffset", pen.DashOffset, syntax.DashDigits)
	}
}
