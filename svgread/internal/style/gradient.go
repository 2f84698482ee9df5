package style

import (
	"math"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
)

// An Image is one entry of background-image: a gradient, as in CSS Images Level 4.
type Image struct {
	// Kind is linear, radial or conic. It is "other" for any other image, and empty for none.
	Kind      Keyword
	Repeating bool
	// Angle is in radians, clockwise from the top. A linear gradient may instead lead to a
	// Corner, whose coordinates are 1 or -1.
	Angle  float64
	Corner path.Point
	Center [2]svgvalue.Length
	// A radial gradient has Radii unless it has an Extent, such as closest-side.
	Circle bool
	Extent Keyword
	Radii  [2]svgvalue.Length
	// Space is the way to interpolate, as color-mix takes it after "in".
	Space string
	Stops []ColorStop
}

// A ColorStop is a colour along a gradient, or a hint of where two mix equally. In a conic
// gradient, a whole turn is 100%.
type ColorStop struct {
	Color          Color
	At             svgvalue.Length
	Placed, IsHint bool
}

func image(t *target, v string) (Image, bool) {
	name, arguments, rest, isFunction := svgvalue.CutFunction(v)
	if !isFunction || rest != "" {
		return Image{}, strings.EqualFold(v, "none")
	}
	kind, repeating := strings.CutPrefix(name, "repeating-")
	if !hasWord("linear-gradient radial-gradient conic-gradient", kind) {
		return Image{Kind: "other"}, hasWord("url image-set paint", name) || strings.HasPrefix(name, "-webkit-")
	}
	g := Image{Kind: Keyword(strings.TrimSuffix(kind, "-gradient")), Repeating: repeating, Extent: "farthest-corner",
		Center: [2]svgvalue.Length{{Percent: 50}, {Percent: 50}}, Space: defaultSpace(arguments)}
	if g.Kind == "linear" {
		g.Angle = math.Pi
	}
	for i, item := range slices.Collect(svgvalue.Items(strings.ToLower(arguments))) {
		words := svgvalue.Fields(item)
		if len(words) == 0 || !g.addStop(t, words) && (i > 0 || !g.setGeometry(t, words)) {
			return g, false
		}
	}
	return g, len(g.Stops) > 0 && !g.Stops[len(g.Stops)-1].IsHint
}

// defaultSpace is Oklab once any colour is in one of the newer notations.
func defaultSpace(arguments string) string {
	for _, function := range []string{"lab(", "lch(", "color(", "color-mix("} {
		if strings.Contains(arguments, function) {
			return "oklab"
		}
	}
	return "srgb"
}

// addStop adds a colour with up to two positions, or a hint.
func (g *Image) addStop(t *target, words []string) bool {
	c, isColor := colorValue(t, words[0])
	if !isColor {
		at, ok := g.position(t, words[0])
		ok = ok && len(words) == 1 && len(g.Stops) > 0 && !g.Stops[len(g.Stops)-1].IsHint
		if ok {
			g.Stops = append(g.Stops, ColorStop{At: at, Placed: true, IsHint: true})
		}
		return ok
	}
	if len(words) == 1 {
		g.Stops = append(g.Stops, ColorStop{Color: c})
	}
	for _, word := range words[1:] {
		at, ok := g.position(t, word)
		if !ok {
			return false
		}
		g.Stops = append(g.Stops, ColorStop{Color: c, At: at, Placed: true})
	}
	return len(words) <= 3
}

func (g *Image) position(t *target, word string) (svgvalue.Length, bool) {
	if turn, isAngle := angle(word); isAngle && g.Kind == "conic" {
		return svgvalue.Length{Percent: turn * 50 / math.Pi}, true
	}
	m, ok := measure("", length)(t, word)
	return m.Length, ok && (g.Kind != "conic" || m.Px == 0)
}

func angle(v string) (float64, bool) {
	radians, ok := svgvalue.Angle(v)
	return radians, ok && !lacksUnit(v)
}

// setGeometry parses what comes before the colours.
func (g *Image) setGeometry(t *target, words []string) (ok bool) {
	words, ok = g.cutSpace(words)
	if at := slices.Index(words, "at"); ok && at >= 0 && g.Kind != "linear" {
		g.Center, ok = position(t, strings.Join(words[at+1:], " "))
		words = words[:at]
	}
	switch {
	case !ok || len(words) == 0:
		return ok
	case g.Kind == "radial":
		return g.setShape(t, words)
	case g.Kind == "linear" && words[0] == "to":
		return g.setDirection(words[1:])
	case g.Kind == "linear" && len(words) == 1, g.Kind == "conic" && len(words) == 2 && words[0] == "from":
		g.Angle, ok = angle(words[len(words)-1])
		return ok
	}
	return false
}

// cutSpace takes out words such as "in oklch longer hue".
func (g *Image) cutSpace(words []string) (rest []string, ok bool) {
	start := slices.Index(words, "in")
	if start < 0 {
		return words, true
	}
	end := min(max(start+2, slices.Index(words, "hue")+1), len(words))
	g.Space = strings.Join(words[start+1:end], " ")
	_, ok = svgvalue.Color("color-mix(in "+g.Space+",red,red)", Color{}.Value)
	return slices.Delete(words, start, end), ok
}

func (g *Image) setDirection(sides []string) bool {
	var to path.Point
	for _, side := range sides {
		to = to.Add(map[string]path.Point{"top": {Y: -1}, "right": {X: 1}, "bottom": {Y: 1}, "left": {X: -1}}[side])
	}
	if len(sides) == 1 {
		g.Angle = float64(slices.Index([]string{"top", "right", "bottom", "left"}, sides[0])) * math.Pi / 2
		return to != path.Point{}
	}
	g.Corner = to
	return len(sides) == 2 && to.X != 0 && to.Y != 0
}

func (g *Image) setShape(t *target, words []string) bool {
	var radii []svgvalue.Length
	for _, word := range words {
		m, ok := measure("circle ellipse closest-side closest-corner farthest-side farthest-corner", size)(t, word)
		switch {
		case !ok:
			return false
		case m.Keyword == "":
			radii = append(radii, m.Length)
		case m.Keyword == "circle" || m.Keyword == "ellipse":
			g.Circle = m.Keyword == "circle"
		default:
			g.Extent = m.Keyword
		}
	}
	if radii == nil {
		return true
	}
	g.Extent, g.Radii = "", [2]svgvalue.Length{radii[0], radii[len(radii)-1]}
	return len(radii) == 2 && !g.Circle || len(radii) == 1 && radii[0].Percent == 0
}
