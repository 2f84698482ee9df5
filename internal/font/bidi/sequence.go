package bidi

import (
	"cmp"
	"slices"

	ucd "golang.org/x/text/unicode/bidi"
)

// A sequence is characters of one embedding level that resolve together.
type sequence struct {
	*paragraph
	at            []int // their places in the paragraph
	level         Level
	before, after Level // of its neighbours
	types         []ucd.Class
}

func (s *sequence) start() ucd.Class { return max(s.level, s.before).direction() }

func (s *sequence) end() ucd.Class { return max(s.level, s.after).direction() }

func (s *sequence) resolve() {
	s.types = make([]ucd.Class, len(s.at))
	for i, at := range s.at {
		s.types[i] = s.classes[at]
	}
	s.resolveWeak()
	s.resolveBrackets()
	s.resolveNeutral()
	for i, t := range s.types { // I1, I2
		switch own := s.level.direction(); {
		case t == own:
		case own == ucd.L && t != ucd.R:
			s.levels[s.at[i]] += 2
		default:
			s.levels[s.at[i]]++
		}
	}
}

// eachRun calls visit with the bounds of each longest run of types that match.
func (s *sequence) eachRun(match func(ucd.Class) bool, visit func(from, to int)) {
	for from := 0; from < len(s.types); from++ {
		to := from
		for to < len(s.types) && match(s.types[to]) {
			to++
		}
		if to > from {
			visit(from, to)
			from = to
		}
	}
}

// typeAt goes one past either end.
func (s *sequence) typeAt(i int) ucd.Class {
	if i < 0 {
		return s.start()
	} else if i == len(s.types) {
		return s.end()
	}
	return s.types[i]
}

func (s *sequence) fill(from, to int, t ucd.Class) {
	for i := from; i < to; i++ {
		s.types[i] = t
	}
}

// resolveWeak settles marks, numbers and their separators. What is left of those counts as neutral (W6).
func (s *sequence) resolveWeak() {
	letter := s.start()
	for i, t := range s.types {
		if t == ucd.NSM { // W1
			t = s.typeAt(i - 1)
		}
		if t == ucd.L || t == ucd.R || t == ucd.AL {
			letter = t
		} else if t == ucd.EN && letter == ucd.AL { // W2
			t = ucd.AN
		}
		s.types[i] = t
	}
	for i, t := range s.types {
		switch before := s.typeAt(i - 1); {
		case t == ucd.AL: // W3
			s.types[i] = ucd.R
		case before != s.typeAt(i+1):
		case before == ucd.EN && (t == ucd.ES || t == ucd.CS), before == ucd.AN && t == ucd.CS: // W4
			s.types[i] = before
		}
	}
	s.eachRun(func(t ucd.Class) bool { return t == ucd.ET }, func(from, to int) { // W5
		if s.typeAt(from-1) == ucd.EN || s.typeAt(to) == ucd.EN {
			s.fill(from, to, ucd.EN)
		}
	})
	letter = s.start()
	for i, t := range s.types { // W7
		if t == ucd.L || t == ucd.R {
			letter = t
		} else if t == ucd.EN && letter == ucd.L {
			s.types[i] = ucd.L
		}
	}
}

// side returns the direction in which a type pulls neutral characters, or ON.
func side(t ucd.Class) ucd.Class {
	switch t {
	case ucd.L:
		return ucd.L
	case ucd.R, ucd.EN, ucd.AN:
		return ucd.R
	}
	return ucd.ON
}

// bracketPairs returns the places of matching brackets, in the order in which they open (BD16).
func (s *sequence) bracketPairs() (pairs [][2]int) {
	const maxOpen = 63
	// The two pairs of angle brackets are the same characters.
	canonical := func(r rune) rune {
		if r == '\u232a' {
			return '\u3009'
		}
		return r
	}
	var open []int
	var closers []rune
	for i, t := range s.types {
		r := s.text[s.at[i]]
		switch properties, _ := ucd.LookupRune(r); {
		case t != ucd.ON || !properties.IsBracket():
		case properties.IsOpeningBracket() && len(open) == maxOpen:
			return nil
		case properties.IsOpeningBracket():
			open, closers = append(open, i), append(closers, canonical([]rune(ucd.ReverseString(string(r)))[0]))
		default:
			for j, closer := range slices.Backward(closers) {
				if closer == canonical(r) {
					pairs, open, closers = append(pairs, [2]int{open[j], i}), open[:j], closers[:j]
					break
				}
			}
		}
	}
	slices.SortFunc(pairs, func(a, b [2]int) int { return cmp.Compare(a[0], b[0]) })
	return pairs
}

// resolveBrackets gives both of a pair the direction of what they hold (N0).
func (s *sequence) resolveBrackets() {
	context, seen := s.start(), 0 // the last side before the pair
	for _, pair := range s.bracketPairs() {
		for ; seen < pair[0]; seen++ {
			if t := side(s.types[seen]); t != ucd.ON {
				context = t
			}
		}
		inside, direction := s.types[pair[0]+1:pair[1]], s.level.direction()
		if !slices.ContainsFunc(inside, func(t ucd.Class) bool { return side(t) != ucd.ON }) {
			continue
		} else if !slices.ContainsFunc(inside, func(t ucd.Class) bool { return side(t) == direction }) {
			direction = context
		}
		for _, from := range pair {
			to := from + 1
			for to < len(s.at) && s.original[s.at[to]] == ucd.NSM {
				to++
			}
			s.fill(from, to, direction)
		}
	}
}

// resolveNeutral gives the rest the direction of both their neighbours, or else the sequence's (N1, N2).
func (s *sequence) resolveNeutral() {
	s.eachRun(func(t ucd.Class) bool { return side(t) == ucd.ON }, func(from, to int) {
		direction := side(s.typeAt(from - 1))
		if direction != side(s.typeAt(to)) {
			direction = s.level.direction()
		}
		s.fill(from, to, direction)
	})
}
