package path

import (
	"fmt"
	"math"
	"strconv"
	"sync"

	"github.com/casteljau/casteljau/internal/fp"
)

// A SyntaxError reports malformed SVG path data.
type SyntaxError struct {
	Offset int // in bytes from the start of the data
	Reason string
}

// Error returns the reason and the offset.
func (e *SyntaxError) Error() string {
	return fmt.Sprintf("path data at offset %d: %s", e.Offset, e.Reason)
}

// Parse reads SVG path data. With a [*SyntaxError] it also returns the segments
// before the fault, which is what SVG draws.
func Parse(data string) (*Path, error) {
	// Long data is not worth a second copy, nor its memory worth keeping.
	const long = 1 << 12
	if len(data) > long {
		p := new(Path)
		return p, parseInto(p, data)
	}
	draft := drafts.Get().(*Path)
	defer drafts.Put(draft)
	draft.Reset()
	err := parseInto(draft, data)
	return draft.Clone(), err
}

// drafts holds paths that have grown already, so that a parsed one is allocated once.
var drafts = sync.Pool{New: func() any { return new(Path) }}

func parseInto(p *Path, data string) error {
	s := parser{data: data, path: p}
	for s.skipSpace(); s.at < len(data); s.skipSpace() {
		if err := s.command(); err != nil {
			return err
		}
	}
	return nil
}

type parser struct {
	data     string
	at       int
	path     *Path
	previous byte  // the last command, in upper case
	control  Point // its last control point, for S and T to mirror
}

// argumentKinds spells out a command's arguments: x and y are coordinates, n is
// another number and f is a flag.
func argumentKinds(command byte) (kinds string, known bool) {
	switch command {
	case 'M', 'L', 'T':
		return "xy", true
	case 'H':
		return "x", true
	case 'V':
		return "y", true
	case 'C':
		return "xyxyxy", true
	case 'S', 'Q':
		return "xyxy", true
	case 'A':
		return "nnnffxy", true
	}
	return "", command == 'Z'
}

// command reads a letter and every group of arguments that follows it.
func (s *parser) command() error {
	letter := s.data[s.at]
	command := letter &^ ('a' - 'A')
	kinds, known := argumentKinds(command)
	if !known {
		return s.expected("a command")
	}
	if s.path.Empty() && command != 'M' {
		return s.expected("M or m")
	}
	s.at++
	for {
		s.skipSpace()
		start := s.at
		arguments, err := s.arguments(kinds, letter != command)
		if err != nil {
			return err
		}
		before := *s.path
		s.apply(command, arguments)
		if s.path.err != nil {
			*s.path = before
			return &SyntaxError{start, "the coordinates overflow"}
		}
		if command == 'Z' || !s.skipSeparator() && !s.atNumber() {
			return nil
		}
		if command == 'M' {
			command, letter = 'L', letter-1
		}
	}
}

func (s *parser) arguments(kinds string, relative bool) (v [7]float64, err error) {
	for i, kind := range kinds {
		if i > 0 {
			s.skipSeparator()
		}
		if kind == 'f' {
			v[i], err = s.flag()
		} else {
			v[i], err = s.number()
		}
		switch {
		case err != nil:
			return v, err
		case relative && kind == 'x':
			v[i] += s.path.Current().X
		case relative && kind == 'y':
			v[i] += s.path.Current().Y
		}
	}
	return v, nil
}

func (s *parser) apply(command byte, v [7]float64) {
	p, current := s.path, s.path.Current()
	mirrored := current
	if command == 'S' && (s.previous == 'C' || s.previous == 'S') ||
		command == 'T' && (s.previous == 'Q' || s.previous == 'T') {
		mirrored = current.Add(current.Sub(s.control))
	}
	switch s.previous = command; command {
	case 'M':
		p.MoveTo(v[0], v[1])
	case 'L':
		p.LineTo(v[0], v[1])
	case 'H':
		p.LineTo(v[0], current.Y)
	case 'V':
		p.LineTo(current.X, v[0])
	case 'C':
		s.control = Point{v[2], v[3]}
		p.CubicTo(v[0], v[1], v[2], v[3], v[4], v[5])
	case 'S':
		s.control = Point{v[0], v[1]}
		p.CubicTo(mirrored.X, mirrored.Y, v[0], v[1], v[2], v[3])
	case 'Q':
		s.control = Point{v[0], v[1]}
		p.QuadTo(v[0], v[1], v[2], v[3])
	case 'T':
		s.control = mirrored
		p.QuadTo(mirrored.X, mirrored.Y, v[0], v[1])
	case 'A':
		p.ArcTo(v[0], v[1], float64(v[2]*(math.Pi/180)), v[3] != 0, v[4] != 0, v[5], v[6])
	case 'Z':
		p.Close()
	}
}

func (s *parser) flag() (float64, error) {
	if !s.accept("01") {
		return 0, s.expected("the flag 0 or 1")
	}
	return float64(s.data[s.at-1] - '0'), nil
}

func (s *parser) number() (float64, error) {
	if v, n := fp.CutShortDecimal(s.data[s.at:]); n > 0 {
		s.at += n
		return v, nil
	}
	start := s.at
	s.accept("+-")
	digits := s.skipDigits()
	if s.accept(".") {
		digits += s.skipDigits()
	}
	if digits == 0 {
		s.at = start
		return 0, s.expected("a number")
	}
	if s.accept("eE") {
		s.accept("+-")
		if s.skipDigits() == 0 {
			return 0, s.expected("an exponent")
		}
	}
	v, err := strconv.ParseFloat(s.data[start:s.at], 64)
	if err != nil {
		return 0, &SyntaxError{start, "the number is too large"}
	}
	return v, nil
}

func (s *parser) skipDigits() int {
	start := s.at
	for s.at < len(s.data) && s.data[s.at]-'0' <= 9 {
		s.at++
	}
	return s.at - start
}

func (s *parser) skipSpace() {
	for s.at < len(s.data) && s.data[s.at] <= ' ' && s.peek(" \t\n\r\f") {
		s.at++
	}
}

// skipSeparator skips white space with at most one comma, and reports whether
// there was a comma, which promises another number.
func (s *parser) skipSeparator() bool {
	s.skipSpace()
	if !s.accept(",") {
		return false
	}
	s.skipSpace()
	return true
}

func (s *parser) atNumber() bool {
	return s.at < len(s.data) && s.data[s.at]-'0' <= 9 || s.peek("-.+")
}

func (s *parser) peek(set string) bool {
	for i := 0; i < len(set) && s.at < len(s.data); i++ {
		if set[i] == s.data[s.at] {
			return true
		}
	}
	return false
}

func (s *parser) accept(set string) bool {
	found := s.peek(set)
	if found {
		s.at++
	}
	return found
}

func (s *parser) expected(what string) error {
	for _, r := range s.data[s.at:] {
		return &SyntaxError{s.at, fmt.Sprintf("expected %s, found %q", what, r)}
	}
	return &SyntaxError{s.at, "expected " + what + ", found the end"}
}
