package svgvalue

import (
	"cmp"
	"math"
	"strings"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A Length is a number of user units plus a percentage of something that is
// known only where the length is used.
type Length struct{ Px, Percent float64 }

// Of returns l in user units, where whole is 100%.
func (l Length) Of(whole float64) float64 { return l.Px + float64(l.Percent*whole/100) }

// Negative reports whether l is below zero whatever the percentage refers to.
func (l Length) Negative() bool { return max(l.Px, l.Percent) <= 0 && l != Length{} }

// Units holds what relative units refer to.
type Units struct {
	FontSize, RootFontSize float64
	Page                   path.Point // the size of the outermost viewport
	Inch                   float64    // in user units; zero is 96, as in CSS
	XHeight                float64    // in ems; zero means a half
	temporal               bool       // the units are those of times, in seconds
	angular                bool       // the units are those of angles, in degrees
}

// BareLength parses a short number without a unit, as most lengths are.
func BareLength(s string) (Length, bool) {
	v, n := fp.CutShortDecimal(s)
	return Length{Px: v + 0}, n > 0 && n == len(s)
}

// Length parses a number with or without a unit, a percentage or a calculation.
func (u Units) Length(s string) (Length, bool) {
	if l, ok := BareLength(s); ok {
		return l, true
	}
	q, ok := u.calculate(s, 0)
	return q.Length, ok
}

// Lengths parses a list of lengths that commas or spaces separate.
func (u Units) Lengths(s string) ([]Length, bool) {
	var list []Length
	for s = TrimLeft(s); s != ""; {
		end := Index(s, ", \t\r\n\f")
		l, ok := u.Length(s[:end])
		if !ok {
			return nil, false
		}
		list, s = append(list, l), SkipSeparator(s[end:])
	}
	return list, true
}

// size returns the size of a unit. Those that depend on the shapes of a font
// have the fallback values of CSS unless they are given, so that geometry does
// not vary with the fonts that are installed.
func (u Units) size(unit string) (float64, bool) {
	if u.temporal {
		seconds, ok := map[string]float64{"": 1, "s": 1, "ms": 0.001}[unit]
		return seconds, ok
	}
	if u.angular {
		return degreesIn(unit)
	}
	switch unit {
	case "", "px":
		return 1, true
	case "pt":
		return u.physical(scene.Point), true
	case "pc":
		return u.physical(12 * scene.Point), true
	case "in":
		return u.physical(scene.Inch), true
	case "mm":
		return u.physical(scene.Millimeter), true
	case "cm":
		return u.physical(10 * scene.Millimeter), true
	case "q":
		return u.physical(scene.Millimeter / 4), true
	case "em", "ic":
		return u.FontSize, true
	case "ex":
		return u.FontSize * cmp.Or(u.XHeight, 0.5), true
	case "ch":
		return u.FontSize / 2, true
	case "cap":
		return u.FontSize * 0.7, true
	case "lh":
		return u.FontSize * 1.2, true
	case "rem", "ric", "rex", "rch", "rcap", "rlh":
		return Units{FontSize: u.RootFontSize}.size(unit[1:])
	}
	if strings.IndexByte("sld", unit[0]) >= 0 { // small, large and dynamic viewports
		unit = unit[1:]
	}
	switch unit {
	case "vw", "vi":
		return u.Page.X / 100, true
	case "vh", "vb":
		return u.Page.Y / 100, true
	case "vmin":
		return min(u.Page.X, u.Page.Y) / 100, true
	case "vmax":
		return max(u.Page.X, u.Page.Y) / 100, true
	}
	return 0, false
}

// physical converts a length from the pixels of CSS to user units.
func (u Units) physical(length float64) float64 {
	if u.Inch == 0 {
		return length
	}
	return length * u.Inch / scene.Inch
}

func degreesIn(unit string) (float64, bool) {
	switch unit {
	case "", "deg":
		return 1, true
	case "grad":
		return 0.9, true
	case "turn":
		return 360, true
	}
	return 180 / math.Pi, unit == "rad"
}

// A quantity is a term of a calculation.
type quantity struct {
	Length
	unitless bool
}

func (q quantity) times(k float64) quantity {
	return quantity{Length{float64(q.Px * k), float64(q.Percent * k)}, q.unitless}
}

func isMath(s string) bool { return strings.HasSuffix(s, ")") }

// maxNesting bounds the recursion, and so the time, that one value can cause.
const maxNesting = 8

func (u Units) calculate(s string, depth int) (q quantity, ok bool) {
	if isMath(s) {
		q, ok = u.function(s, depth+1)
	} else if v, unit, isNumber := CutNumber(s); unit == "%" {
		q.Percent, ok = v, isNumber
	} else if size, known := u.size(strings.ToLower(unit)); known {
		q.Px, q.unitless, ok = float64(v*size), unit == "", isNumber
	}
	return q, ok && math.Abs(q.Px) <= Max && math.Abs(q.Percent) <= Max
}

func (u Units) function(s string, depth int) (quantity, bool) {
	name, arguments, rest, ok := CutFunction(s)
	if !ok || rest != "" || depth > maxNesting {
		return quantity{}, false
	}
	if name == "calc" || name == "" {
		return u.sum(arguments, depth)
	}
	var result quantity
	count := 0
	for item := range Items(arguments) {
		q, ok := u.sum(item, depth)
		// A length and a percentage cannot be compared yet.
		if !ok || (q.Px != 0 || result.Px != 0) && (q.Percent != 0 || result.Percent != 0) {
			return q, false
		}
		wantLess := name == "min" || name == "clamp" && count == 2
		if count++; count == 1 || (q.Px+q.Percent < result.Px+result.Percent) == wantLess {
			result = q
		}
	}
	return result, name == "min" || name == "max" || name == "clamp" && count == 3
}

func (u Units) sum(s string, depth int) (quantity, bool) {
	total, s, ok := u.product(s, depth)
	for ok && s != "" {
		var q quantity
		sign := s[0]
		if q, s, ok = u.product(s[1:], depth); sign == '-' {
			q = q.times(-1)
		} else if sign != '+' {
			return q, false
		}
		total = quantity{Length{total.Px + q.Px, total.Percent + q.Percent}, total.unitless && q.unitless}
	}
	return total, ok
}

func (u Units) product(s string, depth int) (result quantity, rest string, ok bool) {
	result = quantity{Length{Px: 1}, true}
	for operator := byte('*'); ; operator, s = s[0], s[1:] {
		s = TrimLeft(s)
		end := Index(s, "*/ \t\r\n\f")
		q, ok := u.calculate(s[:end], depth)
		switch {
		case ok && q.unitless && operator == '/':
			result = result.times(1 / q.Px)
		case ok && q.unitless:
			result = result.times(q.Px)
		case ok && result.unitless && operator == '*':
			result = q.times(result.Px)
		default:
			return result, "", false
		}
		if s = TrimLeft(s[end:]); s == "" || s[0] != '*' && s[0] != '/' {
			return result, s, true
		}
	}
}

// Position parses one, two or four keywords and lengths that give a point in a
// box, such as "center", "10px bottom" or "right 5% top 0".
func (u Units) Position(words []string) (x, y Length, ok bool) {
	if len(words) == 1 {
		words = []string{words[0], "center"}
	}
	if len(words) != 2 && len(words) != 4 {
		return x, y, false
	}
	across, down := words[:len(words)/2], words[len(words)/2:]
	for range 2 {
		x, okX := u.coordinate(across, "left", "right")
		y, okY := u.coordinate(down, "top", "bottom")
		if okX && okY {
			return x, y, true
		}
		across, down = down, across
	}
	return x, y, false
}

func (u Units) coordinate(words []string, near, far string) (Length, bool) {
	offset, ok := Length{}, true
	if len(words) == 2 {
		offset, ok = u.Length(words[1])
	}
	switch strings.ToLower(words[0]) {
	case near:
		return offset, ok
	case far:
		return Length{-offset.Px, 100 - offset.Percent}, ok
	case "center":
		return Length{Percent: 50}, len(words) == 1
	}
	l, ok := u.Length(words[0])
	return l, ok && len(words) == 1
}
