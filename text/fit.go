package text

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"unicode"

	"github.com/casteljau/casteljau/internal/font/shaping"
)

// Cut reports whether the style's MaxLines or MaxHeight left out some of the text, and
// returns the offset at which that part starts, or else the length of the text.
func (l *Layout) Cut() (offset int, cut bool) {
	offsets := byteOffsets(l.block.spans)
	return offsets[l.block.end], l.block.end < len(offsets)-1
}

// Rest sets the part of the text that was cut, for another box. It keeps its spans and
// the direction of its paragraph, and its offsets still count from the start of the whole.
// If nothing was cut, the result is empty. It is an error if the box has room for none of it.
func (l *Layout) Rest(style Style) (*Layout, error) {
	b, err := newBlockFrom(l.block.end, l.block.spans, style)
	if err == nil && b.lines == nil && b.end < len(byteOffsets(b.spans))-1 {
		err = errors.New(nothingFits)
	}
	if err != nil {
		return nil, fmt.Errorf("text.Layout.Rest: %w", err)
	}
	return b.layout(style.placement()).withRows(), nil
}

// FontSize returns the style's Size, or what that shrank to for the text to fit.
func (l *Layout) FontSize() float64 { return l.block.size }

const nothingFits = "the box has no room for the text's first line"

// A setting is a text broken into lines at one size, as far as its box allows.
type setting struct {
	*source
	size  float64
	lines []*line
	end   int // the index of the first character that is left out
}

func (s *setting) isCut() bool { return s.end < len(s.text) }

// fits reports whether all of the text shows, with its words whole.
func (s *setting) fits(width float64) bool {
	return !s.isCut() && !slices.ContainsFunc(s.lines, func(l *line) bool { return l.splitsWord || l.overflows(width) })
}

func (l *line) overflows(width float64) bool {
	return width > 0 && l.advance-l.shrink > width*slack
}

// fit sets a text from the character at start, at the largest size at which it fits or
// else at the least.
func fit(start int, spans []Span, style *Style) (*setting, error) {
	tooLarge := cmp.Or(style.Size, defaultSize)
	best, err := setAtSize(tooLarge, start, spans, style)
	if err != nil {
		return nil, err
	}
	if style.MinSize > tooLarge {
		return nil, fmt.Errorf("the least size %g is more than the size %g", style.MinSize, tooLarge)
	}
	if style.MinSize == 0 || best.fits(style.Width) {
		return best, nil
	}
	const precision = 1.002
	best, err = setAtSize(style.MinSize, start, spans, style)
	for err == nil && best.fits(style.Width) && tooLarge > best.size*precision {
		size := float64(math.Sqrt(best.size) * math.Sqrt(tooLarge))
		var trial *setting
		trial, err = setAtSize(size, start, spans, style)
		if err == nil && trial.fits(style.Width) {
			best = trial
		} else {
			tooLarge = size
		}
	}
	return best, err
}

func setAtSize(size float64, start int, spans []Span, style *Style) (*setting, error) {
	src, err := newSource(spans, style, size)
	if err != nil {
		return nil, err
	}
	s := &setting{source: src, size: size}
	err = s.fill(start, style)
	if err != nil || !s.isCut() || style.LineBreaking == BreakGreedy {
		return s, err
	}
	// Full lines may hold all of the text, and lines that are cut short have no balance to keep.
	full, greedy := &setting{source: src, size: size}, *style
	greedy.LineBreaking = BreakGreedy
	err = full.fill(start, &greedy)
	if !full.isCut() || style.LineBreaking == BreakBalanced {
		return full, err
	}
	return s, err
}

// fill adds lines until the text ends or the box is full.
func (s *setting) fill(start int, style *Style) error {
	s.end = len(s.text)
	room := cmp.Or(float64(style.MaxHeight*slack), math.Inf(1))
	bounded := style.MaxLines > 0 || style.MaxHeight > 0
	for p := range s.paragraphs(start, style.Direction) {
		if style.Width > 0 {
			if err := p.findBreaks(style); err != nil {
				return err
			}
		}
		for l := range p.lines(max(start-p.first, 0), style) {
			if bounded {
				l.room = room
				room -= l.height()
				if room < 0 || l.overflows(style.Width) || len(s.lines) == style.MaxLines && style.MaxLines > 0 {
					s.cutAt(p.first + l.start)
					return nil
				}
			}
			s.lines = append(s.lines, l)
		}
	}
	return nil
}

// cutAt leaves out the text from a character on. White space alone is no loss.
func (s *setting) cutAt(i int) {
	if slices.ContainsFunc(s.text[i:], func(r rune) bool { return !unicode.IsSpace(r) }) {
		s.end = i
	}
}

// addEllipsis sets the last line again, with as many characters as fit before the ellipsis.
func (s *setting) addEllipsis(style *Style) {
	last := s.lines[len(s.lines)-1]
	p, start := last.paragraph, last.start
	var shortened *line
	b := p.breaker(p.line(start, len(p.text)))
	b.Measure = func(start, end int) float64 {
		for end > start && p.text[end-1] == softHyphen {
			end--
		}
		shortened = p.line(start, end)
		shortened.addEllipsis(style.Ellipsis)
		if shortened.height() > last.room { // it has reached a larger span
			return math.Inf(1)
		}
		return shortened.advance
	}
	graphemes := shaping.Graphemes(p.text)
	width := cmp.Or(float64(style.Width*slack), math.MaxFloat64)
	end := start
	for _, bond := range []shaping.Bond{shaping.BetweenLetters, shaping.WithinSyllable} {
		if end == start {
			ends := slices.DeleteFunc(b.Splits(bond), func(end int) bool { return !contains(graphemes, end) })
			end = b.Fit(start, width, ends)
		}
	}
	// An ellipsis alone may end a text, but does not take the place of all of it.
	if end == start && (len(s.lines) == 1 && len(p.text) > start || b.Measure(start, start) > width) {
		return
	}
	s.lines[len(s.lines)-1] = shortened
	s.end = p.first + end
	if end == len(p.text) {
		s.end = min(s.nextParagraph(s.end), len(s.text))
	}
}

// addEllipsis puts an ellipsis at the end of the line, which is its left in a right-to-left
// paragraph. It looks like the character before it, but always sits on the baseline.
func (l *line) addEllipsis(ellipsis string) {
	style := l.styles[max(l.end-1, l.start)]
	if style.inline != nil || style.size != style.Size {
		style = new(*style)
		style.inline, style.shift, style.size, style.shaping.Size = nil, 0, style.Size, style.Size
	}
	if l.RightToLeft {
		l.addSuffix(ellipsis, style, 0)
	} else {
		l.addSuffix(ellipsis, style, len(l.clusters))
	}
}
