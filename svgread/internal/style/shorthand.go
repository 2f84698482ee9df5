package style

import (
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
)

// shorthand returns a property that sets parts of a Layout, all or none of them.
func shorthand(parts []*property, parse func(t *target, v string) bool) *property {
	return &property{
		parse: func(t *target, v string) bool {
			before := *t.Layout
			ok := parse(t, v)
			if !ok {
				*t.Layout = before
			}
			return ok
		},
		copy: func(to, from *Style) {
			for _, p := range parts {
				p.copy(to, from)
			}
		},
	}
}

// together gives all the parts the same value.
func together(parts ...*property) *property {
	return shorthand(parts, func(t *target, v string) bool {
		return !slices.ContainsFunc(parts, func(p *property) bool { return !p.parse(t, v) })
	})
}

// inTurn gives each of two or four parts a word. One that is left out repeats
// that of the opposite side, or else the first.
func inTurn(parts ...*property) *property {
	return shorthand(parts, func(t *target, v string) bool {
		words := svgvalue.Fields(v)
		if len(words) == 0 || len(words) > len(parts) {
			return false
		}
		for i, p := range parts {
			if i == len(words) {
				words = append(words, words[max(i-2, 0)])
			}
			if !p.parse(t, words[i]) {
				return false
			}
		}
		return true
	})
}

// anyOrder gives each word to the first part that takes it, and resets the others.
func anyOrder(parts ...*property) *property {
	return shorthand(parts, func(t *target, v string) bool {
		initial, left := new(Style), slices.Clone(parts)
		for _, p := range parts {
			p.copy(t.Style, initial)
		}
		for _, word := range svgvalue.Fields(v) {
			i := slices.IndexFunc(left, func(p *property) bool { return p.parse(t, word) })
			if i < 0 {
				return false
			}
			left = slices.Delete(left, i, i+1)
		}
		return v != undefined
	})
}

// byDirection stands for one property where text runs to the right, and otherwise
// for another.
func byDirection(leftToRight, rightToLeft *property) *property {
	pick := func(s *Style) *property {
		if s.Text.RightToLeft {
			return rightToLeft
		}
		return leftToRight
	}
	return &property{
		parse: func(t *target, v string) bool { return pick(t.Style).parse(t, v) },
		copy:  func(to, from *Style) { pick(to).copy(to, from) },
	}
}

func flexShorthand(grow, shrink, basis *property) *property {
	parts := anyOrder(grow, shrink, basis)
	return &property{copy: parts.copy, parse: func(t *target, v string) bool {
		words := svgvalue.Fields(v)
		numbers := len(slices.DeleteFunc(slices.Clone(words), func(word string) bool {
			_, isNumber := svgvalue.Number(word)
			return !isNumber
		}))
		switch {
		case strings.EqualFold(v, "none"):
			v = "0 0 auto"
		case numbers == 0:
			v = "1 " + v
		case numbers == len(words) && numbers < 3:
			v += " 0px"
		}
		return parts.parse(t, v)
	}}
}
