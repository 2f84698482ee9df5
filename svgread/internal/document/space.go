package document

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// SizeOf returns the width and height of r.
func SizeOf(r path.Rect) path.Point { return r.Max.Sub(r.Min) }

// Diagonal returns what a percentage without a direction refers to.
func Diagonal(size path.Point) float64 { return fp.Hypot(size.X, size.Y) / math.Sqrt2 }

// Limited keeps v within the range of a coordinate.
func Limited(v float64) float64 { return fp.Clamp(v, -svgvalue.Max, svgvalue.Max) }

// The values of attributes such as clipPathUnits.
const (
	UserSpace   = "userSpaceOnUse"
	BoundingBox = "objectBoundingBox"
)

// A View is a viewBox, if there is one, and the way to fit it.
type View struct {
	Box    path.Rect
	HasBox bool
	Aspect svgvalue.Aspect
}

// View returns viewBox and preserveAspectRatio.
func (e Element) View() (v View) {
	v.Box, v.HasBox = Parsed(e, "viewBox", svgvalue.ViewBox)
	v.Aspect, _ = Parsed(e, "preserveAspectRatio", svgvalue.ParseAspect)
	return v
}

// In returns the map that shows the view in port, and the viewport inside it.
func (v View) In(port path.Rect) (path.Affine, path.Rect) {
	if !v.HasBox {
		return path.Translate(port.Min.X, port.Min.Y), path.Rect{Max: SizeOf(port)}
	}
	if v.Box.Empty() { // which shows nothing
		return path.Scale(0, 0), v.Box
	}
	return v.Aspect.Fit(v.Box, port), v.Box
}

// Transform returns the element's own transform, from an attribute or from CSS.
// It asks for a box only if the transform refers to one.
func (e Element) Transform(attribute string, boxOf func(style.Box) path.Rect) path.Affine {
	t := &e.Style.Transform
	var m path.Affine
	list := t.List
	if t.Translate != "" || t.Rotate != "" || t.Scale != "" {
		list = t.Translate + t.Rotate + t.Scale + list
	}
	if t.List == "" {
		m, _ = Parsed(e, attribute, svgvalue.Transform)
	}
	if list == "" && m == (path.Affine{}) {
		return m
	}
	box := path.Rect{Max: e.PercentBase}
	if t.Box > style.ViewBox && boxOf != nil {
		box = boxOf(t.Box)
	}
	if list != "" {
		outer, _ := e.Units().Transform(list, SizeOf(box))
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

// Usable reports whether m neither flattens the plane nor is out of range.
func Usable(m path.Affine) bool {
	a, b, c, d, e, f := m.Coefficients()
	_, invertible := m.Invert()
	return invertible && max(math.Abs(a), math.Abs(b), math.Abs(c), math.Abs(d), math.Abs(e), math.Abs(f)) <= svgvalue.Max
}

// FromUnit returns the map from the unit square to r.
func FromUnit(r path.Rect) path.Affine { return path.Matrix(r.Dx(), 0, 0, r.Dy(), r.Min.X, r.Min.Y) }

// ReferencePoint returns refX and refY, whose keywords refer to box.
func (e Element) ReferencePoint(box path.Rect) path.Point {
	along := func(name, near, far string, from, to float64) float64 {
		switch e.Value(name) {
		case near:
			return from
		case "center":
			return (from + to) / 2
		case far:
			return to
		}
		return e.Length(name, 0)
	}
	return path.Pt(along("refX", "left", "right", box.Min.X, box.Max.X), along("refY", "top", "bottom", box.Min.Y, box.Max.Y))
}

// Area returns the rectangle that x, y, width and height give. Their defaults are the
// percentages start and size. If the attribute units does not say userSpaceOnUse, they
// are fractions of a bounding box.
func (e Element) Area(units string, boxOf func(style.Box) path.Rect, start, size float64) path.Rect {
	var m path.Affine
	if !e.Is(units, UserSpace, BoundingBox) {
		e.PercentBase, m = path.Pt(1, 1), FromUnit(boxOf(style.FillBox))
	}
	return path.XYWH(e.Length("x", start), e.Length("y", start),
		max(e.Length("width", size), 0), max(e.Length("height", size), 0)).Transform(m)
}
