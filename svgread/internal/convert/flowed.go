package convert

import (
	"strings"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// addText gives t the content of a text or flowRoot element, and the area that it wraps in.
func (o *object) addText(t *typeset.Text) {
	if o.node.Name == "text" {
		whole := o.whole.X
		if o.style.Text.WritingMode != "" {
			whole = o.whole.Y
		}
		if length := limited(o.style.InlineSize.Of(whole)); length > 0 {
			t.Area = &typeset.Area{Length: length}
		}
	} else if !o.c.hasText(o.node) { // Inkscape leaves one for each stray drag
		return
	} else if t.Area = (&typeset.Area{Box: o.flowRegion()}); t.Area.Box.Empty() {
		o.c.warn(o.node, scene.Invalid, "the <flowRoot> has no region with an area, and is left out")
		return
	}
	o.c.addSpan(t, o.attributes, nil)
}

func (c *converter) hasText(n *dom.Node) (found bool) {
	n.Walk(func(inner *dom.Node) {
		found = c.Budget.Spend(budget.Steps, int64(1+len(inner.Text))) && (found || strings.TrimSpace(inner.Text) != "")
	})
	return found
}

// flowRegion returns the rectangle that the text of a flowRoot fills.
func (o *object) flowRegion() (box path.Rect) {
	c := o.c
	for region := range o.node.Elements() {
		if region.Name == "flowRegionExclude" {
			c.warn(region, scene.Unsupported, "<flowRegionExclude> is not supported and is ignored")
		}
		if region.Name != "flowRegion" {
			continue
		}
		for n := range region.Elements() {
			if !isShape(n) && n.Name != "use" || !c.enter(region) {
				continue
			}
			box = o.firstBounds(box, n)
			c.leave(region)
		}
	}
	return box
}

// firstBounds returns the bounds of a shape of the region, unless there is a box already.
func (o *object) firstBounds(box path.Rect, n *dom.Node) path.Rect {
	c := o.c
	shape := c.newObject(n, o.style, canvas{viewport: o.canvas.viewport}, nil)
	if shape == nil {
		return box
	}
	if !box.Empty() || n.Name != "rect" {
		c.warn(n, scene.Unsupported, "text flows only in one rectangle, so it fills the bounds of its first shape")
	}
	if box.Empty() {
		box = shape.box(style.FillBox).Transform(shape.transform)
	}
	return box
}
