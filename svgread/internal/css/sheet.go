// Package css parses style sheets and matches their selectors against elements.
package css

import (
	"cmp"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// A Declaration sets a property. Its name is in lower case, unless it is that of
// a custom property.
type Declaration struct {
	Name, Value string
	Important   bool
}

// AppendDeclarations parses the inside of a block, or a style attribute.
func AppendDeclarations(list []Declaration, block string) []Declaration {
	for block = StripComments(block); block != ""; {
		var item string
		item, block, _ = svgvalue.Cut(block, ";")
		name, v, ok := strings.Cut(item, ":")
		if !ok {
			continue
		}
		d := Declaration{Name: strings.TrimSpace(name), Value: svgvalue.TrimLeft(v)}
		if !strings.HasPrefix(name, "--") {
			d.Name = strings.ToLower(d.Name)
		}
		if i := strings.LastIndexByte(v, '!'); i >= 0 && strings.EqualFold(svgvalue.TrimLeft(v[i+1:]), "important") {
			d.Value, d.Important = strings.TrimSpace(v[:i]), true
		}
		list = append(list, d)
	}
	return list
}

// StripComments removes the comments that are outside strings.
func StripComments(s string) string {
	if !strings.Contains(s, "/*") {
		return s
	}
	var b strings.Builder
	for s != "" {
		n := 1
		switch {
		case strings.HasPrefix(s, "/*"):
			_, s, _ = strings.Cut(s[2:], "*/")
			continue
		case s[0] == '"' || s[0] == '\'':
			n = svgvalue.StringLength(s)
		case s[0] == '\\':
			n = min(2, len(s))
		}
		b.WriteString(s[:n])
		s = s[n:]
	}
	return b.String()
}

// A Host gives a sheet what lies outside its text.
type Host interface {
	// Import reads another sheet and, if it can, calls add with it.
	Import(address string, add func(text string, host Host))
	FontFace(descriptors []Declaration)
	// Skip reports a rule or a selector that is left out.
	Skip(what, text string)
}

// A Sheet holds the rules of all of a document's style sheets.
type Sheet struct {
	budget *budget.Budget
	rules  map[simple][]*rule // by a test that the selector's subject must pass
	count  int
	layers map[string]int
	places map[*dom.Node]place
	found  []*rule
}

type rule struct {
	selector     selector
	declarations []Declaration
	layer, order int
	specificity  int
}

// unlayered is the layer of the rules that outrank those of every @layer.
const unlayered = 1 << 30

// NewSheet returns a sheet without rules.
func NewSheet(b *budget.Budget) *Sheet {
	return &Sheet{budget: b, rules: map[simple][]*rule{}, layers: map[string]int{}, places: map[*dom.Node]place{}}
}

// Add appends the rules of a style sheet.
func (s *Sheet) Add(text string, host Host) {
	if s.budget.Afford(budget.ParsedNodes, int64(strings.Count(text, "{"))*testNodes) {
		s.addRules(StripComments(text), host, unlayered)
	}
}

func (s *Sheet) addRules(text string, host Host, layer int) {
	if !s.budget.Spend(budget.Steps, int64(len(text))) || !s.budget.Enter() {
		return
	}
	defer s.budget.Leave()
	for text != "" && s.budget.Err() == nil {
		text = svgvalue.TrimLeft(strings.TrimPrefix(strings.TrimPrefix(svgvalue.TrimLeft(text), "<!--"), "-->"))
		ends := "{"
		if strings.HasPrefix(text, "@") {
			ends = "{;"
		}
		i := svgvalue.Index(text, ends)
		prelude, block, hasBlock := strings.TrimSpace(text[:i]), "", strings.HasPrefix(text[i:], "{")
		if text = text[min(i+1, len(text)):]; hasBlock {
			block, text, _ = svgvalue.Cut(text, "}")
		}
		if at, ok := strings.CutPrefix(prelude, "@"); ok {
			s.addAtRule(at, block, host, layer)
		} else if hasBlock {
			s.addRule(prelude, block, host, layer)
		}
	}
}

func (s *Sheet) addAtRule(prelude, block string, host Host, layer int) {
	name, rest := svgvalue.CutName(prelude)
	switch rest = svgvalue.TrimLeft(rest); strings.ToLower(name) {
	case "import":
		source, media := svgvalue.CutField(rest)
		address, _, isURL := svgvalue.CutURL(source)
		if !isURL {
			address = svgvalue.Unquote(source)
		}
		if MediaApplies(media, host) {
			host.Import(address, s.Add)
		}
	case "media":
		if MediaApplies(rest, host) {
			s.addRules(block, host, layer)
		}
	case "layer":
		for name := range svgvalue.Items(rest) {
			if _, known := s.layers[name]; !known && s.budget.Spend(budget.ParsedNodes, 1) {
				s.layers[name] = len(s.layers)
			}
		}
		s.addRules(block, host, s.layers[rest])
	case "font-face":
		host.FontFace(s.declarations(block))
	case "charset", "namespace", "page":
	default:
		host.Skip("rule", "@"+name)
	}
}

// declarations parses a block whose declarations count as attributes.
func (s *Sheet) declarations(block string) []Declaration {
	if !s.budget.Spend(budget.Attributes, int64(strings.Count(block, ":"))) {
		return nil
	}
	return AppendDeclarations(nil, block)
}

func (s *Sheet) addRule(prelude, block string, host Host, layer int) {
	selectors, ok := selectorParser{s.budget, 0}.list(prelude)
	if !ok {
		host.Skip("selector", prelude)
		return
	}
	declarations := s.declarations(block)
	for _, sel := range selectors {
		key := sel.key()
		s.count++
		s.rules[key] = append(s.rules[key], &rule{sel, declarations, layer, s.count, sel.specificity()})
	}
}

// AppendMatches appends the declarations that apply to n, the weakest first.
func (s *Sheet) AppendMatches(list []Declaration, n *dom.Node) []Declaration {
	if s.count == 0 {
		return list
	}
	s.found = s.found[:0]
	s.collect(simple{kind: anyElement}, n)
	s.collect(simple{kind: ofType, name: n.Name}, n)
	s.collect(simple{kind: withID, name: n.Attr("id")}, n)
	for class := range strings.FieldsSeq(n.Attr("class")) {
		s.collect(simple{kind: inClass, name: class}, n)
	}
	slices.SortFunc(s.found, func(a, b *rule) int {
		return cmp.Or(a.layer-b.layer, a.specificity-b.specificity, a.order-b.order)
	})
	for _, r := range s.found {
		size := 0
		for _, d := range r.declarations {
			size += len(d.Name) + len(d.Value)
		}
		if !s.budget.Spend(budget.Steps, int64(size+len(r.declarations)*testSteps)) {
			break
		}
		list = append(list, r.declarations...)
	}
	return list
}

func (s *Sheet) collect(key simple, n *dom.Node) {
	for _, r := range s.rules[key] {
		if s.budget.Err() != nil {
			return
		}
		if s.match(r.selector, n) == matched {
			s.found = append(s.found, r)
		}
	}
}

// MediaApplies evaluates a media query list for a colour screen with a light
// scheme. A query on any other feature is reported and does not apply.
func MediaApplies(list string, host Host) bool {
	for query := range svgvalue.Items(strings.ToLower(list)) {
		applies, negated, known := true, false, true
		for _, word := range svgvalue.Fields(query) {
			switch word = strings.ReplaceAll(word, " ", ""); word {
			case "not":
				negated = true
			case "only", "and", "all", "screen", "(color)", "(prefers-color-scheme:light)":
			case "(monochrome)", "(prefers-color-scheme:dark)":
				applies = false
			default:
				applies, known = false, known && !strings.HasPrefix(word, "(")
			}
		}
		if !known {
			host.Skip("media query", query)
		} else if applies != negated {
			return true
		}
	}
	return false
}
