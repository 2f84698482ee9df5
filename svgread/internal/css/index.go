package css

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// A sheet may have a rule for every few elements, so an element must not be tried against
// them all. Each rule is filed under one key: something that its selector demands of the
// subject, of the element before that, or of an ancestor. It takes the key that the fewest
// other rules could take, so of many like "#d .c7 rect" each goes under its own class.
// An element is then tried only against the rules under the keys that it meets.

// A key is something that an element has. The value is one word of an attribute, or "" for any.
type key struct {
	of relation
	simple
	value string
}

// A relation says which element a key is about.
type relation uint8

const (
	ofSubject relation = iota
	ofPrevious
	ofAncestor
)

type index struct {
	rules      map[key][]*rule
	universal  []*rule                // without a key
	size       int                    // of the sheet when it was indexed
	kinds      [ofAncestor + 1]uint32 // a bit for each kind of key that there is
	attributes map[string]bool        // that are part of a key
	below      map[*dom.Node]*candidates
}

// candidates is a list of the rules that the ancestors of an element lead to.
type candidates struct {
	rules []*rule
	outer *candidates
}

func newIndex(rules []*rule) index {
	x := index{rules: make(map[key][]*rule, len(rules)), size: len(rules), attributes: map[string]bool{}, below: map[*dom.Node]*candidates{}}
	demand := make(map[key]int, len(rules))
	for _, r := range rules {
		r.selector.keys(ofSubject, func(k key) { demand[k]++ })
	}
	for _, r := range rules {
		best, least := key{}, math.MaxInt
		r.selector.keys(ofSubject, func(k key) {
			if d := demand[k]; d < least || d == least && best.kind == ofType && k.kind != ofType {
				best, least = k, d
			}
		})
		x.rules[best] = append(x.rules[best], r)
		x.kinds[best.of] |= 1 << best.kind
		if best.kind == withAttribute {
			x.attributes[best.name] = true
		}
	}
	x.universal = x.rules[key{}]
	return x
}

// keys calls each for what sel demands, from its subject outward. That subject has a
// relation to the element that is being styled.
func (sel selector) keys(subject relation, each func(key)) {
	for i, c := range slices.Backward(sel) {
		of := subject
		switch last := len(sel) - 1; {
		case i == last:
		case sel[i+1].combinator == ' ' || sel[i+1].combinator == '>':
			of = ofAncestor
		case sel[i+1].combinator == '+' && i+1 == last && subject == ofSubject:
			of = ofPrevious
		default:
			continue
		}
		for j := range c.tests {
			c.tests[j].keys(of, each)
		}
	}
}

func (t *test) keys(of relation, each func(key)) {
	switch t.kind {
	case ofType, withID, inClass, never: // the last of which no element meets
		each(key{of, t.simple, ""})
	case withAttribute:
		k := key{of, t.simple, ""}
		if words := strings.Fields(t.operand); len(words) > 0 && !t.ignoreCase && (t.operator == '=' || t.operator == '~') {
			k.value = words[0]
		}
		each(k)
	case nth:
		if of == ofSubject && t.step == 0 && !t.fromEnd && !t.sameType {
			each(key{of, t.simple, strconv.Itoa(t.offset)})
		}
	case matchesAny:
		// Following "&" outward from each of several could take exponential time.
		if len(t.selectors) == 1 {
			subject := t.selectors[0][len(t.selectors[0])-1]
			for _, inner := range subject.tests {
				if inner.kind != matchesAny {
					inner.keys(of, each)
				}
			}
		}
	}
}

// lookUp calls each for the rules that are filed under the keys of n.
func (s *Sheet) lookUp(n *dom.Node, of relation, each func([]*rule)) {
	kinds := s.index.kinds[of]
	if n == nil || kinds == 0 {
		return
	}
	try := func(k kind, name, value string) {
		if kinds&(1<<k) == 0 {
			return
		}
		if rules := s.index.rules[key{of, simple{k, name}, value}]; rules != nil {
			each(rules)
		}
	}
	try(ofType, n.Name, "")
	if kinds&(1<<nth) != 0 {
		try(nth, "", strconv.Itoa(s.placeOf(n).all.fromStart))
	}
	for _, a := range n.Attrs {
		switch a.Name {
		case "id":
			try(withID, strings.TrimSpace(a.Value), "")
		case "class":
			for class := range strings.FieldsSeq(a.Value) {
				try(inClass, class, "")
			}
		}
		if kinds&(1<<withAttribute) == 0 {
			continue
		}
		name := a.Name
		if name == "xlink:href" && s.index.attributes["href"] {
			name = "href"
		}
		if s.index.attributes[name] {
			try(withAttribute, name, "")
			for word := range strings.FieldsSeq(a.Value) {
				try(withAttribute, name, word)
			}
		}
	}
}

// candidatesBelow returns the rules that n and its ancestors lead to.
func (s *Sheet) candidatesBelow(n *dom.Node) *candidates {
	if n == nil || s.index.kinds[ofAncestor] == 0 {
		return nil
	}
	list, known := s.index.below[n]
	if !known {
		list = s.candidatesBelow(n.Parent)
		s.lookUp(n, ofAncestor, func(rules []*rule) { list = &candidates{rules, list} })
		s.index.below[n] = list
	}
	return list
}

// findMatches sets s.found to the rules that match n.
func (s *Sheet) findMatches(n *dom.Node) {
	if s.index.size != len(s.rules) {
		s.index = newIndex(s.rules)
	}
	s.found = s.found[:0]
	s.search++
	try := func(rules []*rule) {
		// A rule is in one list, which a repeated class can lead to again.
		if len(rules) == 0 || !s.budget.Spend(budget.Steps, 1) || rules[0].search == s.search {
			return
		}
		rules[0].search = s.search
		for _, r := range rules {
			if s.budget.Err() == nil && s.match(r.selector, n) == matched {
				s.found = append(s.found, r)
			}
		}
	}
	try(s.index.universal)
	s.lookUp(n, ofSubject, try)
	s.lookUp(n.Previous, ofPrevious, try)
	for list := s.candidatesBelow(n.Parent); list != nil; list = list.outer {
		try(list.rules)
	}
}
