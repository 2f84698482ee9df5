package svg

import (
	"bytes"
	"encoding/base64"
	"image/color"
	"math"
	"slices"
	"strconv"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/paint"
	"github.com/casteljau/casteljau/export/internal/picture"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/path"
)

// maxDrawingDepth bounds documents inside documents, each a third longer for its encoding.
const maxDrawingDepth = 4

// filtered writes a filtered group. Its content is written in the filter's user space.
func (c *canvas) filtered(f geometry.Frame, op *display.Op) {
	graph, toOutput := op.Group.Filter, f.Map(op)
	fromOutput, ok := toOutput.Invert()
	if !ok {
		return
	}
	if slices.ContainsFunc(graph.Steps, func(s display.Step) bool {
		d, ok := s.Effect.(display.Drawing)
		return ok && d.List.FilterDepth > maxDrawingDepth
	}) {
		c.Rasterize(f, op, "filters draw each other too deeply for SVG readers", c.picture)
		return
	}
	if c.tint == paint.White {
		graph = &display.Filter{Steps: slices.Clone(graph.Steps)}
		graph.Then(display.Tint(color.NRGBA{0xff, 0xff, 0xff, 0xff}, 1), graph.Last())
	}
	source := op.SourceBounds()
	w := filterWriter{canvas: c, Filter: withExplicitCuts(graph, source), source: source, continues: continues(graph), scale: toOutput.MaxScale()}
	w.frame = geometry.Frame{Decimals: f.DecimalsUnder(toOutput), Margin: f.Margin / w.scale}
	w.frame.Transform, _ = op.Transform.Invert()
	// Effects read whole pixels, which are large where a page is shown small.
	w.fit(f.Area(op).Outset(f.Margin/100).Transform(fromOutput), f.Unit()/geometry.MinScale(toOutput))

	c.raw("<g").transform("transform", toOutput, geometry.Extent(w.region), f.Decimals).url("filter", w.define())
	tint := c.tint
	c.tint = paint.Untinted
	c.inside(func() {
		if w.frame.Visible = w.areas[0]; w.frame.Visible.Empty() { // readers skip an empty group
			c.raw("<rect").rect(w.region, w.frame.Decimals).raw(` fill-opacity="0"/>` + "\n")
		} else {
			c.named(w.frame, op.Group.Content(), nil)
		}
	})
	c.tint = tint
}

// withExplicitCuts returns f with steps that do nothing but cut, wherever a region cuts
// the source or a blur. Left to themselves, browsers do not cut the source, and librsvg
// and resvg cut a blur after each of its passes, which thins it.
func withExplicitCuts(f *display.Filter, source path.Rect) *display.Filter {
	if continues(f) { // which depends on the regions being as they are
		return f
	}
	out, extents, renumbered := new(display.Filter), f.Extents(source), make([]int, len(f.Steps))
	for i, s := range f.Steps {
		_, blurs := s.Effect.(display.Blur)
		region, ink := s.Region, s.Uncut(source, extents)
		s.Inputs = slices.Clone(s.Inputs)
		for n, input := range s.Inputs {
			s.Inputs[n] = renumbered[input]
		}
		if out.Steps = append(out.Steps, s); (i == 0 || blurs) && !display.Holds(region, ink) {
			if blurs {
				out.Steps[out.Last()].Region, out.Steps[0].Region = region.Union(ink), out.Region().Union(ink)
			}
			out.Steps = append(out.Steps, display.Step{Effect: display.Offset{}, Inputs: []int{out.Last()}, Region: region})
		}
		renumbered[i] = out.Last()
	}
	if len(out.Steps) == len(f.Steps) {
		return f
	}
	return out
}

// continues reports whether any step continues its input beyond that one's region.
func continues(f *display.Filter) bool {
	return slices.ContainsFunc(f.Steps, func(s display.Step) bool { return s.Edge() != display.EdgeNone })
}

// A filterWriter writes the definition of one filter.
type filterWriter struct {
	*display.Filter
	canvas    *canvas
	frame     geometry.Frame // of user space
	scale     float64        // from user space to the page
	source    path.Rect      // the bounds of the content
	region    path.Rect
	areas     []path.Rect // of each step: where it has ink that matters
	continues bool
	out       markup
}

// fit finds the region to write. One that reaches far, as that of a plain blur does, is
// cut down to what shows, given the size of a pixel.
func (w *filterWriter) fit(visible path.Rect, pixel float64) {
	w.areas = w.Needs(visible, pixel)
	var used path.Rect
	for i, extent := range w.Extents(w.source) {
		w.areas[i] = w.areas[i].Intersect(extent)
		used = used.Union(w.areas[i])
	}
	if w.region = w.Region(); !w.region.In(used.Outset(w.frame.Margin)) {
		w.region = w.region.Intersect(used.Outset(pixel + pixel))
	}
}

func (w *filterWriter) define() id {
	w.out.attribute("filterUnits", "userSpaceOnUse")
	w.area(w.region)
	w.out.attribute("color-interpolation-filters", "sRGB").raw(">\n")
	if w.Last() == 0 {
		w.out.raw("<feOffset/>\n")
	}
	for i := 1; i <= w.Last(); i++ {
		if !w.isSourceAlpha(i) {
			w.step(i)
		}
	}
	return w.canvas.define("filter", *w.out.raw("</filter>\n"))
}

func (w *filterWriter) area(r path.Rect) {
	decimals := w.frame.Decimals + 1
	w.out.number("x", r.Min.X, decimals).number("y", r.Min.Y, decimals).number("width", r.Dx(), decimals).number("height", r.Dy(), decimals)
}

func (w *filterWriter) isSourceAlpha(i int) bool {
	s := &w.Steps[i]
	m, ok := s.Effect.(display.ColorMatrix)
	return ok && m == display.Tint(color.NRGBA{}, 1) && s.Inputs[0] == 0 && i != w.Last() &&
		(s.Region == w.Region() || display.Holds(s.Region, w.source) && !w.continues)
}

func (w *filterWriter) name(i int) string {
	switch {
	case i == 0:
		return "SourceGraphic"
	case w.isSourceAlpha(i):
		return "SourceAlpha"
	}
	return "r" + strconv.Itoa(i)
}

func (w *filterWriter) step(i int) {
	s := &w.Steps[i]
	region, inputs := s.Region.Intersect(w.region), s.Inputs
	e := elementOf(s.Effect)
	switch effect := s.Effect.(type) {
	case display.Drawing:
		if !w.areas[i].Empty() {
			if !w.continues { // what is blank or off the page only troubles readers
				region = region.Intersect(w.areas[i].Outset(1 / w.scale))
			}
			if ops := effect.List.Ops; w.isPixelated(effect.List, region) {
				e, region = w.pixelated(&ops[0]), placeOf(&ops[0])
			} else {
				e = w.drawing(effect.List, region)
			}
		}
	case display.Merge:
		for _, input := range inputs {
			e.content.raw("<feMergeNode").attribute("in", w.name(input)).raw("/>")
		}
		inputs = nil
	}
	w.out.raw("<").raw(e.name)
	for n, input := range inputs {
		w.out.attribute([]string{"in", "in2"}[n], w.name(input))
	}
	w.out = append(w.out, e.attributes...)
	// Left out, the region would be that of the inputs.
	if region != w.region || slices.ContainsFunc(s.Inputs, w.isCut) {
		w.area(region)
	}
	if s.Linear {
		w.out.attribute("color-interpolation-filters", "linearRGB")
	}
	if i != w.Last() {
		w.out.attribute("result", w.name(i))
	}
	if e.content == nil {
		w.out.raw("/>\n")
	} else {
		w.out.raw(">").raw(string(e.content)).raw("</").raw(e.name).raw(">\n")
	}
}

func (w *filterWriter) isCut(i int) bool {
	_, isDrawing := w.Steps[i].Effect.(display.Drawing)
	return isDrawing || !w.region.In(w.Steps[i].Region)
}

// isPixelated reports whether l is one upright picture with square pixels, whose place can
// be the region of a step.
func (w *filterWriter) isPixelated(l *display.List, region path.Rect) bool {
	if len(l.Ops) != 1 || l.Ops[0].Kind != display.Picture || !l.Ops[0].Nearest {
		return false
	}
	a, b, c, d, _, _ := l.Ops[0].Transform.Coefficients()
	place := placeOf(&l.Ops[0])
	return a > 0 && d > 0 && b == 0 && c == 0 && display.Holds(region, place) && (!w.continues || display.Holds(place, region))
}

func placeOf(op *display.Op) path.Rect { return op.Image.Rect().Transform(op.Transform) }

// pixelated returns an image of such a picture itself, since browsers draw a document at the
// size of the filter's units and then enlarge it smoothly. They ignore image-rendering here,
// so each pixel is made of finer ones.
func (w *filterWriter) pixelated(op *display.Op) element {
	e, c := element{name: "feImage"}, w.canvas
	toPage := op.Transform.Then(path.Scale(w.scale, w.scale))
	img, err := picture.Enlarged(c.Ctx, c.Library, picture.Picture{Image: op.Image, Transform: toPage, Nearest: true})
	if err == nil {
		err = e.attributes.attribute("preserveAspectRatio", "none").dataURL(c.Ctx, img)
	}
	c.Fail(err)
	return e
}

// drawing returns an image that shows an area of l. It is a document of its own, since
// readers disagree on where to put an element that an image refers to.
func (w *filterWriter) drawing(l *display.List, area path.Rect) element {
	// The page is large enough for readers that draw it at its own size.
	side := func(length float64) float64 { return math.Ceil(min(length*w.scale, 1<<13)) }
	width, height := side(area.Dx()), side(area.Dy())
	page := display.Replay(l.Ops, path.Translate(-area.Min.X, -area.Min.Y).Then(path.Scale(width/area.Dx(), height/area.Dy())), width, height)
	c := w.canvas
	var file bytes.Buffer
	warnings, err := Encode(c.Ctx, &file, sceneaccess.Scene(page), Options{DPI: c.DPI, ExactAntialias: c.ExactAntialias})
	c.Fail(err)
	for _, warning := range warnings {
		c.Fail(c.Report.Warn(warning.Kind, "%s", warning.Message))
	}
	e := element{name: "feImage"}
	e.attributes.attribute("preserveAspectRatio", "none")
	e.attributes.end(base64.StdEncoding.AppendEncode(*e.attributes.open("xlink:href").raw("data:image/svg+xml;base64,"), file.Bytes()))
	return e
}
