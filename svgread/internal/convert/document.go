package convert

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/casteljau/casteljau/internal/font/collection"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/css"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/html"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// A document is a parsed file with its style sheets.
type document struct {
	*dom.Document
	name, dir string
	userSheet string
	// sealed is set for an image, which as in a browser may not refer to files.
	sealed   bool
	stated   path.Point // its size before any style, or zero
	cascade  *style.Cascade
	uses     map[string]int  // how many use elements have each href
	imported map[string]bool // style sheets

	fontRules map[string][]*fontRule // by family, in lower case
	firstFont *dom.Node
	chains    map[fontKey]*collection.Chain
	faces     map[*style.Text]*typeset.Face
}

// parse fills in doc, which has its name and folder.
func (c *converter) parse(data string, doc *document) (_ *document, err error) {
	if doc.Document, err = dom.Parse(data, c.Budget); err != nil {
		return nil, err
	}
	c.documents[doc.Document] = doc
	doc.cascade = style.NewCascade(c.Budget, c.invalid)
	doc.cascade.Units.Inch = diagonal(c.UnitsPerInch)
	doc.cascade.XHeight = func(n *dom.Node, t *style.Text) float64 { return c.faceOf(n, t).Metrics.XHeight }
	doc.uses, doc.imported = map[string]int{}, map[string]bool{}
	doc.fontRules, doc.chains, doc.faces = map[string][]*fontRule{}, map[fontKey]*collection.Chain{}, map[*style.Text]*typeset.Face{}
	doc.Root.Walk(func(n *dom.Node) {
		if n.HTML {
			return
		}
		switch n.Name {
		case "use":
			doc.uses[n.Href()]++
		case "font":
			doc.firstFont = cmp.Or(doc.firstFont, n)
		case "font-face":
			c.addFontFace(n, doc)
		case "animate", "animateColor", "animateMotion", "animateTransform", "set":
			c.warn(n, scene.Unsupported, "animation is not supported and is ignored")
		}
	})
	for _, name := range doc.Unread {
		c.warn(doc.Root, scene.MissingResource, "the external entity &%.40s; is not read", name)
	}
	if len(doc.Styles)+len(doc.StyleLinks)+len(doc.userSheet) > 0 {
		doc.stated = c.newRoot(doc.Root, style.Initial(), func(*root, path.Point) path.Point { return path.Point{} }).size
	}
	if doc.userSheet != "" {
		doc.cascade.Sheet.AddUser(doc.userSheet, sheetHost{c, doc.Root, doc.dir})
	}
	for _, address := range doc.StyleLinks {
		sheetHost{c, doc.Root, doc.dir}.Import(address, doc.cascade.Sheet.Add)
	}
	for _, n := range doc.Styles {
		host := sheetHost{c, n, doc.dir}
		if kind := n.Attr("type"); kind != "" && !strings.EqualFold(kind, "text/css") {
			host.Skip("type of style sheet", kind)
		} else if css.MediaApplies(n.Attr("media"), host) {
			doc.cascade.Sheet.Add(n.Content(), host)
		}
	}
	return doc, nil
}

// A sheetHost serves a style sheet that node has brought in from the folder dir.
type sheetHost struct {
	c    *converter
	node *dom.Node
	dir  string
}

func (h sheetHost) Skip(what, text string) {
	h.c.warn(h.node, scene.Unsupported, "the %s %.60q is not supported and is ignored", what, text)
}

func (h sheetHost) Supports(d css.Declaration) bool {
	return h.c.documents[h.node.Doc].cascade.Supports(h.node, d)
}

func (h sheetHost) Viewport() (path.Point, bool) {
	size := h.c.documents[h.node.Doc].stated
	return size, size.X > 0 && size.Y > 0
}

func (h sheetHost) Import(address string, add func(string, css.Host)) {
	doc := h.c.documents[h.node.Doc]
	file, ok := h.c.load(h.node, h.dir, address)
	if !ok || doc.imported[file.name] {
		return
	}
	doc.imported[file.name] = file.name != ""
	text, _ := dom.DecodeMarked(file.data)
	add(text, sheetHost{h.c, h.node, file.dir})
	delete(doc.imported, file.name)
}

// expandedSize counts the elements and characters in n with each use replaced by
// what it refers to. It lets a bomb be refused before any of it is drawn.
func (c *converter) expandedSize(n *dom.Node, known map[*dom.Node]int64) int64 {
	if !c.Budget.Enter() {
		return 0
	}
	defer c.Budget.Leave()
	size := int64(1)
	switch n.Name {
	case "use":
		id, local := strings.CutPrefix(n.Href(), "#")
		if target := n.Doc.ByID(id); local && target != nil && !isShape(target) {
			if _, seen := known[target]; !seen {
				known[target] = 0 // ends a cycle
				known[target] = c.expandedSize(target, known)
			}
			size += known[target]
		}
	case "text", "flowRoot", "foreignObject":
		n.Walk(func(inner *dom.Node) {
			if inner.HTML {
				size += html.BoxNodes / 2
			}
			size += budget.CharacterNodes * int64(utf8.RuneCountInString(strings.TrimSpace(inner.Text)))
		})
	case "switch":
		for child := range n.Elements() {
			if c.applies(child) {
				return size + c.expandedSize(child, known)
			}
		}
	case "svg", "g", "a", "symbol":
		for child := range n.Elements() {
			if child.Name != "symbol" && c.Budget.Afford(budget.DrawnNodes, size) {
				size += c.expandedSize(child, known)
			}
		}
	}
	return size
}
