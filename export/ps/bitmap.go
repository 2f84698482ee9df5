package ps

import (
	"slices"

	"github.com/casteljau/casteljau/export/internal/picture"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A bitmap stands in for neighbouring marks that have no plan. It is painted
// after the last of them. It shows the surface as it is by then, but only in the
// pixels that those marks touch.
type bitmap struct {
	marks []*mark
	box   path.Rect

	// Made when first needed.
	picture picture.Picture
	stencil string
}

// end returns the index of the first mark that is painted after b.
func (b *bitmap) end() int { return b.marks[len(b.marks)-1].end }

// rasterize leaves m to a bitmap. Its parts take the obstacle too, since it is they that
// are found in a box, for the bitmap and for marks above.
func (s *surface) rasterize(m *mark, why reason) {
	m.method, m.steps = rasterized, nil
	for _, part := range s.marks[m.index:m.end] {
		part.obstacle = why
	}
}

// A neighborhood is a coarse grid over a surface. Marks that share a cell, directly
// or through others, share a bitmap, which bounds the number of bitmaps.
type neighborhood struct {
	within path.Rect
	leader [gridSide * gridSide]int // for each cell, another of its set, or itself
}

const gridSide = 32

func (n *neighborhood) cell(p path.Point) (x, y int) {
	p = p.Sub(n.within.Min).Mul(gridSide)
	return int(fp.Clamp(p.X/n.within.Dx(), 0, gridSide-1)), int(fp.Clamp(p.Y/n.within.Dy(), 0, gridSide-1))
}

// set returns the cell that stands for all those joined to the one at p.
func (n *neighborhood) set(p path.Point) int {
	x, y := n.cell(p)
	return n.find(y*gridSide + x)
}

func (n *neighborhood) find(cell int) int {
	for n.leader[cell] != cell {
		n.leader[cell] = n.leader[n.leader[cell]]
		cell = n.leader[cell]
	}
	return cell
}

func (n *neighborhood) join(box path.Rect) {
	left, top := n.cell(box.Min)
	right, bottom := n.cell(box.Max)
	set := n.set(box.Min)
	for y := top; y <= bottom; y++ {
		for x := left; x <= right; x++ {
			n.leader[n.find(y*gridSide+x)] = set
		}
	}
}

// gatherBitmaps sorts the rasterized marks of s into bitmaps.
func (s *surface) gatherBitmaps() {
	marks := slices.DeleteFunc(slices.Clone(s.marks), func(m *mark) bool { return m.method != rasterized })
	if len(marks) == 0 {
		return
	}
	n := neighborhood{within: s.root.box}
	for i := range n.leader {
		n.leader[i] = i
	}
	for _, m := range marks {
		n.join(m.box)
	}
	var sets [len(n.leader)]*bitmap
	for _, m := range marks {
		set := n.set(m.box.Min)
		if sets[set] == nil {
			sets[set] = new(bitmap)
			s.bitmaps = append(s.bitmaps, sets[set])
		}
		b := sets[set]
		b.marks, b.box = append(b.marks, m), b.box.Union(m.box)
	}
	for _, b := range s.bitmaps {
		s.absorbScatter(b)
	}
	slices.SortFunc(s.bitmaps, func(a, b *bitmap) int { return a.end() - b.end() })
	s.opaque = false
}

// absorbScatter adds to b the first marks of a scatter that it stands in for. Their
// plans were affordable, but they are long and would be mostly hidden.
func (s *surface) absorbScatter(b *bitmap) {
	first := slices.IndexFunc(b.marks, func(m *mark) bool { return m.obstacle == overBudget })
	if first < 0 {
		return
	}
	largest := 4 * area(b.marks[first].box)
	for _, m := range s.marks[:b.end()] {
		if m.method == planned && len(m.steps) > repaintsPerMark && area(m.box) <= largest && m.box.In(b.box) {
			s.rasterize(m, overBudget)
			b.marks = append(b.marks, m)
		}
	}
	sortMarks(b.marks)
}
