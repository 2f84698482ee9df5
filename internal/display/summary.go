package display

import (
	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/path"
)

// summarize describes op, and reports whether it can have any effect.
func summarize(op *Op) (s Summary, visible bool) {
	switch op.Kind {
	case Fill:
		s.Bounds = ControlBounds(op.Path).Transform(op.Transform)
	case Stroke:
		if !op.Path.Empty() {
			s.Bounds = ControlBounds(op.Path).Outset(op.Pen.Reach()).Transform(op.Transform)
		}
	case Glyphs:
		s.Bounds = op.Run.bounds(op.Transform)
	case Picture:
		s.Bounds = op.Image.Rect().Transform(op.Transform)
	case Clip:
		s = op.Group.Summary
		s.Bounds = s.Bounds.Intersect(ControlBounds(op.Path).Transform(op.Transform))
		s.Depth++
	case Layer:
		s = op.Group.Summary
		if mask := op.Group.Mask; mask != nil {
			s.Bounds = s.Bounds.Intersect(mask.Bounds.Transform(op.Transform))
			s.Count, s.Depth = s.Count+mask.Count, max(s.Depth, mask.Depth)
			s.FilterDepth = max(s.FilterDepth, mask.FilterDepth)
		}
		s.Depth++
		if op.Group.Opacity == 0 {
			return s, false
		}
	case Filtered:
		s = summarizeFiltered(op)
	case Place:
		s = op.List.Summary
		s.Bounds = s.Bounds.Transform(op.Transform)
		s.Depth++
	}
	if p := op.Paint.Pattern; p != nil {
		s.Count, s.Depth, s.FilterDepth = p.Tile.Count, p.Tile.Depth+1, p.Tile.FilterDepth
	}
	s.Count, s.Blends, s.Masks = s.Count+1, op.Blends(), op.HasMasks()
	transparent := op.Kind <= Stroke && op.Paint.Solid() && op.Paint.Color.A == 0
	return s, !s.Bounds.Empty() && !transparent
}

// join describes the operations of s followed by those of next.
func (s Summary) join(next Summary) Summary {
	return Summary{s.Bounds.Union(next.Bounds), s.Count + next.Count, max(s.Depth, next.Depth),
		max(s.FilterDepth, next.FilterDepth), s.Blends || next.Blends, s.Masks || next.Masks}
}

// Blends reports whether op mixes by a blend mode with what lies under it.
func (op *Op) Blends() bool {
	switch op.Kind {
	case Clip:
		return op.Group.Blends
	case Layer:
		return op.Group.Blend != Normal
	case Place:
		return op.List.Blends
	}
	return false
}

// HasMasks reports whether op is a layer with a mask, or holds or uses one.
func (op *Op) HasMasks() bool {
	switch {
	case op.Group != nil:
		return op.Group.Mask != nil || op.Group.Masks
	case op.List != nil:
		return op.List.Masks
	}
	return op.Paint.Pattern != nil && op.Paint.Pattern.Tile.Masks
}

// ControlBounds returns the box around a path's control points.
func ControlBounds(p *path.Path) path.Rect { return polygon.Hull(p.Points()) }
