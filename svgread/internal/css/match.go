package css

import (
	"slices"
	"strings"

	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// An outcome says how far a failure reaches, which spares most backtracking.
type outcome uint8

const (
	matched outcome = iota
	failed
	failedForSiblings // and for all those before
	failedForAll      // and for all ancestors
)

// testSteps is what one test costs.
const testSteps = 2

func (s *Sheet) match(sel selector, n *dom.Node) outcome {
	subject, outer := &sel[len(sel)-1], sel[:len(sel)-1]
	for i := range subject.tests {
		if !s.budget.Spend(budget.Steps, int64(testSteps+len(n.Attrs)/8)) {
			return failedForAll
		}
		if !s.passes(&subject.tests[i], n) {
			return failed
		}
	}
	if len(outer) == 0 {
		return matched
	}
	if subject.combinator == '+' || subject.combinator == '~' {
		for n != s.top && n.Previous != nil {
			n = n.Previous
			if result := s.match(outer, n); result != failed || subject.combinator == '+' {
				return result
			}
		}
		return failedForSiblings
	}
	for n != s.top && n.Parent != nil {
		n = n.Parent
		if result := s.match(outer, n); result == matched || result == failedForAll {
			return result
		}
		if subject.combinator == '>' {
			return failedForSiblings
		}
	}
	return failedForAll
}

func (s *Sheet) passes(t *test, n *dom.Node) bool {
	switch t.kind {
	case ofType:
		return n.Name == t.name
	case withID:
		return n.Attr("id") == t.name
	case inClass:
		return s.hasWord(n.Attr("class"), t.name)
	case withAttribute:
		return s.hasAttribute(t, n)
	case nth:
		return t.counts(s.placeOf(n))
	case isRoot:
		return n.Parent == nil && s.top == nil
	case isTarget:
		return n == s.Target
	case isEmpty:
		return n.FirstChild == nil
	case isLink:
		return n.Name == "a" && n.Href() != ""
	case inLanguage:
		return startsWithTag(strings.ToLower(s.language(n)), strings.ToLower(t.name))
	case matchesAny, matchesNone:
		found := slices.ContainsFunc(t.selectors, func(sel selector) bool { return s.match(sel, n) == matched })
		return found == (t.kind == matchesAny)
	case hasRelative:
		return slices.ContainsFunc(t.selectors, func(sel selector) bool { return s.hasRelative(sel, n) })
	case isAnchor:
		return n == s.anchor
	}
	return t.kind == anyElement
}

// hasRelative reports whether sel leads from n to any element.
func (s *Sheet) hasRelative(sel selector, n *dom.Node) bool {
	defer func(outer *dom.Node) { s.anchor = outer }(s.anchor)
	s.anchor = n
	if sel[1].combinator == '+' || sel[1].combinator == '~' {
		return n != s.top && s.matchesFrom(sel, n.Next)
	}
	return s.matchesFrom(sel, n.FirstChild)
}

// matchesFrom reports whether sel matches n, a later sibling or anything in those.
func (s *Sheet) matchesFrom(sel selector, n *dom.Node) bool {
	for ; n != nil && s.budget.Spend(budget.Steps, testSteps); n = n.Next {
		if n.Name != dom.Text && (s.match(sel, n) == matched || s.matchesFrom(sel, n.FirstChild)) {
			return true
		}
	}
	return false
}

func (s *Sheet) hasWord(list, word string) bool {
	s.budget.Spend(budget.Steps, int64(len(list)/2))
	for w := range strings.FieldsSeq(list) {
		if w == word {
			return true
		}
	}
	return false
}

func (s *Sheet) hasAttribute(t *test, n *dom.Node) bool {
	v, ok := n.Lookup(t.name)
	if !ok && t.name == "href" {
		v, ok = n.Lookup("xlink:href")
	}
	if s.budget.Spend(budget.Steps, int64(len(v)/2)); t.ignoreCase {
		v = strings.ToLower(v)
	}
	switch t.operator {
	case '=':
		return ok && v == t.operand
	case '~':
		return s.hasWord(v, t.operand)
	case '|':
		return ok && startsWithTag(v, t.operand)
	case '^':
		return t.operand != "" && strings.HasPrefix(v, t.operand)
	case '$':
		return t.operand != "" && strings.HasSuffix(v, t.operand)
	case '*':
		return t.operand != "" && strings.Contains(v, t.operand)
	}
	return ok
}

func startsWithTag(s, tag string) bool {
	rest, ok := strings.CutPrefix(s, tag)
	return ok && (rest == "" || rest[0] == '-')
}

func (s *Sheet) language(n *dom.Node) string {
	for ; n != nil && s.budget.Spend(budget.Steps, int64(1+len(n.Attrs))); n = n.Parent {
		if tag := n.Language(); tag != "" {
			return tag
		}
	}
	return ""
}

// A place numbers an element among its siblings, and among those of its type.
type place struct{ all, sameType rank }

// A rank counts from 1.
type rank struct{ fromStart, fromEnd int }

func (t *test) counts(p place) bool {
	r := p.all
	if t.sameType {
		r = p.sameType
	}
	distance := r.fromStart - t.offset
	if t.fromEnd {
		distance = r.fromEnd - t.offset
	}
	return distance == 0 || t.step != 0 && distance%t.step == 0 && distance/t.step > 0
}

// placeOf numbers all the siblings of n at once, so that the work stays linear.
func (s *Sheet) placeOf(n *dom.Node) place {
	if n.Parent == nil || n == s.top {
		return place{rank{1, 1}, rank{1, 1}}
	}
	if p, known := s.places[n]; known {
		return p
	}
	siblings := slices.Collect(n.Parent.Elements())
	total, seen := map[string]int{}, map[string]int{}
	for _, e := range siblings {
		total[e.Name]++
	}
	for i, e := range siblings {
		seen[e.Name]++
		s.places[e] = place{rank{i + 1, len(siblings) - i}, rank{seen[e.Name], total[e.Name] - seen[e.Name] + 1}}
	}
	return s.places[n]
}
