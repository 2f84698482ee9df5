package convert

import (
	"cmp"
	"math"
	slashpath "path"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/collection"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/css"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// What loading a font, and choosing the fonts for a style, cost.
const loadFontSteps, selectSteps = 200_000, 5000

// A fontKey holds what decides the fonts of a style.
type fontKey struct {
	families, variations, language string
	style                          collection.Style
	oblique, opticalSize           float64
}

// faceOf returns the fonts and features for the text of n.
func (c *converter) faceOf(n *dom.Node, t *style.Text) *typeset.Face {
	doc := c.documents[n.Doc]
	face := doc.faces[t]
	if face == nil {
		c.Budget.Spend(budget.Steps, int64(len(t.Families)+len(t.Variations)+4*len(t.Features)))
		key := fontKey{families: t.Families, variations: t.Variations, language: t.Language, oblique: t.Slant.Oblique,
			style: collection.Style{Weight: t.Weight, Width: t.Stretch, Italic: t.Slant != style.Slant{}}}
		chain := c.chainOf(n, t, key)
		if description := chain.Primary().Description(); !t.NoOpticalSizing {
			if _, ok := description.Axis("opsz"); ok {
				key.opticalSize = t.Size
				chain = c.chainOf(n, t, key)
			}
		}
		face = typeset.NewFace(t, chain)
		doc.faces[t] = face
	}
	return face
}

func (c *converter) chainOf(n *dom.Node, t *style.Text, key fontKey) *collection.Chain {
	doc := c.documents[n.Doc]
	if chain := doc.chains[key]; chain != nil {
		return chain
	}
	query := collection.Query{Style: key.style, Language: key.language}
	if key.opticalSize > 0 {
		query.Variations = append(query.Variations, font.Variation{Tag: "opsz", Value: key.opticalSize})
	}
	if key.oblique != 0 {
		query.Variations = append(query.Variations, font.Variation{Tag: "slnt", Value: -key.oblique})
	}
	for tag, v := range style.Settings(key.variations) {
		query.Variations = append(query.Variations, font.Variation{Tag: tag, Value: v})
	}
	// Only Safari knows ui-monospace and its kin, so what follows them is what was measured.
	names := t.FamilyNames()
	isSafaris := func(name string) int { return strings.Count(name[:min(len(name), 3)], "ui-") }
	slices.SortStableFunc(names, func(a, b string) int { return isSafaris(a) - isSafaris(b) })
	for _, name := range names {
		if c.Budget.Spend(budget.Steps, selectSteps) {
			c.addFamily(&query, doc, name)
		}
	}
	if err := c.Fonts.Err(); err != nil {
		c.Budget.Fail(err)
	}
	chain := c.Fonts.Select(query)
	if chain.Unmatched {
		query.Families = []string{"serif"}
		chain = c.Fonts.Select(query)
		c.warn(n, scene.MissingResource, "there is no font family %.60q, so %q stands in",
			strings.Join(t.FamilyNames(), ", "), chain.Primary().Description().Family)
	}
	doc.chains[key] = chain
	return chain
}

// addFamily adds a family to a query: the document's own, if it has one.
func (c *converter) addFamily(query *collection.Query, doc *document, name string) {
	var fonts []*font.Font
	for _, rule := range c.nearestRules(doc.fontRules[strings.ToLower(name)], query.Style) {
		if rule.load(); rule.font != nil {
			fonts = append(fonts, rule.font)
			c.embedded[rule.font.Description().Family] = true
		}
		query.Families = append(query.Families, rule.local...)
	}
	switch {
	case fonts == nil:
		query.Families = append(query.Families, name)
	case query.Families == nil || c.Fonts.Select(collection.Query{Families: query.Families}).Unmatched:
		query.Fonts = append(query.Fonts, fonts...)
	default:
		query.Fallback = append(query.Fallback, fonts...)
	}
}

// A fontRule is an @font-face rule. Its font is read when text first needs it.
type fontRule struct {
	host               sheetHost
	family, sources    string
	element            *dom.Node // the font element that a font-face element stands in
	lightest, heaviest float64
	italic             bool

	font  *font.Font
	local []string // the installed fonts that it names
}

func (h sheetHost) FontFace(descriptors []css.Declaration) { h.addFontRule(descriptors) }

func (h sheetHost) addFontRule(descriptors []css.Declaration) *fontRule {
	rule := &fontRule{host: h, lightest: 400, heaviest: 400}
	for _, d := range descriptors {
		switch d.Name {
		case "font-family":
			rule.family = svgvalue.Unquote(d.Value)
		case "src":
			rule.sources = d.Value
		case "font-style":
			rule.italic = d.Value != "normal"
		case "font-weight":
			if weights, _ := svgvalue.Numbers(strings.ReplaceAll(d.Value, "bold", "700")); len(weights) > 0 {
				rule.lightest, rule.heaviest = slices.Min(weights), slices.Max(weights)
			}
		}
	}
	doc, family := h.c.documents[h.node.Doc], strings.ToLower(rule.family)
	doc.fontRules[family] = append(doc.fontRules[family], rule)
	return rule
}

// nearestRules returns the rules that fit a style best. There are several where
// each holds a part of the characters, and the last of them comes first.
func (c *converter) nearestRules(rules []*fontRule, want collection.Style) (nearest []*fontRule) {
	c.Budget.Spend(budget.Steps, int64(len(rules)))
	least := math.Inf(1)
	for _, rule := range slices.Backward(rules) {
		distance := max(rule.lightest-want.Weight, want.Weight-rule.heaviest, 0)
		if rule.italic != want.Italic {
			distance += 1000
		}
		if distance < least {
			nearest, least = nil, distance
		}
		if distance == least {
			nearest = append(nearest, rule)
		}
	}
	return nearest
}

// load reads the first of the rule's sources that can be used.
func (r *fontRule) load() {
	c, sources, element := r.host.c, r.sources, r.element
	if r.sources, r.element = "", nil; r.loadElement(element) {
		return
	}
	for source := range svgvalue.Items(sources) {
		function, argument, rest, _ := svgvalue.CutFunction(source)
		address := svgvalue.Unquote(argument)
		_, format, _, _ := svgvalue.CutFunction(rest)
		format = cmp.Or(svgvalue.Unquote(format), strings.ToLower(slashpath.Ext(address)))
		switch {
		case function == "local":
			r.local = append(r.local, address)
		case function != "url" || slices.Contains([]string{"embedded-opentype", ".eot"}, format):
		case format == "svg" || format == ".svg" || strings.HasPrefix(address, "#") || strings.Contains(address, ".svg#"):
			if r.loadElement(r.findElement(address)) {
				return
			}
		case c.Budget.Spend(budget.Steps, loadFontSteps):
			f, ok := c.load(r.host.node, r.host.dir, address)
			if !ok {
				continue
			}
			var err error
			if r.font, err = font.ParseFirst([]byte(f.data)); err == nil {
				return
			}
			c.cannotUse(r.host.node, address, err)
		}
	}
}
