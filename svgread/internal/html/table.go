package html

import (
	"slices"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
)

// A column holds what its cells ask for.
type column struct {
	least, most float64
	percent     float64
	stated      bool // most is a width from a style
}

// ask adds the demands of a cell whose content has two widths.
func (c *column) ask(b *box, least, most float64) {
	width := b.stated(b.Size[across], across, indefinite)
	if width != indefinite {
		most = width
	}
	least = b.limit(least, across, indefinite)
	most = max(b.limit(most, across, indefinite), least)
	switch stated := width != indefinite; {
	case stated == c.stated:
		c.most = max(c.most, most)
	case stated:
		c.most, c.stated = most, true
	}
	c.least, c.percent = max(c.least, least), max(c.percent, min(b.Size[across].Percent, 100))
	c.most = max(c.most, c.least)
}

// gaps returns the spacing around and between some columns or rows.
func (t *table) gaps(axis, count int) float64 {
	if count == 0 {
		return 0
	}
	return float64(t.spacing[axis] * float64(count+1))
}

func (t *table) widths(b *box) (least, most float64) {
	isFixed := b.FixedTable && b.Size[across].Keyword == ""
	var wide []cell
	for _, c := range t.cells {
		switch c.resolveEdges(0); {
		case isFixed && c.start[down] > 0:
		case c.end[across]-c.start[across] > 1:
			wide = append(wide, c)
		case isFixed:
			t.columns[c.start[across]].ask(c.box, max(c.stated(c.Size[across], across, indefinite), 0), 0)
		default:
			low, high := c.contentWidths()
			t.columns[c.start[across]].ask(c.box, low, high)
		}
	}
	slices.SortStableFunc(wide, func(c, d cell) int { return c.end[across] - c.start[across] - d.end[across] + d.start[across] })
	for _, c := range wide {
		t.widenFor(c)
	}
	var plain, percent, implied float64
	for i := range t.columns {
		c := &t.columns[i]
		c.percent = min(c.percent, 100-percent)
		if least, most, percent = least+c.least, most+c.most, percent+c.percent; c.percent > 0 {
			implied = max(implied, c.most*100/c.percent)
		} else {
			plain += c.most
		}
	}
	if percent > 0 { // the table must be wide enough for the percentages to hold
		const nearlyNothing = 1e-3
		most = min(max(most, implied, plain*100/max(100-percent, nearlyNothing)), svgvalue.Max)
	}
	gaps := t.gaps(across, len(t.columns))
	return least + gaps, most + gaps
}

// widenFor makes the columns that a cell spans wide enough for it.
func (t *table) widenFor(c cell) {
	var own column
	low, high := c.contentWidths()
	own.ask(c.box, low, high)
	columns := t.columns[c.start[across]:c.end[across]]
	between := float64(t.spacing[across] * float64(len(columns)-1))
	least, most := shareWidth(columns, own.least-between), shareWidth(columns, own.most-between)
	for i := range columns {
		columns[i].least = least[i]
		columns[i].most = max(columns[i].most, most[i], least[i])
	}
}

// shareWidth divides a width among columns. They get their least widths, then their
// percentages, then stated widths, then their most, as far as the width lasts.
func shareWidth(columns []column, width float64) []float64 {
	const stages = 4
	at := func(c column, stage int) float64 {
		switch {
		case stage >= 1 && c.percent > 0:
			return max(c.percent*width/100, c.least)
		case stage >= 2 && c.stated, stage >= 3:
			return c.most
		}
		return c.least
	}
	widths, growth := make([]float64, len(columns)), make([]float64, len(columns))
	for i, c := range columns {
		widths[i], width = c.least, max(width, 0)
	}
	for stage := 1; stage < stages; stage++ {
		for i, c := range columns {
			growth[i] = at(c, stage) - widths[i]
		}
		grow(widths, growth, min(width-sum(widths), sum(growth)))
	}
	// What is left goes to the columns that are least tied down.
	for _, takes := range []func(column) bool{
		func(c column) bool { return c.percent == 0 && !c.stated && c.most > 0 },
		func(c column) bool { return c.percent == 0 && !c.stated },
		func(c column) bool { return c.percent == 0 },
		func(column) bool { return true },
	} {
		for i, c := range columns {
			if growth[i] = 0; takes(c) {
				growth[i] = max(widths[i], slack)
			}
		}
		grow(widths, growth, width-sum(widths))
	}
	return widths
}

func sum(lengths []float64) (total float64) {
	for _, v := range lengths {
		total += v
	}
	return total
}

// grow adds an amount to lengths, in proportion to weights.
func grow(lengths, weights []float64, amount float64) {
	if total := sum(weights); total > 0 && amount > 0 {
		for i := range lengths {
			lengths[i] += float64(amount * (weights[i] / total))
		}
	}
}

// setLines notes where columns or rows of some sizes start.
func (t *table) setLines(axis int, from float64, sizes []float64) {
	t.lines[axis] = append(make([]float64, 0, len(sizes)+1), from+t.spacing[axis])
	for i, size := range sizes {
		t.lines[axis] = append(t.lines[axis], t.lines[axis][i]+size+t.spacing[axis])
	}
}

func (t *table) extentOf(c cell, axis int) float64 {
	return t.lines[axis][c.end[axis]] - t.lines[axis][c.start[axis]] - t.spacing[axis]
}

func (t *table) arrange(b *box, width, height float64) float64 {
	b.contentWidths() // which measures the columns
	t.setLines(across, b.frame()[left], shareWidth(t.columns, width-t.gaps(across, len(t.columns))))
	heights, ascents := make([]float64, len(t.rows)), make([]float64, len(t.rows))
	filled := make([]float64, len(t.cells)) // the height of each cell by its content alone
	for i, c := range t.cells {
		c.resolveEdges(width)
		c.size[across] = t.extentOf(c, across)
		filled[i] = c.arrangeIn(c.size[across], indefinite)
		if c.onBaseline() {
			ascents[c.start[down]] = max(ascents[c.start[down]], c.first)
		}
	}
	for i, row := range t.rows {
		heights[i] = max(row.stated(row.Size[down], down, height), 0)
	}
	for _, spansRows := range []bool{false, true} {
		for i, c := range t.cells {
			if own := heights[c.start[down]:c.end[down]]; len(own) > 1 == spansRows {
				needed := max(filled[i]+c.drop(ascents, 0), c.stated(c.Size[down], down, indefinite))
				t.heighten(c.start[down], own, needed-float64(t.spacing[down]*float64(len(own)-1)))
			}
		}
	}
	t.heighten(0, heights, height-t.gaps(down, len(heights)))
	t.setLines(down, b.frame()[top], heights)
	t.placeRows(b)
	for i, c := range t.cells {
		t.place(b, c, c.drop(ascents, t.extentOf(c, down)-filled[i]))
	}
	return sum(heights) + t.gaps(down, len(heights))
}

// heighten makes rows add up to a height. Those without a stated one grow, if there are any.
func (t *table) heighten(first int, heights []float64, height float64) {
	weights := make([]float64, len(heights))
	for _, all := range []bool{false, true} {
		for i := range heights {
			if all || t.rows[first+i].Size[down].Keyword != "" {
				weights[i] = max(heights[i], slack)
			}
		}
		grow(heights, weights, height-sum(heights))
	}
}

func (c cell) onBaseline() bool {
	return c.hasBaseline && c.VerticalAlign.Keyword != "top" && c.VerticalAlign.Keyword != "middle" && c.VerticalAlign.Keyword != "bottom"
}

// drop returns how far the content of a cell moves down, given the room that it leaves.
func (c cell) drop(ascents []float64, spare float64) float64 {
	switch {
	case c.VerticalAlign.Keyword == "middle":
		return snap(spare / 2)
	case c.VerticalAlign.Keyword == "bottom":
		return spare
	case c.onBaseline():
		return ascents[c.start[down]] - c.first
	}
	return 0
}

func (t *table) place(whole *box, c cell, drop float64) {
	c.at, c.size[down] = path.Pt(t.lines[across][c.start[across]], t.lines[down][c.start[down]]), t.extentOf(c, down)
	if whole.style.Text.RightToLeft {
		c.at.X = t.mirrored(c.at.X + c.size[across] + t.spacing[across])
	}
	for _, child := range c.children {
		child.at.Y += drop
	}
	whole.include(c.baselines, c.at.Y+drop)
	c.at = c.at.Sub(path.Pt(t.lines[across][0], t.lines[down][c.start[down]])) // in its row
}

// placeRows gives the rows and their groups the rectangles of their cells.
func (t *table) placeRows(whole *box) {
	sizeOf := func(first, rows int) [2]float64 {
		span := cell{start: [2]int{0, first}, end: [2]int{len(t.columns), first + rows}}
		return [2]float64{max(t.extentOf(span, across), 0), max(t.extentOf(span, down), 0)}
	}
	y := 0
	for _, group := range whole.children {
		group.at, group.size = path.Pt(t.lines[across][0], t.lines[down][y]), sizeOf(y, len(group.children))
		for _, row := range group.children {
			row.at, row.size = path.Pt(0, t.lines[down][y]-group.at.Y), sizeOf(y, 1)
			y++
		}
	}
}

// mirrored returns where a line between columns lies when they run from the right.
func (t *table) mirrored(x float64) float64 {
	return t.lines[across][0] + t.lines[across][len(t.columns)] - x
}
