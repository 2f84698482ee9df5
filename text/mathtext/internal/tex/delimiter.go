package tex

import (
	"strings"
	"unicode"
)

func (v *vocabulary) addDelimiters() {
	v.add("left", (*parser).leftRight)
	for i, name := range []string{"big", "Big", "bigg", "Bigg"} {
		size := float64(6*(i+2)) / 10
		for suffix, class := range map[string]Class{"": Ord, "l": Open, "r": Close, "m": Rel} {
			v.add(name+suffix, func(p *parser, list List, t token) List {
				return p.add(list, class, Delimiter{p.delimiter(t), size})
			})
		}
	}
}

// delimiter reads one. It may be the first thing in braces, whose rest then follows it.
func (p *parser) delimiter(command token) rune {
	for p.accept("{") {
		p.push(command, p.until(command, "}")...)
	}
	t := p.next()
	r := t.rune()
	if t.isCommand() {
		r = p.symbols[t.text].r
	}
	switch r {
	case '.':
		return 0
	case '<':
		return '⟨'
	case '>':
		return '⟩'
	case '∣':
		return '|'
	case '∥':
		return '‖'
	case '⧵':
		return '\\'
	}
	// Symbols that the font cannot enlarge keep their size.
	isSymbol := r > unicode.MaxASCII && r != unicode.ReplacementChar && !unicode.IsLetter(r)
	if t.text == "}" || !isSymbol && !strings.ContainsRune(`()[]{}|/\`, r) {
		p.fail(command, "needs a delimiter, such as ( or . for none")
	}
	return r
}

// leftRight reads from \left to \right.
func (p *parser) leftRight(list List, left token) List {
	inText := p.inText
	p.inText = false
	inner := p.add(nil, Open, Delimiter{Rune: p.delimiter(left)})
	for {
		inner = append(inner, p.scoped()...)
		t := p.peek()
		if t.text != `\middle` {
			p.expect(left, `\right`)
			p.inText = inText
			return p.add(list, Inner, p.add(inner, Close, Delimiter{Rune: p.delimiter(t)}))
		}
		inner = p.add(p.add(inner, Close, Delimiter{Rune: p.delimiter(p.next())}), Open, nil)
	}
}
