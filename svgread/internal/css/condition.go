package css

import (
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
)

// A truth is what a condition comes to. They are ordered so that "and" is the
// least and "or" the greatest.
type truth int8

const (
	no truth = iota - 1
	unknown
	yes
)

func truthOf(holds bool) truth {
	if holds {
		return yes
	}
	return no
}

// maxConditionDepth bounds the recursion of parentheses.
const maxConditionDepth = 8

// evaluate joins terms by "not", "and" and "or". It calls test for a word, a
// function or parentheses that hold no further condition.
func evaluate(condition string, depth int, test func(term string) truth) truth {
	result, sign, isOr := yes, yes, false
	for term, rest := svgvalue.CutField(condition); term != ""; term, rest = svgvalue.CutField(rest) {
		switch strings.ToLower(term) {
		case "not":
			sign = no
		case "or":
			isOr = true
		case "and", "only":
		default:
			if value := evaluateTerm(term, depth, test); isOr {
				result = max(result, value)
			} else {
				result = min(result, value)
			}
		}
	}
	return sign * result
}

func evaluateTerm(term string, depth int, test func(string) truth) truth {
	name, inside, _, ok := svgvalue.CutFunction(term)
	first, _ := svgvalue.CutField(inside)
	switch {
	case !ok || name != "" || !strings.HasPrefix(first, "(") && !strings.EqualFold(first, "not"):
		return test(term)
	case depth < maxConditionDepth:
		return evaluate(inside, depth+1, test)
	}
	return unknown
}

// supports evaluates the condition of an @supports rule.
func (s *Sheet) supports(condition string, host Host) bool {
	return yes == evaluate(condition, 0, func(term string) truth {
		name, inside, _, _ := svgvalue.CutFunction(term)
		if name == "selector" {
			_, ok := selectorParser{budget: s.budget}.list(inside)
			return truthOf(ok)
		}
		declared := s.declarations(inside)
		return truthOf(name == "" && len(declared) == 1 && host.Supports(declared[0]))
	})
}
