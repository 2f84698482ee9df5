package display

import (
	"fmt"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// Thickened returns l with every pen at least the given width in the space of l,
// whichever way it moves. What has no thinner pen keeps its identity.
func (l *List) Thickened(least float64) (*List, error) {
	t := thickener{least: least, lists: map[thickenedKey]*List{}}
	thick := t.list(l, path.Affine{})
	return thick, t.err
}

type thickener struct {
	least float64
	lists map[thickenedKey]*List
	err   error
}

// A thickenedKey holds how a list's map to the page changes lengths, so that the
// uses of a list that differ only in place and angle go on sharing it.
type thickenedKey struct {
	list                  *List
	major, minor, bearing float32
}

// A stretch describes the ellipse that a map makes of the unit circle: its half axes,
// and the direction, before the map, that becomes the major one.
type stretch struct{ major, minor, bearing float64 }

// stretchOf takes the bearing from the first eigenvector of AᵀA, and the minor axis
// from the determinant, which is the product of the two.
func stretchOf(m path.Affine) stretch {
	major := m.MaxScale()
	a, b, c, d, _, _ := m.Coefficients()
	a, b, c, d = a/major, b/major, c/major, d/major
	ratio := math.Abs(fp.Dot(a, d, -b, c))
	if ratio > 1-1e-6 {
		return stretch{major, major, 0}
	}
	across := fp.Dot(a, c, b, d)
	return stretch{major, major * ratio, fp.Atan2(across+across, fp.Dot(a, a, b, b)-fp.Dot(c, c, d, d)) / 2}
}

func (t *thickener) list(l *List, toPage path.Affine) *List {
	s := stretchOf(toPage)
	key := thickenedKey{l, float32(s.major), float32(s.minor), float32(s.bearing)}
	thick, known := t.lists[key]
	if !known {
		thick = l
		if ops := t.ops(l.Ops, toPage); ops != nil {
			thick = l.With(ops)
			thick.Names = l.Names
		}
		t.lists[key] = thick
	}
	return thick
}

// ops returns the operations, or nil if none has changed.
func (t *thickener) ops(ops []Op, toPage path.Affine) (thick []Op) {
	for i := range ops {
		if op := t.op(ops[i], toPage); op != ops[i] {
			if thick == nil {
				thick = slices.Clone(ops)
			}
			thick[i] = Bounded(op)
		}
	}
	return thick
}

func (t *thickener) op(op Op, outer path.Affine) Op {
	toPage := op.Transform.Then(outer)
	if p := op.Paint.Pattern; p != nil {
		if tile := t.list(p.Tile, p.Transform.Then(toPage)); tile != p.Tile {
			op.Paint.Pattern = &Pattern{tile, p.Transform}
		}
	}
	switch {
	case op.Kind == Stroke:
		t.stroke(&op, stretchOf(toPage))
	case op.Kind == Place:
		op.List = t.list(op.List, toPage)
	case op.Group != nil:
		if ops := t.ops(op.Group.Ops, outer); ops != nil {
			names := op.Group.Names
			op.Group = op.Group.With(ops)
			op.Group.Names = names
		}
		if mask := op.Group.Mask; mask != nil && t.list(mask, toPage) != mask {
			op.Group = new(*op.Group)
			op.Group.Mask = t.list(mask, toPage)
		}
	}
	return op
}

func (t *thickener) stroke(op *Op, s stretch) {
	pen := *op.Pen
	switch {
	case s.minor*pen.Width >= t.least:
		return
	case s.minor == s.major:
		pen.Width = t.least / s.major
	default:
		// The pen is an ellipse on the page, and each axis grows only as far as it must.
		// That takes a new user space, in which dashes would have other lengths.
		dashes, err := stroke.Dash(op.Path, &pen, op.Path.Bounds().Outset(pen.Reach()))
		if err != nil {
			t.err = err
			return
		}
		grow := path.Rotate(-s.bearing).
			Then(path.Scale(max(1, t.least/(s.major*pen.Width)), t.least/(s.minor*pen.Width))).Then(path.Rotate(s.bearing))
		back, _ := grow.Invert()
		op.Path, op.Transform, op.Paint = dashes.Transform(back), grow.Then(op.Transform), op.Paint.Mapped(back)
		pen.Dashes, pen.DashOffset = nil, 0
	}
	if _, ok := op.Transform.Invert(); !ok || !fp.Finite(pen.Reach()) || op.Path.Err() != nil {
		t.err = fmt.Errorf("a pen that is %g wide on the page is too thin to be widened", s.minor*op.Pen.Width)
	}
	op.Pen = &pen
}
