package fontface

import (
	"cmp"
	"math"
	slashpath "path"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/collection"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// A fontRule is an @font-face rule. Its font is read when text first needs it.
type fontRule struct {
	docs               *document.Set
	owner              *dom.Node // that brought the rule in
	dir                string
	family, sources    string
	element            *dom.Node // the font element that a font-face element stands in
	lightest, heaviest float64
	italic             bool

	font  *font.Font
	local []string // the installed fonts that it names
}

// rulesOf returns the rules of the document that n stands in, by family in lower case.
func (s *Selector) rulesOf(n *dom.Node) map[string][]*fontRule {
	rules := s.rules[n.Doc]
	if rules == nil {
		rules = map[string][]*fontRule{}
		for _, face := range s.docs.Of(n).FontFaces {
			rule := newFontRule(s.docs, face)
			family := strings.ToLower(rule.family)
			rules[family] = append(rules[family], rule)
		}
		s.rules[n.Doc] = rules
	}
	return rules
}

func newFontRule(docs *document.Set, face document.FontFace) *fontRule {
	rule := &fontRule{docs: docs, owner: face.Node, dir: face.Dir, element: face.Font, lightest: 400, heaviest: 400}
	for _, d := range face.Descriptors {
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
	return rule
}

// nearestRules returns the rules that fit a style best. There are several where
// each holds a part of the characters, and the last of them comes first.
func (s *Selector) nearestRules(rules []*fontRule, want collection.Style) (nearest []*fontRule) {
	s.docs.Budget.Spend(budget.Steps, int64(len(rules)))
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

// loadOnce reads the first of the rule's sources that can be used.
func (r *fontRule) loadOnce(installed *collection.Set) {
	sources, element := r.sources, r.element
	r.sources, r.element = "", nil
	if r.loadElement(element) {
		return
	}
	for source := range svgvalue.Items(sources) {
		function, argument, rest, _ := svgvalue.CutFunction(source)
		address := svgvalue.Unquote(argument)
		_, format, _, _ := svgvalue.CutFunction(rest)
		format = cmp.Or(svgvalue.Unquote(format), strings.ToLower(slashpath.Ext(address)))
		switch {
		case function == "local" && r.docs.Budget.Spend(budget.Steps, selectSteps):
			r.local = append(r.local, address)
			if !installed.Select(collection.Query{Families: []string{address}}).Unmatched {
				return
			}
		case function != "url" || slices.Contains([]string{"embedded-opentype", ".eot"}, format):
		case format == "svg" || format == ".svg" || strings.HasPrefix(address, "#") || strings.Contains(address, ".svg#"):
			if r.loadElement(r.findElement(address)) {
				return
			}
		case r.docs.Budget.Spend(budget.Steps, loadFontSteps):
			f, ok := r.docs.Load(r.owner, r.dir, address)
			if !ok {
				continue
			}
			var err error
			if r.font, err = font.ParseFirst([]byte(f.Data)); err == nil {
				return
			}
			r.docs.CannotUse(r.owner, address, err)
		}
	}
}
