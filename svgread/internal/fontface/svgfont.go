package fontface

import (
	"errors"
	"strings"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/geometry"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/svgfont"
)

// findElement returns the font element at an address, or nil after a warning.
func (r *fontRule) findElement(address string) (found *dom.Node) {
	n := r.owner
	file, id, _ := strings.Cut(address, "#")
	doc := r.docs.Of(n)
	if file != "" {
		if doc = r.docs.Linked(n, r.dir, file); doc == nil {
			return nil
		}
	}
	if found = doc.ByID(id); found == nil || found.Name != "font" {
		if found = doc.FirstFont; found == nil {
			r.docs.CannotUse(n, address, errors.New("it has no font element"))
		}
	}
	return found
}

// loadElement reads a font of SVG 1.1, and reports whether it can be used.
func (r *fontRule) loadElement(n *dom.Node) bool {
	if n == nil || !r.docs.Budget.Spend(budget.Steps, loadFontSteps) {
		return false
	}
	initial := style.Initial()
	outline := func(glyph *dom.Node) *path.Path {
		for child := range glyph.Elements() {
			if r.docs.Drawable(child) {
				r.docs.Warn(child, scene.Unsupported, "a glyph is drawn from its d attribute alone, without the elements inside it")
			}
		}
		if !r.docs.Visit(glyph) {
			return nil
		}
		return geometry.PathData(r.docs.Element(glyph, initial, path.Rect{}), glyph.Attr("d"))
	}
	var err error
	if r.font, err = svgfont.Read(n, svgfont.Face{Family: r.family, Weight: r.heaviest, Italic: r.italic}, outline, r.docs.Budget); err != nil {
		r.docs.CannotUse(n, r.family, err)
	}
	return err == nil
}
