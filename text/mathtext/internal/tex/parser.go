package tex

import (
	"fmt"
	"image/color"
	"slices"

	"github.com/casteljau/casteljau/text/mathtext/internal/scan"
)

type parser struct {
	input
	state
	*vocabulary
	given, defined Macros // before the formula, and in it
	// The token aliased, while the input has this length, came from \let.
	unexpanded int
	aliased    token
	registers  map[string]Length // those that were set
	depth      int
	skip       float64 // the vertical space asked for since the last row, in ems
	tag        List    // of the present line
}

// A state lasts to the end of its group.
type state struct {
	alphabet     Alphabet
	boldMath     bool // \boldsymbol or \boldmath
	inText       bool
	face         Face
	textSize     float64 // of \small and its kin, as a factor
	color        color.Color
	lineWidth    float64 // in a picture
	displayCells bool    // \everymath{\displaystyle}
	inCell       bool    // directly, so that \\ ends the list
	inName       bool    // of an operator, where - is a hyphen
	regular      bool    // within \mathregular
}

func newParser(source string, v *vocabulary, given Macros) *parser {
	p := &parser{input: input{source: source}, state: state{textSize: 1, lineWidth: 0.4 * point}, vocabulary: v, given: given}
	if len(source) > MaxBytes {
		p.err = &Error{Offset: MaxBytes, Problem: fmt.Sprintf("the formula is longer than %d bytes", MaxBytes)}
		return p
	}
	p.pending, p.err = tokenize(source)
	slices.Reverse(p.pending)
	return p
}

// Parse reads a formula, without its dollar signs. One with several lines or with
// alignment marks becomes a table.
func Parse(source string, macros Macros) (List, *Error) {
	p := newParser(source, builtIn(), macros)
	list := p.lines()
	if t := p.next(); t.text != "" {
		p.unexpected(t)
	}
	return list, p.err
}

func (p *parser) unexpected(t token) {
	switch t.text {
	case "}":
		p.fail(t, "has no { before it")
	case `\right`, `\middle`:
		p.fail(t, `has no \left before it in its group`)
	case `\end`:
		p.fail(t, `has no \begin before it in its group`)
	case "&":
		p.fail(t, `is not directly in a matrix or an array; for the symbol, write \&`)
	case "$":
		p.fail(t, `cannot stand within a formula; for the symbol, write \$`)
	default:
		p.fail(t, "is out of place")
	}
}

// expect reads the token that closes what opener began.
func (p *parser) expect(opener token, closer string) {
	switch t := p.next(); t.text {
	case closer:
	case "", "}":
		p.fail(opener, "lacks its %s", closer)
	default:
		p.unexpected(t)
	}
}

func (p *parser) endsList(t token) bool {
	switch t.text {
	case "", "}", "&", `\end`, `\right`, `\middle`, `\endgroup`, `\)`:
		return true
	case `\\`, `\cr`, `\crcr`, `\intertext`, `\shortintertext`:
		return p.inCell
	case "$":
		return !p.inText
	}
	return false
}

// list reads up to the token that ends it. It is never nil.
func (p *parser) list() List {
	list := List{}
	var fraction *Fraction
	for t := p.peek(); !p.endsList(t); t = p.peek() {
		if !isInfix(t) {
			list = p.item(list)
			continue
		}
		if fraction != nil {
			p.fail(t, "is ambiguous after another fraction in its group: add braces")
		}
		fraction = p.infix(p.next())
		fraction.Numerator, list = list, List{}
	}
	if fraction != nil {
		fraction.Denominator = list
		return List{{Body: fraction}}
	}
	return list
}

// scoped is list for a group, whose changes of state end with it.
func (p *parser) scoped() List {
	outer := p.state
	p.inCell = false
	list := p.list()
	p.state = outer
	return list
}

// group reads the rest of a group.
func (p *parser) group(brace token) List {
	list := p.scoped()
	p.expect(brace, "}")
	return list
}

// argument reads a group, or one symbol, or a command with its own arguments.
func (p *parser) argument(command token) List {
	p.skipRawSpaces()
	p.refuseOtherForms(command)
	t := p.peekRaw()
	// All that a macro stands for is the argument, unless it only renames a command. Among
	// words, one letter is.
	if m := p.macro(t); m != nil && len(m.delimiters) == 0 && len(m.body) != 1 || m == nil && p.inText && isWordPart(t) {
		p.pushGroup(t, p.nextRaw())
	}
	if p.peekPastSpaces().text == "{" {
		return p.group(p.nextRaw())
	}
	outer := p.state
	var list List
	for len(list) == 0 && p.err == nil { // a switch such as \rm adds nothing
		if t := p.peekPastSpaces(); p.endsList(t) || isInfix(t) || t.text == "^" || t.text == "_" {
			p.fail(command, "lacks an argument")
		} else {
			list = p.item(list)
		}
	}
	p.state = outer
	return list
}

// argumentIn is argument in a changed state.
func (p *parser) argumentIn(command token, change func(*state)) List {
	outer := p.state
	change(&p.state)
	list := p.argument(command)
	p.state = outer
	return list
}

// mathArgument is argument for a command that sets mathematics even among words.
func (p *parser) mathArgument(command token) List {
	return p.argumentIn(command, func(s *state) { s.inText = false })
}

// option reads mathematics in square brackets, or returns nil if none follow.
func (p *parser) option(command token) List {
	tokens := p.rawOption(command)
	if tokens == nil {
		return nil
	}
	p.pushGroup(command, tokens...)
	return p.mathArgument(command)
}

// item reads one character, group or command, and returns list with what it adds.
func (p *parser) item(list List) List {
	t := p.next()
	if p.depth++; p.depth > scan.MaxDepth {
		p.fail(t, "%s", scan.ErrDepth)
		return list
	}
	defer func() { p.depth-- }()
	switch {
	case t.isCommand():
		return p.command(list, t)
	case t.text == "{":
		return append(list, p.subformula(Ord, p.group(t)))
	case t.text == "^" || t.text == "_":
		return p.script(list, t)
	case t.text == "$":
		return p.add(list, Ord, p.mathInText(t, "$"))
	case t.text == "#":
		p.fail(t, `is not in a definition; for the symbol, write \#`)
		return list
	case p.inText:
		return p.words(list, t)
	case t.text == " ":
		return list
	case t.text == "'":
		return p.primes(list)
	}
	return p.character(list, t)
}

func (p *parser) command(list List, t token) List {
	if t.text == `\div` && p.vectorFollows() {
		t.text = `\divergence`
	}
	if s, ok := p.symbols[t.text]; ok {
		return p.symbol(list, s)
	}
	if run := p.commands[t.text]; run != nil {
		return run(p, list, t)
	}
	if scan.Token(p.source[t.at:]) == t.text {
		p.fail(t, "is not a known command")
	}
	p.fail(t, "uses %s, which is not a known command", t.text)
	return list
}

func (p *parser) add(list List, class Class, body Node) List {
	return append(list, Atom{Class: class, Body: body, Color: p.color})
}

// subformula makes one atom of a list. As in TeX, braces around one ordinary symbol
// or accent vanish.
func (p *parser) subformula(class Class, list List) Atom {
	if len(list) == 1 && list[0].Class == Ord && !list[0].hasScripts() && list[0].Color == p.color {
		return Atom{Class: class, Body: list[0].Body, Color: p.color}
	}
	return Atom{Class: class, Body: list, Color: p.color}
}

// spliced adds a list whose atoms keep their spacing, as around a coloured plus sign. It
// makes one atom of a list that would otherwise disturb what follows it.
func (p *parser) spliced(list, more List) List {
	if len(more) == 0 || more[len(more)-1].hasScripts() || slices.ContainsFunc(more, isStyle) {
		return append(list, p.subformula(Ord, more))
	}
	return append(list, more...)
}

func isStyle(a Atom) bool {
	_, ok := a.Body.(Style)
	return ok
}
