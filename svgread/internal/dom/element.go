package dom

import (
	"bytes"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/svgread/internal/budget"
)

type namespace uint8

const (
	foreignSpace namespace = iota
	svgSpace
	xlinkSpace
	xmlSpace
	htmlSpace
	inkscapeSpace
)

func namespaceOf(uri string) namespace {
	switch strings.TrimSpace(uri) {
	case "http://www.w3.org/2000/svg", "":
		return svgSpace
	case "http://www.w3.org/1999/xlink":
		return xlinkSpace
	case "http://www.w3.org/XML/1998/namespace":
		return xmlSpace
	case "http://www.w3.org/1999/xhtml", "http://www.w3.org/1998/Math/MathML": // which HTML includes
		return htmlSpace
	case "http://www.inkscape.org/namespaces/inkscape":
		return inkscapeSpace
	}
	return foreignSpace
}

// A binding is the meaning of a prefix.
type binding struct {
	prefix string
	space  namespace
}

type openElement struct {
	node              *Node
	tag               string
	last, lastElement *Node
	shadowed          int  // how many bindings were shadowed outside the element
	inText            bool // white space matters here
}

func (p *parser) startTag() {
	p.flushText()
	n := p.newNode()
	start := p.at
	p.at++
	tag := p.name()
	empty := p.attributes()
	p.addDefaults(tag)
	if !p.ok() || !p.budget.Enter() {
		return
	}
	e := openElement{node: n, tag: tag, shadowed: len(p.shadowed)}
	p.bindPrefixes()
	if len(p.open) > 0 {
		p.adopt(n)
	}
	p.setName(n, tag)
	if n.Attrs = p.keptAttributes(); len(p.open) > 0 {
		e.inText = n.Name == "text" || n.Name == "foreignObject" || n.Name == "flowRoot" || p.open[len(p.open)-1].inText
	} else if p.doc.Root = n; n.Name != "svg" {
		p.at = start
		p.rejectRoot(tag)
	}
	p.register(n)
	if p.open = append(p.open, e); empty {
		p.closeElement()
	}
}

func (p *parser) rejectRoot(tag string) {
	if tag == "svg" {
		p.fail(`the svg element is in another namespace than xmlns="http://www.w3.org/2000/svg"`)
	}
	p.fail("this is not an SVG file: its root element is <%.40s>", tag)
}

func (p *parser) register(n *Node) {
	if id, ok := n.Lookup("id"); ok && p.doc.ids[id] == nil {
		p.doc.ids[id] = n
	}
	if n.Name == "style" {
		p.doc.Styles = append(p.doc.Styles, n)
	}
}

// maxAttributes is far more than SVG has for any element.
const maxAttributes = 4096

// attributes reads the rest of a start tag, and reports whether it ends in "/>".
func (p *parser) attributes() (empty bool) {
	p.written = p.written[:0]
	for p.skipSpace(); p.ok(); p.skipSpace() {
		if empty = p.accept("/>"); empty || p.accept(">") {
			break
		}
		p.written = append(p.written, p.attribute())
		if p.budget.Spend(budget.Attributes, 1); len(p.written) > maxAttributes {
			p.fail("this tag has more than %d attributes", maxAttributes)
		}
	}
	if name, found := repeatedName(p.written); found {
		p.fail("the attribute %.40s appears twice in this tag", name)
	}
	return empty
}

func (p *parser) attribute() Attr {
	rest := p.text[p.at:]
	n := nameLength(rest)
	if n == 0 {
		p.expected(`an attribute or ">"`)
	}
	// Most are name="value", with a value too short to be worth three calls that search it.
	const short = 24
	if n > 0 && strings.HasPrefix(rest[n:], `="`) {
		for i := n + 2; i < min(len(rest), n+short) && rest[i] != '<' && rest[i] != '&'; i++ {
			if rest[i] == '"' {
				p.at += i + 1
				return Attr{rest[:n], rest[n+2 : i]}
			}
		}
	}
	name := p.name()
	if p.skipSpace(); !p.accept("=") {
		p.expected(`"=" after the attribute's name`)
	}
	p.skipSpace()
	return Attr{name, p.attributeValue()}
}

func (p *parser) attributeValue() string {
	start := p.at + 1
	value := p.quoted()
	if i := strings.IndexByte(value, '<'); i >= 0 {
		p.at = start + i
		p.fail(`an attribute's value has a "<": close its quotes, or write &lt;`)
	}
	if !p.ok() || strings.IndexByte(value, '&') < 0 {
		return value
	}
	outer := p.input
	p.text, p.at = p.text[:start+len(value)], start
	value = string(p.appendExpanded(nil))
	p.input = outer
	return value
}

func repeatedName(attrs []Attr) (string, bool) {
	const few = 16
	if len(attrs) > few {
		seen := map[string]bool{}
		for _, a := range attrs {
			if seen[a.Name] {
				return a.Name, true
			}
			seen[a.Name] = true
		}
		return "", false
	}
	for i, a := range attrs {
		if hasName(attrs[:i], a.Name) {
			return a.Name, true
		}
	}
	return "", false
}

func (p *parser) bindPrefixes() {
	for _, a := range p.written {
		if rest, ok := strings.CutPrefix(a.Name, "xmlns"); ok && (rest == "" || rest[0] == ':') {
			prefix := strings.TrimPrefix(rest, ":")
			p.shadowed = append(p.shadowed, binding{prefix, p.prefixes[prefix]})
			p.prefixes[prefix] = namespaceOf(a.Value)
		}
	}
}

// setName names an element that has its parent.
func (p *parser) setName(n *Node, tag string) {
	colon := colonIn(tag)
	prefix, local := tag[:max(colon, 0)], tag[colon+1:]
	switch in := p.prefixes[prefix]; {
	// HTML that was copied out of a web page does not declare its namespace.
	case (in == htmlSpace || in == svgSpace && local != "svg") && n.InHTML():
		n.Name, n.HTML = strings.ToLower(local), true
	case in == svgSpace, in == htmlSpace && local == "style":
		n.Name = local
	default:
		n.Name = Foreign
	}
}

func (p *parser) keptAttributes() []Attr {
	if cap(p.attrs)-len(p.attrs) < len(p.written) {
		p.attrs = make([]Attr, 0, max(len(p.written), 255)) // with the allocator's header, 8 KiB
	}
	start := len(p.attrs)
	for _, a := range p.written {
		if colon := colonIn(a.Name); colon >= 0 {
			prefix, local := a.Name[:colon], a.Name[colon+1:]
			switch in := p.prefixes[prefix]; {
			case in == xlinkSpace && local == "href":
				a.Name = "xlink:href"
			case in == inkscapeSpace && local == "label":
				a.Name = "inkscape:label"
			case in == inkscapeSpace && local == "groupmode":
				a.Name = "inkscape:groupmode"
			case in != xmlSpace:
				continue
			}
		}
		p.attrs = append(p.attrs, a)
	}
	return slices.Clip(p.attrs[start:])
}

// colonIn is strings.IndexByte without the call, which is most of its cost for a name.
func colonIn(name string) int {
	for i := range len(name) {
		if name[i] == ':' {
			return i
		}
	}
	return -1
}

func (p *parser) endTag() {
	start := p.at - len("</")
	tag := p.name()
	if p.skipSpace(); !p.accept(">") {
		p.expected(`">"`)
	}
	switch top := p.open[len(p.open)-1]; {
	case len(p.open) == p.floor:
		p.fail("an entity closes </%.40s>, which it did not open", tag)
	case tag != top.tag:
		line, _ := top.node.Position()
		p.at = start
		p.fail("found </%.40s>, but <%.40s> from line %d is still open", tag, top.tag, line)
	default:
		p.flushText()
		p.closeElement()
	}
}

func (p *parser) closeElement() {
	top := p.open[len(p.open)-1]
	for _, b := range slices.Backward(p.shadowed[top.shadowed:]) {
		p.prefixes[b.prefix] = b.space
	}
	p.shadowed, p.open = p.shadowed[:top.shadowed], p.open[:len(p.open)-1]
	p.budget.Leave()
}

// flushText makes a node of the pending text, unless it is only indentation.
func (p *parser) flushText() {
	if len(p.pending) > 0 && (p.open[len(p.open)-1].inText || len(bytes.TrimSpace(p.pending)) > 0) {
		n := p.newNode()
		n.Name, n.Text = Text, string(p.pending)
		p.adopt(n)
	}
	p.pending = p.pending[:0]
}

func (p *parser) newNode() *Node {
	p.budget.Spend(budget.ParsedNodes, 1)
	if len(p.nodes) == 0 {
		p.nodes = make([]Node, 72)
	}
	n := &p.nodes[0]
	p.nodes = p.nodes[1:]
	n.Doc, n.offset = p.doc, p.offset()
	return n
}

// adopt makes n the last child of the innermost open element.
func (p *parser) adopt(n *Node) {
	parent := &p.open[len(p.open)-1]
	if parent.last == nil {
		parent.node.FirstChild = n
	} else {
		parent.last.Next = n
	}
	n.Parent, n.Previous, parent.last = parent.node, parent.lastElement, n
	if n.Name != Text {
		parent.lastElement = n
	}
}
