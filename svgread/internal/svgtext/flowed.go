package svgtext

import (
	"strings"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// addText gives t the content of a text or flowRoot element, and the area that it wraps in.
func (r Reader) addText(t *typeset.Text, e document.Element) {
	if e.Node.Name == "text" {
		whole := e.PercentBase.X
		if e.Style.Text.WritingMode != "" {
			whole = e.PercentBase.Y
		}
		if length := document.Limited(e.Style.InlineSize.Of(whole)); length > 0 {
			t.Area = &typeset.Area{Length: length}
		}
	} else if !r.hasText(e.Node) { // Inkscape leaves one for each stray drag
		return
	} else if t.Area = (&typeset.Area{Box: r.flowRegion(e)}); t.Area.Box.Empty() {
		r.Docs.Warn(e.Node, scene.Invalid, "the <flowRoot> has no region with an area, and is left out")
		return
	}
	r.addSpan(t, e, nil)
}

func (r Reader) hasText(n *dom.Node) (found bool) {
	n.Walk(func(inner *dom.Node) {
		found = r.Docs.Budget.Spend(budget.Steps, int64(1+len(inner.Text))) && (found || strings.TrimSpace(inner.Text) != "")
	})
	return found
}

// flowRegion returns the rectangle that the text of a flowRoot fills.
func (r Reader) flowRegion(e document.Element) (box path.Rect) {
	for region := range e.Node.Elements() {
		if region.Name == "flowRegionExclude" {
			r.Docs.Warn(region, scene.Unsupported, "<flowRegionExclude> is not supported and is ignored")
		}
		if region.Name != "flowRegion" {
			continue
		}
		for n := range region.Elements() {
			if !document.IsShape(n) && n.Name != "use" || !r.Docs.Enter(region, dom.Measuring) {
				continue
			}
			bounds, rendered := r.Bounds(n, e)
			r.Docs.Leave(region, dom.Measuring)
			if rendered && (!box.Empty() || n.Name != "rect") {
				r.Docs.Warn(n, scene.Unsupported, "text flows only in one rectangle, so it fills the bounds of its first shape")
			}
			if rendered && box.Empty() {
				box = bounds
			}
		}
	}
	return box
}
