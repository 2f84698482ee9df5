// Package bidi finds the levels of characters by the Unicode bidirectional algorithm,
// whose rules the comments cite by their numbers in UAX #9. The libraries for it give only
// the direction of each run, which does not tell a number inside right-to-left text from
// the Latin word beside it.
package bidi

import (
	"slices"

	ucd "golang.org/x/text/unicode/bidi"
)

// A Level is even for text that runs from left to right, and odd for the reverse.
type Level int8

// Auto takes the level of a paragraph from its first strong character.
const Auto Level = -1

const maxDepth = 125

// direction returns L or R.
func (l Level) direction() ucd.Class {
	if l%2 == 1 {
		return ucd.R
	}
	return ucd.L
}

type paragraph struct {
	text     []rune
	base     Level
	original []ucd.Class
	classes  []ucd.Class // as the rules change them
	levels   []Level
	partner  []int // the PDI of an isolate's start, or the length of the text; -1 for the rest
}

// Levels returns the level of each character of a paragraph that is set as one line, and
// that of the paragraph, which is 0, 1 or Auto to begin with.
func Levels(text []rune, base Level) ([]Level, Level) {
	p := paragraph{text: text, base: base, original: make([]ucd.Class, len(text)), levels: make([]Level, len(text))}
	for i, r := range text {
		properties, _ := ucd.LookupRune(r)
		p.original[i] = properties.Class()
	}
	p.classes = slices.Clone(p.original)
	p.pairIsolates()
	if base == Auto {
		p.base = p.firstStrong(0, len(text))
	}
	p.embed()
	for _, s := range p.sequences() {
		s.resolve()
	}
	p.finish()
	return p.levels, p.base
}

func startsIsolate(c ucd.Class) bool { return c == ucd.LRI || c == ucd.RLI || c == ucd.FSI }

// removed reports whether the rules pass over a class (X9).
func removed(c ucd.Class) bool {
	return c == ucd.BN || c == ucd.LRE || c == ucd.RLE || c == ucd.LRO || c == ucd.RLO || c == ucd.PDF
}

func (p *paragraph) pairIsolates() {
	p.partner = make([]int, len(p.text))
	var open []int
	for i, c := range p.original {
		p.partner[i] = -1
		if startsIsolate(c) {
			p.partner[i], open = len(p.text), append(open, i)
		} else if last := len(open) - 1; c == ucd.PDI && last >= 0 {
			p.partner[open[last]], open = i, open[:last]
		}
	}
}

// firstStrong returns the level that the first letter outside isolates asks for (P2, P3).
func (p *paragraph) firstStrong(start, end int) Level {
	for i := start; i < end; i = max(i, p.partner[i]) + 1 {
		switch p.original[i] {
		case ucd.L:
			return 0
		case ucd.R, ucd.AL:
			return 1
		}
	}
	return 0
}

// A scope is an embedding, override or isolate that is in force.
type scope struct {
	level              Level
	overrides, isolate bool
}

// inner returns the next higher level of a direction.
func (s scope) inner(rightToLeft bool) int {
	if rightToLeft {
		return (int(s.level) + 1) | 1
	}
	return (int(s.level) + 2) &^ 1
}

// embed applies the explicit controls (X1 to X8).
func (p *paragraph) embed() {
	stack := []scope{{level: p.base}}
	isolates, excessIsolates, excessEmbeddings := 0, 0, 0
	for i, c := range p.original {
		if c == ucd.PDI && excessIsolates > 0 {
			excessIsolates--
		} else if c == ucd.PDI && isolates > 0 {
			for !stack[len(stack)-1].isolate {
				stack = stack[:len(stack)-1]
			}
			stack, isolates, excessEmbeddings = stack[:len(stack)-1], isolates-1, 0
		}
		top := stack[len(stack)-1]
		p.levels[i] = top.level
		if top.overrides {
			p.classes[i] = top.level.direction()
		}
		switch isolate := startsIsolate(c); {
		case isolate, c == ucd.LRE, c == ucd.RLE, c == ucd.LRO, c == ucd.RLO:
			level := top.inner(c == ucd.RLE || c == ucd.RLO || c == ucd.RLI || c == ucd.FSI && p.firstStrong(i+1, p.partner[i]) == 1)
			switch fits := level <= maxDepth && excessIsolates+excessEmbeddings == 0; {
			case fits:
				stack = append(stack, scope{Level(level), c == ucd.LRO || c == ucd.RLO, isolate})
				if isolate {
					isolates++
				}
			case isolate:
				excessIsolates++
			case excessIsolates == 0:
				excessEmbeddings++
			}
		case c == ucd.B:
			p.levels[i], p.classes[i] = p.base, c
		case c != ucd.PDF || excessIsolates > 0:
		case excessEmbeddings > 0:
			excessEmbeddings--
		case !top.isolate && len(stack) > 1:
			stack = stack[:len(stack)-1]
		}
	}
}

// sequences returns the runs of one level, each joined with those that go on after its isolates (X10).
func (p *paragraph) sequences() []*sequence {
	var all []*sequence
	var current *sequence
	waiting := map[int]*sequence{} // by the PDI at which they go on
	for i, c := range p.original {
		if removed(c) {
			continue
		}
		if level := p.levels[i]; current == nil || current.level != level {
			previous := p.base
			if current != nil {
				previous, current.after = current.level, level
				if last := current.at[len(current.at)-1]; startsIsolate(p.original[last]) {
					waiting[p.partner[last]], current.after = current, p.base
				}
			}
			current = waiting[i]
			if current == nil {
				current = &sequence{paragraph: p, level: level, before: previous}
				all = append(all, current)
			}
			current.after = p.base
		}
		current.at = append(current.at, i)
	}
	return all
}

// finish gives each removed character the level before it, and puts separators and
// the spaces before them or at the end back on the paragraph's level (L1).
func (p *paragraph) finish() {
	previous := p.base
	for i, c := range p.original {
		if removed(c) {
			p.levels[i] = previous
		}
		previous = p.levels[i]
	}
	trailing := true
	for i, c := range slices.Backward(p.original) {
		blank := c == ucd.WS || c == ucd.PDI || startsIsolate(c) || removed(c)
		trailing = c == ucd.S || c == ucd.B || trailing && blank
		if trailing {
			p.levels[i] = p.base
		}
	}
}
