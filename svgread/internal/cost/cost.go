// Package cost estimates the work of drawing a display list, without drawing it.
//
// A unit is about a nanosecond of one processor. What takes memory is priced above
// its time. The estimate is the same on every machine.
package cost

import (
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// The prices.
const (
	perOperation = 400
	perGlyph     = 2000
	perPoint     = 30
	perDash      = 5000
	perEdgePixel = 3
	// The points of a stroked curve, and of a round cap or join, grow with the root
	// of the width.
	perCurveRoot = 60
	perRoundRoot = 800

	perSolidPixel  = 0.25
	perShadedPixel = 4
	perLayerPixel  = 1
	perBlendPixel  = 15
	perStoredPixel = 40

	// bufferRows is the height of the buffer that each level of nesting keeps open.
	bufferRows = 32
	// smallTile is the most pixels of a pattern's tile that is drawn only once.
	smallTile = 1 << 14
)

// Exceeds reports whether drawing the page of list, at a scale in pixels per
// unit, takes more work than limit.
func Exceeds(list *display.List, scale, limit float64) bool {
	e := estimator{page: path.Pt(list.Width, list.Height).Mul(scale), limit: limit,
		lists: map[scaledList]float64{}, tiles: map[scaledList]bool{}}
	buffers := float64(float64(list.Depth) * e.page.X * bufferRows * perStoredPixel)
	return !(buffers+e.operations(list.Ops, scale, list.Page()) <= limit)
}

type estimator struct {
	page  path.Point // in pixels
	limit float64
	lists map[scaledList]float64
	tiles map[scaledList]bool
	// walked is the work that has been looked at. The total is never less, so it
	// ends an estimate that would itself take long.
	walked float64
	halo   float64 // the rows that the filters around an operation add to each band
}

type scaledList struct {
	list  *display.List
	scale float64
}

func (e *estimator) operations(ops []display.Op, scale float64, visible path.Rect) (work float64) {
	for i := range ops {
		if e.walked += perOperation; !(max(work, e.walked) <= e.limit) {
			return math.Inf(1)
		}
		if work += perOperation; ops[i].Bounds.Overlaps(visible) {
			work += e.operation(&ops[i], scale, visible)
		}
	}
	return work
}

// list returns the work of a list wherever it is placed.
func (e *estimator) list(list *display.List, scale float64) float64 {
	// Nearby scales share an estimate.
	fraction, exponent := math.Frexp(scale)
	key := scaledList{list, math.Ldexp(math.Ceil(fraction*16)/16, exponent)}
	work, known := e.lists[key]
	if !known {
		work = e.operations(list.Ops, key.scale, list.Bounds)
		e.lists[key] = work
	}
	return work
}

func (e *estimator) operation(op *display.Op, scale float64, visible path.Rect) float64 {
	shown := op.Bounds.Intersect(visible)
	size := path.Pt(min(shown.Dx()*scale, e.page.X), min(shown.Dy()*scale, e.page.Y))
	pixels := float64(size.X * size.Y)
	own := float64(scale * op.Transform.MaxScale()) // from the user space
	switch op.Kind {
	case display.Place:
		return e.list(op.List, own)
	case display.Picture:
		return pixels * perShadedPixel
	case display.Clip:
		edges, _ := e.edges(op.Path, op.Transform, scale)
		return edges + float64(pixels*perLayerPixel) + e.operations(op.Group.Ops, scale, shown)
	case display.Filtered:
		return e.filtered(op, scale, visible)
	case display.Layer:
		return e.layer(op.Group, pixels, own) + e.operations(op.Group.Ops, scale, visible)
	case display.Glyphs:
		em := min(op.Run.Size*own, e.page.X+e.page.Y)
		each := fp.MulAdd(em, 8*perEdgePixel, perGlyph) + e.paint(op.Paint, min(em*em, pixels), own)
		return each * float64(len(op.Run.Glyphs))
	case display.Stroke:
		work, covered := e.stroke(op, scale, own)
		return work + e.paint(op.Paint, min(covered, pixels), own)
	}
	edges, _ := e.edges(op.Path, op.Transform, scale)
	return edges + e.paint(op.Paint, pixels, own)
}

func (e *estimator) layer(g *display.Group, pixels, scale float64) float64 {
	work := float64(pixels * perLayerPixel)
	if g.Blend != display.Normal {
		work += float64(pixels * perBlendPixel)
	}
	if g.Mask != nil {
		work += float64(pixels*perShadedPixel) + e.list(g.Mask, scale)
	}
	return work
}

// edges returns the work of tracing a path, and about how many pixels of its
// length can be on the page.
func (e *estimator) edges(p *path.Path, m path.Affine, scale float64) (work, length float64) {
	longest := e.page.X + e.page.Y
	points := p.Points()
	a, b, c, d, _, _ := m.Coefficients()
	// The control polygon is at least as long as the curves.
	i, start := 0, path.Point{}
	for _, verb := range p.Verbs() {
		if verb == path.Move {
			start = points[i]
			i++
			continue
		}
		from, steps := points[i-1], []path.Point{start}
		if verb != path.Close {
			steps = points[i : i+int(verb)]
			i += int(verb)
		}
		for _, to := range steps {
			v := to.Sub(from)
			length += min(float64((math.Abs(fp.Dot(a, v.X, c, v.Y))+math.Abs(fp.Dot(b, v.X, d, v.Y)))*scale), longest)
			from = to
		}
	}
	e.walked += float64(float64(len(points)) * perPoint)
	return fp.Dot(float64(len(points)), perPoint, length, perEdgePixel), length
}

// stroke returns the work of tracing a stroke, and the pixels that it can cover.
func (e *estimator) stroke(op *display.Op, scale, own float64) (work, covered float64) {
	pen := op.Pen
	work, length := e.edges(op.Path, op.Transform, scale)
	width := min(pen.Width*own, e.page.X+e.page.Y)
	joins := float64(len(op.Path.Verbs()))
	across := float64(4 * width * perEdgePixel) // the edges of a join or of two caps
	if pen.Cap == stroke.RoundCap || pen.Join == stroke.RoundJoin {
		across += float64(math.Sqrt(width) * perRoundRoot)
	}
	work = fp.Dot(3, work, joins, across)
	// Curves are cut finer as the pen grows, also beyond the page.
	curves := max(float64(len(op.Path.Points()))-joins, 0) / 2
	work += float64(curves * math.Sqrt(pen.Width*own) * perCurveRoot)
	if pen.Dashes != nil {
		// Dashes are cut along the path where its stroke can reach the page.
		reach := fp.MulAdd(2*pen.Reach(), own, e.page.X+e.page.Y) / leastScale(op.Transform, scale)
		dashes := float64(dashedLength(op.Path, reach) / pen.Period() * float64(len(pen.Dashes)/2))
		work += float64(dashes * (perDash + across))
	}
	return work, fp.MulAdd(joins, width, length) * (width + 2)
}

func leastScale(m path.Affine, scale float64) float64 {
	inverse, _ := m.Invert()
	return scale / inverse.MaxScale()
}

// dashedLength returns the length of the control polygon, in which no side counts
// for more than longest.
func dashedLength(p *path.Path, longest float64) (length float64) {
	for s := range p.Segments() {
		for i := range s.Degree() {
			length += min(s.Points[i+1].Sub(s.Points[i]).Length(), longest)
		}
	}
	return length
}

func (e *estimator) paint(p display.Paint, pixels, scale float64) float64 {
	switch {
	case p.Gradient != nil:
		return fp.Dot(pixels, perShadedPixel, min(pixels, 4096), perStoredPixel/4)
	case p.Pattern != nil:
		return float64(pixels*perShadedPixel) + e.tile(p.Pattern.Tile, pixels, scale*p.Pattern.Transform.MaxScale())
	}
	return float64(pixels * perSolidPixel)
}

// tile returns the work of drawing a pattern's tile to cover some pixels.
func (e *estimator) tile(tile *display.List, pixels, scale float64) float64 {
	size := path.Pt(tile.Width, tile.Height).Mul(scale)
	if area := float64(size.X * size.Y); area > smallTile {
		copies := min(math.Sqrt(pixels)/size.X+2, 64) * min(math.Sqrt(pixels)/size.Y+2, 64)
		return float64(copies * e.list(tile, scale))
	}
	side := math.Ceil(2 * max(size.X, size.Y))
	if key := (scaledList{tile, side}); !e.tiles[key] {
		e.tiles[key] = true
		stored := float64(4 * (size.X + 1) * (size.Y + 1) * perStoredPixel)
		return stored + e.list(tile, side/max(tile.Width, tile.Height))
	}
	return 0
}
