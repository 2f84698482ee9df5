package css

import (
	"cmp"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
)

// MediaApplies evaluates a media query list for a colour screen of the document's
// size. A query that depends on anything else is reported and does not apply.
func MediaApplies(list string, host Host) bool {
	for query := range svgvalue.Items(strings.ToLower(list)) {
		switch evaluate(query, 0, func(term string) truth { return mediaTerm(term, host) }) {
		case yes:
			return true
		case unknown:
			host.Skip("media query", query)
		}
	}
	return false
}

func mediaTerm(term string, host Host) truth {
	_, feature, _, isFeature := svgvalue.CutFunction(term)
	if !isFeature {
		return truthOf(term == "all" || term == "screen")
	}
	name, value, _ := svgvalue.Cut(feature, ":")
	switch name {
	case "color", "monochrome":
		return truthOf(name == "color" && value == "")
	case "prefers-color-scheme":
		return truthOf(value == "" || (value == "dark") == host.PrefersDark())
	case "prefers-reduced-motion", "prefers-contrast", "forced-colors":
		return truthOf(value == "no-preference" || value == "none")
	}
	return sizeFeature(asRange(name, value), host)
}

// asRange spells a feature on size as a comparison.
func asRange(name, value string) string {
	switch {
	case value == "":
		return name
	case name == "orientation" && value == "portrait":
		return "aspect-ratio<=1"
	case name == "orientation" && value == "landscape":
		return "aspect-ratio>1"
	case strings.HasPrefix(name, "min-"):
		return name[len("min-"):] + ">=" + value
	case strings.HasPrefix(name, "max-"):
		return name[len("max-"):] + "<=" + value
	}
	return name + "=" + value
}

// sizeFeature evaluates comparisons such as "10em < width <= 500px".
func sizeFeature(feature string, host Host) truth {
	size, known := host.Viewport()
	end := svgvalue.Index(feature, "<=>")
	left, ok := operand(feature[:end], size)
	if !known || !ok || end == len(feature) {
		return unknown
	}
	holds := true
	for feature = feature[end:]; feature != ""; feature = feature[end:] {
		rest := strings.TrimLeft(feature, "<=>")
		operator := feature[:len(feature)-len(rest)]
		feature, end = rest, svgvalue.Index(rest, "<=>")
		right, ok := operand(feature[:end], size)
		if !ok {
			return unknown
		}
		holds = holds && strings.IndexByte(operator, "<=>"[cmp.Compare(left, right)+1]) >= 0
		left = right
	}
	return truthOf(holds)
}

// operand returns the value of a feature, a length or a ratio.
func operand(s string, viewport path.Point) (float64, bool) {
	const initialFontSize = 16
	switch s = strings.TrimSpace(s); s {
	case "width":
		return viewport.X, true
	case "height":
		return viewport.Y, true
	case "aspect-ratio":
		return viewport.X / viewport.Y, true
	}
	l, ok := svgvalue.Units{FontSize: initialFontSize, RootFontSize: initialFontSize, Page: viewport}.Length("calc(" + s + ")")
	return l.Px, ok && l.Percent == 0
}
