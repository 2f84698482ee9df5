// Package hyphen finds where words may be hyphenated, by Liang's algorithm, from the
// pattern files of TeX or LibreOffice. No patterns are built in.
//
// It is written here because the job is mostly to read both kinds of file, with
// LibreOffice's second level for compounds, and the algorithm itself is thirty lines.
package hyphen

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Patterns hyphenate one language. They are a text.Hyphenator, and are safe to share
// between goroutines.
type Patterns struct {
	// MinBefore and MinAfter are the fewest letters that stay before a hyphen and that go
	// after it. They start as the file gives them. If it does not, they are 2 and 3 for
	// TeX's files and 2 and 2 for LibreOffice's, as in those programs.
	MinBefore, MinAfter int

	syllables  table
	exceptions map[string][]int // the letters before each hyphen of a word

	// LibreOffice's files can first divide a compound into its parts.
	compounds                   table
	minPartBefore, minPartAfter int
	noHyphen                    []string // no hyphen goes beside these
}

// maxLetters bounds the work on one word, which for compounds can be quadratic.
const maxLetters = 1000

// Hyphenate returns the offsets in a word, in bytes and in order, at which it may be
// divided. Case does not matter, nor whether accents are composed.
func (p *Patterns) Hyphenate(word string) (offsets []int) {
	letters, starts := fold(word)
	if p == nil || len(letters) > maxLetters {
		return nil
	}
	points, isException := p.exceptions[string(letters)]
	if !isException {
		points = p.divide(letters, 0, len(letters))
	}
	for _, at := range points {
		roomy := at >= p.MinBefore && len(letters)-at >= p.MinAfter
		if roomy && starts[at] > 0 && !p.forbids(letters, at) {
			offsets = append(offsets, starts[at])
		}
	}
	return offsets
}

// fold returns a word as patterns spell it, in composed lower case, and where each letter
// starts in the word. For an accent that does not compose, that is 0.
func fold(word string) (letters []rune, starts []int) {
	for start := 0; start < len(word); {
		end := start + norm.NFC.NextBoundaryInString(word[start:], true)
		offset := start
		for _, r := range norm.NFC.String(word[start:end]) {
			letters = append(letters, unicode.ToLower(r))
			starts = append(starts, offset)
			offset = 0
		}
		start = end
	}
	return letters, starts
}

// divide returns the points within a part of a word. A compound's parts are divided
// in turn, each as if it were a word.
func (p *Patterns) divide(word []rune, start, end int) (points []int) {
	joints := p.compounds.match(word[start:end])
	if joints == nil {
		for _, at := range p.syllables.match(word[start:end]) {
			nearJoint := start > 0 && at < p.minPartBefore || end < len(word) && end-start-at < p.minPartAfter
			if !nearJoint {
				points = append(points, start+at)
			}
		}
		return points
	}
	from := start
	for _, at := range joints {
		points = append(points, p.divide(word, from, start+at)...)
		from = start + at
		points = append(points, from)
	}
	return append(points, p.divide(word, from, end)...)
}

func (p *Patterns) forbids(word []rune, at int) bool {
	return slices.ContainsFunc(p.noHyphen, func(s string) bool {
		return strings.HasSuffix(string(word[:at]), s) || strings.HasPrefix(string(word[at:]), s)
	})
}

// A table holds patterns such as "hen5at": letters, and a level for each gap around them.
type table struct {
	levels map[string][]uint8 // nil for letters that only start a pattern
	// At each letter LibreOffice looks only at the longest match that ends there, even if
	// that only starts a pattern. Its files are tuned to this, and go wrong without it.
	longestOnly bool
}

// match returns the points inside a word, as counts of the letters before them. Each gap
// takes the highest level that any pattern gives it, and an odd level allows a hyphen.
func (t *table) match(word []rune) (points []int) {
	dotted := "." + string(word) + "." // a dot stands for an end of the word
	var starts []int
	for i := range dotted {
		starts = append(starts, i)
	}
	starts = append(starts, len(dotted))
	highest := make([]uint8, len(starts))
	matched := make([]bool, len(starts))
	for first := range starts {
		for end := first + 1; end < len(starts); end++ {
			levels, found := t.levels[dotted[starts[first]:starts[end]]]
			if !found {
				break
			}
			if t.longestOnly && matched[end] {
				continue
			}
			matched[end] = true
			for i, level := range levels {
				highest[first+i] = max(highest[first+i], level)
			}
		}
	}
	for at := 1; at < len(word); at++ {
		if highest[at+1]%2 == 1 {
			points = append(points, at)
		}
	}
	return points
}

// add takes a pattern as files write it.
func (t *table) add(pattern string) {
	var letters []rune
	levels := []uint8{0}
	for _, r := range pattern {
		if r >= '0' && r <= '9' {
			levels[len(letters)] = uint8(r - '0')
		} else {
			letters = append(letters, r)
			levels = append(levels, 0)
		}
	}
	if len(letters) > maxLetters {
		return
	}
	if t.levels == nil {
		t.levels = map[string][]uint8{}
	}
	key := string(letters)
	t.levels[key] = levels
	for end := range key {
		if t.levels[key[:end]] == nil {
			t.levels[key[:end]] = nil // so that it is found
		}
	}
}
