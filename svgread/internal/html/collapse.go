package html

import (
	"slices"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// sharedEdges holds the borders of a table whose neighbouring cells share them: the
// one at the top and the one at the start of each place in the grid, and of one more
// row and column.
type sharedEdges struct {
	places [][2]edge
	stride int
}

// along returns the edges on one side of the places from start up to end.
func (s *sharedEdges) along(side int, start, end [2]int) (edges []*edge) {
	axis, at := across, start
	if side == left || side == right {
		axis = down
	}
	if side == right || side == bottom {
		at[1-axis] = end[1-axis]
	}
	for ; at[axis] < end[axis]; at[axis]++ {
		edges = append(edges, &s.places[at[down]*s.stride+at[across]][axis])
	}
	return edges
}

// beats reports whether e shows where it meets f, which was there first.
func (e edge) beats(f edge) bool {
	ranks := []style.Keyword{"", "inset", "groove", "outset", "ridge", "dotted", "dashed", "solid", "double"}
	switch {
	case e.kind == "hidden" || f.kind == "hidden":
		return f.kind != "hidden"
	case e.width != f.width:
		return e.width > f.width
	}
	return slices.Index(ranks, e.kind) > slices.Index(ranks, f.kind)
}

// collapseBorders decides each edge, and gives the cells and the table half of theirs.
func (t *table) collapseBorders(whole *box) {
	far := [2]int{len(t.columns), len(t.rows)}
	s := &sharedEdges{make([][2]edge, (far[across]+1)*(far[down]+1)), far[across] + 1}
	t.edges, t.spacing = s, [2]float64{}
	offer := func(b *box, start, end [2]int) {
		for side, own := range edgesIn(b.style) {
			own.color = b.BorderColor[side].In(b.style) // which is not shaded here
			for _, e := range s.along(side, start, end) {
				if own.beats(*e) {
					*e = own
				}
			}
		}
	}
	halve := func(b *box, start, end [2]int) {
		b.sharesBorders = true
		for side := range b.border {
			for _, e := range s.along(side, start, end) {
				b.border[side] = max(b.border[side], float64(e.width/2))
			}
		}
	}
	for _, c := range t.cells {
		offer(c.box, c.start, c.end)
	}
	for y, row := range t.rows {
		offer(row, [2]int{0, y}, [2]int{far[across], y + 1})
	}
	offer(whole, [2]int{}, far)
	for _, c := range t.cells {
		halve(c.box, c.start, c.end)
	}
	halve(whole, [2]int{}, far)
}

// paintEdges draws the shared borders, each centred on its line of the grid.
func (p painting) paintEdges(whole *box, t *table) {
	for _, c := range t.cells {
		for side := range c.border {
			for i, e := range t.edges.along(side, c.start, c.end) {
				if e.width > 0 && !e.painted {
					e.painted = true
					p.paintRule(*e, t.edgeRect(whole, c, side, i, e.width), side)
				}
			}
		}
	}
}

// edgeRect returns the rectangle of the i-th edge on a side of a cell.
func (t *table) edgeRect(whole *box, c cell, side, i int, width float64) path.Rect {
	from, to := c.start, c.end
	switch side {
	case top, bottom:
		from[across], to[across] = from[across]+i, from[across]+i+1
	default:
		from[down], to[down] = from[down]+i, from[down]+i+1
	}
	switch side {
	case top:
		to[down] = from[down]
	case bottom:
		from[down] = to[down]
	case left:
		to[across] = from[across]
	default:
		from[across] = to[across]
	}
	x0, x1 := t.lines[across][from[across]], t.lines[across][to[across]]
	if whole.style.Text.RightToLeft {
		x0, x1 = t.mirrored(x1), t.mirrored(x0)
	}
	line := path.Rect{Min: whole.at.Add(path.Pt(x0, t.lines[down][from[down]])), Max: whole.at.Add(path.Pt(x1, t.lines[down][to[down]]))}
	half := path.Pt(float64(width/2), float64(width/2))
	return OnPixels(path.Rect{Min: line.Min.Sub(half), Max: line.Max.Add(half)})
}
