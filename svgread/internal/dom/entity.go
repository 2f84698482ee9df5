package dom

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// An entity is a general entity that the DOCTYPE declares.
type entity struct {
	text      string
	unread    bool  // it is external, and not yet reported
	size      int64 // with the entities inside it expanded; 0 until measured
	measuring bool
}

// referenceSize is what a reference adds to the size of an entity, so that a
// heap of empty ones counts too.
const referenceSize = 32

func (p *parser) doctype() {
	if p.skipDeclaration("[>") != '[' {
		return
	}
	for p.skipSpace(); p.ok() && !p.accept("]"); p.skipSpace() {
		switch {
		case p.skipNote():
		case p.accept("<!ENTITY"):
			p.declareEntity()
		case p.accept("<!ATTLIST"):
			p.declareAttributes()
		case p.accept("<!"):
			p.skipDeclaration(">")
		case p.accept("%"):
			p.until(";", "parameter entity")
		default:
			p.expected(`a declaration or "]"`)
		}
	}
	p.skipDeclaration(">")
}

// skipDeclaration moves past the first of the characters in ends that is outside
// quotes, and returns it.
func (p *parser) skipDeclaration(ends string) byte {
	for !p.done() {
		c := p.text[p.at]
		if c == '"' || c == '\'' {
			p.quoted()
		} else if p.at++; strings.IndexByte(ends, c) >= 0 {
			return c
		}
	}
	p.expected(`">"`)
	return 0
}

func (p *parser) declareEntity() {
	p.skipSpace()
	parameter := p.accept("%")
	p.skipSpace()
	name := p.name()
	p.skipSpace()
	e := &entity{unread: p.accept("SYSTEM") || p.accept("PUBLIC")}
	if !e.unread {
		e.text = expandCharacters(p.quoted())
	}
	p.skipDeclaration(">")
	if !parameter && p.entities[name] == nil && p.budget.Spend(budget.ParsedNodes, 1) {
		p.entities[name] = e
	}
}

// expandCharacters replaces numeric references, which XML does when an entity is
// declared.
func expandCharacters(s string) string {
	var b strings.Builder
	for {
		before, rest, found := strings.Cut(s, "&#")
		number, after, closed := strings.Cut(rest, ";")
		c, valid := numberedCharacter(number)
		if !found || !closed || !valid {
			return b.String() + s
		}
		b.WriteString(before)
		b.WriteRune(c)
		s = after
	}
}

func numberedCharacter(number string) (rune, bool) {
	base := 10
	if digits, hex := strings.CutPrefix(number, "x"); hex {
		number, base = digits, 16
	}
	n, err := strconv.ParseUint(number, base, 31)
	return rune(n), err == nil && n != 0 && utf8.ValidRune(rune(n))
}

func predefinedCharacter(name string) (rune, bool) {
	switch name {
	case "lt":
		return '<', true
	case "gt":
		return '>', true
	case "amp":
		return '&', true
	case "apos":
		return '\'', true
	case "quot":
		return '"', true
	}
	return 0, false
}

// readReference reads what starts with "&". It appends a character to dst, or
// calls expand with the text of an entity as the input.
func (p *parser) readReference(dst *[]byte, expand func()) {
	rest, numeric := strings.CutPrefix(p.text[p.at+1:], "#")
	name, _, closed := strings.Cut(rest, ";")
	if !closed || !numeric && (name == "" || nameLength(name) < len(name)) {
		p.fail(`a lone "&" must be written as &amp;`)
		return
	}
	c, isCharacter := predefinedCharacter(name)
	if numeric {
		c, isCharacter = numberedCharacter(name)
	}
	switch {
	case isCharacter:
		*dst = utf8.AppendRune(*dst, c)
	case numeric:
		p.fail("&#%.20s; is not a character", name)
	case p.entities[name] == nil:
		p.fail("the entity &%.40s; is not declared; XML has no HTML entities, so write the character or its number", name)
	default:
		p.enterEntity(name, expand)
	}
	p.at = len(p.text) - len(rest) + len(name) + len(";")
}

func (p *parser) enterEntity(name string, expand func()) {
	e, outer := p.entities[name], p.input
	if e.unread {
		e.unread, p.doc.Unread = false, append(p.doc.Unread, name)
	}
	// Every expansion is paid for at the first, so a bomb is refused before it grows.
	if !p.paid {
		p.paid = true
		p.budget.Spend(budget.Bytes, p.measureReferences(p.doc.source[p.at:]))
	}
	if p.ok() && p.budget.Enter() {
		p.input = input{text: e.text, inEntity: true, reference: p.offset(), floor: len(p.open)}
		expand()
		p.input = outer
		p.budget.Leave()
	}
}

// measure returns the size of an entity when it is expanded.
func (p *parser) measure(name string) int64 {
	e := p.entities[name]
	switch {
	case e == nil:
		return 0
	case e.measuring:
		p.fail("the entity &%.40s; refers to itself", name)
	case e.size == 0 && p.budget.Enter():
		e.measuring = true
		e.size = int64(len(e.text)) + referenceSize + p.measureReferences(e.text)
		e.measuring = false
		p.budget.Leave()
	}
	return e.size
}

// measureReferences returns the size of the entities that text refers to.
func (p *parser) measureReferences(text string) (size int64) {
	_, text, _ = strings.Cut(text, "&")
	for piece := range strings.SplitSeq(text, "&") {
		if n := nameLength(piece); strings.HasPrefix(piece[n:], ";") {
			size += p.measure(piece[:n])
		}
		if !p.budget.Afford(budget.Bytes, size) {
			return 0
		}
	}
	return size
}

func (p *parser) referenceInContent() { p.readReference(&p.pending, p.content) }

// appendExpanded appends the rest of the input, which is an attribute's value.
func (p *parser) appendExpanded(dst []byte) []byte {
	for !p.done() {
		plain, _, found := strings.Cut(p.text[p.at:], "&")
		dst = append(dst, plain...)
		if p.at += len(plain); found {
			p.readReference(&dst, func() { dst = p.appendExpanded(dst) })
		}
	}
	return dst
}
