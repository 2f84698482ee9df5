package text

import (
	"cmp"
	"fmt"
	"image/color"
	"iter"
	"unicode/utf8"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/scene"
)

// A spanStyle is the style of a span, with its fonts found.
type spanStyle struct {
	Style
	shaping shaping.Span
	metrics font.Metrics // of the primary font
	// A subscript or superscript has a size below Size, and is lowered by shift.
	size, shift float64
	inline      *shaping.Inline // what the span shows in place of text, if anything
	inlineName  string
}

// A source is the characters of a text, each with its style.
type source struct {
	text     []rune
	styles   []*spanStyle // one more than text, for an empty last line
	distinct []*spanStyle // those with fonts of their own

	inlineWarnings []scene.Warning
}

// newSource scales the text so that the size of its base style becomes size.
func newSource(spans []Span, base *Style, size float64) (*source, error) {
	if len(spans) == 0 {
		spans = []Span{{}}
	}
	length := 0
	for i := range spans {
		length += utf8.RuneCountInString(spans[i].Text)
	}
	src := &source{text: make([]rune, 0, length), styles: make([]*spanStyle, 0, length+1)}
	var style *spanStyle
	for i, span := range spans {
		own := base.with(span)
		if full := cmp.Or(base.Size, defaultSize); size < full {
			own.Size = float64(size * (own.Size / full))
			own.LetterSpacing = float64(size * (own.LetterSpacing / full))
		}
		var err error
		if style, err = src.resolve(own, span.Position); err != nil {
			if len(spans) > 1 {
				err = fmt.Errorf("span %d: %w", i, err)
			}
			return nil, err
		}
		if span.Object != nil {
			style.inline, style.inlineName, span.Text = &span.Object.inline, span.Text, standIn
			style.shaping.Upright = false
			src.inlineWarnings = append(src.inlineWarnings, style.inline.Warnings...)
		}
		for _, r := range span.Text {
			src.text, src.styles = append(src.text, r), append(src.styles, style)
		}
	}
	src.styles = append(src.styles, style)
	return src, nil
}

func (src *source) resolve(style Style, position Position) (*spanStyle, error) {
	if err := style.check(); err != nil {
		return nil, err
	}
	features, err := style.features()
	if err != nil {
		return nil, err
	}
	if style.Paint == nil {
		style.Paint = color.Black
	}
	s := &spanStyle{Style: style, size: style.Size, shaping: shaping.Span{Features: features, Language: style.Language, Palette: style.Palette,
		Upright: style.WritingMode == VerticalUpright}}
	for _, other := range src.distinct {
		if s.sameFonts(other) {
			s.shaping.Fonts = other.shaping.Fonts
			break
		}
	}
	if s.shaping.Fonts == nil {
		s.shaping.Fonts, src.distinct = style.fonts(), append(src.distinct, s)
	}
	s.metrics = s.shaping.Fonts.Primary().Metrics()
	switch m := &s.metrics; position {
	case Inline:
	case Subscript:
		s.size, s.shift = float64(s.Size*m.SubscriptSize), float64(s.Size*m.SubscriptOffset)
	case Superscript:
		s.size, s.shift = float64(s.Size*m.SuperscriptSize), -float64(s.Size*m.SuperscriptOffset)
	default:
		return nil, fmt.Errorf("unknown position %d", position)
	}
	s.shaping.Size = s.size
	return s, nil
}

func (s *spanStyle) sameFonts(t *spanStyle) bool {
	return s.Font == t.Font && s.Family == t.Family && s.Language == t.Language &&
		s.Weight == t.Weight && s.Stretch == t.Stretch && s.Italic == t.Italic
}

func (s *spanStyle) thickens(f *font.Font) bool {
	return s.ImitateBold && shaping.ImitatesBold(f, float64(s.Weight))
}

func (s *spanStyle) slants(f *font.Font) bool {
	return s.ImitateItalic && s.Italic && shaping.ImitatesItalic(f)
}

// shapesWith reports whether two styles differ only in ways that leave the
// glyphs alone, so that a change of colour keeps the kerning.
func (s *spanStyle) shapesWith(t *spanStyle) bool {
	return s.shaping.Fonts == t.shaping.Fonts && s.size == t.size && s.shift == t.shift &&
		s.Features == t.Features && s.LetterSpacing == t.LetterSpacing && s.Palette == t.Palette && s.inline == t.inline
}

// paragraphs yields the texts between line ends, from the one that holds a character.
func (src *source) paragraphs(from int, direction Direction) iter.Seq[*paragraph] {
	return func(yield func(*paragraph) bool) {
		start := from
		for start > 0 && !endsLine(src.text[start-1]) {
			start--
		}
		for start <= len(src.text) {
			end := start
			for end < len(src.text) && !endsLine(src.text[end]) {
				end++
			}
			if !yield(newParagraph(src.text[start:end], src.styles[start:end+1], start, direction)) {
				return
			}
			start = src.nextParagraph(end)
		}
	}
}

// nextParagraph returns the index that follows the line end at another.
func (src *source) nextParagraph(end int) int {
	if end+1 < len(src.text) && src.text[end] == '\r' && src.text[end+1] == '\n' {
		return end + 2
	}
	return end + 1
}

// byteOffsets returns where each character of some spans starts, and then where the last
// ends. An object is one character.
func byteOffsets(spans []Span) (offsets []int) {
	length := 0
	for _, span := range spans {
		if span.Object != nil {
			offsets = append(offsets, length)
		} else {
			for i := range span.Text {
				offsets = append(offsets, length+i)
			}
		}
		length += len(span.Text)
	}
	return append(offsets, length)
}

func endsLine(r rune) bool {
	return r >= '\n' && r <= '\r' || r == '\u0085' || r == '\u2028' || r == '\u2029'
}

// warnings reports the fonts that could not be had, once the text is shaped.
func (src *source) warnings() []scene.Warning {
	warnings := src.inlineWarnings
	warn := func(message string) {
		warnings = append(warnings, scene.Warning{Kind: scene.MissingResource, Message: message})
	}
	for _, s := range src.distinct {
		chain := s.shaping.Fonts
		for _, err := range chain.Damaged {
			warn(err.Error())
		}
		d := chain.Primary().Description()
		if chain.Unmatched {
			hint := ""
			if s.Collection == nil {
				hint = "; for installed fonts, give the style a Collection with System"
			}
			warn(fmt.Sprintf("there is no font family %q, so %q stands in%s", s.Family, d.Family, hint))
		}
		if s.Family != "" { // otherwise the collection may not have been opened
			if err := s.Collection.Err(); err != nil {
				warn(err.Error())
			}
		}
		if s.Weight >= shaping.Semibold && d.Weight < shaping.Semibold && !s.thickens(chain.Primary()) {
			warn(fmt.Sprintf("bold text is set in %s, which is not bold", chain.Primary().Name()))
		}
		if s.Italic && !d.Italic && !s.slants(chain.Primary()) {
			warn(fmt.Sprintf("italic text is set in %s, which is not italic", chain.Primary().Name()))
		}
	}
	return warnings
}
