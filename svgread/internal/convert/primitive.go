package convert

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// inputCounts has the filter primitives, and how many of in and in2 each takes.
var inputCounts = map[string]int{
	"feFlood": 0, "feImage": 0, "feTurbulence": 0, "feMerge": 0,
	"feColorMatrix": 1, "feComponentTransfer": 1, "feConvolveMatrix": 1, "feDiffuseLighting": 1, "feDropShadow": 1,
	"feGaussianBlur": 1, "feMorphology": 1, "feOffset": 1, "feSpecularLighting": 1, "feTile": 1,
	"feBlend": 2, "feComposite": 2, "feDisplacementMap": 2,
}

func isPrimitive(n *dom.Node) bool {
	_, is := inputCounts[n.Name]
	return is
}

func refersToElement(address string) bool {
	return strings.Contains(address, "#") && !strings.HasPrefix(strings.ToLower(address[:min(len(address), 5)]), "data:")
}

// primitive adds the steps of one element, and returns the last.
func (r *primitiveReader) primitive(a attributes) int {
	n := a.node
	step := display.Step{Linear: !a.style.FiltersInSRGB}
	for _, attribute := range []string{"in", "in2"}[:inputCounts[n.Name]] {
		step.Inputs = append(step.Inputs, r.input(n, attribute))
	}
	for child := range r.children(n) {
		if n.Name == "feMerge" && child.node.Name == "feMergeNode" {
			step.Inputs = append(step.Inputs, r.input(child.node, "in"))
		}
	}
	for _, input := range step.Inputs {
		step.Region = step.Region.Union(r.Steps[input].Region)
	}
	if len(step.Inputs) == 0 || n.Name == "feTile" {
		step.Region = r.Region()
	}
	switch step.Region = r.subregion(a, step.Region); n.Name {
	case "feImage":
		step.Effect = r.image(a, step.Region)
	case "feDropShadow":
		flood := floodOf(a.style)
		shadow := display.Shadow{Offset: r.scaled(path.Pt(a.number("dx", 2), a.number("dy", 2))),
			Deviation: r.scaled(a.pair("stdDeviation", 2)), Color: flood.Color, Opacity: flood.Opacity}
		step.Effect, step.Inputs = display.Merge{}, []int{r.AddShadow(shadow, step.Inputs[0]), step.Inputs[0]}
	default:
		step.Effect = r.effect(a, len(step.Inputs))
	}
	if _, isFlood := step.Effect.(display.Flood); isFlood {
		step.Inputs, step.Linear = nil, false
	}
	return r.Add(step)
}

func (r *primitiveReader) effect(a attributes, inputs int) display.Effect {
	switch a.node.Name {
	case "feFlood":
		return floodOf(a.style)
	case "feTurbulence":
		return display.Turbulence{Frequency: a.pair("baseFrequency", 0), Octaves: max(fp.Int(a.number("numOctaves", 1)), 0),
			Seed:    int32(fp.Clamp(a.number("seed", 0), math.MinInt32, math.MaxInt32)),
			Fractal: a.is("type", "fractalNoise", "turbulence"), Stitch: a.is("stitchTiles", "stitch", "noStitch")}
	case "feOffset":
		return display.Offset{By: r.scaled(path.Pt(a.number("dx", 0), a.number("dy", 0)))}
	case "feTile":
		return display.Tile{}
	case "feGaussianBlur":
		return display.Blur{Deviation: r.scaled(a.pair("stdDeviation", 0)), Edge: display.Edge(a.keyword("edgeMode", "none", edgeModes))}
	case "feMorphology":
		return display.Morphology{Radius: r.scaled(a.pair("radius", 0)), Dilate: a.is("operator", "dilate", "erode")}
	case "feConvolveMatrix":
		return r.convolution(a)
	case "feDisplacementMap":
		return display.Displace{Scale: r.scaledAlone(a.number("scale", 0)),
			Channels: [2]int{a.keyword("xChannelSelector", "A", "R G B A"), a.keyword("yChannelSelector", "A", "R G B A")}}
	case "feColorMatrix":
		return colorMatrix(a)
	case "feComponentTransfer":
		return r.transfer(a.node)
	case "feDiffuseLighting", "feSpecularLighting":
		return r.lighting(a)
	case "feBlend":
		return display.Blending{Mode: display.Blend(a.keyword("mode", "normal", "normal multiply screen overlay darken lighten "+
			"color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity"))}
	case "feComposite":
		const over, lighter = int(display.Arithmetic) + 1, int(display.Arithmetic) + 2
		switch operator := a.keyword("operator", "over", "in out atop xor arithmetic over lighter"); operator {
		case over:
			return display.Blending{}
		case lighter:
			return display.Composite{Operator: display.Arithmetic, K: [4]float64{0, 1, 1, 0}}
		case int(display.Arithmetic):
			return display.Composite{Operator: display.Arithmetic,
				K: [4]float64{a.number("k1", 0), a.number("k2", 0), a.number("k3", 0), a.number("k4", 0)}}
		default:
			return display.Composite{Operator: display.Operator(operator)}
		}
	}
	if inputs == 0 {
		return nothing
	}
	return display.Merge{}
}

const edgeModes = "none duplicate wrap"

func floodOf(s *style.Style) display.Flood {
	c := s.FloodColor.In(s)
	return display.Flood{Color: opaque(c), Opacity: s.FloodOpacity * float64(c.A) / 0xff}
}

func opaque(c color.NRGBA) color.NRGBA { return color.NRGBA{c.R, c.G, c.B, 0xff} }

func colorMatrix(a attributes) (m display.ColorMatrix) {
	values, _ := parsed(a, "values", svgvalue.Numbers)
	switch kind := a.keyword("type", "matrix", "matrix saturate hueRotate luminanceToAlpha"); {
	case kind == 0 && len(values) == 4*5:
		for i := range m {
			copy(m[i][:], values[5*i:])
		}
		return m
	case kind == 1 && len(values) == 1:
		return display.Saturate(values[0])
	case kind == 2 && len(values) == 1:
		return style.HueRotation(svgvalue.Radians(values[0]))
	case kind == 3:
		return display.ColorMatrix{3: {0.2125, 0.7154, 0.0721}}
	case len(values) > 0:
		a.c.invalid(a.node, "values", a.text("values"))
	}
	return display.Saturate(1)
}

func (r *primitiveReader) transfer(n *dom.Node) (t display.Transfer) {
	for a := range r.children(n) {
		channel := slices.Index([]string{"feFuncR", "feFuncG", "feFuncB", "feFuncA"}, a.node.Name)
		if channel < 0 {
			continue
		}
		curve := display.Curve{Kind: display.CurveKind(a.keyword("type", "identity", "identity table discrete linear gamma"))}
		switch curve.Kind {
		case display.TableCurve, display.DiscreteCurve:
			if curve.Values = a.storedNumbers("tableValues"); len(curve.Values) == 0 {
				curve = display.Curve{}
			}
		case display.LinearCurve:
			curve.Values = []float64{a.number("slope", 1), a.number("intercept", 0)}
		case display.GammaCurve:
			curve.Values = []float64{a.number("amplitude", 1), a.number("exponent", 1), a.number("offset", 0)}
		}
		t[channel] = curve
	}
	return t
}

func (r *primitiveReader) convolution(a attributes) display.Effect {
	order := a.pair("order", 3)
	k := display.Convolve{Columns: fp.Int(order.X), Rows: fp.Int(order.Y), Kernel: a.storedNumbers("kernelMatrix"),
		Bias: a.number("bias", 0), Edge: display.Edge(a.keyword("edgeMode", "duplicate", edgeModes)),
		PreserveAlpha: a.is("preserveAlpha", "true", "false"), Cell: r.cell(a)}
	k.TargetX, k.TargetY = fp.Int(a.number("targetX", float64(k.Columns/2))), fp.Int(a.number("targetY", float64(k.Rows/2)))
	if int64(len(k.Kernel)) != int64(k.Columns)*int64(k.Rows) || min(k.TargetX, k.TargetY) < 0 || k.TargetX >= k.Columns || k.TargetY >= k.Rows {
		r.c.warn(a.node, scene.Invalid, "the kernelMatrix or the target of <feConvolveMatrix> does not fit its order")
		return nothing
	}
	sum := 0.0
	for _, v := range k.Kernel {
		sum += v
	}
	if math.Abs(sum) < 1e-9 { // which is zero, but for rounding
		sum = 1
	}
	divisor := cmp.Or(a.number("divisor", 0), sum)
	for i := range k.Kernel {
		k.Kernel[i] = limited(k.Kernel[i] / divisor)
	}
	return k
}

// cell returns the kernelUnitLength, or zero if there is none.
func (r *primitiveReader) cell(a attributes) path.Point {
	if size := r.scaled(a.pair("kernelUnitLength", 0)); size.X > 0 && size.Y > 0 {
		return size
	}
	return path.Point{}
}

func (r *primitiveReader) lighting(a attributes) display.Effect {
	l := display.Lighting{Color: opaque(a.style.LightingColor.In(a.style)), Height: a.number("surfaceScale", 1),
		Constant: max(a.number("diffuseConstant", 1), 0), Cell: r.cell(a)}
	if a.node.Name == "feSpecularLighting" {
		l.Constant, l.Shininess = max(a.number("specularConstant", 1), 0), fp.Clamp(a.number("specularExponent", 1), 1, 128)
	}
	for lamp := range r.children(a.node) {
		if kind := slices.Index([]string{"feDistantLight", "fePointLight", "feSpotLight"}, lamp.node.Name); kind >= 0 {
			l.Light = display.Light{Kind: display.LightKind(kind), Azimuth: lamp.number("azimuth", 0), Elevation: lamp.number("elevation", 0),
				At: r.position(lamp, "x", "y", "z"), Target: r.position(lamp, "pointsAtX", "pointsAtY", "pointsAtZ"),
				Focus: lamp.number("specularExponent", 1), Cone: min(math.Abs(lamp.number("limitingConeAngle", 0)), 90)}
			return l
		}
	}
	r.c.warn(a.node, scene.Invalid, "<%s> has no light, and draws nothing", a.node.Name)
	return nothing
}
