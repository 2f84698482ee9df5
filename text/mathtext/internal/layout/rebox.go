package layout

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

func (s *setter) reboxed(r *tex.Box, st style) *box {
	body := s.list(r.Body, st)
	b := s.space(body.width)
	if r.Width != nil {
		b.width = s.length(*r.Width, st)
	}
	switch r.Leaders {
	case 0:
	case '.':
		body = s.leaders(b.width, tex.Length{Mu: 3}, st)
	case '_':
		body = s.rule(b.width, ruleThickness, 0)
	default:
		body, _ = s.stretchedArrow(r.Leaders, b.width, st)
	}
	b.put(body, float64((b.width-body.width)*r.Align), s.length(r.Raise, st))
	if r.Hidden {
		b.parts = nil
	}
	if r.NoHeight {
		b.height = 0
	}
	if r.NoDepth {
		b.depth = 0
	}
	return b
}

func (s *setter) frame(f *tex.Frame, st style) *box {
	body, thickness := s.list(f.Body, st), s.length(f.Thickness, st)
	margin := s.length(f.Padding, st) + thickness
	b := s.space(body.width + margin + margin)
	b.height, b.depth = body.height+margin, body.depth+margin
	if f.Background != nil {
		background := s.rule(b.width, b.height, b.depth)
		background.color = f.Background
		b.put(background, 0, 0)
	}
	if outer := path.XYWH(0, -b.height, b.width, b.total()); thickness > 0 && !outer.Empty() {
		ring := outer.Path()
		if inner := outer.Outset(-thickness); !inner.Empty() {
			ring.Append(inner.Path().Reverse())
		}
		line := s.shape(ring)
		line.color = f.Line
		b.put(line, 0, 0)
	}
	b.put(body, margin, 0)
	return b
}

// transformed returns the box around a body that is scaled or turned.
func (s *setter) transformed(t *tex.Transformed, st style) *box {
	outer := s.scriptSized
	s.scriptSized = outer || t.Map.MaxScale() <= s.Math.ScriptScale(1)+0.1
	body, m := s.list(t.Body, st), t.Map
	s.scriptSized = outer
	if t.AboutCenter {
		x, y := half(body.width), half(body.depth-body.height)
		m = path.Translate(-x, -y).Then(m).Then(path.Translate(x, y))
	}
	bounds := path.Polygon(path.Pt(0, -body.height), path.Pt(body.width, -body.height),
		path.Pt(body.width, body.depth), path.Pt(0, body.depth)).Transform(m).Bounds()
	b := s.space(bounds.Dx())
	b.height, b.depth = max(-bounds.Min.Y, 0), max(bounds.Max.Y, 0)
	b.parts, b.transform = []part{{box: body}}, new(m.Then(path.Translate(-bounds.Min.X, 0)))
	return b
}
