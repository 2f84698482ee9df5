package convert

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// maxVariants is how many looks of one element are stored for reuse. Beyond
// that, each use is likely to have a style of its own.
const maxVariants = 1024

func (o *object) drawUse(cv canvas) {
	c := o.c
	target := c.find(o.node, href(o.node))
	if target == nil {
		return
	}
	if *c.active(target) {
		c.enter(target) // to warn of the cycle
		return
	}
	// One small element for each use in the markup is in proportion to the input.
	if o.fresh && attributeSize(target) < 1024 {
		target.Pass = 0
	}
	if isShape(target) && cv.scene != nil { // the two are one mark, and count as one
		c.Budget.Left[budget.DrawnNodes]++
	}
	cv.context = o
	draw := func(cv canvas) {
		if used := c.newObject(target, o.style, cv, o); used != nil {
			used.fresh = false
			used.draw()
			c.recycle(used)
		}
	}
	what := content{node: target, inherited: o.style.Inherited, viewport: cv.viewport}
	if target.Name == "svg" || target.Name == "symbol" {
		what.box.Max = path.Pt(o.sizeOr("width", -1), o.sizeOr("height", -1))
	}
	if cv.scene == nil || !c.worthSharing(o.node, what) {
		draw(cv)
		return
	}
	c.place(c.reuse(what, cv, func() *scene.Scene {
		sheet := cv.blank(0, 0)
		draw(sheet)
		return sheet.scene
	}), cv, path.Affine{})
}

func (c *converter) worthSharing(use *dom.Node, what content) bool {
	if c.variants[what.node] < maxVariants {
		return c.documents[use.Doc].uses[use.Href()] > 1
	}
	_, found := c.shared[reuseKey{content: what}]
	return found
}

// drawViewport draws a symbol or an svg element.
func (o *object) drawViewport(cv canvas) {
	if o.root != nil {
		o.root.drawContent(cv)
		return
	}
	at, size := o.point("x", "y"), path.Pt(o.sizeOr("width", o.whole.X), o.sizeOr("height", o.whole.Y))
	if o.user != nil {
		size = path.Pt(o.user.sizeOr("width", size.X), o.user.sizeOr("height", size.Y))
	}
	port, view := path.Rect{Min: at, Max: at.Add(size)}, o.view()
	if port.Empty() {
		return
	}
	m, viewport := view.in(port)
	if o.node.Name == "symbol" {
		shift := o.symbolShift(m, viewport, port)
		port, m = port.Transform(shift), m.Then(shift)
	}
	cv.viewport = viewport
	draw := func() {
		cv.transformed(m, func(cv canvas) { o.c.drawChildren(o.node, o.style, cv) })
	}
	if o.style.Overflows {
		draw()
	} else {
		cv.clipped(port, draw)
	}
}

// symbolShift moves a symbol's reference point, if it has one, to its x and y.
func (o *object) symbolShift(m path.Affine, viewport, port path.Rect) path.Affine {
	shift := port.Min.Sub(m.Apply(o.referencePoint(viewport)))
	if o.text("refX") == "" {
		shift.X = 0
	}
	if o.text("refY") == "" {
		shift.Y = 0
	}
	return path.Translate(shift.X, shift.Y)
}

// referencePoint returns refX and refY, whose keywords refer to box.
func (a attributes) referencePoint(box path.Rect) path.Point {
	along := func(name, near, far string, from, to float64) float64 {
		switch a.text(name) {
		case near:
			return from
		case "center":
			return (from + to) / 2
		case far:
			return to
		}
		return a.length(name, 0)
	}
	return path.Pt(along("refX", "left", "right", box.Min.X, box.Max.X), along("refY", "top", "bottom", box.Min.Y, box.Max.Y))
}
