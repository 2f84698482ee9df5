package primitive

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/document"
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

// primitive adds the steps of one element, and returns the last.
func (r *reader) primitive(e document.Element) int {
	n := e.Node
	step := display.Step{Linear: !e.Style.FiltersInSRGB}
	for _, attribute := range []string{"in", "in2"}[:inputCounts[n.Name]] {
		step.Inputs = append(step.Inputs, r.input(n, attribute))
	}
	for child := range r.children(n) {
		if n.Name == "feMerge" && child.Node.Name == "feMergeNode" {
			step.Inputs = append(step.Inputs, r.input(child.Node, "in"))
		}
	}
	for _, input := range step.Inputs {
		step.Region = step.Region.Union(r.Steps[input].Region)
	}
	if len(step.Inputs) == 0 || n.Name == "feTile" {
		step.Region = r.Region()
	}
	step.Region = r.subregion(e, step.Region)
	switch n.Name {
	case "feImage":
		step.Effect = r.drawing(r.user.Image(e, step.Region))
	case "feDropShadow":
		flood := floodOf(e.Style)
		shadow := display.Shadow{Offset: r.scaled(path.Pt(e.Number("dx", 2), e.Number("dy", 2))),
			Deviation: r.scaled(pair(e, "stdDeviation", 2)), Color: flood.Color, Opacity: flood.Opacity}
		step.Effect, step.Inputs = display.Merge{}, []int{r.AddShadow(shadow, step.Inputs[0]), step.Inputs[0]}
	default:
		step.Effect = r.effect(e, len(step.Inputs))
	}
	if _, isFlood := step.Effect.(display.Flood); isFlood {
		step.Inputs, step.Linear = nil, false
	}
	return r.Add(step)
}

func (r *reader) effect(e document.Element, inputs int) display.Effect {
	switch e.Node.Name {
	case "feFlood":
		return floodOf(e.Style)
	case "feTurbulence":
		return display.Turbulence{Frequency: pair(e, "baseFrequency", 0), Octaves: max(fp.Int(e.Number("numOctaves", 1)), 0),
			Seed:    int32(fp.Clamp(e.Number("seed", 0), math.MinInt32, math.MaxInt32)),
			Fractal: e.Is("type", "fractalNoise", "turbulence"), Stitch: e.Is("stitchTiles", "stitch", "noStitch")}
	case "feOffset":
		return display.Offset{By: r.scaled(path.Pt(e.Number("dx", 0), e.Number("dy", 0)))}
	case "feTile":
		return display.Tile{}
	case "feGaussianBlur":
		return display.Blur{Deviation: r.scaled(pair(e, "stdDeviation", 0)), Edge: display.Edge(e.Keyword("edgeMode", "none", edgeModes))}
	case "feMorphology":
		return display.Morphology{Radius: r.scaled(pair(e, "radius", 0)), Dilate: e.Is("operator", "dilate", "erode")}
	case "feConvolveMatrix":
		return r.convolution(e)
	case "feDisplacementMap":
		return display.Displace{Scale: r.scaledAlone(e.Number("scale", 0)),
			Channels: [2]int{e.Keyword("xChannelSelector", "A", "R G B A"), e.Keyword("yChannelSelector", "A", "R G B A")}}
	case "feColorMatrix":
		return colorMatrix(e)
	case "feComponentTransfer":
		return r.transfer(e.Node)
	case "feDiffuseLighting", "feSpecularLighting":
		return r.lighting(e)
	case "feBlend":
		return display.Blending{Mode: display.Blend(e.Keyword("mode", "normal", "normal multiply screen overlay darken lighten "+
			"color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity"))}
	case "feComposite":
		const over, lighter = int(display.Arithmetic) + 1, int(display.Arithmetic) + 2
		switch operator := e.Keyword("operator", "over", "in out atop xor arithmetic over lighter"); operator {
		case over:
			return display.Blending{}
		case lighter:
			return display.Composite{Operator: display.Arithmetic, K: [4]float64{0, 1, 1, 0}}
		case int(display.Arithmetic):
			return display.Composite{Operator: display.Arithmetic,
				K: [4]float64{e.Number("k1", 0), e.Number("k2", 0), e.Number("k3", 0), e.Number("k4", 0)}}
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

func colorMatrix(e document.Element) (m display.ColorMatrix) {
	values, _ := document.Parsed(e, "values", svgvalue.Numbers)
	switch kind := e.Keyword("type", "matrix", "matrix saturate hueRotate luminanceToAlpha"); {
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
		e.Docs.Invalid(e.Node, "values", e.Value("values"))
	}
	return display.Saturate(1)
}

func (r *reader) transfer(n *dom.Node) (t display.Transfer) {
	for e := range r.children(n) {
		channel := slices.Index([]string{"feFuncR", "feFuncG", "feFuncB", "feFuncA"}, e.Node.Name)
		if channel < 0 {
			continue
		}
		curve := display.Curve{Kind: display.CurveKind(e.Keyword("type", "identity", "identity table discrete linear gamma"))}
		switch curve.Kind {
		case display.TableCurve, display.DiscreteCurve:
			if curve.Values = storedNumbers(e, "tableValues"); len(curve.Values) == 0 {
				curve = display.Curve{}
			}
		case display.LinearCurve:
			curve.Values = []float64{e.Number("slope", 1), e.Number("intercept", 0)}
		case display.GammaCurve:
			curve.Values = []float64{e.Number("amplitude", 1), e.Number("exponent", 1), e.Number("offset", 0)}
		}
		t[channel] = curve
	}
	return t
}

func (r *reader) convolution(e document.Element) display.Effect {
	order := pair(e, "order", 3)
	k := display.Convolve{Columns: fp.Int(order.X), Rows: fp.Int(order.Y), Kernel: storedNumbers(e, "kernelMatrix"),
		Bias: e.Number("bias", 0), Edge: display.Edge(e.Keyword("edgeMode", "duplicate", edgeModes)),
		PreserveAlpha: e.Is("preserveAlpha", "true", "false"), Cell: r.cell(e)}
	k.TargetX, k.TargetY = fp.Int(e.Number("targetX", float64(k.Columns/2))), fp.Int(e.Number("targetY", float64(k.Rows/2)))
	if int64(len(k.Kernel)) != int64(k.Columns)*int64(k.Rows) || min(k.TargetX, k.TargetY) < 0 || k.TargetX >= k.Columns || k.TargetY >= k.Rows {
		r.docs.Warn(e.Node, scene.Invalid, "the kernelMatrix or the target of <feConvolveMatrix> does not fit its order")
		return nothing
	}
	sum := 0.0
	for _, v := range k.Kernel {
		sum += v
	}
	if math.Abs(sum) < 1e-9 { // which is zero, but for rounding
		sum = 1
	}
	divisor := cmp.Or(e.Number("divisor", 0), sum)
	for i := range k.Kernel {
		k.Kernel[i] = document.Limited(k.Kernel[i] / divisor)
	}
	return k
}

// cell returns the kernelUnitLength, or zero if there is none.
func (r *reader) cell(e document.Element) path.Point {
	if size := r.scaled(pair(e, "kernelUnitLength", 0)); size.X > 0 && size.Y > 0 {
		return size
	}
	return path.Point{}
}

func (r *reader) lighting(e document.Element) display.Effect {
	l := display.Lighting{Color: opaque(e.Style.LightingColor.In(e.Style)), Height: e.Number("surfaceScale", 1),
		Constant: max(e.Number("diffuseConstant", 1), 0), Cell: r.cell(e)}
	if e.Node.Name == "feSpecularLighting" {
		l.Constant, l.Shininess = max(e.Number("specularConstant", 1), 0), fp.Clamp(e.Number("specularExponent", 1), 1, 128)
	}
	for lamp := range r.children(e.Node) {
		if kind := slices.Index([]string{"feDistantLight", "fePointLight", "feSpotLight"}, lamp.Node.Name); kind >= 0 {
			l.Light = display.Light{Kind: display.LightKind(kind), Azimuth: lamp.Number("azimuth", 0), Elevation: lamp.Number("elevation", 0),
				At: r.position(lamp, "x", "y", "z"), Target: r.position(lamp, "pointsAtX", "pointsAtY", "pointsAtZ"),
				Focus: focusOf(lamp), Cone: min(math.Abs(lamp.Number("limitingConeAngle", 0)), 90)}
			return l
		}
	}
	r.docs.Warn(e.Node, scene.Invalid, "<%s> has no light, and draws nothing", e.Node.Name)
	return nothing
}

// focusOf returns the exponent of a spot light. Browsers take a negative one, which would
// make the beam brighter away from its axis, for 1.
func focusOf(lamp document.Element) float64 {
	if exponent := lamp.Number("specularExponent", 1); exponent >= 0 {
		return exponent
	}
	return 1
}
