package typeset

import (
	"iter"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// A Flow is text that is ready to be set in lines of any width.
type Flow struct {
	budget   *budget.Budget
	passages []*passage
}

// A passage is the text between two forced line breaks.
type passage struct {
	*paragraph
	text       *Text
	start, end int       // of its characters, with the one that ends it
	whole      []Cluster // as one line, without the spaces at its end
	breaks     []int
	// Whether a word that is too long is split, and whether that counts for the least width.
	splits, splitsAnywhere bool
}

// A Line is clusters from left to right, each at its distance from the start.
type Line struct {
	Clusters   []Cluster
	Start, End int // of its characters, with those that vanish at its end
	Length     float64
	Wrapped    bool // its passage goes on
}

// Flow shapes the text, to which nothing may be added afterwards.
func (t *Text) Flow(b *budget.Budget) *Flow {
	f := &Flow{budget: b}
	for start := 0; start < len(t.characters) && b.Spend(budget.Steps, 1); {
		end := start
		for end < len(t.characters) && t.characters[end].kind != lineFeed {
			end++
		}
		p := &passage{paragraph: t.paragraph(start, end), text: t, start: start, end: min(end+1, len(t.characters))}
		p.whole = t.appendShaped(nil, p.paragraph, 0, p.trim(0, len(p.runes)))
		p.findBreaks()
		f.passages, start = append(f.passages, p), p.end
	}
	return f
}

// character returns what the i-th rune stands for, or nil for a bidi control.
func (p *passage) character(i int) *character {
	if p.origins[i] < 0 {
		return nil
	}
	return &p.text.characters[p.origins[i]]
}

// trim moves the end of a line back over the spaces that vanish or hang there.
func (p *passage) trim(start, end int) int {
	wrapped := end < len(p.runes)
	for ; end > start; end-- {
		c := p.character(end - 1)
		if c != nil && c.kind != softSpace && (c.r != ' ' || !wrapped || c.span.Style.Text.Spaces == "break-spaces") {
			break
		}
	}
	return end
}

// setOut puts clusters next to each other from an indent, and returns their length.
func (p *passage) setOut(clusters []Cluster, indent float64) float64 {
	x := indent
	for i := range clusters {
		c := &clusters[i]
		switch p.text.characters[c.first].kind {
		case atom, spacer:
			c.Glyphs, c.Advance, c.Gap = nil, c.Span.Room, 0
		case tab:
			const usualSize = 8
			size := c.Span.Style.Text.TabSize
			if size == 0 {
				size = usualSize
			}
			if stop := float64(size * c.Advance); stop > 0 {
				c.Gap = float64((math.Floor(x/stop+0.5/size)+1)*stop) - x - c.Advance
			}
		}
		c.At.X, x = x-indent, x+c.Advance+c.Gap
	}
	return x - indent
}

// breaker returns a breaker without a way to measure, for the objects as wide as
// they now are.
func (p *passage) breaker() *shaping.Breaker {
	p.setOut(p.whole, 0)
	b := &shaping.Breaker{Trim: p.trim}
	b.Survey(len(p.runes), func(yield func(int, float64) bool) {
		for i := range p.whole {
			if c := &p.whole[i]; !yield(c.End, c.Advance+c.Gap) {
				return
			}
		}
	})
	return b
}

// Least returns the length of the longest line where all break as often as they can.
func (f *Flow) Least() (length float64) {
	for _, p := range f.passages {
		b, start := p.breaker(), 0
		if p.splitsAnywhere {
			for i := range p.whole {
				length = max(length, p.whole[i].Advance)
			}
			continue
		}
		for _, next := range p.breaks {
			length, start = max(length, b.Estimate(start, next)), next
		}
	}
	return length
}

// Most returns the length of the longest line where none wraps.
func (f *Flow) Most() (length float64) {
	for _, p := range f.passages {
		length = max(length, p.setOut(p.whole, 0))
	}
	return length
}

// reshapingSteps is what shaping a character for one more line costs.
const reshapingSteps = 20

// Lines sets the text in a width, of which the first line loses an indent.
func (f *Flow) Lines(width, indent float64) (lines []Line) {
	for _, p := range f.passages {
		if length := p.setOut(p.whole, indent); length <= width-indent || len(p.runes) == 0 || len(p.breaks) == 1 && !p.splits {
			lines, indent = append(lines, Line{p.whole, p.start, p.end, length, false}), 0
			continue
		}
		line, b := Line{End: p.start}, p.breaker()
		b.Measure = func(start, end int) float64 {
			if !f.budget.Spend(budget.Steps, reshapingSteps*int64(end-start)) {
				return 0
			}
			line.Clusters = p.text.appendShaped(nil, p.paragraph, start, end)
			showHyphen(line.Clusters, end)
			line.Length = p.setOut(line.Clusters, indent)
			return line.Length
		}
		for start := 0; start < len(p.runes) && f.budget.Err() == nil; indent = 0 {
			start = b.Next(start, max(width-indent, 0), p.breaks, p.splits)
			for start < len(p.runes) && p.origins[start] < 0 {
				start++
			}
			if line.Start, line.End, line.Wrapped = line.End, p.end, start < len(p.runes); line.Wrapped {
				line.End = p.origins[start]
			}
			lines = append(lines, line)
		}
	}
	return lines
}

func showHyphen(clusters []Cluster, end int) {
	if i := slices.IndexFunc(clusters, func(c Cluster) bool { return c.End == end && c.Text == "\u00ad" }); i >= 0 {
		clusters[i].ShowHyphen(clusters[i].Font, clusters[i].Size)
	}
}

// Justify widens the spaces of a line that wraps, so that it has a length.
func (l *Line) Justify(length float64) {
	isSpace := func(c *Cluster) bool { return c.Text == " " || c.Text == "\u00a0" }
	spaces := 0
	for i := range l.Clusters {
		if isSpace(&l.Clusters[i]) {
			spaces++
		}
	}
	if !l.Wrapped || spaces == 0 || length <= l.Length {
		return
	}
	extra, shift := (length-l.Length)/float64(spaces), 0.0
	for i := range l.Clusters {
		c := &l.Clusters[i]
		if c.At.X += shift; isSpace(c) {
			c.Gap, shift = c.Gap+extra, shift+extra
		}
	}
	l.Length = length
}

// BySpan yields the runs of neighbouring clusters of one element.
func BySpan(clusters []Cluster) iter.Seq[[]Cluster] {
	return func(yield func([]Cluster) bool) {
		for len(clusters) > 0 {
			n := 1
			for n < len(clusters) && clusters[n].Span == clusters[0].Span {
				n++
			}
			if !yield(clusters[:n]) {
				return
			}
			clusters = clusters[n:]
		}
	}
}

// SpanAt returns the span that holds a character.
func (t *Text) SpanAt(character int) *Span { return t.characters[character].span }

// Start returns how many characters come before the span.
func (s *Span) Start() int { return s.start }
