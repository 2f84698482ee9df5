package text

import (
	"fmt"
	"slices"
	"unicode"

	"github.com/casteljau/casteljau/internal/font/shaping"
)

// A LineBreaking is a way to choose among the places where lines may end.
type LineBreaking uint8

// The ways to break lines.
const (
	// BreakGreedy fills each line with as much as fits, as browsers do.
	BreakGreedy LineBreaking = iota
	// BreakOptimal weighs a whole paragraph, as TeX does, for even spaces or an even
	// edge and few hyphens. In justified text, a space may shrink by a third.
	BreakOptimal
	// BreakBalanced takes as few lines as it can, and makes them about equally long.
	// It suits titles.
	BreakBalanced
)

// A Hyphenator divides the words of one language. Package hyphen makes one from the
// pattern files of TeX or LibreOffice.
type Hyphenator interface {
	// Hyphenate returns the offsets in a word, in bytes, before which a hyphen may go.
	Hyphenate(word string) []int
}

const softHyphen = '\u00ad'

func isWordCharacter(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) || r == softHyphen }

func contains(sorted []int, i int) bool {
	_, found := slices.BinarySearch(sorted, i)
	return found
}

// merged returns the union of a sorted list and another.
func merged(sorted, more []int) []int {
	if len(more) == 0 {
		return sorted
	}
	all := slices.Concat(sorted, more)
	slices.Sort(all)
	return slices.Compact(all)
}

// findBreaks adds the breaks that the style's functions give to those of Unicode.
func (p *paragraph) findBreaks(style *Style) error {
	p.wordBreaks = p.Breaks()
	if style.WordBreaks != nil {
		supplied, err := p.breaksInWords(0, len(p.text), style.WordBreaks)
		if err != nil {
			return fmt.Errorf("the style's WordBreaks: %w", err)
		}
		p.wordBreaks = merged(p.wordBreaks, supplied)
	}
	for start := 0; start < len(p.text); start++ {
		hyphenator := p.styles[start].Hyphenator
		if hyphenator == nil || !isWordCharacter(p.text[start]) {
			continue
		}
		end := start + 1
		for end < len(p.text) && isWordCharacter(p.text[end]) && !p.startsWord(end) {
			end++
		}
		// An author who gives a word soft hyphens has chosen its breaks.
		if !slices.Contains(p.text[start:end], softHyphen) {
			points, err := p.breaksInWords(start, end, hyphenator.Hyphenate)
			if err != nil {
				return fmt.Errorf("hyphenating %.40q: %w", string(p.text[start:end]), err)
			}
			p.hyphens = append(p.hyphens, points...)
		}
		start = end - 1
	}
	return nil
}

// startsWord reports whether a word starts amid letters, as after Chinese.
func (p *paragraph) startsWord(i int) bool {
	return p.text[i-1] != softHyphen && contains(p.wordBreaks, i)
}

// breaksInWords asks a function for breaks in some characters, and returns those that lie
// between two letters. Spaces and punctuation are left to Unicode's rules.
func (p *paragraph) breaksInWords(start, end int, find func(string) []int) (breaks []int, err error) {
	text := string(p.text[start:end])
	var offsets []int // of each character
	for offset := range text {
		offsets = append(offsets, offset)
	}
	var graphemes []int
	for _, offset := range find(text) {
		i, found := slices.BinarySearch(offsets, offset)
		if !found && offset != len(text) {
			return nil, fmt.Errorf("the offset %d is not that of a character in a text of %d bytes", offset, len(text))
		}
		if graphemes == nil {
			graphemes = shaping.Graphemes(p.text[start:end])
		}
		at := start + i
		inside := at > start && at < end && contains(graphemes, i) && p.Bond(at) != shaping.Inseparable
		if inside && isWordCharacter(p.text[at-1]) && isWordCharacter(p.text[at]) {
			breaks = append(breaks, at)
		}
	}
	return merged(nil, breaks), nil
}

// addHyphen ends the line's last word with a hyphen.
func (l *line) addHyphen() {
	i := max(slices.IndexFunc(l.clusters, func(c cluster) bool { return c.End == l.end }), 0)
	if i < len(l.clusters) && !l.clusters[i].run.RightToLeft() {
		i++
	}
	l.addSuffix("-", l.styles[l.end-1], i)
}

// hyphenLengths returns a function that gives the length of the hyphen at a break, or 0.
func (p *paragraph) hyphenLengths() func(at int) float64 {
	known := map[*spanStyle]float64{}
	return func(at int) float64 {
		if at == len(p.text) || p.text[at-1] != softHyphen && !contains(p.hyphens, at) {
			return 0
		}
		style := p.styles[at-1]
		if known[style] == 0 {
			known[style] = p.generate("-", style).advance + style.LetterSpacing
		}
		return known[style]
	}
}
