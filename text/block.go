package text

import (
	"cmp"
	"slices"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A block is text set in upright lines, with its anchor at the origin.
type block struct {
	pieces   []piece
	rules    []rule
	box      path.Rect
	advance  float64
	lines    []string
	warnings []scene.Warning
}

// A piece is a stretch of a line in one font, style and direction.
type piece struct {
	font        *font.Font
	style       *spanStyle
	rightToLeft bool
	origin      path.Point // of its line, moved to its own baseline
	clusters    []cluster
}

// A rule is an underline, or a strike-through, which goes over the glyphs.
type rule struct {
	box   path.Rect
	style *spanStyle
	over  bool
}

func newBlock(spans []Span, style Style) (*block, error) {
	src, err := newSource(spans, style)
	if err != nil {
		return nil, err
	}
	b := new(block)
	var lines []*line
	for _, p := range src.paragraphs(style.Direction) {
		for _, l := range p.wrap(style.Width) {
			if style.Align == AlignJustify && l.wrapped {
				l.justify(style.Width)
			}
			lines, b.lines = append(lines, l), append(b.lines, l.String())
			b.advance = max(b.advance, l.advance)
		}
	}
	width := cmp.Or(style.Width, b.advance)
	left := 0 - float64(width*float64(style.Anchor)/2)
	baselines, top, bottom := stack(lines, &style)
	b.box = path.Rect{Min: path.Pt(left, top), Max: path.Pt(left+width, bottom)}
	for i, l := range lines {
		indent := float64((width - l.advance) * style.indentShare(l.RightToLeft))
		b.addLine(l, path.Pt(left+indent, baselines[i]))
	}
	b.warnings = append(src.warnings(), b.svgWarnings()...)
	return b, nil
}

// svgWarnings reports the fonts whose colour glyphs are SVG documents, which only
// package svgread can draw.
func (b *block) svgWarnings() []scene.Warning {
	var warnings []scene.Warning
	for _, p := range b.pieces {
		isSVG := func(g shaping.Glyph) bool { return p.font.OnlySVG(g.ID) }
		if p.font.HasColor() && slices.ContainsFunc(p.clusters, func(c cluster) bool { return slices.ContainsFunc(c.Glyphs, isSVG) }) {
			warnings = append(warnings, scene.Warning{Kind: scene.Unsupported,
				Message: "the SVG glyphs of the font " + p.font.Name() + " are drawn as plain outlines"})
		}
	}
	return warnings
}

// stack returns the heights of the baselines and of the box, from the anchor.
func stack(lines []*line, style *Style) (baselines []float64, top, bottom float64) {
	var capitals float64
	for i, l := range lines {
		above, below, height := l.extent(style.LineHeight)
		if i == 0 {
			top, bottom, capitals = -above, -above, height
		}
		baselines = append(baselines, bottom+above)
		bottom = baselines[i] + below
	}
	middle := float64((baselines[len(lines)-1] - capitals) / 2)
	anchor := [...]float64{Baseline: 0, Top: top, Middle: middle, Bottom: bottom}[style.VerticalAnchor]
	for i := range baselines {
		baselines[i] -= anchor
	}
	return baselines, top - anchor, bottom - anchor
}

// indentShare returns how much of a line's spare room goes on its left.
func (s *Style) indentShare(rightToLeft bool) float64 {
	followsAnchor := s.Align == AlignAuto && s.Anchor != Left
	switch {
	case followsAnchor && s.Anchor == Center, s.Align == AlignCenter:
		return 0.5
	case followsAnchor, s.Align == AlignRight, rightToLeft && s.Align != AlignLeft:
		return 1
	}
	return 0
}

func (b *block) addLine(l *line, origin path.Point) {
	first, ruleStart := 0, 0
	for i, c := range l.clusters {
		right, next := c.x+c.Advance, cluster{}
		if i+1 < len(l.clusters) {
			next = l.clusters[i+1]
			right = next.x
		}
		at := origin.Add(path.Pt(0, c.style.shift))
		if next.run != c.run || next.style != c.style {
			b.pieces = append(b.pieces, piece{c.run.Font, c.style, c.run.RightToLeft(), at, l.clusters[first : i+1]})
			first = i + 1
		}
		if next.style != c.style {
			b.addRules(c.style, origin, l.clusters[ruleStart].x, right)
			ruleStart = i + 1
		}
	}
}

// addRules keeps an underline on the line's baseline, unbroken by a subscript.
func (b *block) addRules(s *spanStyle, origin path.Point, left, right float64) {
	add := func(top, thickness float64, over bool) {
		b.rules = append(b.rules, rule{path.XYWH(origin.X+left, origin.Y+top, right-left, thickness), s, over})
	}
	m := &s.metrics
	if s.Underline {
		add(float64(m.UnderlinePosition*s.Size), float64(m.UnderlineThickness*s.Size), false)
	}
	if s.Strikethrough {
		add(s.shift-float64(m.StrikePosition*s.size), float64(m.StrikeThickness*s.size), true)
	}
}
