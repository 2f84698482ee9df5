package typeset

import (
	"slices"
	"strings"
	"unicode"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/path"
)

// A Cluster is glyphs that move as one.
type Cluster struct {
	shaping.Cluster
	Span *Span
	Font *font.Font
	Size float64
	// At is its origin. The line runs through it at Angle, and an Upright cluster
	// stands across the line.
	At                   path.Point
	Angle                float64
	Upright, RightToLeft bool
	Stretch              float64 // along the line
	// Continues is set if it starts where the Gap of the cluster before it ends.
	Continues bool

	first  int        // the index of its first character
	delta  path.Point // dx and dy
	fitted *Span      // the outermost span so far whose textLength has settled it
	hidden bool
}

// Width returns the advance of the glyphs alone.
func (c *Cluster) Width() float64 { return float64(c.Advance * c.Stretch) }

// A shapingInput is a chunk or a paragraph as the shaper sees it, with bidi controls added.
type shapingInput struct {
	runes   []rune
	origins []int // the character that each rune is, or -1 for a bidi control
	spans   []shaping.Span
	face    *Face
	small   bool
	open    []*Span
	shaped  *shaping.Paragraph
}

func (p *shapingInput) add(r rune, origin int) {
	p.runes, p.origins = append(p.runes, r), append(p.origins, origin)
	p.spans[len(p.spans)-1].End = len(p.runes)
}

// embed closes and opens bidi embeddings, so that those of s are in force.
func (p *shapingInput) embed(s *Span) {
	common := 0
	for common < min(len(p.open), len(s.embeddings)) && p.open[common] == s.embeddings[common] {
		common++
	}
	var controls string
	for _, outer := range slices.Backward(p.open[common:]) {
		_, end := bidiControls(outer)
		controls += end
	}
	for _, inner := range s.embeddings[common:] {
		start, _ := bidiControls(inner)
		controls += start
	}
	for _, r := range controls {
		p.add(r, -1)
	}
	p.open = s.embeddings
}

// bidiControls returns the characters that CSS gives for a value of unicode-bidi.
func bidiControls(s *Span) (start, end string) {
	const popEmbedding, popIsolate, firstStrong = "\u202c", "\u2069", "\u2068"
	embed, override, isolate := "\u202a", "\u202d", "\u2066"
	if s.Style.Text.RightToLeft {
		embed, override, isolate = "\u202b", "\u202e", "\u2067"
	}
	switch s.Style.UnicodeBidi {
	case "bidi-override":
		return override, popEmbedding
	case "isolate":
		return isolate, popIsolate
	case "isolate-override":
		return firstStrong + override, popEmbedding + popIsolate
	case "plaintext":
		return firstStrong, popIsolate
	}
	return embed, popEmbedding
}

// prepare analyses the characters from start to end.
func (t *Text) prepare(start, end int) *shapingInput {
	p := &shapingInput{runes: make([]rune, 0, end-start), origins: make([]int, 0, end-start)}
	apart := t.movesApart(start, end)
	for i := start; i < end; i++ {
		r, s := t.characters[i].r, t.characters[i].span
		small := s.Face.smallLower && unicode.ToUpper(r) != r || s.Face.smallUpper && unicode.IsUpper(r)
		if small {
			r = unicode.ToUpper(r)
		}
		isObject := t.characters[i].kind >= atom // which no ligature may swallow
		if isObject || p.face == nil || !p.face.shapesLike(s.Face) || small != p.small {
			span := shaping.Span{Fonts: s.Face.Fonts, Size: s.Face.Size, Features: s.Face.features, Language: s.Face.language,
				Palette: s.Face.palette, Upright: s.Face.upright}
			if small {
				span.Size *= smallCapsSize
			}
			if apart {
				span.Features = append([]font.Feature{{Tag: "liga"}, {Tag: "clig"}}, span.Features...)
			}
			p.spans = append(p.spans, span)
			p.face, p.small = s.Face, small
		}
		p.embed(s)
		p.add(r, i)
		if isObject {
			p.face = nil
		}
	}
	p.shaped = shaping.NewParagraph(p.runes, p.spans, t.shapingOptions())
	return p
}

// movesApart reports whether neighbouring letters of one span move or turn on
// their own, which a ligature could not follow.
func (t *Text) movesApart(start, end int) bool {
	for i := start + 1; i < end; i++ {
		if c := &t.characters[i]; c.span == t.characters[i-1].span && (c.delta != path.Point{} || t.angle(i) != 0) {
			return true
		}
	}
	return false
}

func (t *Text) shapingOptions() shaping.Options {
	properties := t.spans[0].Style.Text
	opts := shaping.Options{Direction: shaping.LeftToRight, Vertical: properties.WritingMode == "vertical" && properties.Orientation != "sideways"}
	if properties.RightToLeft {
		opts.Direction = shaping.RightToLeft
	}
	return opts
}

// appendShaped shapes the runes from start to end as one line.
func (t *Text) appendShaped(clusters []Cluster, p *shapingInput, start, end int) []Cluster {
	for _, run := range p.shaped.Shape(start, end) {
		if last := p.origins[run.End-1]; len(run.Clusters) == 0 && last >= 0 && t.characters[last].kind >= atom {
			run.Clusters = []shaping.Cluster{{Start: run.Start, End: run.End}} // a font without a space gives it no glyph
		}
		clusters = slices.Grow(clusters, len(run.Clusters))
		for _, shaped := range run.Clusters {
			c := Cluster{Cluster: shaped, Font: run.Font, Size: run.Size, Upright: run.Upright, RightToLeft: run.RightToLeft(), Stretch: 1}
			if t.describe(&c, p) {
				t.space(&c, run.Cursive)
				clusters = append(clusters, c)
			}
		}
	}
	return clusters
}

// describe ties a cluster to its characters, and reports whether it has any.
func (t *Text) describe(c *Cluster, p *shapingInput) bool {
	var text strings.Builder
	for _, i := range p.origins[c.Start:c.End] {
		if i < 0 {
			continue
		}
		if c.Span == nil {
			c.Span, c.first, c.delta = t.characters[i].span, i, t.characters[i].delta
		}
		text.WriteRune(t.characters[i].r)
	}
	c.Text = text.String()
	if c.Span != nil && t.spans[0].Style.Text.WritingMode == "vertical" && !c.Upright && c.Span.Style.Text.Orientation == "upright" {
		c.SetUpright(c.Font.Metrics(), c.Size)
		c.Upright = true
	}
	return c.Span != nil
}

func (t *Text) space(c *Cluster, cursive bool) {
	properties := c.Span.Style.Text
	isSpace := strings.ContainsAny(c.Text, " \u00a0\u1361\U00010100\U00010101\U0001039f\U0001091f")
	if isSpace {
		c.Gap = properties.WordSpacing.Of(properties.Size)
	}
	// Scripts whose letters join take no spacing between those.
	if c.Advance != 0 && (!cursive || !unicode.IsLetter(t.characters[c.first].r)) {
		c.Gap += properties.LetterSpacing.Of(properties.Size)
	}
}
