package convert

import (
	"image/color"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A server is a gradient, a pattern or a filter with what it takes over from its templates.
type server struct {
	merged  *dom.Node // a copy of the element, with all the attributes
	content *dom.Node // the element whose children count, or nil
	stops   []stop
	graph   *display.Filter // of a filter, if it suits every object but for its region
}

type stop struct {
	offset, opacity float64
	color           color.NRGBA
}

// templateAttributes returns what a kind of server can take from a template.
func templateAttributes(kind, template string) []string {
	common := []string{"gradientUnits", "gradientTransform", "spreadMethod"}
	switch {
	case kind == "pattern":
		return []string{"patternUnits", "patternContentUnits", "patternTransform", "viewBox", "preserveAspectRatio",
			"x", "y", "width", "height"}
	case kind == "filter":
		return []string{"filterUnits", "primitiveUnits", "x", "y", "width", "height"}
	case kind != template:
		return common
	case kind == "linearGradient":
		return append(common, "x1", "y1", "x2", "y2")
	}
	return append(common, "cx", "cy", "r", "fx", "fy", "fr")
}

// serverOf follows the chain of templates from n, which may be any of kinds.
func (c *converter) serverOf(n *dom.Node, kinds ...string) *server {
	if s := c.servers[n]; s != nil {
		return s
	}
	s := &server{merged: new(*n)}
	s.merged.Attrs = nil
	seen := map[*dom.Node]bool{}
	for t := n; t != nil && !seen[t] && c.visit(t); t = c.find(t, href(t), kinds...) {
		seen[t] = true
		for _, name := range templateAttributes(n.Name, t.Name) {
			if v, ok := t.Lookup(name); ok && s.merged.Attr(name) == "" {
				s.merged.Attrs = append(s.merged.Attrs, dom.Attr{Name: name, Value: v})
			}
		}
		if s.content == nil && c.hasContent(t) {
			s.content = t
		}
		if t.Href() == "" {
			break
		}
	}
	if s.content != nil && n.Name != "pattern" && n.Name != "filter" {
		s.stops = c.stopsOf(s.content, c.styleOf(n).LinearRGB)
	}
	c.servers[n] = s
	return s
}

func (c *converter) hasContent(server *dom.Node) bool {
	for child := range server.Elements() {
		if server.Name == "filter" {
			if isPrimitive(child) {
				return true
			}
		} else if child.Name == "stop" || server.Name == "pattern" && c.drawable(child) {
			return true
		}
		c.visit(child)
	}
	return false
}

func (c *converter) stopsOf(n *dom.Node, linearRGB bool) []stop {
	var stops []stop
	var previous stop
	for child := range n.Elements() {
		if !c.visit(child) || child.Name != "stop" {
			continue
		}
		s := c.computeStyle(child, c.styleOf(n))
		offset, _ := parsed(c.attributesOf(child, s, path.Rect{}), "offset", svgvalue.Fraction)
		next := stop{fp.Clamp(offset, previous.offset, 1), s.StopOpacity, s.StopColor.In(s)}
		if linearRGB && len(stops) > 0 {
			stops = appendLinearRGB(stops, previous, next)
		}
		stops, previous = append(stops, next), next
	}
	return stops
}

// appendLinearRGB adds stops that follow the curve of sRGB between two others.
// They crowd towards the ends, since it is steep where a channel is dark.
func appendLinearRGB(stops []stop, from, to stop) []stop {
	const pieces = 24
	for i := 1.0; i < pieces; i++ {
		u := float64(i / pieces)
		t := float64(u * u * fp.MulAdd(-2, u, 3))
		offset := fp.Clamp(fp.Lerp(from.offset, to.offset, t), stops[len(stops)-1].offset, to.offset)
		stops = append(stops, stop{offset, fp.Lerp(from.opacity, to.opacity, t), svgvalue.MixLinear(from.color, to.color, t)})
	}
	return stops
}

// serverAttributes returns the attributes of the server n as they apply to o.
func (o *object) serverAttributes(n *dom.Node, s *server) attributes {
	o.c.spendOnAttributes(s.merged)
	return o.c.attributesOf(s.merged, o.c.styleOf(n), o.canvas.viewport)
}

func (o *object) gradient(n *dom.Node, opacity float64, m path.Affine) scene.Paint {
	g := o.c.serverOf(n, "linearGradient", "radialGradient")
	a := o.serverAttributes(n, g)
	if !a.is("gradientUnits", userSpace, boundingBox) {
		a.whole, m = path.Pt(1, 1), fromUnit(o.box(style.FillBox)).Then(m)
		if o.box(style.FillBox).Empty() {
			return nil
		}
	}
	if len(g.stops) == 0 || !o.c.Budget.Spend(budget.Points, 2*int64(len(g.stops))) {
		return nil
	}
	stops := make([]scene.Stop, len(g.stops))
	for i, s := range g.stops {
		stops[i] = scene.Stop{Offset: s.offset, Color: faded(s.color, s.opacity*opacity)}
	}
	if len(stops) == 1 {
		return stops[0].Color
	}
	if m = a.transform("gradientTransform", nil).Then(m); !usable(m) {
		return nil
	}
	spread, _ := parsed(a, "spreadMethod", func(s string) (scene.Spread, bool) {
		i := slices.Index([]string{"pad", "repeat", "reflect"}, s)
		return scene.Spread(i), i >= 0
	})
	if n.Name == "linearGradient" {
		return scene.LinearGradient{From: a.point("x1", "y1"), To: path.Pt(a.length("x2", 100), a.length("y2", 0)),
			Stops: stops, Spread: spread, Transform: m}
	}
	radial := a.radialGradient()
	if radial.Radius == 0 {
		return stops[len(stops)-1].Color
	}
	radial.Stops, radial.Spread, radial.Transform = stops, spread, m
	return radial
}

func (a attributes) radialGradient() (g scene.RadialGradient) {
	g.Center = path.Pt(a.length("cx", 50), a.length("cy", 50))
	g.Radius, g.FocusRadius = a.sizeOr("r", diagonal(a.whole)/2), a.sizeOr("fr", 0)
	if a.text("fx") != "" {
		g.FocusOffset.X = a.length("fx", 50) - g.Center.X
	}
	if a.text("fy") != "" {
		g.FocusOffset.Y = a.length("fy", 50) - g.Center.Y
	}
	return g
}
