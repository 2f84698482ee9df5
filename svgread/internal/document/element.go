package document

import (
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// An Element is a node with its computed style. It reads the values of attributes, and
// warns of invalid ones.
type Element struct {
	Docs  *Set
	Node  *dom.Node
	Style *style.Style
	// PercentBase is the size that percentages refer to.
	PercentBase path.Point
	// StyledGeometry is set if CSS may override attributes such as x and r.
	StyledGeometry bool
}

// Element returns n as it is with a style, inside a viewport.
func (set *Set) Element(n *dom.Node, s *style.Style, viewport path.Rect) Element {
	return Element{set, n, s, SizeOf(viewport), IsShape(n) || n.Name == "image"}
}

// Units returns what relative lengths refer to.
func (e Element) Units() svgvalue.Units {
	u := e.Docs.Of(e.Node).Cascade.Units
	u.FontSize = e.Style.Text.Size
	// MathJax sizes a formula in ex, to go with the text around it.
	if n := e.Node; n.Name == "svg" && n.Parent != nil && strings.HasSuffix(n.Attr("width"), "ex") {
		u.XHeight = e.Docs.XHeight(n, e.Style.Text)
	}
	return u
}

// unitsFor is units for an attribute that may lie along an axis.
func (e Element) unitsFor(name string) svgvalue.Units {
	u := e.Units()
	u.Inch = along(name, e.Docs.UnitsPerInch)
	return u
}

// Value returns the text of an attribute, or of the property that overrides it.
func (e Element) Value(name string) string {
	if v, ok := e.Style.Override(name); ok && e.StyledGeometry {
		return v
	}
	return e.Node.Attr(name)
}

// Parsed returns the value of an attribute, and whether it has a valid one.
func Parsed[T any](e Element, name string, parse func(string) (T, bool)) (v T, ok bool) {
	if text := e.Value(name); text != "" && text != "auto" && e.Docs.Budget.Parse(text) {
		if v, ok := parse(text); ok {
			return v, true
		}
		e.Docs.Invalid(e.Node, name, text)
	}
	return v, false
}

// PercentBaseFor returns what a percentage in an attribute refers to.
func (e Element) PercentBaseFor(name string) float64 { return along(name, e.PercentBase) }

// along returns the part of a size that lies in the direction of an attribute.
func along(name string, size path.Point) float64 {
	switch {
	case strings.ContainsAny(name, "xX") || strings.HasSuffix(name, "idth"):
		return size.X
	case strings.ContainsAny(name, "yY") || strings.HasSuffix(name, "eight"):
		return size.Y
	}
	return Diagonal(size)
}

// Length returns a coordinate, or a percentage if there is none.
func (e Element) Length(name string, percent float64) float64 {
	switch text := e.Value(name); {
	case text == "" && percent == 0:
		return 0
	case text != "":
		if l, ok := svgvalue.BareLength(text); ok {
			return l.Px
		}
	}
	l, ok := Parsed(e, name, e.unitsFor(name).Length)
	if !ok {
		l.Percent = percent
	}
	return Limited(l.Of(e.PercentBaseFor(name)))
}

// Point returns two coordinates.
func (e Element) Point(x, y string) path.Point { return path.Pt(e.Length(x, 0), e.Length(y, 0)) }

// Size returns a length that may not be negative, and whether there is one.
func (e Element) Size(name string) (float64, bool) {
	text := e.Value(name)
	if l, ok := svgvalue.BareLength(text); text == "" || ok && l.Px >= 0 {
		return l.Px, ok
	}
	l, ok := Parsed(e, name, func(s string) (svgvalue.Length, bool) {
		l, ok := e.unitsFor(name).Length(s)
		return l, ok && !l.Negative()
	})
	return fp.Clamp(l.Of(e.PercentBaseFor(name)), 0, svgvalue.Max), ok
}

// SizeOr is Size with a default.
func (e Element) SizeOr(name string, absent float64) float64 {
	if v, ok := e.Size(name); ok {
		return v
	}
	return absent
}

// Is reports whether an attribute with two keywords has the one that is not its
// default.
func (e Element) Is(name, other, usual string) bool {
	v, _ := Parsed(e, name, func(s string) (bool, bool) { return s == other, s == other || s == usual })
	return v
}

// Lengths returns a list of coordinates.
func (e Element) Lengths(name string) []float64 {
	list, _ := Parsed(e, name, e.Units().Lengths)
	values := make([]float64, len(list))
	for i, l := range list {
		values[i] = Limited(l.Of(e.PercentBaseFor(name)))
	}
	return values
}

// Number returns a number without a unit, or a default.
func (e Element) Number(name string, absent float64) float64 {
	if v, ok := Parsed(e, name, svgvalue.Number); ok {
		return v
	}
	return absent
}

// Keyword returns the index of an attribute's value among some words.
func (e Element) Keyword(name, absent, words string) int {
	list := strings.Fields(words)
	if i, ok := Parsed(e, name, func(s string) (int, bool) { return slices.Index(list, s), slices.Contains(list, s) }); ok {
		return i
	}
	return slices.Index(list, absent)
}
