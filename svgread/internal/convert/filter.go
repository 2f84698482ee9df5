package convert

import (
	"strings"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// filtered calls draw under the filters of a style, fitted to the object.
func (o *object) filtered(s *scene.Scene, of *style.Style, draw func()) {
	if of.Filters == nil {
		draw()
		return
	}
	var graphs []*display.Filter
	for _, entry := range *of.Filters {
		if graph := o.graphOf(entry, of); graph != nil {
			graphs = append(graphs, graph)
		}
	}
	o.c.underFilters(s, graphs, draw)
}

// underFilters calls draw under each of some filters in turn.
func (c *converter) underFilters(s *scene.Scene, graphs []*display.Filter, draw func()) {
	if len(graphs) == 0 {
		draw()
		return
	}
	last := graphs[len(graphs)-1]
	if c.Budget.Spend(budget.DrawnNodes, int64(len(last.Steps)+1)/2) && c.Budget.Enter() {
		defer c.Budget.Leave()
		sceneaccess.Recorder(s).Filter("svgread", last, func() { c.underFilters(s, graphs[:len(graphs)-1], draw) })
	}
}

// graphOf returns the graph of an entry of the filter property, or nil to ignore it.
func (o *object) graphOf(entry style.Filter, of *style.Style) *display.Filter {
	switch {
	case !o.c.Budget.Spend(budget.Steps, document.RevisitSteps):
		return nil
	case entry.Effect != nil:
		return display.Single(entry.Effect)
	case entry.Shadow != nil:
		return display.Shadows(true, entry.Shadow.On(of))
	}
	n := o.findEffect(entry.Reference, "filter")
	if n == nil || !o.c.Enter(n, dom.Drawing) {
		return nil
	}
	defer o.c.Leave(n, dom.Drawing)
	return o.c.filters.Of(n, filterUser{o}, o.canvas.viewport)
}

// A filterUser is an object as the primitives of its filter see it.
type filterUser struct{ *object }

func (u filterUser) Box(kind style.Box) path.Rect { return u.box(kind) }

func (u filterUser) Paint(part style.Part, area path.Rect) *scene.Scene {
	paint, opacity := u.Style.Fill, u.Style.FillOpacity
	if part == style.StrokePart {
		paint, opacity = u.Style.Stroke, u.Style.StrokeOpacity
	}
	cv := u.canvas.blank(0, 0)
	u.withPaint(cv, u.Style, paint, opacity, path.Affine{}, func(p scene.Paint) { cv.scene.Fill(area.Path(), p) })
	return cv.scene
}

// Image draws an element moved to the corner of the area, or a picture fitted into that.
func (u filterUser) Image(feImage document.Element, area path.Rect) *scene.Scene {
	c, n, cv := u.c, feImage.Node, u.canvas.blank(0, 0)
	if !refersToElement(n.Href()) {
		if p := c.pictureOf(n); p.hasArea() {
			c.drawPicture(cv, p, feImage.Style, feImage.View().Aspect, area)
		}
	} else if target := c.Find(n, document.Href(n)); target != nil {
		cv.transformed(path.Translate(area.Min.X, area.Min.Y), func(cv canvas) {
			if o := c.newObject(target, c.StyleOf(target.Parent), cv, nil); o != nil {
				o.draw()
			}
		})
	}
	return cv.scene
}

func refersToElement(address string) bool {
	return strings.Contains(address, "#") && !strings.HasPrefix(strings.ToLower(address[:min(len(address), 5)]), "data:")
}
