package dom

import (
	"strings"

	"github.com/casteljau/casteljau/svgread/internal/budget"
)

const space = " \t\r\n"

// Parse reads a document in any encoding. Its error is a [*SyntaxError] or that
// of the budget.
func Parse(data string, b *budget.Budget) (*Document, error) {
	source, err := decode(data)
	if err != nil {
		return nil, err
	}
	p := parser{
		doc:      &Document{source: source, ids: map[string]*Node{}},
		budget:   b,
		input:    input{text: source},
		entities: map[string]*entity{},
		prefixes: map[string]namespace{"": svgSpace, "svg": svgSpace, "xlink": xlinkSpace, "xml": xmlSpace},
	}
	// Counting is much faster than parsing, and takes no memory.
	b.Afford(budget.ParsedNodes, int64(strings.Count(source, "<")-strings.Count(source, "</")))
	b.Afford(budget.Attributes, int64(strings.Count(source, `="`)))
	depth := b.Left[budget.Depth]
	p.document()
	b.Left[budget.Depth] = depth
	if p.err != nil {
		return nil, p.err
	}
	return p.doc, b.Err()
}

// An input is the document, or the text of an entity inside it.
type input struct {
	text string
	at   int
	// For an entity: where the outermost reference stands in the document, and
	// how many elements were open there.
	inEntity  bool
	reference int
	floor     int
}

type parser struct {
	input
	doc    *Document
	budget *budget.Budget
	err    error

	open     []openElement
	pending  []byte // text that is not yet a node
	entities map[string]*entity
	defaults map[string][]Attr // from the DTD, by tag
	paid     bool              // for all entities
	prefixes map[string]namespace
	shadowed []binding

	written []Attr // the attributes of the current tag
	nodes   []Node // allocated in blocks
	attrs   []Attr
}

func (p *parser) ok() bool { return p.err == nil && p.budget.Err() == nil }

func (p *parser) done() bool { return p.at >= len(p.text) || !p.ok() }

// offset returns the current place in the document.
func (p *parser) offset() int {
	if p.inEntity {
		return p.reference
	}
	return p.at
}

func (p *parser) fail(format string, args ...any) {
	if p.ok() {
		p.err = errorAfter(p.doc.source[:p.offset()], format, args...)
	}
}

func (p *parser) expected(what string) {
	if p.at >= len(p.text) {
		p.fail("expected %s, but the file ends", what)
	} else {
		p.fail("expected %s, found %.1q", what, p.text[p.at:])
	}
}

func (p *parser) accept(prefix string) bool {
	found := strings.HasPrefix(p.text[p.at:], prefix)
	if found {
		p.at += len(prefix)
	}
	return found
}

func (p *parser) skipSpace() {
	for p.at < len(p.text) && isSpace(p.text[p.at]) {
		p.at++
	}
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

// until returns the text before end, and moves past that.
func (p *parser) until(end, what string) string {
	body, _, found := strings.Cut(p.text[p.at:], end)
	if !found {
		p.fail("this %s is never closed by %s", what, end)
		return ""
	}
	p.at += len(body) + len(end)
	return body
}

func (p *parser) name() string {
	start := p.at
	if p.at += nameLength(p.text[start:]); p.at == start {
		p.expected("a name")
	}
	return p.text[start:p.at]
}

func nameLength(s string) int {
	for i := range len(s) {
		c := s[i]
		if c|0x20-'a' >= 26 && c != '_' && c != ':' && c < 0x80 && (i == 0 || c-'0' > 9 && c != '-' && c != '.') {
			return i
		}
	}
	return len(s)
}

func (p *parser) quoted() string {
	if !p.accept(`"`) && !p.accept("'") {
		p.expected("a value in quotes")
		return ""
	}
	if n := strings.IndexByte(p.text[p.at:], p.text[p.at-1]); n >= 0 {
		p.at += n + 1
		return p.text[p.at-1-n : p.at-1]
	}
	return p.until(p.text[p.at-1:p.at], "value")
}

func (p *parser) document() {
	for p.skipSpace(); !p.done(); p.skipSpace() {
		switch {
		case p.skipNote():
		case p.doc.Root != nil:
			// Some programs pad a file with NUL, and DOS ended it with control-Z.
			if strings.Trim(p.text[p.at:], "\x00\x1a"+space) != "" {
				p.fail("there is more after the end of the svg element")
			}
			return
		case p.accept("<!DOCTYPE") || p.accept("<!doctype"):
			p.doctype()
		case p.text[p.at] == '<':
			p.startTag()
			p.content()
		default:
			p.fail("this is not an SVG file: expected \"<\", found %.1q", p.text[p.at:])
		}
	}
	if p.doc.Root == nil {
		p.fail("this is not an SVG file: it has no svg element")
	}
}

// skipNote passes over a comment or a processing instruction, if one is next.
func (p *parser) skipNote() bool {
	switch {
	case p.accept("<!--"):
		p.until("-->", "comment")
	case p.accept("<?"):
		body, isLink := strings.CutPrefix(p.until("?>", "processing instruction"), "xml-stylesheet")
		if kind := pseudoAttribute(body, "type"); isLink && p.doc.Root == nil &&
			(kind == "" || kind == "text/css") && pseudoAttribute(body, "alternate") != "yes" {
			p.doc.StyleLinks = append(p.doc.StyleLinks, pseudoAttribute(body, "href"))
		}
	default:
		return false
	}
	return true
}

// content reads to the end of the root element, or of an entity.
func (p *parser) content() {
	for len(p.open) > 0 && !p.done() {
		switch {
		case p.text[p.at] == '&':
			p.referenceInContent()
		case p.text[p.at] != '<':
			p.characters()
		case p.accept("</"):
			p.endTag()
		case p.skipNote():
		case p.accept("<![CDATA["):
			p.addText(p.until("]]>", "CDATA section"))
		default:
			p.startTag()
		}
	}
	if len(p.open) > p.floor && p.ok() {
		top := p.open[len(p.open)-1]
		line, _ := top.node.Position()
		p.fail("the element <%.40s> from line %d is never closed", top.tag, line)
	}
}

func (p *parser) characters() {
	start := p.at
	for p.at < len(p.text) && p.text[p.at] != '<' && p.text[p.at] != '&' {
		p.at++
	}
	p.addText(p.text[start:p.at])
}

// addText keeps character data, with each line break as one line feed.
func (p *parser) addText(s string) {
	for found := true; found; {
		var line string
		line, s, found = strings.Cut(s, "\r")
		if p.pending = append(p.pending, line...); found && !strings.HasPrefix(s, "\n") {
			p.pending = append(p.pending, '\n')
		}
	}
}
