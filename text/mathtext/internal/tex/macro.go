package tex

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/casteljau/casteljau/text/mathtext/internal/scan"
)

// Macros are commands defined in TeX, by name.
type Macros map[string]*macro

type macro struct {
	// delimiters has, for each parameter, the token that ends its argument, or "" for a
	// parameter that takes one token or group.
	delimiters []string
	// defaultArgument, unless it is nil, makes the first parameter optional.
	defaultArgument []token
	body            []token
	alias           bool // made by \let: its one token is not to be expanded again
}

// ParseMacros reads a text that holds only definitions.
func ParseMacros(source string) (Macros, *Error) { return parseMacros(source, builtIn()) }

func parseMacros(source string, v *vocabulary) (Macros, *Error) {
	p := newParser(source, v, nil)
	for t := p.peekPastSpaces(); t.text != ""; t = p.peekPastSpaces() {
		if p.endsList(t) || len(p.item(nil)) > 0 {
			p.fail(t, "is not a definition")
		}
	}
	return p.defined, p.err
}

func (p *parser) authorsMacro(name string) *macro { return cmp.Or(p.defined[name], p.given[name]) }

func (p *parser) macro(t token) *macro {
	if !t.isCommand() && t.text != "~" {
		return nil
	}
	return cmp.Or(p.authorsMacro(t.text), p.macros[t.text])
}

// peek returns the next token that is not a macro.
func (p *parser) peek() token {
	for {
		t := p.peekRaw()
		m := p.macro(t)
		if m == nil || len(p.pending) == p.unexpanded && t == p.aliased {
			return t
		}
		p.expand(p.nextRaw(), m)
		if m.alias {
			p.unexpanded, p.aliased = len(p.pending), p.peekRaw()
		}
	}
}

func (p *parser) next() token {
	p.peek()
	return p.nextRaw()
}

func (p *parser) peekPastSpaces() token {
	for p.peek().text == " " {
		p.nextRaw()
	}
	return p.peekRaw()
}

// accept is acceptRaw after macros are expanded.
func (p *parser) accept(text string) bool {
	return p.peekPastSpaces().text == text && p.acceptRaw(text)
}

func (p *parser) expand(call token, m *macro) {
	arguments := make([][]token, len(m.delimiters))
	for i, end := range m.delimiters {
		switch {
		case i == 0 && m.defaultArgument != nil:
			if arguments[i] = p.rawOption(call); arguments[i] == nil {
				arguments[i] = relocated(m.defaultArgument, call)
			}
		case end != "":
			arguments[i] = p.until(call, end)
		case m == p.macros[call.text]:
			arguments[i] = p.rawArgument(call)
		default:
			arguments[i] = p.macroArgument(call)
		}
	}
	p.push(call, p.substitute(call, m.body, arguments)...)
}

// substitute returns the body of a macro with arguments in place of its parameters.
func (p *parser) substitute(call token, body []token, arguments [][]token) []token {
	var result []token
	for i := 0; i < len(body) && len(result) <= scan.MaxExpansion; i++ {
		t := token{body[i].text, call.at}
		if t.text == "#" && i+1 < len(body) {
			i++
			if n, err := strconv.Atoi(body[i].text); err == nil && 1 <= n && n <= len(arguments) {
				result = append(result, arguments[n-1]...)
				continue
			}
			if body[i].text != "#" {
				p.fail(call, "has no parameter #%s", body[i].text)
			}
		}
		result = append(result, t)
	}
	p.produced += len(body) // even if its arguments are empty
	return result
}

// tokens returns TeX that a command has written, with arguments in place of #1, #2 and so on.
func (p *parser) tokens(command token, source string, arguments ...[]token) []token {
	if len(source) > scan.MaxExpansion {
		p.fail(command, "%s", scan.ErrExpansion)
		return nil
	}
	body, _ := tokenize(source) // it holds nothing that the formula did not
	return p.substitute(command, body, arguments)
}

// addTeX reads what tokens returns as mathematics, and adds its atoms.
func (p *parser) addTeX(list List, command token, source string, arguments ...[]token) List {
	p.pushGroup(command, p.tokens(command, source, arguments...)...)
	return append(list, p.mathArgument(command)...)
}

func relocated(tokens []token, call token) []token {
	tokens = slices.Clone(tokens)
	for i := range tokens {
		tokens[i].at = call.at
	}
	return tokens
}

func (p *parser) define(name token, m *macro) {
	if p.defined == nil {
		p.defined = Macros{}
	}
	p.defined[name.text] = m
}

// definedName reads the command that is about to be defined.
func (p *parser) definedName(command token) token {
	name := slices.DeleteFunc(p.rawArgument(command), func(t token) bool { return t.text == " " })
	if len(name) != 1 || !name[0].isCommand() {
		p.fail(command, "needs the name of a command")
		return token{}
	}
	return name[0]
}

// signature reads the [count][default] of \newcommand.
func (p *parser) signature(command token) *macro {
	m := new(macro)
	if count := p.rawOption(command); count != nil {
		n, err := strconv.Atoi(spell(count))
		if err != nil || n < 0 || n > 9 {
			p.fail(command, "needs a count of 0 to 9 parameters")
			return m
		}
		m.delimiters, m.defaultArgument = make([]string, n), p.rawOption(command)
	}
	return m
}

func (p *parser) newCommand(command token) {
	p.acceptRaw("*")
	name := p.definedName(command)
	m := p.signature(command)
	m.body = p.rawArgument(command)
	if command.text != `\providecommand` || p.authorsMacro(name.text) == nil && !p.standard[name.text] {
		p.define(name, m)
	}
}

func (p *parser) def(command token) {
	name, m := p.definedName(command), new(macro)
	for p.acceptRaw("#") {
		if p.nextRaw().text != strconv.Itoa(len(m.delimiters)+1) {
			p.fail(command, "needs its parameters numbered from #1")
		}
		end := ""
		if next := p.peekRaw().text; next != "#" && next != "{" {
			end = p.nextRaw().text
		}
		m.delimiters = append(m.delimiters, end)
	}
	if !p.acceptRaw("{") {
		p.fail(command, "needs a { here: only one token may follow each parameter")
	}
	m.body = p.until(command, "}")
	p.define(name, m)
}

func (p *parser) let(command token) {
	name := p.definedName(command)
	p.acceptRaw("=")
	p.skipRawSpaces()
	meaning := p.nextRaw()
	m := p.macro(meaning)
	if m == nil {
		m = &macro{body: []token{meaning}, alias: true}
	}
	if meaning.text == "" {
		p.fail(command, "lacks an argument")
	}
	p.define(name, m)
}

// ifMathMode reads the one conditional that a formula has use for.
func (p *parser) ifMathMode(command token) {
	tokens := p.until(command, `\fi`)
	yes, no := tokens, []token(nil)
	if i := slices.IndexFunc(tokens, func(t token) bool { return t.text == `\else` }); i >= 0 {
		yes, no = tokens[:i], tokens[i+1:]
	}
	if p.inText {
		yes = no
	}
	p.push(command, yes...)
}

func (p *parser) declareOperator(command token) {
	body := []token{{text: `\operatorname`}}
	if p.acceptRaw("*") {
		body = append(body, token{text: "*"})
	}
	name := p.definedName(command)
	p.define(name, &macro{body: slices.Concat(body, []token{{text: "{"}}, p.rawArgument(command), []token{{text: "}"}})})
}

// declarePaired defines a command that calls \paireddelimiters.
func (p *parser) declarePaired(command token) {
	name, left := p.definedName(command), p.rawArgument(command)
	p.define(name, &macro{body: p.tokens(command, `\paireddelimiters{#1}{#2}`, left, p.rawArgument(command))})
}
