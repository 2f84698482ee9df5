package text

import (
	"slices"
	"sort"
	"unicode"

	"github.com/casteljau/casteljau/internal/font/shaping"
)

// A paragraph is the text between two line ends.
type paragraph struct {
	*shaping.Paragraph
	text   []rune
	styles []*spanStyle // one more than text
}

func newParagraph(text []rune, styles []*spanStyle, direction Direction) *paragraph {
	var spans []shaping.Span
	for i := range text {
		if i == 0 || styles[i] != styles[i-1] && !styles[i].shapesWith(styles[i-1]) {
			spans = append(spans, styles[i].shaping)
		}
		spans[len(spans)-1].End = i + 1
	}
	return &paragraph{shaping.NewParagraph(text, spans, shaping.Options{Direction: shaping.Direction(direction)}), text, styles}
}

// wrap fills each line with as much as fits in a width, unless that is zero.
func (p *paragraph) wrap(width float64) []*line {
	whole := p.line(0, len(p.text))
	if width == 0 || len(p.text) == 0 {
		return []*line{whole}
	}
	// Text must fit the width that measuring it gave, despite rounding.
	w := wrapper{paragraph: p, width: float64(width * (1 + 1e-9)), before: make([]float64, len(p.text)+1)}
	for _, c := range whole.clusters {
		w.before[c.End] += c.Advance + c.spacing
		w.clusterEnds = append(w.clusterEnds, c.End)
	}
	for i := range p.text {
		w.before[i+1] += w.before[i]
	}
	w.clusterEnds = append(w.clusterEnds, len(p.text))
	slices.Sort(w.clusterEnds)
	var lines []*line
	for start := 0; start < len(p.text); {
		l, next := w.fit(start, p.Breaks(), false)
		if l == nil { // the word is longer than a line, or the script has no spaces
			l, next = w.fit(start, w.clusterEnds, true)
		}
		l.wrapped = next < len(p.text)
		lines, start = append(lines, l), next
	}
	return lines
}

type wrapper struct {
	*paragraph
	width       float64
	before      []float64 // the advance up to each character, in one long line
	clusterEnds []int
}

// fit returns the longest line that fits from start to one of the breaks, and
// that break. If none does, it returns nil or, if forced, the shortest.
func (w *wrapper) fit(start int, breaks []int, force bool) (*line, int) {
	breaks = breaks[sort.SearchInts(breaks, start+1):]
	// The long line only gives an estimate, since the ends of a line shape
	// differently. So the first break that seems too far is still tried.
	last := 0
	for last < len(breaks)-1 && w.before[w.trim(start, breaks[last])]-w.before[start] <= w.width {
		last++
	}
	for i := last; i >= 0; i-- {
		end := w.trim(start, breaks[i])
		// Not shaping what is far too long keeps the work linear.
		if shortest := force && i == 0; shortest || w.before[end]-w.before[start] <= 4*w.width {
			if l := w.line(start, end); shortest || l.advance <= w.width {
				return l, breaks[i]
			}
		}
	}
	return nil, start
}

// trim moves end back over the spaces that vanish at a break.
func (w *wrapper) trim(start, end int) int {
	for end > start && unicode.IsSpace(w.text[end-1]) && w.text[end-1] != '\u00a0' {
		end--
	}
	return end
}
