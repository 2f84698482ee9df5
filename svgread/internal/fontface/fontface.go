// Package fontface chooses the fonts for a style, among the installed ones and those that
// a document brings in with @font-face.
package fontface

import (
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/collection"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// What loading a font, and choosing the fonts for a style, cost.
const loadFontSteps, selectSteps = 200_000, 5000

// A Selector chooses fonts among the installed ones and those of some documents.
type Selector struct {
	docs      *document.Set
	installed *collection.Set
	rules     map[*dom.Document]map[string][]*fontRule // by family, in lower case
	chains    map[fontKey]*collection.Chain
	faces     map[faceKey]*typeset.Face
	missing   map[familyKey]bool
	embedded  map[string]bool // the families of the fonts that came with a document
}

// NewSelector returns a selector that has chosen nothing yet.
func NewSelector(docs *document.Set, installed *collection.Set) *Selector {
	return &Selector{
		docs:      docs,
		installed: installed,
		rules:     map[*dom.Document]map[string][]*fontRule{},
		chains:    map[fontKey]*collection.Chain{},
		faces:     map[faceKey]*typeset.Face{},
		missing:   map[familyKey]bool{},
		embedded:  map[string]bool{},
	}
}

// Embedded reports whether a font came with a document.
func (s *Selector) Embedded(f *font.Font) bool { return s.embedded[f.Description().Family] }

// XHeight returns in ems the x-height of the text of n.
func (s *Selector) XHeight(n *dom.Node, t *style.Text) float64 { return s.Face(n, t).Metrics.XHeight }

// WarnOfStandIn warns if the clusters of a span show in a font that it did not ask for.
func (s *Selector) WarnOfStandIn(clusters []typeset.Cluster) {
	span := clusters[0].Span
	shows := func(c typeset.Cluster) bool { return !c.Font.Outline(c.Glyphs[0].ID).Empty() || c.Font.HasColor() }
	if t := span.Style.Text; s.missing[familyKey{span.Node.Doc, t.Families}] && slices.ContainsFunc(clusters, shows) {
		s.docs.Warn(span.Node, scene.MissingResource, "there is no font family %.60q, so %q stands in",
			strings.Join(t.FamilyNames(), ", "), span.Face.Fonts.Primary().Description().Family)
	}
}

type familyKey struct {
	doc      *dom.Document
	families string
}

type faceKey struct {
	doc  *dom.Document
	text *style.Text
}

// A fontKey holds what decides the fonts of a style.
type fontKey struct {
	doc                            *dom.Document
	families, variations, language string
	style                          collection.Style
	oblique, opticalSize           float64
}

// Face returns the fonts and features for the text of n.
func (s *Selector) Face(n *dom.Node, t *style.Text) *typeset.Face {
	face := s.faces[faceKey{n.Doc, t}]
	if face == nil {
		s.docs.Budget.Spend(budget.Steps, int64(len(t.Families)+len(t.Variations)+4*len(t.Features)))
		key := fontKey{doc: n.Doc, families: t.Families, variations: t.Variations, language: t.Language, oblique: t.Slant.Oblique,
			style: collection.Style{Weight: t.Weight, Width: t.Stretch, Italic: t.Slant != style.Slant{}}}
		chain := s.chainOf(n, t, key)
		if description := chain.Primary().Description(); !t.NoOpticalSizing {
			if _, ok := description.Axis("opsz"); ok {
				key.opticalSize = t.Size
				chain = s.chainOf(n, t, key)
			}
		}
		face = typeset.NewFace(t, chain)
		s.faces[faceKey{n.Doc, t}] = face
	}
	return face
}

func (s *Selector) chainOf(n *dom.Node, t *style.Text, key fontKey) *collection.Chain {
	if chain := s.chains[key]; chain != nil {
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
		if s.docs.Budget.Spend(budget.Steps, selectSteps) {
			s.addFamily(&query, n, name)
		}
	}
	if err := s.installed.Err(); err != nil {
		s.docs.Budget.Fail(err)
	}
	chain := s.installed.Select(query)
	if chain.Unmatched {
		query.Families = []string{"serif"}
		chain = s.installed.Select(query)
		s.missing[familyKey{n.Doc, t.Families}] = true
	}
	s.chains[key] = chain
	return chain
}

// addFamily adds a family to a query: the document's own, if it has one.
func (s *Selector) addFamily(query *collection.Query, n *dom.Node, name string) {
	var fonts []*font.Font
	for _, rule := range s.nearestRules(s.rulesOf(n)[strings.ToLower(name)], query.Style) {
		rule.loadOnce(s.installed)
		if rule.font != nil {
			fonts = append(fonts, rule.font)
			s.embedded[rule.font.Description().Family] = true
		}
		query.Families = append(query.Families, rule.local...)
	}
	switch {
	case fonts == nil:
		query.Families = append(query.Families, name)
	case query.Families == nil || s.installed.Select(collection.Query{Families: query.Families}).Unmatched:
		query.Fonts = append(query.Fonts, fonts...)
	default:
		query.Fallback = append(query.Fallback, fonts...)
	}
}
