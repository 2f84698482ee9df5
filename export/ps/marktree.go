package ps

import (
	"slices"

	"github.com/casteljau/casteljau/internal/boxtree"
	"github.com/casteljau/casteljau/path"
)

// A markTree finds the marks in a box.
type markTree struct {
	*boxtree.Tree
	marks []*mark // for each box, in painting order
}

// newMarkTree indexes those marks of s that have ink of their own and pass a test.
func newMarkTree(s *surface, wanted func(*mark) bool) *markTree {
	var marks []*mark
	for _, m := range s.marks {
		if !m.hasParts() && !m.invisible() && wanted(m) {
			marks = append(marks, m)
		}
	}
	boxes := make([]path.Rect, len(marks))
	for i, m := range marks {
		boxes[i] = m.box
	}
	return &markTree{boxtree.New(boxes), marks}
}

// before counts the tree's marks whose indices are less than the given one.
func (t *markTree) before(index int) int {
	n, _ := slices.BinarySearchFunc(t.marks, index, func(m *mark, index int) int { return m.index - index })
	return n
}

// inner returns box less what is too thin to see, so that marks that only touch
// do not overlap. For a box that is itself so thin, Min passes Max.
func (s *surface) inner(box path.Rect) path.Rect { return box.Outset(float64(-s.rounding() / 4)) }

// overlapping calls visit for the marks in box with indices in [first, end).
func (s *surface) overlapping(box path.Rect, first, end int, visit func(*mark) bool) {
	if first >= end {
		return
	}
	if s.inks == nil {
		s.inks = newMarkTree(s, func(*mark) bool { return true })
	}
	from, to := s.inks.before(first), s.inks.before(end)
	s.inks.Walk(func(b path.Rect, least, greatest int) bool {
		return least < to && greatest >= from &&
			b.Min.X < box.Max.X && b.Max.X > box.Min.X && b.Min.Y < box.Max.Y && b.Max.Y > box.Min.Y
	}, func(i int) bool { return visit(s.inks.marks[i]) })
}

// topCover returns the last mark before end that paints all of box, or nil.
func (s *surface) topCover(box path.Rect, end int) (top *mark) {
	if end == 0 {
		return nil
	}
	if s.covers == nil {
		s.covers = newMarkTree(s, func(m *mark) bool { return m.cover })
	}
	found, to := -1, s.covers.before(end)
	s.covers.Walk(func(b path.Rect, least, greatest int) bool {
		return least < to && greatest > found && box.In(b)
	}, func(i int) bool {
		found, top = i, s.covers.marks[i]
		return true
	})
	return top
}

func sortMarks(marks []*mark) {
	slices.SortFunc(marks, func(a, b *mark) int { return a.index - b.index })
}
