package library

import (
	"cmp"
	"slices"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// A Library knows how large each placed list, mask, tile and image of a document
// is ever drawn, so that one copy can be accurate enough for every use.
type Library struct {
	page    geometry.Frame // the most demanding of the pages' frames
	entries map[*display.List]*entry
	order   []*display.List
	images  map[*display.Image]path.Point // the most page units that a pixel's width and height become
	shapes  map[uint64]int32              // how many have each fingerprint
	motifs  map[uint64][]*Motif           // by fingerprint
}

type entry struct {
	scale  float64 // the most page units that one of the list's becomes
	uses   int
	blends bool // somewhere inside, however deep
	tiles  bool // and the same for a pattern
}

// New surveys the pages of a document.
func New(pages ...*display.List) *Library {
	b := &Library{entries: map[*display.List]*entry{}, images: map[*display.Image]path.Point{},
		shapes: map[uint64]int32{}, motifs: map[uint64][]*Motif{}}
	for _, page := range pages {
		f := geometry.PageFrame(page)
		b.page.Decimals, b.page.Margin = max(b.page.Decimals, f.Decimals), max(b.page.Margin, f.Margin)
		visit(page.Ops, b.discover)
	}
	// A list is deeper than all that it uses, so its scale is final in time.
	slices.SortStableFunc(b.order, func(x, y *display.List) int { return cmp.Compare(y.Depth, x.Depth) })
	for _, page := range pages {
		b.spread(page, 1)
		b.countShapes(page.Ops)
	}
	for _, l := range b.order {
		b.spread(l, b.entries[l].scale)
		b.countShapes(l.Ops)
	}
	return b
}

func (b *Library) discover(l *display.List, _ *display.Image, _ path.Affine) {
	if l == nil {
		return
	}
	if b.entries[l] == nil {
		b.entries[l] = new(entry)
		b.order = append(b.order, l)
		visit(l.Ops, b.discover)
		b.entries[l].blends, b.entries[l].tiles = b.anyBlends(l.Ops), b.anyTiles(l.Ops)
	}
	b.entries[l].uses++
}

// Frame returns a frame with the decimals and margin that suit every page. It has
// no transform, and nothing is visible in it yet.
func (b *Library) Frame() geometry.Frame { return b.page }

// Scale returns the most page units that one unit of l becomes, if the document uses l.
func (b *Library) Scale(l *display.List) (scale float64, known bool) {
	if e := b.entries[l]; e != nil {
		return e.scale, true
	}
	return 0, false
}

// ImageScale is [Library.Scale] for the width and height of a pixel of m.
func (b *Library) ImageScale(m *display.Image) (scale path.Point, known bool) {
	scale, known = b.images[m]
	return scale, known
}

// Blends reports whether any colour in a list of the document comes of a blend mode.
func (b *Library) Blends(l *display.List) bool { return b.entries[l] != nil && b.entries[l].blends }

func (b *Library) anyBlends(ops []display.Op) bool {
	return slices.ContainsFunc(ops, func(op display.Op) bool {
		return b.Blends(op.List) || op.Paint.Pattern != nil && b.Blends(op.Paint.Pattern.Tile) ||
			op.Group != nil && (op.Group.Blend != display.Normal || b.anyBlends(op.Group.Ops))
	})
}

// Tiles reports whether anything in a list of the document is painted with a pattern.
func (b *Library) Tiles(l *display.List) bool { return b.entries[l] != nil && b.entries[l].tiles }

func (b *Library) anyTiles(ops []display.Op) bool {
	return slices.ContainsFunc(ops, func(op display.Op) bool {
		return op.Paint.Pattern != nil || b.Tiles(op.List) || op.Group != nil && (b.Tiles(op.Group.Mask) || b.anyTiles(op.Group.Ops))
	})
}

// spread passes the scale of a list on to the lists and images that it uses.
func (b *Library) spread(user *display.List, scale float64) {
	visit(user.Ops, func(l *display.List, img *display.Image, m path.Affine) {
		if e := b.entries[l]; e != nil {
			e.scale = max(e.scale, scale*m.MaxScale())
		} else {
			most, here := b.images[img], path.Pt(display.Stretch(m)).Mul(scale)
			b.images[img] = path.Pt(max(most.X, here.X), max(most.Y, here.Y))
		}
	})
}

// visit calls use for each list or image that ops use directly, with the map from it.
func visit(ops []display.Op, use func(*display.List, *display.Image, path.Affine)) {
	for i := range ops {
		switch op := &ops[i]; {
		case op.Kind == display.Place:
			use(op.List, nil, op.Transform)
		case op.Kind == display.Picture:
			use(nil, op.Image, op.Transform)
		case op.Paint.Pattern != nil:
			use(op.Paint.Pattern.Tile, nil, op.Paint.Pattern.Transform.Then(op.Transform))
		case op.Group != nil:
			if op.Group.Mask != nil {
				use(op.Group.Mask, nil, op.Transform)
			}
			visit(op.Group.Ops, use)
		}
	}
}

// A Use is one appearance of a list that is stored once.
type Use struct {
	Frame     geometry.Frame // in which to write the list; the same for every use
	Transform path.Affine    // from that frame's output space to the user's
}

// Share returns the use of l, the list that op places or its mask. It reports
// false if l is better written with [geometry.Frame.Inline]: it has no other use, or
// reaches far from the page.
func (b *Library) Share(f geometry.Frame, op *display.Op, l *display.List) (Use, bool) {
	e, m := b.entries[l], f.Map(op)
	if e == nil || e.uses < 2 || !f.Near(l.Bounds.Transform(m)) {
		return Use{}, false
	}
	// Only near uses are shared, and those cannot be much larger than this.
	scale := min(e.scale, 2*b.page.Margin/min(l.Bounds.Dx(), l.Bounds.Dy()))
	own := b.page
	if own.Transform = path.Scale(scale, scale); geometry.Extent(l.Bounds)*scale > b.page.Margin {
		c := geometry.Center(l.Bounds)
		own.Transform = path.Translate(-c.X, -c.Y).Then(own.Transform)
	}
	own.Visible = l.Bounds.Transform(own.Transform)
	back, ok := own.Transform.Invert()
	return Use{own, back.Then(m)}, ok && geometry.Extent(own.Visible) < 16*b.page.Margin
}
