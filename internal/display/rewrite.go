package display

import "github.com/casteljau/casteljau/path"

// Bounded returns op, which was not recorded, with its Bounds filled in.
func Bounded(op Op) Op {
	s, _ := summarize(&op)
	op.Bounds = s.Bounds
	return op
}

// ListOf returns a list, without a page, of operations that are already recorded.
func ListOf(ops []Op) *List {
	l := &List{Ops: ops, views: new(views)}
	for i := range ops {
		s, _ := summarize(&ops[i])
		l.Summary = l.join(s)
	}
	return l
}

// With returns a copy of l that has other operations, and so no names.
func (l *List) With(ops []Op) *List {
	out := *l
	out.views = new(views)
	out.Ops, out.Names, out.Summary = ops, nil, ListOf(ops).Summary
	return &out
}

// With returns a copy of g that has other operations, and so no names.
func (g *Group) With(ops []Op) *Group {
	out := *g
	out.Ops, out.Names, out.Summary = ops, nil, ListOf(ops).Summary
	return &out
}

// AppendVisible appends op, which was not recorded, unless it can draw nothing.
func AppendVisible(ops []Op, op Op) []Op {
	s, visible := summarize(&op)
	if !visible {
		return ops
	}
	op.Bounds = s.Bounds
	return append(ops, op)
}

// Gathered returns the operation that places operations that are already recorded, under m.
func Gathered(ops []Op, m path.Affine) *Op {
	place := &Op{Kind: Place, Transform: m, List: ListOf(ops)}
	summary, _ := summarize(place)
	place.Bounds = summary.Bounds
	return place
}
