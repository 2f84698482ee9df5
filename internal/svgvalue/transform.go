package svgvalue

import (
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// Transform parses the transform attribute.
func Transform(s string) (path.Affine, bool) {
	var m path.Affine
	for s = TrimLeft(s); s != ""; s = SkipSeparator(s) {
		name, rest, _ := strings.Cut(s, "(")
		arguments, rest, closed := strings.Cut(rest, ")")
		var buffer [6]float64
		v, valid := appendNumbers(buffer[:0], arguments)
		step, known := attributeStep(strings.TrimSpace(name), v)
		if !closed || !valid || !known {
			return path.Affine{}, false
		}
		m, s = step.Then(m), rest
	}
	return m, true
}

func attributeStep(name string, v []float64) (path.Affine, bool) {
	switch n := len(v); {
	case name == "matrix" && n == 6:
		return path.Matrix(v[0], v[1], v[2], v[3], v[4], v[5]), true
	case name == "translate" && n == 1:
		return path.Translate(v[0], 0), true
	case name == "translate" && n == 2:
		return path.Translate(v[0], v[1]), true
	case name == "scale" && (n == 1 || n == 2):
		return path.Scale(v[0], v[n-1]), true
	case name == "rotate" && n == 1:
		return path.Rotate(Radians(v[0])), true
	case name == "rotate" && n == 3:
		return About(path.Rotate(Radians(v[0])), path.Pt(v[1], v[2])), true
	case name == "skewX" && n == 1:
		return path.Skew(Radians(v[0]), 0), true
	case name == "skewY" && n == 1:
		return path.Skew(0, Radians(v[0])), true
	}
	return path.Affine{}, false
}

// About returns m with its origin moved to a point.
func About(m path.Affine, origin path.Point) path.Affine {
	return path.Translate(-origin.X, -origin.Y).Then(m).Then(path.Translate(origin.X, origin.Y))
}

// Transform parses the transform property of CSS, whose percentages refer to a
// box of the given size. Each function in three dimensions is flattened.
func (u Units) Transform(s string, box path.Point) (path.Affine, bool) {
	var m path.Affine
	for s != "" {
		name, arguments, rest, ok := CutFunction(s)
		step, known := u.propertyStep(name, slices.Collect(Items(arguments)), box)
		if !ok || !known {
			return path.Affine{}, false
		}
		m, s = step.Then(m), rest
	}
	return m, true
}

func (u Units) propertyStep(name string, arguments []string, box path.Point) (path.Affine, bool) {
	valid := true
	// argument parses the i-th argument, which is absent if the list is too short.
	argument := func(i int, absent float64, parse func(string) (float64, bool)) float64 {
		if i >= len(arguments) {
			return absent
		}
		v, ok := parse(arguments[i])
		valid = valid && ok
		return v
	}
	number := func(i int) float64 { return argument(i, 0, Fraction) }
	angle := func(i int) float64 { return argument(i, 0, Angle) }
	length := func(i int, whole float64) float64 {
		return argument(i, 0, func(s string) (float64, bool) {
			l, ok := u.Length(s)
			return l.Of(whole), ok
		})
	}

	var m path.Affine
	switch n := len(arguments); {
	case name == "matrix" && n == 6:
		m = path.Matrix(number(0), number(1), number(2), number(3), number(4), number(5))
	case name == "matrix3d" && n == 16:
		m = path.Matrix(number(0), number(1), number(4), number(5), number(12), number(13))
	case name == "translate" && n <= 2, name == "translate3d" && n == 3:
		m = path.Translate(length(0, box.X), length(1, box.Y))
	case name == "scale" && n <= 2, name == "scale3d" && n == 3:
		m = path.Scale(number(0), argument(1, number(0), Fraction))
	case name == "skew" && n <= 2, name == "skewx" && n == 1:
		m = path.Skew(angle(0), angle(1))
	case name == "rotate3d" && n == 4:
		m = rotateAbout(number(0), number(1), number(2), angle(3))
	case n != 1:
		return m, false
	case name == "translatex":
		m = path.Translate(length(0, box.X), 0)
	case name == "translatey":
		m = path.Translate(0, length(0, box.Y))
	case name == "scalex":
		m = path.Scale(number(0), 1)
	case name == "scaley":
		m = path.Scale(1, number(0))
	case name == "rotate", name == "rotatez":
		m = path.Rotate(angle(0))
	case name == "rotatex":
		m = rotateAbout(1, 0, 0, angle(0))
	case name == "rotatey":
		m = rotateAbout(0, 1, 0, angle(0))
	case name == "skewy":
		m = path.Skew(0, angle(0))
	case name != "translatez" && name != "scalez":
		return m, false
	}
	return m, valid
}

// rotateAbout returns a rotation about an axis in space, as it is seen from the front.
func rotateAbout(x, y, z, angle float64) path.Affine {
	length := fp.Hypot(fp.Hypot(x, y), z)
	if length == 0 {
		return path.Affine{}
	}
	x, y, z = x/length, y/length, z/length
	turned := path.Rotate(angle).Apply(path.Pt(1, 0))
	cos, sin := turned.X, float64(turned.Y*z)
	xx, xy, yy := float64(x*x*(1-cos)), float64(x*y*(1-cos)), float64(y*y*(1-cos))
	return path.Matrix(xx+cos, xy+sin, xy-sin, yy+cos, 0, 0)
}

// ViewBox parses the viewBox attribute, whose size may be zero but not negative.
func ViewBox(s string) (path.Rect, bool) {
	v, ok := Numbers(s)
	if !ok || len(v) != 4 || v[2] < 0 || v[3] < 0 {
		return path.Rect{}, false
	}
	return path.XYWH(v[0], v[1], v[2], v[3]), true
}

// An Aspect is a value of preserveAspectRatio. The zero value is the default.
type Aspect struct {
	Stretch, Slice bool
	Align          path.Point // from -0.5 for the start to 0.5 for the end
}

// ParseAspect parses the preserveAspectRatio attribute.
func ParseAspect(s string) (Aspect, bool) {
	align, fit := CutField(strings.TrimPrefix(s, "defer"))
	a := Aspect{Stretch: align == "none", Slice: fit == "slice"}
	ok := fit == "" || fit == "meet" || a.Slice
	if a.Stretch {
		return a, ok
	}
	x, y, _ := strings.Cut(align, "Y")
	i := slices.Index([]string{"xMin", "xMid", "xMax"}, x)
	j := slices.Index([]string{"Min", "Mid", "Max"}, y)
	a.Align = path.Pt(float64(i-1)/2, float64(j-1)/2)
	return a, ok && i >= 0 && j >= 0
}

// Fit returns the map that shows box in port.
func (a Aspect) Fit(box, port path.Rect) path.Affine {
	sx, sy := port.Dx()/box.Dx(), port.Dy()/box.Dy()
	if !a.Stretch {
		if (sx < sy) != a.Slice {
			sy = sx
		} else {
			sx = sy
		}
	}
	spareX, spareY := port.Dx()-float64(box.Dx()*sx), port.Dy()-float64(box.Dy()*sy)
	return path.Matrix(sx, 0, 0, sy,
		port.Min.X+float64(spareX*(a.Align.X+0.5))-float64(box.Min.X*sx),
		port.Min.Y+float64(spareY*(a.Align.Y+0.5))-float64(box.Min.Y*sy))
}
