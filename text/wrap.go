package text

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/casteljau/casteljau/internal/font/shaping"
)

// A paragraph is the text between two line ends.
type paragraph struct {
	*shaping.Paragraph
	text   []rune
	styles []*spanStyle // one more than text
	first  int          // the index in the source of its first character
}

func (src *source) paragraph(start, end int, opts shaping.Options) *paragraph {
	text, styles := src.text[start:end], src.styles[start:end+1]
	var spans []shaping.Span
	for i := range text {
		if i == 0 || styles[i] != styles[i-1] && !styles[i].shapesWith(styles[i-1]) {
			spans = append(spans, styles[i].shaping)
		}
		spans[len(spans)-1].End = i + 1
	}
	return &paragraph{shaping.NewParagraph(text, spans, opts), text, styles, start}
}

// wrap fills each line with as much as fits in a width, unless that is zero.
func (p *paragraph) wrap(width float64) []*line {
	whole := p.line(0, len(p.text))
	if width == 0 || len(p.text) == 0 {
		return []*line{whole}
	}
	var last *line
	inOrder := !slices.ContainsFunc(whole.clusters, func(c cluster) bool { return c.run.Level != 0 })
	b := shaping.Breaker{Trim: p.trim, Measure: func(start, end int) float64 {
		last = nil
		if inOrder {
			last = whole.part(start, end)
		}
		if last == nil {
			last = p.line(start, end)
		}
		return last.advance
	}}
	b.SetAdvances(len(p.text), func(yield func(int, float64) bool) {
		for _, c := range whole.clusters {
			if !yield(c.End, c.Advance+c.Gap) {
				return
			}
		}
	})
	var lines []*line
	for start := 0; start < len(p.text); {
		// Text must fit the width that measuring it gave, despite rounding.
		start = b.Next(start, float64(width*(1+1e-9)), p.Breaks(), true)
		last.wrapped = start < len(p.text)
		lines = append(lines, last)
	}
	return lines
}

// part returns a line that shares the clusters of l, which must be in logical order, or
// nil if its characters would shape differently on their own.
func (l *line) part(start, end int) *line {
	cut := func(at int) (int, bool) {
		i, found := slices.BinarySearchFunc(l.clusters, at, func(c cluster, at int) int { return cmp.Compare(c.Start, at) })
		return i, found && !l.clusters[i].UnsafeToBreak || at == l.end
	}
	from, startsClean := cut(start)
	to, endsClean := cut(end)
	if !startsClean || !endsClean || end > start && l.text[end-1] == '\u00ad' {
		return nil
	}
	part := &line{paragraph: l.paragraph, start: start, end: end, clusters: l.clusters[from:to]}
	part.position()
	return part
}

// trim moves end back over the spaces that vanish at a break.
func (p *paragraph) trim(start, end int) int {
	for end > start && unicode.IsSpace(p.text[end-1]) && p.text[end-1] != '\u00a0' {
		end--
	}
	return end
}
