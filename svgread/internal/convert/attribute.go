package convert

import (
	"math"
	"strings"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// attributes reads the values of an element, and warns of invalid ones.
type attributes struct {
	c     *converter
	node  *dom.Node
	style *style.Style
	// whole is the size that percentages refer to.
	whole path.Point
	// styled is set if CSS may override the geometry.
	styled bool
}

func (c *converter) attributesOf(n *dom.Node, s *style.Style, viewport path.Rect) attributes {
	return attributes{c, n, s, sizeOf(viewport), isShape(n) || n.Name == "image"}
}

func sizeOf(r path.Rect) path.Point { return r.Max.Sub(r.Min) }

// diagonal returns what a percentage without a direction refers to.
func diagonal(size path.Point) float64 { return fp.Hypot(size.X, size.Y) / math.Sqrt2 }

func (a attributes) units() svgvalue.Units {
	u := a.c.documents[a.node.Doc].cascade.Units
	u.FontSize = a.style.Text.Size
	// MathJax sizes a formula in ex, to go with the text around it.
	if n := a.node; n.Name == "svg" && n.Parent != nil && strings.HasSuffix(n.Attr("width"), "ex") {
		u.XHeight = a.c.faceOf(n, a.style.Text).Metrics.XHeight
	}
	return u
}

// unitsFor is units for an attribute that may lie along an axis.
func (a attributes) unitsFor(name string) svgvalue.Units {
	u := a.units()
	u.Inch = along(name, a.c.UnitsPerInch)
	return u
}

func (a attributes) text(name string) string {
	if v, ok := a.style.Override(name); ok && a.styled {
		return v
	}
	return a.node.Attr(name)
}

// parsed returns the value of an attribute, and whether it has a valid one.
func parsed[T any](a attributes, name string, parse func(string) (T, bool)) (v T, ok bool) {
	if text := a.text(name); text != "" && text != "auto" && a.c.Budget.Parse(text) {
		if v, ok := parse(text); ok {
			return v, true
		}
		a.c.invalid(a.node, name, text)
	}
	return v, false
}

// wholeFor returns what a percentage in an attribute refers to.
func (a attributes) wholeFor(name string) float64 { return along(name, a.whole) }

// along returns the part of a size that lies in the direction of an attribute.
func along(name string, size path.Point) float64 {
	switch {
	case strings.ContainsAny(name, "xX") || strings.HasSuffix(name, "idth"):
		return size.X
	case strings.ContainsAny(name, "yY") || strings.HasSuffix(name, "eight"):
		return size.Y
	}
	return diagonal(size)
}

// length returns a coordinate, or a percentage if there is none.
func (a attributes) length(name string, percent float64) float64 {
	switch text := a.text(name); {
	case text == "" && percent == 0:
		return 0
	case text != "":
		if l, ok := svgvalue.BareLength(text); ok {
			return l.Px
		}
	}
	l, ok := parsed(a, name, a.unitsFor(name).Length)
	if !ok {
		l.Percent = percent
	}
	return limited(l.Of(a.wholeFor(name)))
}

func limited(v float64) float64 { return fp.Clamp(v, -svgvalue.Max, svgvalue.Max) }

func (a attributes) point(x, y string) path.Point { return path.Pt(a.length(x, 0), a.length(y, 0)) }

// size returns a length that may not be negative, and whether there is one.
func (a attributes) size(name string) (float64, bool) {
	text := a.text(name)
	if l, ok := svgvalue.BareLength(text); text == "" || ok && l.Px >= 0 {
		return l.Px, ok
	}
	l, ok := parsed(a, name, func(s string) (svgvalue.Length, bool) {
		l, ok := a.unitsFor(name).Length(s)
		return l, ok && !l.Negative()
	})
	return fp.Clamp(l.Of(a.wholeFor(name)), 0, svgvalue.Max), ok
}

func (a attributes) sizeOr(name string, absent float64) float64 {
	if v, ok := a.size(name); ok {
		return v
	}
	return absent
}

// is reports whether an attribute with two keywords has the one that is not its
// default.
func (a attributes) is(name, other, usual string) bool {
	v, _ := parsed(a, name, func(s string) (bool, bool) { return s == other, s == other || s == usual })
	return v
}

const userSpace, boundingBox = "userSpaceOnUse", "objectBoundingBox"

// A view is a viewBox, if there is one, and the way to fit it.
type view struct {
	box    path.Rect
	hasBox bool
	aspect svgvalue.Aspect
}

func (a attributes) view() (v view) {
	v.box, v.hasBox = parsed(a, "viewBox", svgvalue.ViewBox)
	v.aspect, _ = parsed(a, "preserveAspectRatio", svgvalue.ParseAspect)
	return v
}

// in returns the map that shows the view in port, and the viewport inside it.
func (v view) in(port path.Rect) (path.Affine, path.Rect) {
	if !v.hasBox {
		return path.Translate(port.Min.X, port.Min.Y), path.Rect{Max: sizeOf(port)}
	}
	if v.box.Empty() { // which shows nothing
		return path.Scale(0, 0), v.box
	}
	return v.aspect.Fit(v.box, port), v.box
}

// transform returns the element's own transform, from an attribute or from CSS.
// It asks for a box only if the transform refers to one.
func (a attributes) transform(attribute string, boxOf func(style.Box) path.Rect) path.Affine {
	t := &a.style.Transform
	var m path.Affine
	list := t.List
	if t.Translate != "" || t.Rotate != "" || t.Scale != "" {
		list = t.Translate + t.Rotate + t.Scale + list
	}
	if t.List == "" {
		m, _ = parsed(a, attribute, svgvalue.Transform)
	}
	if list == "" && m == (path.Affine{}) {
		return m
	}
	box := path.Rect{Max: a.whole}
	if t.Box > style.ViewBox && boxOf != nil {
		box = boxOf(t.Box)
	}
	if list != "" {
		outer, _ := a.units().Transform(list, sizeOf(box))
		m = m.Then(outer)
	}
	origin := box.Min
	if t.Origin != nil {
		origin = origin.Add(path.Pt(t.Origin[0].Of(box.Dx()), t.Origin[1].Of(box.Dy())))
	}
	if origin != (path.Point{}) {
		return svgvalue.About(m, origin)
	}
	return m
}
