// Package clippath joins and intersects the regions that clip paths describe.
package clippath

import (
	"image/color"
	"slices"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/instance"
)

// A Region is the inside of a path, or where a mask is opaque, as far as that
// lies in the regions of within. A nil region is the whole plane.
type Region struct {
	path   *path.Path
	rule   path.FillRule
	mask   *scene.Scene
	within []*Region
	// clockwise is set if the path winds that way around all its inside, so that
	// joining it to another such path gives their union.
	clockwise bool
	// How many regions and points applying this one stores.
	regions, points int64
}

// Restrict cuts r down to what lies in other too, and returns it.
func (r *Region) Restrict(other *Region) *Region {
	if other != nil {
		r.within = append(r.within, other)
		r.regions, r.points = min(r.regions+other.regions, 1<<60), min(r.points+other.points, 1<<60)
	}
	return r
}

// Apply calls draw inside r, and pays for storing r.
func (r *Region) Apply(s *scene.Scene, b *budget.Budget, draw func()) {
	if r == nil || r.spend(b) {
		r.apply(s, draw)
	}
}

// Convex returns the region of a convex outline that runs clockwise, mapped by m.
func Convex(p *path.Path, m path.Affine) *Region {
	r := New(p.Transform(m), path.NonZero)
	xx, xy, yx, yy, _, _ := m.Coefficients()
	r.clockwise = path.Pt(xx, xy).Cross(path.Pt(yx, yy)) > 0
	return r
}

// New returns the region inside p.
func New(p *path.Path, rule path.FillRule) *Region {
	return &Region{path: p, rule: rule, regions: 1, points: int64(len(p.Points()))}
}

func (r *Region) spend(b *budget.Budget) bool {
	return b.Spend(budget.DrawnNodes, r.regions-1) && b.Spend(budget.Points, r.points)
}

func (r *Region) apply(s *scene.Scene, draw func()) {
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

func applyAll(s *scene.Scene, regions []*Region, draw func()) {
	if len(regions) == 0 {
		draw()
	} else {
		regions[0].apply(s, func() { applyAll(s, regions[1:], draw) })
	}
}

// A Joiner makes the unions of regions, and bounds the work of them all.
type Joiner struct {
	points int64 // of the regions that have been joined by boolean operations
}

// Union joins regions. One path keeps a clip as vectors in every format, so a
// mask is the last resort.
func (j *Joiner) Union(pieces []*Region, b *budget.Budget) *Region {
	if len(pieces) == 1 {
		return pieces[0]
	}
	if !slices.ContainsFunc(pieces, func(r *Region) bool { return len(r.within) > 0 }) {
		if r := j.unionPath(pieces); r != nil {
			return r
		}
	}
	mask := scene.New(0, 0)
	for _, r := range pieces {
		fill := mask.Fill
		if r.rule == path.EvenOdd {
			fill = mask.FillEvenOdd
		}
		if r.spend(b) {
			applyAll(mask, r.within, func() { fill(r.path, color.Black) })
		}
	}
	return &Region{mask: instance.Checked(mask, b), regions: 1}
}

// unionPath returns the union of plain regions as one path, or nil if that would
// take too long.
func (j *Joiner) unionPath(pieces []*Region) *Region {
	joined, rule, clockwise := new(path.Path), path.NonZero, true
	for _, r := range pieces {
		joined.Append(r.path)
		rule, clockwise = r.rule, clockwise && r.clockwise
	}
	if clockwise || areApart(pieces) {
		return New(joined, rule)
	}
	return j.booleanUnion(pieces, joined)
}

// areApart reports whether a few regions have the same rule and do not overlap.
func areApart(pieces []*Region) bool {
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
func (j *Joiner) booleanUnion(pieces []*Region, joined *path.Path) *Region {
	const mostPoints, mostInAll = 300, 20_000
	points := int64(len(joined.Points()))
	if points > mostPoints || j.points+points > mostInAll {
		return nil
	}
	j.points += points
	// A tenth of a pixel when the clip is 5000 pixels across.
	tolerance := document.SizeOf(joined.Bounds()).Length() / 50_000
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
	return New(union, path.NonZero)
}
