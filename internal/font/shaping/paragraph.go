// Package shaping turns a paragraph of styled text into runs of glyphs, in visual
// order, and draws such runs. Where the runs go is up to its callers.
package shaping

import (
	"slices"
	"sync"
	"unicode"

	"github.com/casteljau/casteljau/internal/font/bidi"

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
	Palette  int    // of colour fonts
	// Upright makes all its characters stand upright in vertical text, where their font
	// has vertical metrics. For the others there is [Cluster.SetUpright].
	Upright bool
}

// Options apply to a whole paragraph.
type Options struct {
	Direction Direction
	// Vertical shapes those characters that stand upright in vertical text from
	// top to bottom. The others are shaped as usual, for the caller to turn.
	Vertical bool
	// TabStops keeps the parts of a line between its tabs in the paragraph's direction.
	TabStops bool
}

// A Paragraph is text with a font, script and bidi level for each character.
type Paragraph struct {
	RightToLeft bool

	vertical bool
	text     []rune
	spans    []Span
	items    []item
	breaks   []int // nil until they are asked for
}

// An item is the characters from the end of the item before it, as far as they can be shaped together.
type item struct {
	end int
	properties
}

// properties are what the characters of a run have in common.
type properties struct {
	font    *font.Font
	span    int
	script  language.Script
	level   bidi.Level
	upright bool
}

// NewParagraph analyses text, which the spans must cover, and keeps both. Control
// characters and line separators in it count as spaces.
func NewParagraph(text []rune, spans []Span, opts Options) *Paragraph {
	p := &Paragraph{text: text, spans: spans, vertical: opts.Vertical}
	if slices.ContainsFunc(text, isControl) {
		p.text = slices.Clone(text)
		for i, r := range text {
			if isControl(r) && (r != '\t' || !opts.TabStops) {
				p.text[i] = ' '
			}
		}
	}
	script, plain := plainScript(p.text)
	plain = plain && opts.Direction != RightToLeft
	var levels []bidi.Level
	if !plain {
		levels = p.findLevels(opts.Direction)
	}
	for i, r := range p.text {
		if r == '\t' { // which only the levels needed
			p.text[i] = ' '
		}
	}
	if plain {
		p.itemizePlain(script)
	} else {
		p.itemize(levels)
	}
	return p
}

func isControl(r rune) bool { return unicode.IsControl(r) || r == '\u2028' || r == '\u2029' }

// plainScript returns the script of text that needs no analysis, as most labels do: it
// has one script, runs from left to right, and each character is a cluster.
func plainScript(text []rune) (script language.Script, ok bool) {
	script = language.Common
	for _, r := range text {
		own := language.Common
		switch {
		case r|0x20 >= 'a' && r|0x20 <= 'z':
			own = language.Latin
		case r < 0x80:
		case font.IsPlain(r):
			own = language.LookupScript(r)
		default:
			return 0, false
		}
		if own != script && own.Strong() {
			if script != language.Common {
				return 0, false
			}
			script = own
		}
	}
	return script, true
}

func (p *Paragraph) itemizePlain(script language.Script) {
	for i := 0; i < len(p.text); {
		p.add(i, i+1, properties{script: script})
		// What follows goes with it as long as the first font has it.
		last := &p.items[len(p.items)-1]
		if span := &p.spans[last.span]; !p.vertical && last.font == span.Fonts.Primary() {
			for has := last.font.Characters(); last.end < min(span.End, len(p.text)) && has.Glyph(p.text[last.end]) != 0; {
				last.end++
			}
		}
		i = last.end
	}
}

// oneFace keeps the library's segmenter from splitting text by font, which it
// would do for each character rather than each cluster.
type oneFace struct{ face *gotext.Face }

func (o oneFace) ResolveFace(rune) *gotext.Face { return o.face }

// segmenters keeps their tables, which are many times the size of the text.
var segmenters = sync.Pool{New: func() any { return new(analysis) }}

type analysis struct {
	scripts  shaping.Segmenter
	clusters segmenter.Segmenter
}

// itemize gives each grapheme cluster the level and script of its first character.
func (p *Paragraph) itemize(levels []bidi.Level) {
	if len(p.text) == 0 {
		return
	}
	input := shaping.Input{Text: p.text, RunEnd: len(p.text), Direction: di.DirectionLTR}
	if p.RightToLeft {
		input.Direction = di.DirectionRTL
	}
	a := segmenters.Get().(*analysis)
	defer segmenters.Put(a)
	scripts := a.scripts.Split(input, oneFace{new(gotext.Face)})
	a.clusters.Init(p.text)
	for clusters := a.clusters.GraphemeIterator(); clusters.Next(); {
		cluster := clusters.Grapheme()
		start := cluster.Offset
		for len(scripts) > 1 && scripts[0].RunEnd <= start {
			scripts = scripts[1:]
		}
		p.add(start, start+len(cluster.Text), properties{script: scripts[0].Script, level: levels[start]})
	}
	p.findBreaks(&a.clusters)
}

// add finds the span, the font and the orientation of the next grapheme cluster, and adds it to the items.
func (p *Paragraph) add(start, end int, props properties) {
	var last *item
	if len(p.items) > 0 {
		last = &p.items[len(p.items)-1]
		props.span = last.span
	}
	for p.spans[props.span].End <= start {
		props.span++
	}
	span, cluster := &p.spans[props.span], p.text[start:end]
	if last != nil && last.span == props.span && invisible(cluster) {
		props.font = last.font // so that it does not split a run
	} else {
		props.font = span.Fonts.For(p.text, start, end).AtSize(span.Size).WithPalette(span.Palette)
	}
	if p.vertical {
		props.upright = standsUpright(cluster[0]) || span.Upright && props.level%2 == 0 && props.font.HasVerticalMetrics()
	}
	if last != nil && last.properties == props {
		last.end = end
	} else {
		p.items = append(p.items, item{end, props})
	}
}

// Breaks returns the indices before which a line may break, by Unicode's rules.
// The last is the length of the text.
func (p *Paragraph) Breaks() []int {
	if p.breaks == nil && len(p.text) > 0 {
		a := segmenters.Get().(*analysis)
		defer segmenters.Put(a)
		a.clusters.Init(p.text)
		p.findBreaks(&a.clusters)
	}
	return p.breaks
}

func (p *Paragraph) findBreaks(s *segmenter.Segmenter) {
	for lines := s.LineIterator(); lines.Next(); {
		line := lines.Line()
		p.breaks = append(p.breaks, line.Offset+len(line.Text))
	}
}

// Graphemes returns the end of each character of a text, as a reader counts them.
func Graphemes(text []rune) (ends []int) {
	a := segmenters.Get().(*analysis)
	defer segmenters.Put(a)
	a.clusters.Init(text)
	for clusters := a.clusters.GraphemeIterator(); clusters.Next(); {
		cluster := clusters.Grapheme()
		ends = append(ends, cluster.Offset+len(cluster.Text))
	}
	return ends
}
