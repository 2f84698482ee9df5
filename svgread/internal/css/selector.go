package css

import (
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// A selector is a chain of compounds. The last describes its subject.
type selector []compound

// A compound is tests that one element must pass, and the combinator that leads
// to that element from the compound before: one of " >+~".
type compound struct {
	combinator byte
	tests      []test
}

type kind uint8

const (
	anyElement kind = iota
	ofType
	withID
	inClass
	withAttribute
	nth
	isRoot
	isTarget
	isEmpty
	isLink
	inLanguage
	matchesAny  // :is
	matchesNone // :not
	hasRelative // :has
	isAnchor    // what the selectors of :has start from
	never       // states, such as :hover, and pseudo-elements
)

// generatedContent names the test for ::before and ::after.
const generatedContent = "generated"

// A simple is the part of a test that rules are looked up by.
type simple struct {
	kind kind
	name string
}

type test struct {
	simple
	// For withAttribute: the character before "=", that itself, or 0 for presence.
	operator   byte
	operand    string
	ignoreCase bool
	// For nth: the element's number is step×n + offset.
	step, offset      int
	fromEnd, sameType bool
	// For matchesAny, matchesNone and hasRelative, and the specificity that they add.
	selectors []selector
	weight    int
}

// testOf returns a test that is as specific as the most specific of its selectors.
func testOf(k kind, selectors []selector) test {
	t := test{simple: simple{kind: k}, selectors: selectors}
	for _, sel := range selectors {
		t.weight = max(t.weight, sel.specificity())
	}
	return t
}

func (sel selector) specificity() int {
	const element, class, id = 1, 1 << 10, 1 << 20
	sum := 0
	for _, c := range sel {
		for _, t := range c.tests {
			switch t.kind {
			case anyElement, isAnchor, matchesAny, matchesNone, hasRelative:
				sum += t.weight
			case ofType:
				sum += element
			case withID:
				sum += id
			default:
				sum += class
			}
			sum = min(sum, id<<9)
		}
	}
	return sum
}

// testNodes is how many nodes take as much memory as a test with its rule.
const testNodes = 4

type selectorParser struct {
	budget *budget.Budget
	depth  int
	outer  *test // what "&" stands for in a nested rule
}

// These bound the recursion of parsing and matching.
const maxSelectorDepth, maxCompounds = 8, 256

// inside returns the parser for the rules that are nested in one.
func (p selectorParser) inside(rule []selector) selectorParser {
	return selectorParser{p.budget, p.depth + 1, new(testOf(matchesAny, rule))}
}

// ofRule parses the selectors of a rule. Nested ones start from the outer rule
// unless they name it.
func (p selectorParser) ofRule(s string) ([]selector, bool) {
	return p.each(s, func(p selectorParser, item string) (selector, bool) {
		if p.outer != nil && item != "" && (isCombinator(item[0]) || !strings.Contains(item, "&")) {
			return p.relative(*p.outer, item)
		}
		return p.selector(item)
	})
}

func (p selectorParser) list(s string) ([]selector, bool) { return p.each(s, selectorParser.selector) }

func (p selectorParser) each(s string, parse func(selectorParser, string) (selector, bool)) (list []selector, ok bool) {
	if p.depth++; p.depth > maxSelectorDepth {
		return nil, false
	}
	for item := range svgvalue.Items(s) {
		sel, ok := parse(p, item)
		if !ok {
			return nil, false
		}
		list = append(list, sel)
	}
	return list, true
}

// forgiving parses a list, and leaves out the selectors that are invalid.
func (p selectorParser) forgiving(s string) (list []selector) {
	for item := range svgvalue.Items(s) {
		valid, _ := p.list(item)
		list = append(list, valid...)
	}
	return list
}

// relative parses a selector that leads on from the element that passes a test.
func (p selectorParser) relative(from test, s string) (selector, bool) {
	sel, ok := p.selector("* " + s)
	if !ok || len(sel) < 2 {
		return nil, false
	}
	sel[0].tests[0] = from
	return sel, true
}

func (p selectorParser) selector(s string) (sel selector, ok bool) {
	for c := (compound{combinator: ' '}); len(sel) < maxCompounds; {
		for len(c.tests) == 0 || s != "" && !svgvalue.IsSpace(s[0]) && !isCombinator(s[0]) {
			var t test
			if t, s, ok = p.test(s); !ok || !p.budget.Spend(budget.ParsedNodes, testNodes) {
				return nil, false
			}
			c.tests = append(c.tests, t)
		}
		sel, c = append(sel, c), compound{combinator: ' '}
		if s = svgvalue.TrimLeft(s); s == "" {
			return sel, true
		}
		if isCombinator(s[0]) {
			c.combinator, s = s[0], svgvalue.TrimLeft(s[1:])
		}
	}
	return nil, false
}

func isCombinator(c byte) bool { return c == '>' || c == '+' || c == '~' }

func (p selectorParser) test(s string) (t test, rest string, ok bool) {
	switch {
	case s == "":
		return t, s, false
	case s[0] == '#' || s[0] == '.':
		if t.kind = inClass; s[0] == '#' {
			t.kind = withID
		}
		t.name, rest = svgvalue.CutName(s[1:])
		return t, rest, t.name != ""
	case s[0] == '[':
		end := 1 + svgvalue.Index(s[1:], "]")
		t, ok = attributeTest(strings.TrimSpace(s[1:end]))
		return t, s[min(end+1, len(s)):], ok && end < len(s)
	case s[0] == ':':
		return p.pseudoClass(s[1:])
	case s[0] == '&' && p.outer != nil:
		return *p.outer, s[1:], true
	}
	if t.name, rest = cutQualifiedName(s); t.name != "*" {
		t.kind = ofType
		return t, rest, t.name != ""
	}
	return test{}, rest, true
}

// cutQualifiedName reads a name or "*", and drops a namespace before it.
func cutQualifiedName(s string) (name, rest string) {
	for {
		if name, rest = svgvalue.CutName(s); strings.HasPrefix(s, "*") {
			name, rest = "*", s[1:]
		}
		if !strings.HasPrefix(rest, "|") || strings.HasPrefix(rest, "|=") {
			return name, rest
		}
		s = rest[1:]
	}
}

func attributeTest(s string) (t test, ok bool) {
	t.kind = withAttribute
	t.name, s = cutQualifiedName(s)
	operator, operand, compares := strings.Cut(svgvalue.TrimLeft(s), "=")
	if !compares {
		return t, t.name != "" && operator == ""
	}
	operand, flag := svgvalue.CutField(operand)
	t.operator, t.operand, t.ignoreCase = (operator + "=")[0], svgvalue.Unquote(operand), strings.EqualFold(flag, "i")
	if t.ignoreCase {
		t.operand = strings.ToLower(t.operand)
	}
	return t, t.name != "" && len(operator) <= 1 && strings.Contains("~|^$*", operator)
}

func (p selectorParser) pseudoClass(s string) (t test, rest string, ok bool) {
	s, isElement := strings.CutPrefix(s, ":")
	name, rest := svgvalue.CutName(s)
	argument := ""
	if strings.HasPrefix(rest, "(") {
		end := 1 + svgvalue.Index(rest[1:], ")")
		argument, rest = strings.TrimSpace(rest[1:end]), rest[min(end+1, len(rest)):]
	}
	switch name = strings.ToLower(name); name {
	case "root", "scope":
		t.kind = isRoot
	case "target":
		t.kind = isTarget
	case "empty":
		t.kind = isEmpty
	case "link", "any-link":
		t.kind = isLink
	case "lang":
		t.kind, t.name = inLanguage, svgvalue.Unquote(argument)
	case "is", "where":
		if t = testOf(matchesAny, p.forgiving(argument)); name == "where" {
			t.weight = 0
		}
	case "not":
		selectors, ok := p.list(argument)
		return testOf(matchesNone, selectors), rest, ok
	case "has":
		selectors, ok := p.each(argument, func(p selectorParser, item string) (selector, bool) {
			return p.relative(test{simple: simple{kind: isAnchor}}, item)
		})
		return testOf(hasRelative, selectors), rest, ok
	case "hover", "active", "focus", "focus-within", "focus-visible", "visited", "checked", "disabled",
		"enabled", "host", "first-line", "first-letter", "-moz-focusring":
		t.kind = never
	case "before", "after":
		t.kind, t.name = never, generatedContent
	case "dir": // by the nearest attribute, unless they nest
		selectors, _ := p.list(`[dir="rtl"], [dir="rtl"] *`)
		if t = testOf(matchesNone, selectors); argument == "rtl" {
			t.kind = matchesAny
		}
	default:
		if t, ok = positionTest(name, argument); isElement {
			t.kind, ok = never, true
		}
		return t, rest, ok
	}
	return t, rest, true
}

// positionTest parses :first-child, :nth-last-of-type(2n+1) and their kin.
func positionTest(name, argument string) (t test, ok bool) {
	which, sameType := strings.CutSuffix(name, "-of-type")
	if !sameType {
		if which, ok = strings.CutSuffix(name, "-child"); !ok {
			return t, false
		}
	}
	t = test{simple: simple{kind: nth}, offset: 1, sameType: sameType, fromEnd: strings.HasSuffix(which, "last")}
	switch which {
	case "first", "last":
		return t, true
	case "only":
		last := t
		last.fromEnd = true
		only := testOf(matchesAny, []selector{{{tests: []test{t, last}}}})
		only.weight /= 2 // it is one pseudo-class
		return only, true
	}
	t.step, t.offset, ok = progression(strings.ToLower(strings.Join(strings.Fields(argument), "")))
	return t, ok && (which == "nth" || which == "nth-last")
}

// progression parses An+B.
func progression(s string) (step, offset int, ok bool) {
	a, b, hasStep := strings.Cut(s, "n")
	switch {
	case s == "odd":
		return 2, 1, true
	case s == "even":
		return 2, 0, true
	case !hasStep:
		a, b = "0", s
	case b == "":
		b = "0"
	}
	if a == "" || a == "+" || a == "-" {
		a += "1"
	}
	step64, errA := strconv.ParseInt(a, 10, 30)
	offset64, errB := strconv.ParseInt(b, 10, 30)
	return int(step64), int(offset64), errA == nil && errB == nil
}
