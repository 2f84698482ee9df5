package document

import (
	"slices"
	"strings"

	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// IsShape reports whether n is a path or one of the basic shapes.
func IsShape(n *dom.Node) bool {
	switch n.Name {
	case "path", "rect", "circle", "ellipse", "line", "polyline", "polygon":
		return true
	}
	return false
}

// Drawable reports whether an element draws something where it stands, and warns
// of those that would in a browser.
func (set *Set) Drawable(n *dom.Node) bool {
	if n.HTML {
		return false
	}
	switch n.Name {
	case "g", "use", "text", "image", "svg", "a", "switch", "foreignObject", "flowRoot":
		return true
	case dom.Text, dom.Foreign, "defs", "symbol", "clipPath", "mask", "marker", "pattern", "linearGradient",
		"radialGradient", "stop", "filter", "style", "title", "desc", "metadata", "view", "cursor", "color-profile",
		"script", "animate", "animateColor", "animateMotion", "animateTransform", "set",
		"tspan", "textPath", "tref", "font", "font-face", "flowRegion", "flowRegionExclude":
	default:
		if IsShape(n) {
			return true
		}
		set.Warn(n, scene.Unsupported, "<%.40s> is not supported and is left out", n.Name)
	}
	return false
}

// Applies evaluates the conditional attributes of n. The only extension is HTML and,
// as in SVG 2, requiredFeatures has no effect.
func (set *Set) Applies(n *dom.Node) bool {
	if needed, ok := n.Lookup("requiredExtensions"); ok && strings.TrimSpace(needed) != "http://www.w3.org/1999/xhtml" {
		return false
	}
	wanted, ok := n.Lookup("systemLanguage")
	if !ok {
		return true
	}
	for tag := range strings.SplitSeq(wanted, ",") {
		if slices.ContainsFunc(set.Languages, func(own string) bool { return sameLanguage(own, strings.TrimSpace(tag)) }) {
			return true
		}
	}
	return false
}

// sameLanguage reports whether one tag is the other or a more general form of it.
func sameLanguage(e, b string) bool {
	e, b = strings.ToLower(e)+"-", strings.ToLower(b)+"-"
	return strings.HasPrefix(e, b) || strings.HasPrefix(b, e)
}
