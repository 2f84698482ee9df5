package ps

import (
	"math"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/paint"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/grow"
	"github.com/casteljau/casteljau/path"
)

// A surface is a page, a placed list or a tile as a flat sequence of marks, each
// with its plan. It does not depend on the colours that lie around it.
type surface struct {
	root    *scope
	marks   []*mark
	bitmaps []*bitmap // in the order of their ends
	opaque  bool      // its backdrop shows only where it has no ink
	cost    int       // of painting it all

	inks, covers *markTree // of all marks with ink, and of the covers; made when first needed
}

type surfaceKey struct {
	list  *display.List
	frame geometry.Frame
	tile  bool
}

// surfaceOf returns the surface of a list that is stored once.
func (d *document) surfaceOf(key surfaceKey) *surface {
	if d.surfaces[key] == nil {
		ops := key.list.Ops
		if key.tile {
			ops = paint.TileOps(key.list)
		}
		d.surfaces[key] = d.newSurface(key.frame, ops, true)
	}
	return d.surfaces[key]
}

func (d *document) newSurface(f geometry.Frame, ops []display.Op, shared bool) *surface {
	s := &surface{root: &scope{frame: f, box: f.Visible, shared: shared, upright: true, end: math.MaxInt}, opaque: true}
	b := builder{document: d, surface: s, translucentBox: d.translucentBounds(ops).Transform(f.Transform)}
	b.addAll(s.root, ops)
	d.plan(s)
	return s
}

// rounding returns the spacing of the coordinates that s is written with.
func (s *surface) rounding() float64 { return math.Pow10(-s.root.frame.Decimals) }

// A builder lays out the marks of a surface.
type builder struct {
	*document
	*surface
	translucentBox path.Rect // holds all that is translucent
	splitting      bool      // the marks being added are parts of another
	spare          []mark    // allocated in blocks
}

func (b *builder) addAll(in *scope, ops []display.Op) {
	for len(ops) > 0 && !b.Stopped() {
		run := ops[:max(b.markerRun(in, ops), 1)]
		ops = ops[len(run):]
		if b.addScatter(in, run) {
			continue
		}
		for i := 0; i < len(run) && !b.Stopped(); i++ {
			// A mark far thinner than the rounding has no ink, and may have no inverse.
			if box := in.boxOf(&run[i]); min(box.Dx(), box.Dy()) > b.rounding()/1e4 {
				b.addOp(in, &run[i])
			}
		}
	}
}

func (b *builder) addOp(in *scope, op *display.Op) {
	switch {
	case op.Kind == display.Place:
		b.addPlace(in, op)
	case op.Kind == display.Layer && op.Group.Mask != nil:
		b.add(in, op, true).obstacle = masked
	case op.Kind == display.Layer && op.Group.Blend != display.Normal:
		b.add(in, op, true).obstacle = blended
	case op.Group != nil:
		b.addGroup(in, op)
	case op.Kind == display.Picture:
		b.addPicture(in, op)
	case op.Kind == display.Glyphs && b.isTranslucent(op):
		for _, part := range splitAtOverlaps(op) {
			b.addPainted(in, part)
		}
	default:
		b.addPainted(in, op)
	}
}

// add appends a mark. An opaque one hides all beneath it, but in a translucent layer
// it fades with the layer, which shows what was there before the layer began.
func (b *builder) add(in *scope, op *display.Op, translucent bool) *mark {
	if len(b.spare) == 0 {
		b.spare = make([]mark, min(len(b.marks)+1, 1024))
	}
	m := &b.spare[0]
	b.spare = b.spare[1:]
	*m = mark{op: op, scope: in, box: in.boxOf(op), index: len(b.marks), end: len(b.marks) + 1, regionCost: 1 + in.clipCost}
	if translucent {
		m.backdropEnd = m.index
	} else if in.layer != nil {
		m.backdropEnd = in.layer.first
	}
	if !translucent && in.layer == nil {
		m.method = direct
	}
	b.opaque = b.opaque && m.method == direct
	b.marks = append(grow.Room(b.marks, 1), m)
	return m
}

// enter returns the scope of op's content, for [builder.addScope].
func (b *builder) enter(parent *scope, op *display.Op) *scope {
	s := *parent
	s.op, s.parent, s.first, s.box = op, parent, len(b.marks), parent.boxOf(op)
	return &s
}

func (b *builder) addScope(s *scope, ops []display.Op) {
	b.addAll(s, ops)
	s.end = len(b.marks)
}

func (b *builder) addGroup(in *scope, op *display.Op) {
	s := b.enter(in, op)
	if !in.shared { // where it would only keep a shape from being shared
		s.frame = in.frame.Within(op)
	}
	if op.Kind == display.Clip {
		s.clip, s.upright = s, in.fillsBounds(op)
		s.clipCost += len(op.Path.Points()) / pointsPerRepaint
	} else if op.Group.Opacity < 1 {
		s.layer = s
	}
	b.addScope(s, op.Group.Ops)
}

// addPlace adds a shared list as one mark, which calls its procedure. If anything
// translucent may meet it, its parts follow, since stacks are made of those.
func (b *builder) addPlace(in *scope, op *display.Op) {
	use, ok := b.Library.Share(in.frame, op, op.List)
	if !ok {
		s := b.enter(in, op)
		s.frame = in.frame.Inline(op)
		b.addScope(s, op.List.Ops)
		return
	}
	own := b.surfaceOf(surfaceKey{list: op.List, frame: use.Frame})
	whole := b.add(in, op, !own.opaque)
	whole.paintCost = own.cost
	if op.List.Blends {
		whole.obstacle = blended
	}
	if !whole.box.Overlaps(b.translucentBox) || !b.splitting && !b.budget.allowsParts(op.List.Count) {
		return
	}
	s := b.enter(in, op)
	s.frame, s.toSurface = use.Frame, use.Transform.Then(in.toSurface)
	s.shared, s.upright = true, in.upright && upright(use.Transform)
	outer := b.splitting
	b.splitting = true
	b.addScope(s, op.List.Ops)
	b.splitting, whole.end = outer, s.end
}

func (b *builder) addPicture(in *scope, op *display.Op) {
	p, ok := b.pictureOf(in.frame, op)
	m := b.add(in, op, !op.Image.Opaque)
	if !ok {
		m.obstacle = extremeImage
		return
	}
	m.cover = op.Image.Opaque && in.fillsBounds(op)
	if m.paintCost = len(p.Image.Pixels.Pix) / 4 / pixelsPerRepaint; !op.Image.Opaque || b.Ink.Converts() {
		m.paintCost *= copyFactor
	}
}

// addPainted adds a fill, a stroke or a run of glyphs.
func (b *builder) addPainted(in *scope, op *display.Op) {
	translucent, cover, cost, ok := b.isTranslucent(op), in.fillsBounds(op), 0, true
	if g := op.Paint.Gradient; g != nil {
		// Another mix may need more wedges than this one, though not thrice as many.
		var s paint.Shading
		s, ok = paint.NewShading(in.frame, op, onto(white).gradient(g))
		ok = ok && (!translucent || len(s.Wedges) <= 4096)
		cover, cost = cover && !g.IsCone(), shadingCost*len(s.Bands)+len(s.Wedges)+len(g.Stops)
	} else if op.Paint.Pattern != nil {
		var tiles []*surface
		_, tiles, ok = b.tiles(in.frame, op)
		for _, tile := range tiles {
			translucent, cost = translucent || !tile.opaque, cost+shadingCost+tile.cost
		}
		cover = false
	}
	m := b.add(in, op, translucent)
	if m.cover, m.paintCost = cover, cost; op.Kind == display.Glyphs {
		m.regionCost += len(op.Run.Glyphs) / 2
	} else {
		m.regionCost += len(op.Path.Points()) / pointsPerRepaint
	}
	if m.invisible() {
		m.method = direct
	} else if !ok {
		m.obstacle = delicatePaint
	}
}

// tiles returns the pattern of op, and the surface to repeat or, if the tile is
// huge, a surface for each copy. It reports false if there are too many copies.
func (d *document) tiles(f geometry.Frame, op *display.Op) (paint.Tiling, []*surface, bool) {
	t, ok := paint.NewTiling(d.Library, f, op)
	if !ok {
		return t, nil, false
	}
	tile := op.Paint.Pattern.Tile
	if !t.Huge {
		return t, []*surface{d.surfaceOf(surfaceKey{tile, t.Frame, true})}, true
	}
	var copies []*surface
	for own := range t.Copies(f.Within(op)) {
		copies = append(copies, d.surfaceOf(surfaceKey{tile, own, true}))
	}
	return t, copies, true
}

// translucentBounds returns a box around all of ops that lets a backdrop through.
func (d *document) translucentBounds(ops []display.Op) (bounds path.Rect) {
	for i := range ops {
		switch op := &ops[i]; {
		case d.isTranslucent(op):
			bounds = bounds.Union(op.Bounds)
		case op.Group != nil:
			bounds = bounds.Union(d.translucentBounds(op.Group.Ops))
		}
	}
	return bounds
}

// isTranslucent reports whether op itself lets a backdrop through, whatever its group holds.
func (d *document) isTranslucent(op *display.Op) bool {
	list := op.List
	switch p := op.Paint; {
	case op.Kind == display.Clip:
		return false
	case op.Kind == display.Layer:
		return op.Group.Opacity < 1 || op.Group.Mask != nil || op.Group.Blend != display.Normal
	case op.Kind == display.Picture:
		return !op.Image.Opaque
	case p.Gradient != nil:
		return !p.Gradient.Opaque()
	case p.Pattern != nil:
		list = p.Pattern.Tile
	case list == nil:
		return p.Color.A != 0xff && p.Color.A != 0
	}
	translucent, known := d.translucent[list]
	if !known {
		translucent = !d.translucentBounds(list.Ops).Empty()
		d.translucent[list] = translucent
	}
	return translucent
}
