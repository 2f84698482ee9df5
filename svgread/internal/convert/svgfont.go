package convert

import (
	"errors"
	"strings"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/css"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/svgfont"
)

// addFontFace treats a font-face element as the @font-face rule that it stands for.
func (c *converter) addFontFace(n *dom.Node, doc *document) {
	var sources []string
	for list := range n.Elements() {
		for source := range list.Elements() {
			switch source.Name {
			case "font-face-uri":
				sources = append(sources, `url("`+source.Href()+`")`)
			case "font-face-name":
				sources = append(sources, `local("`+source.Attr("name")+`")`)
			}
		}
	}
	descriptors := []css.Declaration{{Name: "src", Value: strings.Join(sources, ",")}}
	for _, a := range n.Attrs {
		if a.Value != "all" {
			descriptors = append(descriptors, css.Declaration{Name: a.Name, Value: strings.TrimSpace(a.Value)})
		}
	}
	if rule := (sheetHost{c, n, doc.dir}).addFontRule(descriptors); n.Parent.Name == "font" {
		rule.element = n.Parent
	}
}

// findElement returns the font element at an address, or nil after a warning.
func (r *fontRule) findElement(address string) (found *dom.Node) {
	c, n := r.host.c, r.host.node
	file, id, _ := strings.Cut(address, "#")
	doc := c.documents[n.Doc]
	if file != "" {
		if doc = c.linkedDocument(n, r.host.dir, file); doc == nil {
			return nil
		}
	}
	if found = doc.ByID(id); found == nil || found.Name != "font" {
		if found = doc.firstFont; found == nil {
			c.cannotUse(n, address, errors.New("it has no font element"))
		}
	}
	return found
}

// loadElement reads a font of SVG 1.1, and reports whether it can be used.
func (r *fontRule) loadElement(n *dom.Node) bool {
	c := r.host.c
	if n == nil || !c.Budget.Spend(budget.Steps, loadFontSteps) {
		return false
	}
	initial := style.Initial()
	outline := func(glyph *dom.Node) *path.Path {
		for child := range glyph.Elements() {
			if c.drawable(child) {
				c.warn(child, scene.Unsupported, "a glyph is drawn from its d attribute alone, without the elements inside it")
			}
		}
		if !c.visit(glyph) {
			return nil
		}
		return c.attributesOf(glyph, initial, path.Rect{}).pathData(glyph.Attr("d"))
	}
	var err error
	if r.font, err = svgfont.Read(n, svgfont.Face{Family: r.family, Weight: r.heaviest, Italic: r.italic}, outline, c.Budget); err != nil {
		c.cannotUse(n, r.family, err)
	}
	return err == nil
}
