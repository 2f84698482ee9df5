package convert

import (
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

func (o *object) hasMarkers() bool {
	return o.style.MarkerStart.URL != "" || o.style.MarkerMid.URL != "" || o.style.MarkerEnd.URL != ""
}

func (o *object) drawMarkers(cv canvas) {
	if !o.hasMarkers() {
		return
	}
	vertices := o.vertices()
	last := len(vertices) - 1
	cv.context = o
	o.drawMarker(cv, o.style.MarkerStart, vertices[:1], true)
	o.drawMarker(cv, o.style.MarkerMid, vertices[min(1, last):last], false)
	o.drawMarker(cv, o.style.MarkerEnd, vertices[last:], false)
}

func (o *object) drawMarker(cv canvas, ref style.Reference, vertices []vertex, atStart bool) {
	if ref.URL == "" || len(vertices) == 0 {
		return
	}
	c := o.c
	n := c.find(o.node, ref, "marker")
	if n == nil || !c.Budget.Spend(budget.DrawnNodes, int64(len(vertices))) || !c.enter(n) {
		return
	}
	defer c.leave(n)
	a := c.attributesOf(n, c.styleOf(n), cv.viewport)
	c.spendOnAttributes(n)
	port := path.XYWH(0, 0, a.markerSide("markerWidth"), a.markerSide("markerHeight"))
	fit, viewport := a.view().in(port)
	origin := fit.Apply(a.referencePoint(viewport))
	toVertex := path.Translate(-origin.X, -origin.Y).Then(o.markerScale(a, cv))
	orient := a.orientation(atStart)

	var shared sharedScene
	for i, v := range vertices {
		m := toVertex.Then(path.Rotate(orient(v))).Then(path.Translate(v.at.X, v.at.Y))
		inside := cv
		if inside.toPage = m.Then(cv.toPage); port.Empty() || !usable(m) || !usable(inside.toPage) || c.Budget.Err() != nil {
			return
		}
		if shared.scene == nil || shared.depends&onPlace != 0 {
			shared = c.reuse(content{node: n, viewport: cv.viewport}, cv, func() *scene.Scene {
				return a.markerContent(inside.blank(0, 0), fit, port)
			})
			c.Budget.Afford(budget.DrawnNodes, shared.nodes*int64(len(vertices)-i))
		}
		c.place(shared, cv, m)
	}
}

func (a attributes) markerSide(name string) float64 {
	const usual = 3
	if _, ok := parsed(a, name, a.units().Length); !ok {
		return usual
	}
	return a.sizeOr(name, 0)
}

func (o *object) markerScale(marker attributes, cv canvas) path.Affine {
	if marker.is("markerUnits", userSpace, "strokeWidth") {
		return path.Affine{}
	}
	width := strokeWidth(o.style, o.whole)
	if o.style.NonScalingStroke {
		o.c.depends |= onPlace
		width /= cv.toPage.MaxScale()
	}
	return path.Scale(width, width)
}

// orientation returns the function that gives a marker's angle at a vertex.
func (a attributes) orientation(atStart bool) func(vertex) float64 {
	switch orient := a.text("orient"); {
	case orient == "auto-start-reverse" && atStart:
		return vertex.reversedAngle
	case orient == "auto-start-reverse" || orient == "auto":
		return vertex.angle
	}
	angle, _ := parsed(a, "orient", svgvalue.Angle)
	return func(vertex) float64 { return angle }
}

func (a attributes) markerContent(cv canvas, fit path.Affine, port path.Rect) *scene.Scene {
	draw := func() {
		cv.transformed(fit, func(cv canvas) { a.c.drawChildren(a.node, a.style, cv) })
	}
	if a.style.Opacity < 1 {
		cv.scene.Layer(a.style.Opacity, scene.BlendNormal, draw)
	} else {
		draw()
	}
	if a.style.Overflows {
		return cv.scene
	}
	return trimmed(cv.scene, port)
}
