package style

import (
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
)

// A declaration is dropped if its value is invalid or its property is not drawn. That is
// reported if it could have changed the picture, and only then.

// withUndrawn adds the properties that browsers draw and the reader does not, each with the
// values that have no effect. It also says which elements the others concern.
func withUndrawn(all map[string]*property) map[string]*property {
	add := func(names, harmless string, affects func(*target) bool) {
		for name := range strings.FieldsSeq(names) {
			all[name] = &property{source: cssOnly, undrawn: true, affects: affects,
				parse: func(_ *target, v string) bool {
					return slices.ContainsFunc(svgvalue.Fields(v), func(word string) bool { return hasWord(harmless, word) })
				},
				copy: func(_, _ *Style) {},
			}
		}
	}
	isBox := func(t *target) bool { return t.node.Parent == nil || t.node.HTML }
	isUnderlined := func(t *target) bool { return (t.AllLines|t.Decoration.Lines)&Underline != 0 }
	add("backdrop-filter offset offset-path mask-border mask-border-source mask-box-image path-length", "none", nil)
	add("outline outline-style", "none hidden transparent 0 0px", nil)
	add("zoom", "normal 1 100%", nil)
	add("content-visibility", "visible auto", nil)
	add("animation-composition", "replace", nil)
	add("animation-timeline", "auto", nil)
	add("mask-composite", "add source-over", func(t *target) bool { return t.Mask.URL != "" })
	add("background-image box-shadow box-reflect perspective", "none", isBox)
	add("border border-style border-top border-right border-bottom border-left", "none hidden transparent 0 0px", isBox)
	add("border-radius", "0 0px", isBox)
	add("text-emphasis text-emphasis-style text-combine-upright text-security", "none", mayHoldText)
	add("font-variant-alternates", "normal", mayHoldText)
	add("text-underline-offset text-underline-position", "auto from-font", isUnderlined)

	limit := func(names, elements string) {
		for name := range strings.FieldsSeq(names) {
			all[name].affects = func(t *target) bool { return hasWord(elements, t.node.Name) }
		}
	}
	limit("x y width height", "svg rect image foreignObject use symbol")
	limit("cx cy r rx ry", "circle ellipse rect")
	limit("d", "path")
	limit("stop-color stop-opacity", "stop")
	limit("flood-color flood-opacity", "feFlood feDropShadow")
	limit("overflow overflow-x", "svg symbol image foreignObject marker pattern")
	all["background"].affects, all["background-color"].affects = isBox, isBox
	for name, p := range all {
		isOfText := p.text || strings.HasPrefix(name, "text-decoration") || strings.Contains(name, "baseline")
		if isOfText && name != "font-size" && name != "font" { // which the unit em depends on
			p.affects = mayHoldText
		}
	}
	return all
}

func mayHoldText(t *target) bool { return t.node.FirstChild != nil || t.node.Href() != "" }

// forOtherBrowsers reports whether a value is one that style sheets offer beside a standard one.
func forOtherBrowsers(v string) bool {
	starts := func(prefix string) bool { return strings.HasPrefix(v, prefix) }
	return slices.ContainsFunc([]string{"-moz-", "-ms-", "-o-", "progid:", "alpha("}, starts) ||
		hasWord("intrinsic min-intrinsic -webkit-fill-available stretch", v)
}

// noteOutcome keeps c.dropped as the declarations that no later one has overridden.
func (c *Cascade) noteOutcome(d setting, applied bool) {
	if len(c.dropped) > 0 {
		c.dropped = slices.DeleteFunc(c.dropped, func(earlier setting) bool { return earlier.property == d.property })
	}
	if !applied {
		c.dropped = append(c.dropped, d)
	}
}

func (c *Cascade) reportDropped() {
	t := &c.target
	for _, d := range c.dropped {
		couldReveal := d.name == "opacity" || strings.Contains(d.name, "animation")
		switch {
		case t.NotDisplayed, t.Opacity == 0 && !couldReveal, d.property.affects != nil && !d.property.affects(t):
		case d.property.undrawn:
			c.report.Unsupported(t.node, "the "+d.name+" property")
		default:
			c.report.Invalid(t.node, d.name, d.value)
		}
	}
}
