package display

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// BlurReach is how many deviations a blur reaches. What lies further from an edge
// has less than half a level of 255.
const BlurReach = 3

// SourceBounds returns the bounds of a filtered group's content in its user space.
func (op *Op) SourceBounds() path.Rect {
	toUser, ok := op.Transform.Invert()
	if !ok || op.Group.Bounds.Empty() {
		return path.Rect{}
	}
	if _, b, c, _, _, _ := toUser.Coefficients(); b == 0 && c == 0 {
		return op.Group.Bounds.Transform(toUser)
	}
	// A box that is turned one way and back grows twice, which a shape can avoid.
	var bounds path.Rect
	for i := range op.Group.Ops {
		inner := op.Group.Ops[i]
		if inner.Kind <= Picture || inner.Kind == Place {
			inner.Transform = inner.Transform.Then(toUser)
			bounds = bounds.Union(Bounded(inner).Bounds)
		} else {
			bounds = bounds.Union(inner.Bounds.Transform(toUser))
		}
	}
	return bounds
}

// Extents returns, for each step, a box outside which its result is transparent.
func (f *Filter) Extents(source path.Rect) []path.Rect {
	extents := make([]path.Rect, len(f.Steps))
	for i, s := range f.Steps {
		extents[i] = overlap(s.Uncut(source, extents), s.Region)
	}
	return extents
}

// Uncut returns the extent that s would have without its region, given those of
// the steps before it.
func (s *Step) Uncut(source path.Rect, extents []path.Rect) path.Rect {
	each := make([]path.Rect, 0, 2)
	for _, i := range s.Inputs {
		each = append(each, extents[i])
	}
	return s.extent(source, each)
}

// extent is Uncut, given the extent of each input.
func (s *Step) extent(source path.Rect, each []path.Rect) path.Rect {
	var inputs path.Rect
	for _, r := range each {
		inputs = inputs.Union(r)
	}
	floods := false
	switch e := s.Effect.(type) {
	case Source:
		return source
	case Drawing:
		return e.List.Bounds
	case Flood:
		floods = e.Opacity > 0
	case Turbulence, Lighting:
		floods = true
	case Tile:
		floods = !inputs.Empty()
	case Offset:
		return shifted(inputs, e.By)
	case Blur:
		floods, inputs = e.Edge != EdgeNone, widened(inputs, e.Deviation.Mul(BlurReach))
	case Morphology:
		if e.Dilate {
			return widened(inputs, e.Radius)
		}
	case Convolve:
		floods = !e.PreserveAlpha
	case Displace:
		return widened(each[0], e.Reach())
	case ColorMap:
		floods = e.Map(Channels{})[3] > 0
	case Beneath:
		return each[1]
	case Composite:
		switch top, bottom := each[0], each[1]; e.Operator {
		case In:
			return overlap(top, bottom)
		case Out:
			return top
		case Atop:
			return bottom
		}
		floods = e.K[3] > 0
	}
	if floods {
		return Everywhere()
	}
	return inputs
}

// Reach returns the most that a pixel is moved along each axis.
func (d Displace) Reach() path.Point {
	return path.Pt(0.5, 0.5).Mul(math.Abs(d.Scale))
}

// Needs returns, for each step, the part of its region that an area of the result
// depends on. A pixel has the given size in user space.
func (f *Filter) Needs(area path.Rect, pixel float64) []path.Rect {
	needs := f.asked(area, pixel)
	for i := range needs {
		needs[i] = overlap(needs[i], f.Steps[i].Region)
	}
	return needs
}

// asked is Needs, before the region of each step has cut its own down.
func (f *Filter) asked(area path.Rect, pixel float64) []path.Rect {
	needs := make([]path.Rect, len(f.Steps))
	needs[f.Last()] = area
	for i := f.Last(); i >= 0; i-- {
		s := &f.Steps[i]
		own := overlap(needs[i], s.Region)
		if own.Empty() {
			continue
		}
		for _, input := range s.Inputs {
			needs[input] = needs[input].Union(s.need(own, pixel))
		}
	}
	return needs
}

// need returns what an area of the step's result reads of its inputs.
func (s *Step) need(area path.Rect, pixel float64) path.Rect {
	cell := func(c path.Point) path.Point { return path.Pt(max(c.X, pixel), max(c.Y, pixel)) }
	if s.Edge() == EdgeWrap {
		return Everywhere()
	}
	switch e := s.Effect.(type) {
	case Offset:
		return shifted(area, e.By.Mul(-1))
	case Blur:
		return widened(area, e.Deviation.Mul(BlurReach))
	case Morphology:
		return widened(area, e.Radius.Add(cell(path.Point{})))
	case Displace:
		return widened(area, e.Reach().Add(cell(path.Point{})))
	case Lighting:
		return widened(area, cell(e.Cell))
	case Convolve:
		c := cell(e.Cell)
		return widened(area, path.Pt(float64(c.X*float64(e.Columns)), float64(c.Y*float64(e.Rows))))
	}
	return area
}

// Edge returns how the step continues its input beyond that one's region.
func (s *Step) Edge() Edge {
	switch e := s.Effect.(type) {
	case Tile:
		return EdgeWrap
	case Blur:
		return e.Edge
	case Convolve:
		return e.Edge
	}
	return EdgeNone
}

// Holds reports whether r lies in a region, but for rounding.
func Holds(region, r path.Rect) bool {
	return r.Empty() || r.In(region.Outset(float64(1e-9*fp.Clamp(max(r.Dx(), r.Dy()), 0, 1e9))))
}

// overlap is Intersect, but gives the zero Rect for anything without area.
func overlap(a, b path.Rect) path.Rect {
	if r := a.Intersect(b); !r.Empty() {
		return r
	}
	return path.Rect{}
}

func widened(r path.Rect, by path.Point) path.Rect {
	if r.Empty() {
		return path.Rect{}
	}
	return path.Rect{Min: r.Min.Sub(by), Max: r.Max.Add(by)}
}

func shifted(r path.Rect, by path.Point) path.Rect {
	if r.Empty() {
		return path.Rect{}
	}
	return path.Rect{Min: r.Min.Add(by), Max: r.Max.Add(by)}
}

// HasFilters reports whether op is a filtered group, or holds or uses one.
func (op *Op) HasFilters() bool {
	switch {
	case op.Group != nil:
		return op.Kind == Filtered || op.Group.FilterDepth > 0 || op.Group.Mask != nil && op.Group.Mask.FilterDepth > 0
	case op.List != nil:
		return op.List.FilterDepth > 0
	}
	return op.Paint.Pattern != nil && op.Paint.Pattern.Tile.FilterDepth > 0
}

// summarizeFiltered describes a filtered group, but for the operation itself.
func summarizeFiltered(op *Op) Summary {
	s, f := op.Group.Summary, op.Group.Filter
	for _, step := range f.Steps {
		if d, ok := step.Effect.(Drawing); ok {
			s = s.join(d.List.Summary)
		}
	}
	s.Bounds = path.Rect{}
	if result := f.Extents(op.SourceBounds())[f.Last()]; !result.Empty() {
		s.Bounds = result.Transform(op.Transform)
	}
	s.Depth++
	s.FilterDepth++
	return s
}

// addFiltered adds the ink of a filter: as far as it can spread that of its source.
func (m *inkMeter) addFiltered(op *Op, toPage path.Affine, area path.Rect) {
	f := op.Group.Filter
	toUser, _ := op.Transform.Invert()
	fromPage, ok := toPage.Invert()
	if !ok {
		return
	}
	var source inkMeter
	needs, inks := f.Needs(area.Transform(fromPage), 0), make([]path.Rect, len(f.Steps))
	source.addOps(op.Group.Ops, toUser, needs[0])
	for i, s := range f.Steps {
		// Of an input that several steps read, each must count only its own part.
		inputs := make([]path.Rect, len(s.Inputs))
		for n, input := range s.Inputs {
			inputs[n] = overlap(inks[input], s.need(needs[i], 0))
		}
		inks[i] = overlap(s.extent(source.bounds, inputs), needs[i])
	}
	if result := inks[f.Last()]; !result.Empty() {
		m.add(m.filled(result.Path(), path.NonZero, toPage, area), area)
	}
}
