package text

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sort"

	"github.com/casteljau/casteljau/path"
)

// A Caret is a place between two characters of a [Layout]. A character here is what a
// reader takes for one, such as a letter with its accents or one part of a ligature.
type Caret struct {
	// Offset counts the bytes of the text before the caret, through all its spans.
	Offset int
	// Line is an index into [Layout.Lines].
	Line int
	// Top and Bottom are the ends of the caret, which is as high as its line.
	Top, Bottom path.Point
	// RightToLeft is the direction of the character that the caret stands by.
	RightToLeft bool
}

// Caret returns the caret before the character that holds the byte at an offset, or
// after the last character of a line. An offset beyond what is shown counts as its nearer end.
func (l *Layout) Caret(offset int) Caret {
	if l.block.lines == nil {
		return Caret{}
	}
	rows := l.rows()
	offset = max(offset, rows[0].offset)
	line := max(sort.Search(len(rows), func(i int) bool { return rows[i].offset > offset })-1, 0)
	cells := rows[line].cells
	if i := slices.IndexFunc(cells, func(c cell) bool { return c.start <= offset && offset < c.end }); i >= 0 {
		return l.caret(line, &cells[i], false)
	}
	return l.lineEnd(line)
}

// Carets yields the caret before each character and at the end of each line, in the
// order of the text. Where a line wraps inside a word, two have the same offset.
func (l *Layout) Carets() iter.Seq[Caret] {
	return func(yield func(Caret) bool) {
		for line := range l.block.lines {
			for _, c := range slices.SortedFunc(slices.Values(l.rows()[line].cells), inTextOrder) {
				if !yield(l.caret(line, &c, false)) {
					return
				}
			}
			if !yield(l.lineEnd(line)) {
				return
			}
		}
	}
}

func inTextOrder(a, b cell) int { return cmp.Compare(a.start, b.start) }

// CaretAt returns the caret nearest to a point, as for a click. Where the direction
// changes, an offset has two places, and this is the one beside the character clicked.
func (l *Layout) CaretAt(p path.Point) Caret {
	if l.block.lines == nil {
		return Caret{}
	}
	h := l.nearest(p)
	return l.caret(h.line, &h.cell, h.after)
}

// CharacterAt returns the bytes of the character nearest to a point, and whether the
// point is in its box. They are empty if the nearest line is.
func (l *Layout) CharacterAt(p path.Point) (start, end int, inside bool) {
	if l.block.lines == nil {
		return 0, 0, false
	}
	h := l.nearest(p)
	return h.cell.start, h.cell.end, h.distance == [2]float64{} && h.cell.start < h.cell.end
}

// Selection returns the boxes of the characters that have a byte between two offsets.
// Each is as high as its line, and turns or bends with it. A line has several where
// directions mix.
func (l *Layout) Selection(start, end int) (boxes []*path.Path) {
	start, end = min(start, end), max(start, end)
	selected := func(c cell) bool { return c.start < end && c.end > start && start < end }
	for line := range l.block.lines {
		r := l.rows()[line]
		for i := 0; i < len(r.cells); i++ {
			first := i
			for i < len(r.cells) && selected(r.cells[i]) {
				i++
			}
			if i > first && r.cells[first].left != r.cells[i-1].right {
				boxes = append(boxes, l.placement.outline(path.Rect{Min: path.Pt(r.cells[first].left, r.top), Max: path.Pt(r.cells[i-1].right, r.bottom)}))
			}
		}
	}
	return boxes
}

// caret returns the caret before a cell of a line, or after it.
func (l *Layout) caret(line int, c *cell, after bool) Caret {
	r, caret := &l.rows()[line], Caret{Offset: c.start, Line: line, RightToLeft: c.rightToLeft}
	if after {
		caret.Offset = c.end
	}
	caret.Top, _ = l.placement.place(path.Pt(c.edge(after), r.top), 0)
	caret.Bottom, _ = l.placement.place(path.Pt(c.edge(after), r.bottom), 0)
	return caret
}

func (l *Layout) lineEnd(line int) Caret {
	last := slices.MaxFunc(l.rows()[line].targets(), inTextOrder)
	return l.caret(line, &last, true)
}

// targets returns the cells or, for an empty line, one of no width.
func (r *row) targets() []cell {
	if r.cells == nil {
		return []cell{{r.offset, r.offset, r.origin.X, r.origin.X, r.RightToLeft}}
	}
	return r.cells
}

// A hit is a cell as seen from a point.
type hit struct {
	line     int
	cell     cell
	after    bool       // the point is nearer to its end than to its start
	distance [2]float64 // the first counts most
}

// nearest picks the nearest line, and then the nearest cell on it. Bent text has no
// lines to speak of, so there it picks the nearest cell outright.
func (l *Layout) nearest(p path.Point) (best hit) {
	_, isStraight := l.placement.(straight)
	for line, r := range l.rows() {
		for i, c := range r.targets() {
			q := l.placement.locate(p, path.Pt(c.left, r.origin.Y), c.right-c.left)
			along, across := max(c.left-q.X, q.X-c.right, 0), max(r.top-q.Y, q.Y-r.bottom, 0)
			h := hit{line, c, math.Abs(q.X-c.edge(true)) < math.Abs(q.X-c.edge(false)), [2]float64{across, along}}
			if !isStraight {
				h.distance = [2]float64{path.Pt(along, across).Length()}
			}
			if line+i == 0 || slices.Compare(h.distance[:], best.distance[:]) < 0 {
				best = h
			}
		}
	}
	return best
}
