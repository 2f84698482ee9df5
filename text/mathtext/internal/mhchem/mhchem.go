// Package mhchem translates the chemical notation of LaTeX's mhchem package to plain mathematics.
// It follows Martin Hensel's manual of version 4. No Go library reads this syntax.
//
// The same character means different things in different places: a digit is a coefficient at the
// start of a term and a subscript after an element, and - is a charge, a bond, a hyphen or a
// minus. So the translator keeps what came last, and looks ahead where that is not enough.
//
// An error is the rest of a sentence that starts with the command.
package mhchem

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/casteljau/casteljau/text/mathtext/internal/scan"
)

// A kind is what the translator has read last.
type kind uint8

const (
	operator    kind = iota // or nothing yet: a term starts, with no space before it
	coefficient             // or a comma, or the dot of an addition compound: a term starts after a thin space
	opening                 // a bracket, a bond or a slash: the term goes on, but nothing can take a script
	locant                  // as in n-butane or μ-Cl, before a hyphen
	element                 // or a closing bracket
	script
)

type translator struct {
	rest   string
	out    strings.Builder
	last   kind
	spaced bool // a space has come since
	chain  bool // the term starts with a bond, as -CH2- does, and so may end with one
	depth  int
	err    error
}

// Equation translates \ce. Each & and \\ stays outside the groups of the result, to align equations.
func Equation(source string) (string, error) {
	t := translator{rest: source}
	tex := t.translate()
	return tex, t.err
}

func (t *translator) translate() string {
	t.write(`\mathrm{{}`)
	for t.rest != "" && t.err == nil {
		if t.accept(" ") {
			t.spaced = true
			continue
		}
		if !t.operator() {
			t.term()
		}
	}
	t.write(`{}}`)
	return t.out.String()
}

// nested translates an argument that is chemistry too.
func (t *translator) nested(source string) string {
	if t.depth >= scan.MaxDepth {
		t.fail(scan.ErrDepth)
		return ""
	}
	inner := translator{rest: source, depth: t.depth + 1}
	tex := inner.translate()
	t.fail(inner.err)
	return "{" + tex + "}"
}

func (t *translator) fail(err error) { t.err = cmp.Or(t.err, err) }

func (t *translator) write(tex string) {
	t.out.WriteString(tex)
	if t.out.Len() > scan.MaxExpansion {
		t.fail(scan.ErrExpansion)
	}
}

// add writes a part of the result, and notes its kind.
func (t *translator) add(k kind, tex string) {
	t.write(tex)
	t.last, t.spaced = k, false
}

func (t *translator) accept(prefix string) bool {
	rest, ok := strings.CutPrefix(t.rest, prefix)
	t.rest = rest
	return ok
}

// A pattern matches at the start of what is left. Its first group is what it takes, and the rest only looks ahead.
type pattern func() *regexp.Regexp

func newPattern(taken, ahead string) pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(` + taken + `)(?:` + ahead + `)`) })
}

// find returns what p would take, or "". Its lookahead is bounded, so that the work is linear.
func (t *translator) find(p pattern) string {
	const reach = 64
	if m := p().FindStringSubmatch(t.rest[:min(len(t.rest), reach)]); m != nil {
		return m[1]
	}
	return ""
}

func (t *translator) take(p pattern) string {
	taken := t.find(p)
	t.accept(taken)
	return taken
}

func (t *translator) argument() string {
	argument, rest, ok := scan.Argument(t.rest)
	if !ok {
		t.fail(errors.New("has a command or a script without its argument"))
	}
	t.rest = rest
	return argument
}

// math reads the rest of $…$.
func (t *translator) math() string {
	math, rest, closed := scan.Cut(t.rest, "$")
	if !closed {
		t.fail(errors.New("has a $ without its partner"))
	}
	t.rest = rest
	return `\mathnormal{` + math + "}"
}

const (
	state     = `\((?:s|l|g|aq|cr|ads)\)`
	endOfTerm = `$|[ )\]/,;&$^_{-]|\\[\\}]|<[-=<]|` + state
)

var (
	arrow        = newPattern(`<=>>|<<=>|<-->|<=>|<->|->|<-|[→⟶←⇌]`, "")
	lineBreak    = newPattern(`&|\\\\(?:\[[-\d.]+[a-z]{2}\])?`, "")
	loneOperator = newPattern(`[-=<>±]|\\(?:pm|to|times|approx|(?:long)?rightarrow|rightleftharpoons)`, " |$")
	gasOrSolid   = newPattern(`[v^]|\([v^]\)`, " |$")
	amount       = newPattern(`\d+/\d+|\(\d+/\d+\)|\d*[.,]?\d+`, `$|[^-,\d]|->`)
	variable     = newPattern(`[a-z]`, ` [A-Z(\[]`)
	massNumber   = newPattern(`\^\{?\d+\}?(?:_\{?\d+\}?)?`, `[A-Z]`)
	digits       = newPattern(`0\.\d+|\d+`, "")
	letters      = newPattern(`\pL+`, "")
	aggregation  = newPattern(state, "")
	charge       = newPattern(`[-−]`, endOfTerm)
	startOfGroup = newPattern(`[A-Z(\[]`, "")
)

// operator reads what stands between terms, if that comes next.
func (t *translator) operator() bool {
	apart := t.spaced || t.last == operator
	switch {
	case t.find(arrow) != "":
		name := t.take(arrow)
		above := t.label()
		t.add(operator, `\reactionarrow{`+name+"}"+above+t.label())
	case t.find(lineBreak) != "":
		t.add(operator, "{}}"+t.take(lineBreak)+`\mathrm{{}`)
	case apart && t.accept("+"):
		t.add(operator, "+")
	case apart && t.find(loneOperator) != "" && (t.spaced || len(t.rest) > 1):
		t.add(operator, `\mathbin{`+t.take(loneOperator)+"}")
	case t.spaced && t.last >= element && t.find(gasOrSolid) != "":
		if strings.Contains(t.take(gasOrSolid), "v") {
			t.add(operator, `\,{↓}\,`)
		} else {
			t.add(operator, `\,{↑}\,`)
		}
	case t.find(amount) == "" || t.last >= element:
		if !t.accept(".") && !t.accept("*") && !t.accept("·") {
			return false
		}
		t.add(coefficient, `\,{⋅}`)
	default:
		return false
	}
	t.chain = false
	return true
}

// label reads the text of an arrow in square brackets, which may hold more of them.
func (t *translator) label() string {
	if !t.accept("[") {
		return "{}"
	}
	for at, depth := 0, 0; at < len(t.rest); at += len(scan.Token(t.rest[at:])) {
		switch c := t.rest[at]; {
		case c == ']' && depth == 0:
			label := t.rest[:at]
			t.rest = t.rest[at+1:]
			return t.nested(label)
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
		}
	}
	t.fail(errors.New("has an arrow whose [ lacks its ]"))
	return ""
}

// term reads one part of a term.
func (t *translator) term() {
	if t.accept("{}") {
		return
	}
	starts := t.spaced || t.last <= coefficient
	if starts && t.last != operator {
		t.write(`\,`)
	}
	if starts {
		t.last, t.chain = opening, false
	}
	switch {
	case starts && t.find(amount) != "":
		t.add(coefficient, fraction(t.take(amount)))
	case starts && t.find(variable) != "":
		t.add(coefficient, `\mathnormal `+t.take(variable))
	case t.accept("$"):
		t.add(locant, t.math())
		if starts && t.find(startOfGroup) != "" {
			t.last = coefficient
		}
	case t.rest[0] == '^' || t.rest[0] == '_':
		t.scripts()
	case t.find(digits) != "" && t.last >= element:
		t.addScript("_", t.take(digits))
	case t.find(digits) != "":
		t.add(locant, t.take(digits))
	case t.find(letters) != "":
		word := t.take(letters)
		t.add(element, word)
		if first, _ := utf8.DecodeRuneInString(word); unicode.IsLower(first) && t.find(digits) == "" {
			t.last = locant
		}
	case t.find(aggregation) != "" && t.last != script:
		t.add(element, `\mkern1.5mu`+t.take(aggregation))
	case t.rest[0] == '{':
		t.add(element, `\text{`+t.argument()+"}")
	default:
		t.sign()
	}
}

func fraction(amount string) string {
	if above, below, ok := strings.Cut(amount, "/"); ok && amount[0] != '(' {
		return `\frac{` + above + "}{" + below + "}"
	}
	return strings.ReplaceAll(amount, ",", "{,}")
}

// sign reads one token that is neither a letter nor a digit.
func (t *translator) sign() {
	isCharge := t.last >= locant && (t.rest[0] == '+' || t.find(charge) != "" && !t.chain)
	token := scan.Token(t.rest)
	t.accept(token)
	switch {
	case isCharge:
		t.addScript("^", token)
	case token == "-" && (t.last == locant || t.rest != "" && 'a' <= t.rest[0] && t.rest[0] <= 'z'):
		t.add(opening, `\text{-}`)
	case token == "-" || token == "=" || token == "#" || token == "≡":
		t.chain = t.chain || t.last == opening
		t.add(opening, bonds[token])
	case token == ")" || token == "]" || token == `\}`:
		t.add(element, token)
	case token == "'":
		t.add(element, "{}'")
	case token == "," && t.find(digits) == "":
		t.add(coefficient, "{,}")
	case scan.IsControlWord(token):
		t.command(token)
	default:
		t.add(opening, "{"+token+"}")
	}
}

// Bonds are built from minus signs, so that they go with the font.
const (
	solid  = `{-}`
	dashed = `\makebox[0pt][l]{\scalebox{.26}[1]{$\,{-}\,{-}\,{-}$}}\phantom{-}`
)

func double(top, bottom string) string {
	return `\mathrlap{\raise1.6mu{` + top + `}}\lower1.6mu{` + bottom + "}"
}

func triple(top, middle string) string {
	return `\mathrlap{\raise3.1mu{` + top + `}}\mathrlap{\lower3.1mu{-}}` + middle
}

var bonds = map[string]string{
	"-": solid, "1": solid, "=": double(solid, solid), "2": double(solid, solid),
	"#": triple(solid, solid), "3": triple(solid, solid), "≡": triple(solid, solid),
	"~": dashed, "~-": double(dashed, solid), "~--": triple(dashed, solid), "~=": triple(dashed, solid), "-~-": triple(solid, dashed),
	"...": "{⋅}{⋅}{⋅}", "....": "{⋅}{⋅}{⋅}{⋅}", "->": "{→}", "<-": "{←}",
}

func (t *translator) command(name string) {
	switch name {
	case `\bond`:
		bond := t.argument()
		if bonds[bond] == "" {
			t.fail(fmt.Errorf("has %q, which is not a known bond", bond))
		}
		t.add(opening, bonds[bond])
	case `\frac`, `\tfrac`, `\dfrac`, `\overset`, `\underset`:
		first := t.nested(t.argument())
		t.add(element, name+first+t.nested(t.argument()))
	case `\textcolor`:
		color := t.argument()
		t.add(element, name+"{"+color+"}"+t.nested(t.argument()))
	case `\color`: // whose group, if one follows, holds chemistry and not text
		t.write(name + "{" + t.argument() + "}")
		if strings.HasPrefix(t.rest, "{") {
			t.add(element, t.nested(t.argument()))
		}
	case `\underbrace`, `\overbrace`: // whose scripts are their own
		t.add(element, name+t.nested(t.argument()))
		if mark := scan.Token(t.rest); mark == "_" || mark == "^" {
			t.accept(mark)
			t.write(mark + t.nested(t.argument()))
		}
	default:
		t.add(locant, name+" ")
		for strings.HasPrefix(t.rest, "{") && t.err == nil {
			t.add(element, "{"+t.argument()+"}")
		}
		if t.accept(" ") { // which only ends the name, unless a sign follows
			t.spaced = t.find(letters) == ""
		}
	}
}
