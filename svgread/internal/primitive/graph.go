// Package primitive reads a filter element and its primitives as a graph of effects.
package primitive

import (
	"image/color"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/instance"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A User is the element that a filter is applied to. It draws, in its own user space, the
// inputs that are not its source graphic.
type User interface {
	Box(style.Box) path.Rect
	// Paint returns an area that is filled with the user's fill or stroke.
	Paint(part style.Part, area path.Rect) *scene.Scene
	// Image returns what an feImage shows in an area.
	Image(feImage document.Element, area path.Rect) *scene.Scene
}

// Graphs reads filters, and keeps those that suit every user but for their region.
type Graphs struct {
	docs     *document.Set
	portable map[*dom.Node]*display.Filter
}

// NewGraphs returns a reader for the filters of some documents.
func NewGraphs(docs *document.Set) *Graphs { return &Graphs{docs, map[*dom.Node]*display.Filter{}} }

// Of returns the graph of the filter element n, for a user inside a viewport.
func (g *Graphs) Of(n *dom.Node, user User, viewport path.Rect) *display.Filter {
	template := g.docs.TemplateOf(n, isPrimitive, "filter")
	e := g.docs.Merged(template, viewport)
	region := e.Area("filterUnits", user.Box, -10, 120)
	if region.Empty() || template.Content == nil {
		return display.NewFilter(path.Rect{}) // which hides the element
	}
	if graph := g.portable[n]; graph != nil {
		return inRegion(graph, region)
	}
	inBox := e.Is("primitiveUnits", document.BoundingBox, document.UserSpace)
	r := reader{Filter: display.NewFilter(region), docs: g.docs, user: user, viewport: viewport,
		inBox: inBox, portable: !inBox, results: map[string]int{}}
	graph := r.read(template.Content)
	if r.portable {
		g.portable[n] = graph
	}
	return graph
}

// A reader makes a graph of the elements in a filter, for one user.
type reader struct {
	*display.Filter
	docs     *document.Set
	user     User
	viewport path.Rect
	inBox    bool // lengths are fractions of the bounding box
	portable bool // so far, the graph depends on the user only through its region
	results  map[string]int
	previous int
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

func (r *reader) read(filter *dom.Node) *display.Filter {
	for n := range filter.Elements() {
		if !r.docs.Visit(n) || !r.docs.Budget.Spend(budget.DrawnNodes, 1) {
			break
		}
		if !isPrimitive(n) {
			continue
		}
		r.previous = r.primitive(r.docs.Element(n, r.docs.StyleOf(n), r.viewport))
		if name := n.Attr("result"); name != "" {
			r.results[name] = r.previous
		}
	}
	return r.Ending(r.previous)
}

// input returns the step that an attribute names.
func (r *reader) input(n *dom.Node, attribute string) int {
	name := n.Attr(attribute)
	switch name {
	case "SourceGraphic":
		return 0
	case "SourceAlpha":
		return r.Then(display.Tint(color.NRGBA{}, 1), 0)
	case "FillPaint":
		return r.Then(r.drawing(r.user.Paint(style.FillPart, r.Region())))
	case "StrokePaint":
		return r.Then(r.drawing(r.user.Paint(style.StrokePart, r.Region())))
	case "BackgroundImage", "BackgroundAlpha":
		r.docs.Warn(n, scene.Unsupported, "the filter input %s is not supported: as in browsers, the previous result stands in", name)
		return r.previous
	}
	if step, known := r.results[name]; known {
		return step
	}
	if name != "" {
		r.docs.Invalid(n, attribute, name)
	}
	return r.previous
}

// nothing is the effect of a primitive that is in error.
var nothing = display.Flood{Color: color.NRGBA{A: 0xff}}

// subregion returns the area that a primitive states. What it leaves out is taken from
// usual.
func (r *reader) subregion(e document.Element, usual path.Rect) path.Rect {
	values, stated := [4]float64{usual.Min.X, usual.Min.Y, usual.Dx(), usual.Dy()}, false
	for i, name := range [4]string{"x", "y", "width", "height"} {
		l, ok := document.Parsed(e, name, e.Units().Length)
		if !ok {
			continue
		}
		if values[i], stated = l.Of(e.PercentBaseFor(name)), true; r.inBox {
			box := r.user.Box(style.FillBox)
			values[i] = [4]float64{box.Min.X, box.Min.Y}[i] + float64(l.Of(1)*[2]float64{box.Dx(), box.Dy()}[i%2])
		}
	}
	if !stated {
		return usual
	}
	r.portable = false
	return path.XYWH(document.Limited(values[0]), document.Limited(values[1]), document.Limited(max(values[2], 0)), document.Limited(max(values[3], 0)))
}

// drawing returns the effect that shows what the user has drawn.
func (r *reader) drawing(s *scene.Scene) display.Effect {
	r.portable = false
	list, err := sceneaccess.Recorder(instance.Checked(s, r.docs.Budget)).List()
	if err != nil || len(list.Ops) == 0 {
		return nothing
	}
	return display.Drawing{List: list}
}
