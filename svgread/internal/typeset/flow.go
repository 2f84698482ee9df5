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
	budget     *budget.Budget
	paragraphs []*paragraph
}

// A paragraph is the text between two forced line breaks.
type paragraph struct {
	*shapingInput
	text       *Text
	start, end int       // of its characters, with the one that ends it
	whole      []Cluster // as one line, without the spaces at its end
	breaks     []int
	// Whether a word that is too long is split, and whether that counts for the least width.
	breaksWords, breaksAnywhere bool
	hasSyllables                bool // of Thai, Lao or Khmer, between which lines may end
}

// A Line is clusters from left to right, each at its distance from the start.
type Line struct {
	Clusters   []Cluster
	Start, End int // of its characters, with those that vanish at its end
	Length     float64
	Wrapped    bool // its paragraph goes on
}

// Flow shapes the text, to which nothing may be added afterwards.
func (t *Text) Flow(b *budget.Budget) *Flow {
	f := &Flow{budget: b}
	for start := 0; start < len(t.characters) && b.Spend(budget.Steps, 1); {
		end := start
		for end < len(t.characters) && t.characters[end].kind != lineFeed {
			end++
		}
		p := &paragraph{shapingInput: t.prepare(start, end), text: t, start: start, end: min(end+1, len(t.characters))}
		p.whole = t.appendShaped(nil, p.shapingInput, 0, p.trim(0, len(p.runes)))
		p.findBreaks()
		f.paragraphs = append(f.paragraphs, p)
		start = p.end
	}
	return f
}

// character returns what the i-th rune stands for, or nil for a bidi control.
func (p *paragraph) character(i int) *character {
	if p.origins[i] < 0 {
		return nil
	}
	return &p.text.characters[p.origins[i]]
}

// trim moves the end of a line back over the spaces that vanish or hang there.
func (p *paragraph) trim(start, end int) int {
	wrapped := end < len(p.runes)
	for ; end > start; end-- {
		c := p.character(end - 1)
		if c != nil && c.kind != collapsibleSpace && (c.r != ' ' || !wrapped || c.span.Style.Text.Spaces == "break-spaces") {
			break
		}
	}
	return end
}

// position puts clusters next to each other from an indent, and returns their length.
func (p *paragraph) position(clusters []Cluster, indent float64) float64 {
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
		c.At.X = x - indent
		x = x + c.Advance + c.Gap
	}
	return x - indent
}

// breaker returns a breaker without a way to measure, for the objects as wide as
// they now are.
func (p *paragraph) breaker() *shaping.Breaker {
	p.position(p.whole, 0)
	b := &shaping.Breaker{Breaks: p.breaks, Bond: p.bond, Trim: p.trim}
	b.SetAdvances(len(p.runes), func(yield func(*shaping.Cluster) bool) {
		for i := range p.whole {
			if !yield(&p.whole[i].Cluster) {
				return
			}
		}
	})
	return b
}

// MinContent returns the length of the longest line where all break as often as they can.
func (f *Flow) MinContent() (length float64) {
	for _, p := range f.paragraphs {
		b, start := p.breaker(), 0
		if p.breaksAnywhere {
			for i := range p.whole {
				length = max(length, p.whole[i].Advance)
			}
			continue
		}
		for _, next := range b.Splits(shaping.SyllableBoundary) {
			length = max(length, b.Estimate(start, next))
			start = next
		}
	}
	return length
}

// MaxContent returns the length of the longest line where none wraps.
func (f *Flow) MaxContent() (length float64) {
	for _, p := range f.paragraphs {
		length = max(length, p.position(p.whole, 0))
	}
	return length
}

// reshapingSteps is what shaping a character for one more line costs.
const reshapingSteps = 20

// Lines sets the text in a width, of which the first line loses an indent.
func (f *Flow) Lines(width, indent float64) (lines []Line) {
	for _, p := range f.paragraphs {
		length := p.position(p.whole, indent)
		unbreakable := len(p.runes) == 0 || len(p.breaks) == 1 && !p.breaksWords && !p.hasSyllables
		if length <= width-indent || unbreakable {
			lines = append(lines, Line{Clusters: p.whole, Start: p.start, End: p.end, Length: length})
		} else {
			lines = append(lines, p.wrap(f.budget, width, indent)...)
		}
		indent = 0
	}
	return lines
}

// wrap fills each line with as much as fits.
func (p *paragraph) wrap(work *budget.Budget, width, indent float64) (lines []Line) {
	var line Line // the last that was measured
	b := p.breaker()
	b.Measure = func(start, end int) float64 {
		if !work.Spend(budget.Steps, reshapingSteps*int64(end-start)) {
			return 0
		}
		line.Clusters = p.text.appendShaped(nil, p.shapingInput, start, end)
		showHyphen(line.Clusters, end)
		line.Length = p.position(line.Clusters, indent)
		return line.Length
	}
	line.Start = p.start
	for next := 0; next < len(p.runes) && work.Err() == nil; {
		next = b.Next(next, max(width-indent, 0), p.breaksWords)
		for next < len(p.runes) && p.character(next) == nil {
			next++ // a line does not start with a bidi control
		}
		line.Wrapped = next < len(p.runes)
		line.End = p.end
		if line.Wrapped {
			line.End = p.origins[next]
		}
		lines = append(lines, line)
		line.Start = line.End
		indent = 0
	}
	return lines
}

func showHyphen(clusters []Cluster, end int) {
	if i := slices.IndexFunc(clusters, func(c Cluster) bool { return c.End == end && c.Text == "\u00ad" }); i >= 0 {
		clusters[i].ShowHyphen(clusters[i].Font, clusters[i].Size)
	}
}

// Justify widens the spaces of a line that wraps, so that it has a length. Unlike package
// text, it widens leading spaces too, and leaves a line without spaces as it is.
func (l *Line) Justify(length float64) {
	if !l.Wrapped || length <= l.Length {
		return
	}
	clusters := make([]*shaping.Cluster, len(l.Clusters))
	for i := range l.Clusters {
		clusters[i] = &l.Clusters[i].Cluster
	}
	if !shaping.Justify(clusters, nil, length-l.Length) {
		return
	}
	for i := 1; i < len(l.Clusters); i++ {
		before := &l.Clusters[i-1]
		l.Clusters[i].At.X = before.At.X + before.Advance + before.Gap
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
