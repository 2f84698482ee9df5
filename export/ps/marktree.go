package ps

import (
	"math/bits"
	"slices"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A markTree finds the marks in a box. It is an R-tree, packed once.
type markTree struct {
	marks  []*mark
	levels [][]node // the first has a node for each mark, and the last has one at most
}

type node struct {
	box         path.Rect
	first, last int // the least and greatest index of its marks
}

const fanOut = 8

// newMarkTree indexes those marks of s that have ink of their own and pass a test.
func newMarkTree(s *sheet, wanted func(*mark) bool) *markTree {
	var keys []uint64
	for _, m := range s.marks {
		if !m.hasParts() && !m.invisible() && wanted(m) {
			// With the index in the low half, plain integers sort the marks.
			keys = append(keys, uint64(packingKey(m.box, s.root.box))<<32|uint64(m.index))
		}
	}
	slices.Sort(keys)
	x := &markTree{marks: make([]*mark, len(keys))}
	level := make([]node, len(keys))
	for i, key := range keys {
		m := s.marks[uint32(key)]
		x.marks[i], level[i] = m, node{m.box, m.index, m.index}
	}
	for x.levels = [][]node{level}; len(level) > 1; x.levels = append(x.levels, level) {
		var parents []node
		for children := range slices.Chunk(level, fanOut) {
			p := children[0]
			for _, c := range children[1:] {
				p = node{p.box.Union(c.box), min(p.first, c.first), max(p.last, c.last)}
			}
			parents = append(parents, p)
		}
		level = parents
	}
	return x
}

// packingKey is close for boxes of like width and height that lie close together. Size comes
// first, or one grid line would stretch a node of small markers across the page.
func packingKey(box, within path.Rect) uint32 {
	const grid = 1<<12 - 1
	cell := func(v, size float64) uint32 { return uint32(fp.Clamp(v/size*grid, 0, grid)) }
	class := func(v, size float64) uint32 { return uint32(bits.Len32(cell(v, size)>>5) / 2) }
	middle := box.Min.Lerp(box.Max, 0.5).Sub(within.Min)
	x, y := cell(middle.X, within.Dx()), cell(middle.Y, within.Dy())
	key := class(box.Dx(), within.Dx())<<2 | class(box.Dy(), within.Dy())
	// Interleaving the bits of x and y orders the cells along a Z curve.
	for bit := 11; bit >= 0; bit-- {
		key = key<<2 | x>>bit&1<<1 | y>>bit&1
	}
	return key
}

// search calls visit for marks, in no particular order, until it returns false.
// It leaves out every node that enter refuses.
func (x *markTree) search(enter func(*node) bool, visit func(*mark) bool) {
	var descend func(level, first, end int) bool
	descend = func(level, first, end int) bool {
		nodes := x.levels[level]
		for i := min(end, len(nodes)) - 1; i >= first; i-- {
			switch {
			case !enter(&nodes[i]):
			case level == 0 && !visit(x.marks[i]), level > 0 && !descend(level-1, i*fanOut, (i+1)*fanOut):
				return false
			}
		}
		return true
	}
	descend(len(x.levels)-1, 0, 1)
}

// inner returns box less what is too thin to see, so that marks that only touch
// do not overlap. For a box that is itself so thin, Min passes Max.
func (s *sheet) inner(box path.Rect) path.Rect { return box.Outset(float64(-s.rounding() / 4)) }

// overlapping calls visit for the marks in box with indices in [first, end).
func (s *sheet) overlapping(box path.Rect, first, end int, visit func(*mark) bool) {
	if first >= end {
		return
	}
	if s.inks == nil {
		s.inks = newMarkTree(s, func(*mark) bool { return true })
	}
	s.inks.search(func(n *node) bool {
		return n.first < end && n.last >= first &&
			n.box.Min.X < box.Max.X && n.box.Max.X > box.Min.X && n.box.Min.Y < box.Max.Y && n.box.Max.Y > box.Min.Y
	}, visit)
}

// topCover returns the last mark before end that paints all of box, or nil.
func (s *sheet) topCover(box path.Rect, end int) (top *mark) {
	if end == 0 {
		return nil
	}
	if s.covers == nil {
		s.covers = newMarkTree(s, func(m *mark) bool { return m.cover })
	}
	s.covers.search(func(n *node) bool {
		return n.first < end && (top == nil || n.last > top.index) && box.In(n.box)
	}, func(m *mark) bool {
		top = m
		return true
	})
	return top
}

func sortMarks(marks []*mark) {
	slices.SortFunc(marks, func(a, b *mark) int { return a.index - b.index })
}
