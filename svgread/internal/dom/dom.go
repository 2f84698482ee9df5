// Package dom reads the XML of an SVG document into a tree.
//
// It is written for SVG, where encoding/xml falls short: it expands entities
// that hold markup, within a budget, and its strings share the memory of the
// source. It never reads an external entity or DTD.
package dom

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"
)

// The names of nodes that are not SVG elements.
const (
	Text    = "#text"
	Foreign = "#foreign" // an element of another namespace
)

// A Document is a parsed file.
type Document struct {
	Root *Node
	// Styles holds the style elements, and StyleLinks the addresses from
	// xml-stylesheet instructions.
	Styles     []*Node
	StyleLinks []string
	// Unread names the external entities that the document refers to.
	Unread []string

	ids    map[string]*Node
	source string
}

// ByID returns the first element with an id, or nil.
func (d *Document) ByID(id string) *Node { return d.ids[id] }

// A Node is an element or a piece of text.
type Node struct {
	Name string // without its prefix
	// Attrs holds the attributes without a namespace, those of XLink and XML under the
	// prefixes "xlink:" and "xml:", and what marks a layer of Inkscape. Line breaks in values are kept.
	Attrs []Attr
	Text  string

	Doc                      *Document
	Parent, FirstChild, Next *Node
	Previous                 *Node // the element before this one, skipping text
	offset                   int

	// Whoever walks the tree may mark a node here.
	Walks Walks
	Pass  uint8

	// HTML is set for an element of HTML inside a foreignObject.
	HTML bool
}

// Walks is a set of the walks that are inside a node. An element may be measured while it is drawn.
type Walks uint8

// The walks.
const (
	Drawing Walks = 1 << iota
	Measuring
)

// An Attr is an attribute.
type Attr struct{ Name, Value string }

// Lookup returns the value of an attribute, and whether n has it.
func (n *Node) Lookup(name string) (string, bool) {
	for i := range n.Attrs {
		if n.Attrs[i].Name == name {
			return n.Attrs[i].Value, true
		}
	}
	return "", false
}

// Attr returns the value of an attribute without the space around it, or "".
func (n *Node) Attr(name string) string {
	v, _ := n.Lookup(name)
	return strings.TrimSpace(v)
}

// SetAttr gives an attribute a value.
func (n *Node) SetAttr(name, value string) {
	n.Attrs = slices.DeleteFunc(n.Attrs, func(a Attr) bool { return a.Name == name })
	n.Attrs = append(n.Attrs, Attr{name, value})
}

// Href returns the address that n refers to, in the form of SVG 2 or of SVG 1.1.
func (n *Node) Href() string {
	if v, ok := n.Lookup("href"); ok {
		return strings.TrimSpace(v)
	}
	return n.Attr("xlink:href")
}

// LayerLabel returns the label of n if that is a layer of Inkscape, or else "".
func (n *Node) LayerLabel() string {
	if n.Attr("inkscape:groupmode") != "layer" {
		return ""
	}
	return n.Attr("inkscape:label")
}

// InHTML reports whether n stands among HTML, whatever it is itself.
func (n *Node) InHTML() bool {
	return n.Parent != nil && (n.Parent.HTML || n.Parent.Name == "foreignObject")
}

// Language returns the language tag that n itself declares, or "".
func (n *Node) Language() string { return cmp.Or(n.Attr("xml:lang"), n.Attr("lang")) }

// Elements yields the children of n that are not text.
func (n *Node) Elements() iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for c := n.FirstChild; c != nil; c = c.Next {
			if c.Name != Text && !yield(c) {
				return
			}
		}
	}
}

// Walk calls visit for n and everything inside it, in document order.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for c := n.FirstChild; c != nil; c = c.Next {
		c.Walk(visit)
	}
}

// Content returns all the text inside n.
func (n *Node) Content() string {
	var b strings.Builder
	n.Walk(func(c *Node) { b.WriteString(c.Text) })
	return b.String()
}

// Position returns where n starts in its file. It takes time in proportion to
// the file.
func (n *Node) Position() (line, column int) { return position(n.Doc.source[:n.offset]) }

// position returns the line and the column, in characters, that follow before.
func position(before string) (line, column int) {
	line = 1 + strings.Count(before, "\n")
	if returns := strings.Count(before, "\r"); returns > 0 {
		line += returns - strings.Count(before, "\r\n")
	}
	return line, 1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:])
}

// A SyntaxError reports a file that is not well-formed XML, or not SVG.
type SyntaxError struct {
	Line, Column int
	Reason       string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Reason) }

func errorAfter(before, format string, args ...any) *SyntaxError {
	line, column := position(before)
	return &SyntaxError{line, column, fmt.Sprintf(format, args...)}
}
