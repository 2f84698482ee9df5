package dom

import (
	"slices"

	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// declareAttributes reads the rest of an ATTLIST declaration, and keeps its default values.
func (p *parser) declareAttributes() {
	p.skipSpace()
	tag := p.name()
	for p.skipSpace(); p.ok() && !p.accept(">"); p.skipSpace() {
		if p.accept("%") { // a parameter entity, which only an external DTD can use here
			p.skipDeclaration(">")
			return
		}
		name := p.name()
		p.skipAttributeType()
		if p.accept("#REQUIRED") || p.accept("#IMPLIED") {
			continue
		}
		p.accept("#FIXED")
		p.skipSpace()
		// The first declaration of an attribute is binding.
		if a := (Attr{name, p.attributeValue()}); !hasName(p.defaults[tag], name) && p.budget.Spend(budget.Attributes, 1) {
			if p.defaults == nil {
				p.defaults = map[string][]Attr{}
			}
			if p.defaults[tag] = append(p.defaults[tag], a); len(p.defaults[tag]) > maxDefaults {
				p.fail("the DTD gives <%.40s> more than %d default attributes", tag, maxDefaults)
			}
		}
	}
}

// maxDefaults is more than the DTD of SVG 1.1 has for any element.
const maxDefaults = 64

// skipAttributeType passes over a keyword, a list of choices, or NOTATION with such a list.
func (p *parser) skipAttributeType() {
	p.skipSpace()
	p.at += nameLength(p.text[p.at:])
	if p.skipSpace(); p.accept("(") {
		p.until(")", "list of values")
	}
	p.skipSpace()
}

// addDefaults gives the current tag the declared attributes that it lacks. Each costs
// what it would if it were written out.
func (p *parser) addDefaults(tag string) {
	own := len(p.written)
	for _, a := range p.defaults[tag] {
		if !hasName(p.written[:own], a.Name) && p.budget.Spend(budget.Attributes, 1) &&
			p.budget.Spend(budget.Bytes, int64(len(a.Name)+len(a.Value))) {
			p.written = append(p.written, a)
		}
	}
}

func hasName(attrs []Attr, name string) bool {
	return slices.ContainsFunc(attrs, func(a Attr) bool { return a.Name == name })
}
