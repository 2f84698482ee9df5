// Package svgvalue parses the values of SVG attributes and CSS properties. Each
// function reports whether the whole value was valid.
package svgvalue

import (
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/casteljau/casteljau/internal/fp"
)

// Max is the largest number that a document may hold. Browsers have the same
// range, and products of a few such numbers stay finite.
const Max = math.MaxFloat32

// IsSpace reports whether c is white space in CSS.
func IsSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f' }

// TrimLeft removes white space from the start of s.
func TrimLeft(s string) string {
	for s != "" && IsSpace(s[0]) {
		s = s[1:]
	}
	return s
}

// SkipSeparator removes white space with at most one comma from the start of s.
func SkipSeparator(s string) string { return TrimLeft(strings.TrimPrefix(TrimLeft(s), ",")) }

// NumberLength returns the length of the number that s starts with, or 0.
func NumberLength(s string) int {
	start := skipSign(s, 0)
	end := skipDigits(s, start)
	digits := end - start
	if end < len(s) && s[end] == '.' {
		end = skipDigits(s, end+1)
		digits = end - start - 1
	}
	if digits == 0 {
		return 0
	}
	if end < len(s) && s[end]|0x20 == 'e' {
		if exponent := skipSign(s, end+1); skipDigits(s, exponent) > exponent {
			return skipDigits(s, exponent)
		}
	}
	return end
}

func skipSign(s string, i int) int {
	if i < len(s) && (s[i] == '+' || s[i] == '-') {
		i++
	}
	return i
}

func skipDigits(s string, i int) int {
	for i < len(s) && s[i]-'0' <= 9 {
		i++
	}
	return i
}

// CutNumber reads the number that s starts with.
func CutNumber(s string) (v float64, rest string, ok bool) {
	if v, n := fp.CutShortDecimal(s); n > 0 {
		return v + 0, s[n:], true // adding 0 turns -0 into 0
	}
	n := NumberLength(s)
	if n == 0 {
		return 0, s, false
	}
	v, err := strconv.ParseFloat(s[:n], 64)
	if math.Abs(v) < 1/Max { // as in browsers; dividing by it would overflow
		v = 0
	}
	return v, s[n:], err == nil && math.Abs(v) <= Max
}

// Number parses a number without a unit.
func Number(s string) (float64, bool) {
	if isMath(s) {
		q, ok := Units{}.calculate(s, 0)
		return q.Px, ok && q.unitless
	}
	v, rest, ok := CutNumber(s)
	return v, ok && rest == ""
}

// Fraction parses a number or a percentage, of which 100% is 1.
func Fraction(s string) (float64, bool) { return share(s, 1) }

// share parses a number, or a percentage of whole.
func share(s string, whole float64) (float64, bool) {
	if isMath(s) {
		q, ok := Units{}.calculate(s, 0)
		return q.Of(whole), ok && (q.unitless || q.Px == 0)
	}
	if digits, ok := strings.CutSuffix(s, "%"); ok {
		v, ok := Number(digits)
		return float64(v / 100 * whole), ok
	}
	return Number(s)
}

// Numbers parses a list. With a fault it also returns the numbers before that.
func Numbers(s string) ([]float64, bool) { return appendNumbers(nil, s) }

func appendNumbers(list []float64, s string) ([]float64, bool) {
	for s = TrimLeft(s); s != ""; {
		v, rest, ok := CutNumber(s)
		if !ok {
			return list, false
		}
		list, s = append(list, v), SkipSeparator(rest)
	}
	return list, true
}

// Angle parses an angle, in degrees unless it has a unit, and returns radians.
func Angle(s string) (float64, bool) {
	q, ok := Units{angular: true}.calculate(s, 0)
	return Radians(q.Px), ok && q.Percent == 0
}

// Seconds parses a time with the unit s or ms.
func Seconds(s string) (float64, bool) {
	q, ok := Units{temporal: true}.calculate(s, 0)
	return q.Px, ok && !q.unitless && q.Percent == 0
}

// Radians converts from degrees.
func Radians(degrees float64) float64 { return float64(degrees * (math.Pi / 180)) }

// Index returns the place of the first character of set in s that is outside
// strings and brackets, or len(s).
func Index(s, set string) int {
	depth := 0
	for i := 0; i < len(s); i++ {
		c := s[i]
		if c|0x20-'a' < 26 || c-'0' <= 9 {
			continue
		}
		if depth == 0 && strings.IndexByte(set, c) >= 0 {
			return i
		}
		switch c {
		case '\\':
			i++
		case '"', '\'':
			i += StringLength(s[i:]) - 1
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth = max(depth-1, 0)
		}
	}
	return len(s)
}

// StringLength returns the length of the quoted string that s starts with.
func StringLength(s string) int {
	for i := 1; i < len(s); i++ {
		if s[i] == s[0] {
			return i + 1
		}
		if s[i] == '\\' {
			i++
		}
	}
	return len(s)
}

// Cut splits s around the character that [Index] finds, and trims both parts.
func Cut(s, set string) (before, after string, found bool) {
	i := Index(s, set)
	return strings.TrimSpace(s[:i]), strings.TrimSpace(s[min(i+1, len(s)):]), i < len(s)
}

// Items yields the parts of a list that commas separate.
func Items(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for more := true; more; {
			var item string
			if item, s, more = Cut(s, ","); !yield(item) {
				return
			}
		}
	}
}

// CutField returns the first of the parts that white space separates.
func CutField(s string) (field, rest string) {
	field, rest, _ = Cut(TrimLeft(s), " \t\r\n\f")
	return field, rest
}

// Fields returns the parts of s that white space separates.
func Fields(s string) []string {
	var fields []string
	for field, rest := CutField(s); field != ""; field, rest = CutField(rest) {
		fields = append(fields, field)
	}
	return fields
}

// CutFunction reads "name(arguments)" from the start of s, and returns the name
// in lower case.
func CutFunction(s string) (name, arguments, rest string, ok bool) {
	name, rest = CutName(s)
	if !strings.HasPrefix(rest, "(") {
		return "", "", s, false
	}
	arguments, rest, ok = Cut(rest[1:], ")")
	return strings.ToLower(name), arguments, rest, ok
}

// CutName reads a CSS identifier from the start of s, and resolves its escapes.
func CutName(s string) (name, rest string) {
	i := 0
	for i < len(s) {
		if c := s[i]; c == '\\' {
			_, n := escape(s[i:])
			i += n
		} else if c|0x20-'a' < 26 || c-'0' <= 9 || c == '-' || c == '_' || c >= utf8.RuneSelf {
			i++
		} else {
			break
		}
	}
	return unescape(s[:i]), s[i:]
}

// Unquote returns the text of a CSS string, or of a word without quotes.
func Unquote(s string) string {
	if IsQuoted(s) {
		s = s[1 : len(s)-1]
	}
	return unescape(s)
}

// IsQuoted reports whether s is one CSS string.
func IsQuoted(s string) bool {
	return len(s) >= 2 && (s[0] == '"' || s[0] == '\'') && s[len(s)-1] == s[0] && StringLength(s) == len(s)
}

func unescape(s string) string {
	if !strings.Contains(s, `\`) {
		return s
	}
	var b strings.Builder
	for i := strings.IndexByte(s, '\\'); i >= 0; i = strings.IndexByte(s, '\\') {
		c, n := escape(s[i:])
		b.WriteString(s[:i])
		b.WriteString(c)
		s = s[i+n:]
	}
	return b.String() + s
}

// escape decodes the escape that s starts with, and returns its length.
func escape(s string) (string, int) {
	n := 1
	for n < min(len(s), 7) && (s[n]-'0' <= 9 || s[n]|0x20-'a' < 6) {
		n++
	}
	code, err := strconv.ParseUint(s[1:n], 16, 24)
	if err != nil {
		_, size := utf8.DecodeRuneInString(s[1:])
		return strings.TrimPrefix(s[1:1+size], "\n"), 1 + size
	}
	if n < len(s) && IsSpace(s[n]) {
		n++
	}
	return string(rune(code)), n
}

// CutURL reads "url(address)" from the start of s.
func CutURL(s string) (address, rest string, ok bool) {
	name, arguments, rest, ok := CutFunction(s)
	return strings.TrimSpace(Unquote(arguments)), rest, ok && name == "url"
}
