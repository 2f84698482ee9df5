package tex

import (
	"slices"
	"unicode"

	"github.com/casteljau/casteljau/text/mathtext/internal/scan"
)

// base returns the atom that takes a script, which it adds if there is none.
func (p *parser) base(list List) (List, *Atom) {
	if len(list) == 0 || list[len(list)-1].Class == None {
		list = p.add(list, Ord, nil)
	}
	return list, &list[len(list)-1]
}

func (p *parser) script(list List, t token) List {
	list, base := p.base(list)
	script, name := &base.Sup, "superscript"
	if t.text == "_" {
		script, name = &base.Sub, "subscript"
	}
	if *script != nil && !isPrimes(*script) {
		p.fail(t, "gives a second %s: add braces", name)
	}
	*script = append(append(List{}, *script...), p.argument(t)...)
	return list
}

func isPrimes(list List) bool {
	return len(list) > 0 && !slices.ContainsFunc(list, func(a Atom) bool {
		c, _ := a.Body.(Char)
		return !slices.Contains([]rune("′″‴⁗"), c.Rune)
	})
}

// primes reads the rest of a row of primes, which become a superscript.
func (p *parser) primes(list List) List {
	list, base := p.base(list)
	count := 1
	for p.acceptRaw("'") {
		count++
	}
	for ; count > 0; count -= 4 {
		base.Sup = p.add(base.Sup, Ord, Char{Rune: []rune("′″‴⁗")[min(count, 4)-1]})
	}
	return list
}

// character adds a character that was typed as itself.
func (p *parser) character(list List, t token) List {
	r := t.rune()
	if r < unicode.MaxASCII && scan.IsLetter(byte(r)) {
		return p.symbol(list, symbol{r: r})
	}
	if plain, raised, ok := unscripted(r); ok {
		list, base := p.base(list)
		if raised {
			base.Sup = p.symbol(base.Sup, p.typed(plain))
		} else {
			base.Sub = p.symbol(base.Sub, p.typed(plain))
		}
		return list
	}
	switch {
	case r == '’' || r == '′':
		return p.primes(list)
	case r == '√':
		return p.commands[`\sqrt`](p, list, t)
	case p.inName && (r == '-' || r == '*' || r == ':'):
		return p.add(list, Ord, Char{Rune: r})
	case 0x300 <= r && r <= 0x36f || 0x20d0 <= r && r <= 0x20ff:
		list, base := p.base(list)
		inner := List{{Body: base.Body}}
		if base.Body = (&Accent{Mark: r, Base: inner, Under: isUnder(r)}); r == negation {
			base.Body = negated(inner)
		}
		return list
	case r > unicode.MaxASCII && unicode.IsLetter(r) && !isMathLetter(r) || unicode.IsSpace(r) || unicode.IsMark(r):
		return p.foreignWord(list, t)
	}
	return p.symbol(list, p.typed(r))
}

func (p *parser) symbol(list List, s symbol) List {
	if p.inText && s.isText {
		return p.add(list, Ord, Words{Text: string(s.r), Face: p.face})
	}
	c := Char{Rune: p.alphabet.letter(s.r, p.boldMath), Bold: p.boldMath && !p.inText, Regular: p.regular}
	if plain, face := Plain(s.r); c.Bold && face == (Face{Italic: true}) { // such as \varOmega
		c.Rune = BoldItalic.letter(plain, true)
	}
	if plain := Default.letter(s.r, false); plain != c.Rune {
		c.Else = plain
	}
	if p.inText {
		s.class = Ord
	}
	return append(list, Atom{Class: s.class, Limits: s.limits, Body: c, Color: p.color})
}
