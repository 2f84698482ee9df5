package convert

import (
	"image/color"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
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
		(*display.Recorder)(s).Filter("svgread", last, func() { c.underFilters(s, graphs[:len(graphs)-1], draw) })
	}
}

// graphOf returns the graph of an entry of the filter property, or nil to ignore it.
func (o *object) graphOf(entry style.Filter, of *style.Style) *display.Filter {
	switch {
	case !o.c.Budget.Spend(budget.Steps, revisitSteps):
		return nil
	case entry.Effect != nil:
		return display.Single(entry.Effect)
	case entry.Shadow != nil:
		return display.Shadows(true, entry.Shadow.On(of))
	}
	n := o.c.find(o.node, entry.Reference, "filter")
	if n == nil || !o.c.enter(n) {
		return nil
	}
	defer o.c.leave(n)
	filter := o.c.serverOf(n, "filter")
	a := o.serverAttributes(n, filter)
	region := o.area(a, !a.is("filterUnits", userSpace, boundingBox), -10, 120)
	if region.Empty() || filter.content == nil {
		return display.NewFilter(path.Rect{}) // which hides the element
	}
	if filter.graph != nil {
		return inRegion(filter.graph, region)
	}
	r := primitiveReader{object: o, Filter: display.NewFilter(region), results: map[string]int{}, portable: true}
	if a.is("primitiveUnits", boundingBox, userSpace) {
		r.inBox, r.portable = true, false
	}
	graph := r.read(filter.content)
	if r.portable {
		filter.graph = graph
	}
	return graph
}

// inRegion returns a copy of a graph whose steps all have one region, with another.
func inRegion(graph *display.Filter, region path.Rect) *display.Filter {
	if graph.Region() == region {
		return graph
	}
	steps := slices.Clone(graph.Steps)
	for i := range steps {
		steps[i].Region = region
	}
	return &display.Filter{Steps: steps}
}

// A primitiveReader makes a graph of the elements in a filter, for one object.
type primitiveReader struct {
	*object
	*display.Filter
	inBox    bool // lengths are fractions of the bounding box
	portable bool // so far, the graph depends on the object only through its region
	results  map[string]int
	previous int
}

func (r *primitiveReader) read(filter *dom.Node) *display.Filter {
	for n := range filter.Elements() {
		if !r.c.visit(n) || !r.c.Budget.Spend(budget.DrawnNodes, 1) {
			break
		}
		if !isPrimitive(n) {
			continue
		}
		r.previous = r.primitive(r.c.attributesOf(n, r.c.styleOf(n), r.canvas.viewport))
		if name := n.Attr("result"); name != "" {
			r.results[name] = r.previous
		}
	}
	return r.Ending(r.previous)
}

// input returns the step that an attribute names.
func (r *primitiveReader) input(n *dom.Node, attribute string) int {
	name := n.Attr(attribute)
	switch name {
	case "SourceGraphic":
		return 0
	case "SourceAlpha":
		return r.Then(display.Tint(color.NRGBA{}, 1), 0)
	case "FillPaint":
		return r.paintInput(r.style.Fill, r.style.FillOpacity)
	case "StrokePaint":
		return r.paintInput(r.style.Stroke, r.style.StrokeOpacity)
	case "BackgroundImage", "BackgroundAlpha":
		r.c.warn(n, scene.Unsupported, "the filter input %s is not supported: as in browsers, the previous result stands in", name)
		return r.previous
	}
	if step, known := r.results[name]; known {
		return step
	}
	if name != "" {
		r.c.invalid(n, attribute, name)
	}
	return r.previous
}

// nothing is the effect of a primitive that is in error.
var nothing = display.Flood{Color: color.NRGBA{A: 0xff}}

func (r *primitiveReader) paintInput(paint style.Paint, opacity float64) int {
	return r.Then(r.drawing(func(cv canvas) {
		r.withPaint(cv, r.style, paint, opacity, path.Affine{}, func(p scene.Paint) { cv.scene.Fill(r.Region().Path(), p) })
	}))
}

// drawing returns the effect that shows what draw draws in the object's user space.
func (r *primitiveReader) drawing(draw func(canvas)) display.Effect {
	r.portable = false
	cv := r.canvas.blank(0, 0)
	draw(cv)
	list, err := (*display.Recorder)(r.c.checked(cv.scene)).List()
	if err != nil || len(list.Ops) == 0 {
		return nothing
	}
	return display.Drawing{List: list}
}

// image returns the effect of feImage: an element moved to the corner of an area, or a
// picture fitted into that.
func (r *primitiveReader) image(a attributes, area path.Rect) display.Effect {
	c, n := r.c, a.node
	return r.drawing(func(cv canvas) {
		if !refersToElement(n.Href()) {
			if p := c.pictureOf(n); p != nil && p.size.X > 0 && p.size.Y > 0 {
				picture := &object{attributes: a}
				cv.transformed(a.view().aspect.Fit(path.Rect{Max: p.size}, area), func(cv canvas) { picture.drawPicture(cv, p) })
			}
		} else if target := c.find(n, href(n)); target != nil {
			cv.transformed(path.Translate(area.Min.X, area.Min.Y), func(cv canvas) {
				if o := c.newObject(target, c.styleOf(target.Parent), cv, nil); o != nil {
					o.draw()
				}
			})
		}
	})
}

// subregion returns the area that a primitive states. What it leaves out is taken from
// usual.
func (r *primitiveReader) subregion(a attributes, usual path.Rect) path.Rect {
	values, stated := [4]float64{usual.Min.X, usual.Min.Y, usual.Dx(), usual.Dy()}, false
	for i, name := range [4]string{"x", "y", "width", "height"} {
		l, ok := parsed(a, name, a.units().Length)
		if !ok {
			continue
		}
		if values[i], stated = l.Of(a.wholeFor(name)), true; r.inBox {
			box := r.box(style.FillBox)
			values[i] = [4]float64{box.Min.X, box.Min.Y}[i] + float64(l.Of(1)*[2]float64{box.Dx(), box.Dy()}[i%2])
		}
	}
	if !stated {
		return usual
	}
	r.portable = false
	return path.XYWH(limited(values[0]), limited(values[1]), limited(max(values[2], 0)), limited(max(values[3], 0)))
}

// shadowedText calls draw, which draws a span, over the span's shadows.
func (o *object) shadowedText(cv canvas, span *typeset.Span, alpha float64, draw func(*typeset.Span, float64)) {
	s := span.Style
	if s.Text.Shadows == nil || !o.c.Budget.Spend(budget.Steps, revisitSteps*int64(len(*s.Text.Shadows))) {
		draw(span, alpha)
		return
	}
	var shadows []display.Shadow
	for _, shadow := range *s.Text.Shadows {
		shadows = append(shadows, shadow.On(s))
	}
	if alpha == 1 && paintsOpaque(s, s.Fill, s.FillOpacity) && paintsOpaque(s, s.Stroke, s.StrokeOpacity) {
		o.c.underFilters(cv.scene, []*display.Filter{display.Shadows(true, shadows...)}, func() { draw(span, 1) })
		return
	}
	// A shadow has the shape of its text, however faint that is.
	solid, solidStyle := *span, *s
	solid.Style, solidStyle.FillOpacity, solidStyle.StrokeOpacity = &solidStyle, 1, 1
	for _, paint := range []*style.Paint{&solidStyle.Fill, &solidStyle.Stroke} {
		if !paint.IsNone() {
			*paint = style.Initial().Fill
		}
	}
	o.c.underFilters(cv.scene, []*display.Filter{display.Shadows(false, shadows...)}, func() { draw(&solid, alpha) })
	draw(span, alpha)
}

// paintsOpaque reports whether a paint is none, or a colour without transparency.
func paintsOpaque(s *style.Style, p style.Paint, opacity float64) bool {
	return p.IsNone() || p.Server.URL == "" && p.Kind == style.Solid && p.Color.In(s).A == 0xff && opacity == 1
}
