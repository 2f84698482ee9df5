package convert

import (
	"image/color"
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A canvas is where an element goes. Either scene or extent is set: the same
// walk over the elements draws them or measures them.
type canvas struct {
	scene  *scene.Scene
	extent *extent
	// toPage maps user space to the document's pixels, or to the space of extent.
	toPage   path.Affine
	viewport path.Rect // in the user space that it set up
	context  *object   // whose paints context-fill and context-stroke are
}

// An extent holds bounding boxes, without and with strokes.
type extent struct{ fill, stroke path.Rect }

// include adds a box, whose stroke reaches some way beyond it, to the extent.
func (cv canvas) include(box path.Rect, reach float64) {
	cv.extent.fill = cv.extent.fill.Union(box.Transform(cv.toPage))
	cv.extent.stroke = cv.extent.stroke.Union(box.Outset(reach).Transform(cv.toPage))
}

// transformed calls draw with m applied, unless that leaves nothing to see.
func (cv canvas) transformed(m path.Affine, draw func(canvas)) {
	if m == (path.Affine{}) {
		draw(cv)
		return
	}
	if cv.toPage = m.Then(cv.toPage); !usable(m) || !usable(cv.toPage) {
		return
	}
	if cv.scene == nil {
		draw(cv)
	} else {
		cv.scene.Transform(m, func() { draw(cv) })
	}
}

// usable reports whether m neither flattens the plane nor is out of range.
func usable(m path.Affine) bool {
	a, b, c, d, e, f := m.Coefficients()
	_, invertible := m.Invert()
	return invertible && max(math.Abs(a), math.Abs(b), math.Abs(c), math.Abs(d), math.Abs(e), math.Abs(f)) <= svgvalue.Max
}

// clipped calls draw inside a rectangle.
func (cv canvas) clipped(r path.Rect, draw func()) {
	if cv.scene == nil {
		draw()
	} else {
		cv.scene.Clip(r.Path(), draw)
	}
}

// fromUnit returns the map from the unit square to r.
func fromUnit(r path.Rect) path.Affine { return path.Matrix(r.Dx(), 0, 0, r.Dy(), r.Min.X, r.Min.Y) }

// trimmed returns s cut off outside r. It adds a clip only if something may be
// there, and places nothing, so that exporters see no needless structure.
func trimmed(s *scene.Scene, r path.Rect) *scene.Scene {
	const call = "svgread"
	list, err := (*display.Recorder)(s).List()
	slack := float64(1e-9 * max(r.Dx(), r.Dy()))
	if err != nil || len(list.Ops) == 0 || r.Outset(slack).Intersect(list.Bounds) == list.Bounds {
		return s
	}
	out := display.NewRecorder(s.Size())
	out.Add(call, display.Op{Kind: display.Clip, Path: r.Path(), Group: &display.Group{Ops: list.Ops, Summary: list.Summary}})
	for _, link := range list.Links {
		out.Link(call, link)
	}
	return (*scene.Scene)(out)
}

// A dependence says what content took from its surroundings besides its style.
type dependence uint8

const (
	onContext dependence = 1 << iota // the colours of the context element
	onPlace                          // anything else, such as its transform
)

// content identifies an element and the conditions under which it is drawn.
type content struct {
	node          *dom.Node
	inherited     style.Inherited
	viewport, box path.Rect
	transform     path.Affine
	foreground    color.NRGBA // of a glyph
}

// A reuseKey holds all that decides how shared content looks.
type reuseKey struct {
	content
	fill, stroke style.Paint // of the context, if the content depends on that
}

type sharedScene struct {
	scene   *scene.Scene
	nodes   int64
	depends dependence
}

// A recentScene spares a run of equal markers the hashing of their style. It depends on nothing.
type recentScene struct {
	content
	sharedScene
}

// reuse returns the scene that build makes for some content, and calls it only
// if no earlier result fits.
func (c *converter) reuse(what content, cv canvas, build func() *scene.Scene) sharedScene {
	if last := &c.lastShared; last.content == what {
		return last.sharedScene
	}
	key := reuseKey{content: what}
	shared, found := c.shared[key]
	if found {
		c.lastShared = recentScene{what, shared}
	}
	if !found && cv.context != nil {
		key.fill, _ = cv.actualPaint(style.Paint{Kind: style.ContextFill}, nil)
		key.stroke, _ = cv.actualPaint(style.Paint{Kind: style.ContextStroke}, nil)
		shared, found = c.shared[key]
	}
	if found {
		c.depends |= shared.depends
		return shared
	}
	outer, nodes := c.depends, c.Budget.Left[budget.DrawnNodes]
	c.depends = 0
	shared.scene = c.checked(build())
	shared.nodes, shared.depends = nodes-c.Budget.Left[budget.DrawnNodes], c.depends
	c.Budget.Left[budget.DrawnNodes] = nodes // they count where the scene is placed
	c.depends |= outer
	c.variants[what.node]++
	switch {
	case shared.depends == 0:
		c.shared[reuseKey{content: what}] = shared
	case shared.depends == onContext && cv.context != nil:
		c.shared[key] = shared
	}
	return shared
}

// checked stops the reading if a scene has failed, or if its patterns and masks
// have multiplied it beyond what its elements could draw.
func (c *converter) checked(s *scene.Scene) *scene.Scene {
	const operationsPerNode = 8
	list, err := (*display.Recorder)(s).List()
	if c.Budget.Fail(err); err == nil {
		c.Budget.Afford(budget.DrawnNodes, list.Count/operationsPerNode)
	}
	return s
}

func (c *converter) place(s sharedScene, cv canvas, m path.Affine) {
	if c.Budget.Spend(budget.DrawnNodes, s.nodes) {
		cv.scene.Place(s.scene, m)
	}
}

// blank returns cv with a new scene.
func (cv canvas) blank(width, height float64) canvas {
	cv.scene = scene.New(width, height)
	return cv
}
