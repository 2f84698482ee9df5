// Package convert draws an SVG document on a scene.
package convert

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/font/collection"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// Config holds what a document may ask of its surroundings.
type Config struct {
	Resources    fs.FS
	Fonts        *collection.Set
	Languages    []string
	ResourcePath string // where Resources lies on the disk, if that is known
	Budget       *budget.Budget
	StyleSheet   string     // the user's, for the main document
	UnitsPerInch path.Point // zero for that of CSS
}

// A converter holds the state of reading one file and those that it refers to.
type converter struct {
	Config
	warnings []scene.Warning
	warned   map[string]bool

	documents map[*dom.Document]*document
	linked    map[string]*document // by file name; nil for one that cannot be read
	pictures  map[pictureKey]*picture
	images    map[*dom.Node]*picture
	styles    map[*dom.Node]*style.Style
	servers   map[*dom.Node]*server

	spare []*object // see recycle

	embedded       map[string]bool // the families of the fonts that came with a document
	glyphs         map[glyphKey]*dom.Node
	glyphDocuments map[string]*document // by their text

	// blends is set once a blend mode has been met. Only then does it matter
	// which groups are isolated.
	blends    bool
	measuring bool
	pageScale float64 // from the document's pixels to those of the page
	pass
}

// A pass holds what lasts for one drawing of the document.
type pass struct {
	number      uint8
	shared      map[reuseKey]sharedScene
	lastShared  recentScene
	variants    map[*dom.Node]int
	clips       map[clipKey]*region
	depends     dependence
	unionPoints int64 // of the clips that have been joined by boolean operations
}

// A Drawing is a document that is ready to be drawn.
type Drawing struct {
	c    *converter
	root *root
	left budget.Amounts // before any drawing

	selected *dom.Node // the one element to draw, if not all
}

// Open parses a document. Its name is for messages, and dir is its folder among
// the resources.
func Open(data, name, dir string, config Config) (*Drawing, error) {
	c := &converter{
		Config: config, warned: map[string]bool{},
		documents: map[*dom.Document]*document{}, linked: map[string]*document{},
		pictures: map[pictureKey]*picture{}, styles: map[*dom.Node]*style.Style{},
		images: map[*dom.Node]*picture{}, servers: map[*dom.Node]*server{},
		embedded: map[string]bool{}, glyphs: map[glyphKey]*dom.Node{}, glyphDocuments: map[string]*document{},
	}
	doc, err := c.parse(data, &document{name: name, dir: dir, userSheet: config.StyleSheet})
	if err != nil {
		return nil, err
	}
	c.startPass()
	c.Budget.Afford(budget.DrawnNodes, c.expandedSize(doc.Root, map[*dom.Node]int64{}))
	d := &Drawing{c: c, left: c.Budget.Left}
	d.root = c.rootOf(doc)
	if size := d.root.size; c.Budget.Err() == nil && (size.X <= 0 || size.Y <= 0) {
		return nil, fmt.Errorf("the svg element is %g by %g, which has no area", size.X, size.Y)
	}
	return d, c.Budget.Err()
}

// Size returns the document's own size.
func (d *Drawing) Size() path.Point { return d.root.size }

// Warnings returns what has been skipped so far.
func (d *Drawing) Warnings() []scene.Warning { return d.c.warnings }

// Draw returns a page of the given size that shows the document mapped by m.
func (d *Drawing) Draw(size path.Point, m path.Affine) (*scene.Scene, error) {
	c := d.c
	for _, r := range []budget.Resource{budget.DrawnNodes, budget.Points, budget.Steps} {
		c.Budget.Left[r] = d.left[r]
	}
	c.startPass()
	c.pageScale = m.MaxScale()
	knewBlends := c.blends
	s := d.draw(size, m)
	if err := cmp.Or(c.Budget.Err(), s.Err()); err != nil {
		return nil, err
	}
	if c.blends != knewBlends {
		return d.Draw(size, m)
	}
	s.SetMetadata(c.metadataOf(cmp.Or(d.selected, d.root.node)))
	return s, nil
}

func (c *converter) startPass() {
	c.pass = pass{number: c.number + 1, shared: map[reuseKey]sharedScene{},
		variants: map[*dom.Node]int{}, clips: map[clipKey]*region{}}
}

// maxWarnings keeps a file from flooding its reader. Finding a line number takes
// time too.
const maxWarnings = 50

// warn reports something about n, unless the same has been said of another node.
func (c *converter) warn(n *dom.Node, kind scene.WarningKind, format string, args ...any) {
	if len(c.warnings) > maxWarnings || c.Budget.Err() != nil {
		return
	}
	message := fmt.Sprintf(format, args...)
	if c.warned[message] {
		return
	}
	if c.warned[message] = true; len(c.warnings) == maxWarnings {
		message = "further warnings are left out"
	}
	line, column := n.Position()
	if name := c.documents[n.Doc].name; name != "" {
		message = fmt.Sprintf("%s:%d:%d: %s", name, line, column, message)
	} else {
		message = fmt.Sprintf("%d:%d: %s", line, column, message)
	}
	c.warnings = append(c.warnings, scene.Warning{Kind: kind, Message: message})
}

func (c *converter) invalid(n *dom.Node, name, value string) {
	// Labels are full of leftovers that browsers ignore too. What a browser might
	// know and the reader does not is a function, such as a gradient.
	if n.HTML && strings.Count(value, "(") == strings.Count(value, "var(") {
		return
	}
	c.warn(n, scene.Invalid, "the value %.60q of %s is invalid and is ignored", value, name)
}

// revisitSteps is what an element costs each time after the first, besides the
// bytes of its attributes.
const revisitSteps = 200

// visit counts the work of reading n, and reports whether reading may go on.
func (c *converter) visit(n *dom.Node) bool {
	if n.Pass != c.number {
		n.Pass = c.number
		return c.Budget.Spend(budget.Steps, 0)
	}
	c.spendOnAttributes(n)
	return c.Budget.Spend(budget.Steps, int64(revisitSteps+len(n.Text)))
}

func (c *converter) spendOnAttributes(n *dom.Node) {
	c.Budget.Spend(budget.Steps, int64(attributeSize(n)))
}

func attributeSize(n *dom.Node) (size int) {
	for _, a := range n.Attrs {
		if (n.Name != "image" || !strings.HasSuffix(a.Name, "href")) && (n.Name != "img" || a.Name != "src") { // which is decoded once
			size += len(a.Name) + len(a.Value)
		}
	}
	return size
}

// computeStyle returns the style of n where it inherits from parent.
func (c *converter) computeStyle(n *dom.Node, parent *style.Style) *style.Style {
	return c.documents[n.Doc].cascade.Compute(n, parent)
}

// styleOf returns the style that n has where it stands in its document.
func (c *converter) styleOf(n *dom.Node) *style.Style {
	if n == nil {
		return style.Initial()
	}
	s := c.styles[n]
	if s == nil {
		s = c.computeStyle(n, c.styleOf(n.Parent))
		c.styles[n] = s
	}
	return s
}

// enter marks n as being drawn. It fails if n is already, which means that its
// references form a cycle. If it succeeds, leave must follow.
func (c *converter) enter(n *dom.Node) bool {
	if *c.active(n) {
		c.warn(n, scene.Invalid, "<%s id=%.60q> refers to itself, and that reference is ignored", n.Name, n.Attr("id"))
		return false
	}
	*c.active(n) = c.Budget.Enter()
	return *c.active(n)
}

// active returns the mark of enter. An element may be measured while it is drawn.
func (c *converter) active(n *dom.Node) *bool {
	if c.measuring {
		return &n.Measuring
	}
	return &n.Drawing
}

func (c *converter) leave(n *dom.Node) {
	*c.active(n) = false
	c.Budget.Leave()
}

// find returns the element that a reference of n leads to, if it has one of the
// given names, and otherwise warns. Without names, any element will do.
func (c *converter) find(n *dom.Node, ref style.Reference, names ...string) *dom.Node {
	target := c.resolve(n, ref)
	if target != nil && len(names) > 0 && !slices.Contains(names, target.Name) {
		c.warn(n, scene.Invalid, "%.60q is a <%.40s>, where a <%s> is needed", ref.URL, target.Name, names[0])
		return nil
	}
	return target
}

func href(n *dom.Node) style.Reference { return style.Reference{URL: n.Href(), From: n.Doc} }
