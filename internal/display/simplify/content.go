package simplify

import (
	"image/color"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
)

// inside returns the operations that op holds or places.
func inside(op *display.Op) []display.Op {
	switch {
	case op.Group != nil:
		return op.Group.Ops
	case op.Kind == display.Place:
		return op.List.Ops
	}
	return nil
}

// every reports whether a condition holds for ops and for all that is inside them.
func every(ops []display.Op, holds func(*display.Op) bool) bool {
	for i := range ops {
		if !holds(&ops[i]) || !every(inside(&ops[i]), holds) {
			return false
		}
	}
	return true
}

// opaque reports whether ops hide all that they cover.
func opaque(ops []display.Op) bool {
	return every(ops, func(op *display.Op) bool {
		switch p := op.Paint; {
		case op.Kind == display.Filtered || p.Pattern != nil:
			return false
		case op.Kind == display.Layer:
			return op.Group.Opacity == 1 && op.Group.Mask == nil
		case op.Kind == display.Picture:
			return op.Image.Opaque
		case p.Gradient != nil:
			return p.Gradient.Opaque()
		}
		return op.Paint.Color.A == 0xff || op.Paint.Color.A == 0
	})
}

// OneColor returns the colour of ops, apart from alpha, if they have only one.
func OneColor(ops []display.Op) (c color.NRGBA, ok bool) {
	ok = every(ops, func(op *display.Op) bool {
		if op.Kind > display.Glyphs {
			return op.Kind == display.Clip || op.Kind == display.Place || op.Kind == display.Layer && op.Group.Blend == display.Normal
		}
		own := op.Paint.Color
		if own.A = 0xff; c.A == 0 {
			c = own
		}
		return op.Paint.Solid() && own == c
	})
	return c, ok
}

// maxComparisons bounds the search for overlaps among the operations of one group.
const maxComparisons = 1 << 22

// apart reports whether none of ops lies over another, at any depth. With
// unlessOpaque, those that hide what they lie over do not count.
func apart(ops []display.Op, unlessOpaque bool) bool {
	comparisons := 0
	for i := range ops {
		if unlessOpaque && opaque(ops[i:i+1]) {
			continue
		}
		if !apart(inside(&ops[i]), unlessOpaque) {
			return false
		}
		overlaps := func(under display.Op) bool { return !under.Bounds.Intersect(ops[i].Bounds).Empty() }
		if comparisons += i; comparisons > maxComparisons || slices.ContainsFunc(ops[:i], overlaps) {
			return false
		}
	}
	return true
}

// A rewriter copies operations, and changes those that hold no others.
type rewriter struct {
	// leaf appends what stands for op, which may be a filtered group, or fails.
	leaf  func(out []display.Op, op display.Op) ([]display.Op, bool)
	lists map[*display.List]*display.List
}

func rewrite(ops []display.Op, leaf func([]display.Op, display.Op) ([]display.Op, bool)) ([]display.Op, bool) {
	return rewriter{leaf, map[*display.List]*display.List{}}.ops(ops)
}

func (r rewriter) ops(ops []display.Op) (out []display.Op, ok bool) {
	for _, op := range ops {
		switch op.Kind {
		case display.Clip, display.Layer:
			content, ok := r.ops(op.Group.Ops)
			if !ok {
				return nil, false
			}
			op.Group = op.Group.With(content)
		case display.Place:
			if r.lists[op.List] == nil {
				content, ok := r.ops(op.List.Ops)
				if !ok {
					return nil, false
				}
				r.lists[op.List] = op.List.With(content)
			}
			op.List = r.lists[op.List]
		default:
			if out, ok = r.leaf(out, op); !ok {
				return nil, false
			}
			continue
		}
		out = display.AppendVisible(out, op)
	}
	return out, true
}
