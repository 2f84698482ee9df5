// Package shaping turns a paragraph of styled text into runs of glyphs, in visual
// order, and draws such runs. Where the runs go is up to its callers.
package shaping

import (
	"slices"
	"unicode"

	"github.com/go-text/typesetting/di"
	gotext "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/segmenter"
	"github.com/go-text/typesetting/shaping"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/collection"
)

// A Direction is the base direction of a paragraph.
type Direction uint8

// The directions.
const (
	Auto Direction = iota // that of the first strong character
	LeftToRight
	RightToLeft
)

// A Span styles the characters from the end of the span before it up to End.
// Letters join across spans, but kerning and ligatures stop at their ends.
type Span struct {
	End      int
	Fonts    *collection.Chain
	Size     float64
	Features []font.Feature
	Language string // BCP 47
}

// Options apply to a whole paragraph.
type Options struct {
	Direction Direction
	// Vertical shapes those characters that stand upright in vertical text from
	// top to bottom. The others are shaped as usual, for the caller to turn.
	Vertical bool
}

// A Paragraph is text with a font, script and bidi level for each character.
type Paragraph struct {
	RightToLeft bool

	text       []rune
	spans      []Span
	properties []properties
	breaks     []int
}

// properties are what the characters of a run have in common.
type properties struct {
	font    *font.Font
	span    int
	script  language.Script
	level   int8
	upright bool
}

// NewParagraph analyses text, which the spans must cover. Control characters and
// line separators in it count as spaces.
func NewParagraph(text []rune, spans []Span, opts Options) *Paragraph {
	p := &Paragraph{text: slices.Clone(text), spans: spans, properties: make([]properties, len(text))}
	for i, r := range text {
		if unicode.IsControl(r) || r == '\u2028' || r == '\u2029' {
			p.text[i] = ' '
		}
	}
	p.findLevels(opts.Direction)
	if len(text) > 0 {
		p.findScripts(opts.Vertical)
		p.findFonts()
	}
	return p
}

// oneFace keeps the library's segmenter from splitting text by font, which it
// would do for each character rather than each cluster.
type oneFace struct{ face *gotext.Face }

func (o oneFace) ResolveFace(rune) *gotext.Face { return o.face }

func (p *Paragraph) findScripts(vertical bool) {
	input := shaping.Input{Text: p.text, RunEnd: len(p.text), Direction: di.DirectionLTR}
	if p.RightToLeft {
		input.Direction = di.DirectionRTL
	}
	for _, run := range new(shaping.Segmenter).Split(input, oneFace{new(gotext.Face)}) {
		for i := run.RunStart; i < run.RunEnd; i++ {
			p.properties[i].script, p.properties[i].upright = run.Script, vertical && standsUpright(p.text[i])
		}
	}
}

// findFonts gives each grapheme cluster one font, and the other properties of
// its first character. It also notes where lines may break.
func (p *Paragraph) findFonts() {
	var s segmenter.Segmenter
	s.Init(p.text)
	span := 0
	for clusters := s.GraphemeIterator(); clusters.Next(); {
		cluster := clusters.Grapheme()
		for p.spans[span].End <= cluster.Offset {
			span++
		}
		first := p.properties[cluster.Offset]
		first.span, first.font = span, p.spans[span].Fonts.For(cluster.Text)
		if cluster.Offset > 0 && invisible(cluster.Text) && p.properties[cluster.Offset-1].span == span {
			first.font = p.properties[cluster.Offset-1].font // so that it does not split a run
		}
		for i := range cluster.Text {
			p.properties[cluster.Offset+i] = first
		}
	}
	for lines := s.LineIterator(); lines.Next(); {
		p.breaks = append(p.breaks, lines.Line().Offset+len(lines.Line().Text))
	}
}

// Breaks returns the indices before which a line may break, by Unicode's rules.
// The last is the length of the text.
func (p *Paragraph) Breaks() []int { return p.breaks }
