package svg

import (
	"image/color"
	"slices"
	"strconv"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// An element is a filter primitive, without its inputs and region.
type element struct {
	name                string
	attributes, content markup
}

// numbers appends a list, with the digits that a reader's float32 holds.
func (m *markup) numbers(name string, values ...float64) *markup {
	m.open(name)
	for _, v := range values {
		*m = append(strconv.AppendFloat(*m, v+0, 'g', 7, 64), ' ')
	}
	(*m)[len(*m)-1] = '"'
	return m
}

func (m *markup) pair(name string, p path.Point) *markup {
	return m.numbers(name, slices.Compact([]float64{p.X, p.Y})...)
}

func (m *markup) cell(size path.Point) {
	if size != (path.Point{}) {
		m.pair("kernelUnitLength", size)
	}
}

func (m *markup) edge(e display.Edge) *markup {
	return m.attribute("edgeMode", [...]string{"none", "duplicate", "wrap"}[e])
}

// flag appends an attribute if it is wanted.
func (m *markup) flag(wanted bool, name, value string) *markup {
	if wanted {
		m.attribute(name, value)
	}
	return m
}

// elementOf returns the element for an effect. A drawing comes out as nothing.
func elementOf(effect display.Effect) (out element) {
	m := &out.attributes
	switch e := effect.(type) {
	case display.Drawing:
		return elementOf(display.Flood{Color: color.NRGBA{A: 0xff}})
	case display.Flood:
		out.name = "feFlood"
		m.color("flood-color", "", e.Color).numbers("flood-opacity", e.Opacity)
	case display.Turbulence:
		out.name = "feTurbulence"
		m.pair("baseFrequency", e.Frequency).number("numOctaves", float64(e.Octaves), 0).number("seed", float64(e.Seed), 0)
		m.flag(e.Fractal, "type", "fractalNoise").flag(e.Stitch, "stitchTiles", "stitch")
	case display.Offset:
		out.name = "feOffset"
		m.numbers("dx", e.By.X).numbers("dy", e.By.Y)
	case display.Tile:
		out.name = "feTile"
	case display.Blur:
		out.name = "feGaussianBlur"
		if m.pair("stdDeviation", e.Deviation); e.Edge != display.EdgeNone {
			m.edge(e.Edge)
		}
	case display.Morphology:
		out.name = "feMorphology"
		m.pair("radius", e.Radius).flag(e.Dilate, "operator", "dilate")
	case display.Convolve:
		out.name = "feConvolveMatrix"
		m.numbers("order", float64(e.Columns), float64(e.Rows)).numbers("kernelMatrix", e.Kernel...).numbers("divisor", 1)
		m.numbers("targetX", float64(e.TargetX)).numbers("targetY", float64(e.TargetY)).numbers("bias", e.Bias)
		m.edge(e.Edge).flag(e.PreserveAlpha, "preserveAlpha", "true").cell(e.Cell)
	case display.Displace:
		out.name = "feDisplacementMap"
		m.numbers("scale", e.Scale)
		m.attribute("xChannelSelector", "RGBA"[e.Channels[0]:][:1]).attribute("yChannelSelector", "RGBA"[e.Channels[1]:][:1])
	case display.Merge:
		out.name = "feMerge"
	case display.Blending:
		out.name = "feBlend"
		m.attribute("mode", blendName(e.Mode))
	case display.Composite:
		out.name = "feComposite"
		if m.attribute("operator", [...]string{"in", "out", "atop", "xor", "arithmetic"}[e.Operator]); e.Operator == display.Arithmetic {
			m.numbers("k1", e.K[0]).numbers("k2", e.K[1]).numbers("k3", e.K[2]).numbers("k4", e.K[3])
		}
	case display.ColorMatrix:
		out.name = "feColorMatrix"
		m.numbers("values", slices.Concat(e[0][:], e[1][:], e[2][:], e[3][:])...)
	case display.Transfer:
		out.name = "feComponentTransfer"
		for i, curve := range e {
			out.content.curve("feFunc"+"RGBA"[i:][:1], curve)
		}
	case display.Lighting:
		return lightingElement(e)
	}
	return out
}

func (m *markup) curve(name string, c display.Curve) {
	if c.Kind == display.IdentityCurve {
		return
	}
	m.raw("<").raw(name).attribute("type", [...]string{"identity", "table", "discrete", "linear", "gamma"}[c.Kind])
	switch v := c.Values; c.Kind {
	case display.LinearCurve:
		m.numbers("slope", v[0]).numbers("intercept", v[1])
	case display.GammaCurve:
		m.numbers("amplitude", v[0]).numbers("exponent", v[1]).numbers("offset", v[2])
	default:
		m.numbers("tableValues", v...)
	}
	m.raw("/>")
}

func lightingElement(e display.Lighting) element {
	out := element{name: "feDiffuseLighting"}
	m, lamp, l := &out.attributes, &out.content, e.Light
	if e.Shininess == 0 {
		m.numbers("diffuseConstant", e.Constant)
	} else {
		out.name = "feSpecularLighting"
		m.numbers("specularConstant", e.Constant).numbers("specularExponent", e.Shininess)
	}
	// The default is white, and markup.color leaves black out.
	m.flag(e.Color == color.NRGBA{A: 0xff}, "lighting-color", "#000").color("lighting-color", "", e.Color)
	m.numbers("surfaceScale", e.Height).cell(e.Cell)

	lamp.raw([...]string{"<feDistantLight", "<fePointLight", "<feSpotLight"}[l.Kind])
	if l.Kind == display.DistantLight {
		lamp.numbers("azimuth", l.Azimuth).numbers("elevation", l.Elevation)
	} else {
		lamp.numbers("x", l.At[0]).numbers("y", l.At[1]).numbers("z", l.At[2])
	}
	if l.Kind == display.SpotLight {
		lamp.numbers("pointsAtX", l.Target[0]).numbers("pointsAtY", l.Target[1]).numbers("pointsAtZ", l.Target[2])
		if lamp.numbers("specularExponent", l.Focus); l.Cone != 0 {
			lamp.numbers("limitingConeAngle", l.Cone)
		}
	}
	lamp.raw("/>")
	return out
}
