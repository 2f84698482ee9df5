package convert

import (
	"image/color"
	"slices"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A region is the inside of a path, or where a mask is opaque, as far as that
// lies in the regions of within. A nil region is the whole plane.
type region struct {
	path   *path.Path
	rule   path.FillRule
	mask   *scene.Scene
	within []*region
	// clockwise is set if the path winds that way around all its inside, so that
	// joining it to another such path gives their union.
	clockwise bool
	// How many regions and points applying this one stores.
	regions, points int64
}

func (r *region) restrict(other *region) *region {
	if other != nil {
		r.within = append(r.within, other)
		r.regions, r.points = min(r.regions+other.regions, 1<<60), min(r.points+other.points, 1<<60)
	}
	return r
}

func newRegion(p *path.Path, rule path.FillRule) *region {
	return &region{path: p, rule: rule, regions: 1, points: int64(len(p.Points()))}
}

// clipped calls draw inside r.
func (c *converter) clipped(s *scene.Scene, r *region, draw func()) {
	if r == nil || c.afford(r) {
		r.apply(s, draw)
	}
}

func (c *converter) afford(r *region) bool {
	return c.Budget.Spend(budget.DrawnNodes, r.regions-1) && c.Budget.Spend(budget.Points, r.points)
}

func (r *region) apply(s *scene.Scene, draw func()) {
	if r == nil {
		draw()
		return
	}
	inner := func() { applyAll(s, r.within, draw) }
	switch {
	case r.mask != nil:
		s.Mask(r.mask, inner)
	case r.rule == path.EvenOdd:
		s.ClipEvenOdd(r.path, inner)
	default:
		s.Clip(r.path, inner)
	}
}

func applyAll(s *scene.Scene, regions []*region, draw func()) {
	if len(regions) == 0 {
		draw()
	} else {
		regions[0].apply(s, func() { applyAll(s, regions[1:], draw) })
	}
}

type clipKey struct {
	node      *dom.Node
	viewport  path.Rect
	transform path.Affine
}

// clipOf returns the region of a clip-path for o, with its user space mapped by m.
func (c *converter) clipOf(o *object, clip style.Clip, m path.Affine) *region {
	if clip.Box != style.NoBox {
		return o.basicShape(clip, m)
	}
	if clip.URL == "" {
		return nil
	}
	n := c.find(o.node, clip.Reference, "clipPath")
	if n == nil || !c.enter(n) {
		return nil
	}
	defer c.leave(n)
	key := clipKey{n, o.canvas.viewport, m}
	r := c.clips[key]
	if r == nil {
		measured := o.measured
		if r = c.clipPath(n, o, m); o.measured == measured {
			c.clips[key] = r
		}
	}
	return r
}

func (c *converter) clipPath(n *dom.Node, o *object, m path.Affine) *region {
	s := c.styleOf(n)
	a := c.attributesOf(n, s, o.canvas.viewport)
	var toUser path.Affine
	if a.is("clipPathUnits", boundingBox, userSpace) {
		toUser = fromUnit(o.box(style.FillBox))
	}
	toUser = toUser.Then(a.transform("transform", nil))
	var pieces []*region
	if c.visit(n) {
		for child := range n.Elements() {
			cv := canvas{extent: new(extent), viewport: o.canvas.viewport}
			if piece := c.clipPiece(c.newObject(child, s, cv, nil), toUser.Then(m)); piece != nil {
				pieces = append(pieces, piece)
			}
		}
	}
	return c.union(pieces).restrict(c.clipOf(o, s.ClipPath, m))
}

// clipPiece returns what a child of a clipPath adds to it, or nil.
func (c *converter) clipPiece(o *object, m path.Affine) (r *region) {
	if o == nil {
		return nil
	}
	switch m = o.transform.Then(m); {
	case !usable(m):
	case o.outline != nil && !o.style.Hidden:
		r = newRegion(o.outline.Transform(m), o.style.ClipRule)
		if slices.Contains([]string{"rect", "circle", "ellipse"}, o.node.Name) {
			a, b, c, d, _, _ := m.Coefficients()
			r.rule, r.clockwise = path.NonZero, path.Pt(a, b).Cross(path.Pt(c, d)) > 0
		}
	case o.node.Name == "text":
		r = newRegion(o.textOutline().Transform(m), path.NonZero)
	case o.node.Name == "use" && o.user == nil:
		if target := c.find(o.node, href(o.node)); target != nil {
			r = c.clipPiece(c.newObject(target, o.style, o.canvas, o), m)
		}
	case o.outline == nil:
		c.warn(o.node, scene.Invalid, "a <%s> cannot be part of a clip path and is ignored", o.node.Name)
	}
	if r == nil {
		return nil
	}
	return r.restrict(c.clipOf(o, o.style.ClipPath, m))
}

// union joins regions. One path keeps a clip as vectors in every format, so a
// mask is the last resort.
func (c *converter) union(pieces []*region) *region {
	if len(pieces) == 1 {
		return pieces[0]
	}
	if !slices.ContainsFunc(pieces, func(r *region) bool { return len(r.within) > 0 }) {
		if r := c.unionPath(pieces); r != nil {
			return r
		}
	}
	sheet := scene.New(0, 0)
	for _, r := range pieces {
		if c.afford(r) {
			applyAll(sheet, r.within, func() { fillByRule(sheet, r.path, r.rule, color.Black) })
		}
	}
	return &region{mask: c.checked(sheet), regions: 1}
}

// unionPath returns the union of plain regions as one path, or nil if that would
// take too long.
func (c *converter) unionPath(pieces []*region) *region {
	joined, rule, clockwise := new(path.Path), path.NonZero, true
	for _, r := range pieces {
		joined.Append(r.path)
		rule, clockwise = r.rule, clockwise && r.clockwise
	}
	if clockwise || areApart(pieces) {
		return newRegion(joined, rule)
	}
	return c.booleanUnion(pieces, joined)
}

// areApart reports whether a few regions have the same rule and do not overlap.
func areApart(pieces []*region) bool {
	const few = 256
	if len(pieces) > few {
		return false
	}
	var boxes []path.Rect
	for _, r := range pieces {
		box := r.path.Bounds()
		if r.rule != pieces[0].rule || slices.ContainsFunc(boxes, func(b path.Rect) bool { return !b.Intersect(box).Empty() }) {
			return false
		}
		boxes = append(boxes, box)
	}
	return true
}

// booleanUnion returns the union of small regions by making each run
// clockwise, or nil. Their crossings can grow with the square of their size.
func (c *converter) booleanUnion(pieces []*region, joined *path.Path) *region {
	const mostPoints, mostInAll = 300, 20_000
	points := int64(len(joined.Points()))
	if points > mostPoints || c.unionPoints+points > mostInAll {
		return nil
	}
	c.unionPoints += points
	// A tenth of a pixel when the clip is 5000 pixels across.
	tolerance := sizeOf(joined.Bounds()).Length() / 50_000
	union := new(path.Path)
	for _, r := range pieces {
		if r.clockwise {
			union.Append(r.path)
			continue
		}
		simple, err := outline.RemoveOverlaps(r.path, r.rule, tolerance)
		if err != nil {
			return nil
		}
		union.Append(simple) // which runs clockwise
	}
	return newRegion(union, path.NonZero)
}
