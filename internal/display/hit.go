package display

import (
	"slices"

	"github.com/casteljau/casteljau/path"
)

// NamesWithin returns the names of the parts of l that have ink in a small area. They run from
// the top down, and a name comes before those around it.
func (l *List) NamesWithin(area path.Rect) []string {
	h := hitTest{seen: map[string]bool{}}
	h.sequence(l.Content(), path.Affine{}, area)
	return h.names
}

type hitTest struct {
	meter inkMeter
	names []string
	seen  map[string]bool
}

// sequence reports whether q has ink in the area.
func (h *hitTest) sequence(q Sequence, outer path.Affine, area path.Rect) bool {
	hit := false
	for i := len(q.Ops) - 1; i >= 0; i-- {
		op := &q.Ops[i]
		if op.Bounds.Transform(outer).Intersect(area).Empty() || !h.op(op, outer, area) {
			continue
		}
		hit = true
		for _, name := range slices.Backward(q.Names) {
			if name.First <= i && i < name.End && !h.seen[name.Text] {
				h.names, h.seen[name.Text] = append(h.names, name.Text), true
			}
		}
	}
	return hit
}

func (h *hitTest) op(op *Op, outer path.Affine, area path.Rect) bool {
	toPage := op.Transform.Then(outer)
	switch {
	case op.Kind == Place:
		return h.sequence(op.List.Content(), toPage, area)
	case op.Group != nil && len(op.Group.Ops) > 0: // as in a browser, a blur or a shadow is not hit
		return h.sequence(op.Group.Content(), outer, h.meter.shownArea(op, toPage, area))
	}
	h.meter.bounds = path.Rect{}
	h.meter.addOp(op, outer, area)
	return !h.meter.bounds.Empty()
}
