package layout

import (
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

// LaTeX's rules in arrays, in ems.
const ruleThickness, doubleRuleGap = 0.04, 0.2

type cell struct {
	before, body, after *box
	first, end          int // its columns
	align               float64
	dots                *tex.Length
}

type row struct {
	*box  // with its height and depth
	cells []cell
}

func (s *setter) table(t *tex.Table, outer style) *box {
	rows := make([]row, len(t.Rows))
	for i := range rows {
		rows[i] = s.row(&t.Rows[i], t.Leading, outer.changed(t.Style))
	}
	edges := columnEdges(rows)
	b := s.space(edges[len(edges)-1])
	var y float64 // of the bottom of what has been stacked
	var baselines []float64
	for i, r := range rows {
		y = s.rules(b, t.Rows[i].Rules, edges, y-t.Rows[i].Space)
		if r.cells == nil {
			continue
		}
		if i > 0 && t.Rows[i].Rules == nil {
			if gap := t.BaselineSkip - rows[i-1].depth - r.height; gap >= t.LineSkipLimit {
				y -= gap
			} else {
				y -= t.LineSkip
			}
		}
		for _, c := range r.cells {
			left, right := edges[c.first]+c.before.width, edges[c.end]-c.after.width
			if c.dots != nil {
				r.put(s.leaders(right-left, *c.dots, outer.changed(t.Style)), left, 0)
			}
			r.put(c.before, edges[c.first], 0)
			r.put(c.body, left+float64((right-left-c.body.width)*c.align), 0)
			r.put(c.after, right, 0)
		}
		b.put(r.box, 0, y-r.height)
		baselines, y = append(baselines, y-r.height), y-r.total()
	}
	b.height, b.depth = 0, -y
	anchored := s.space(0)
	switch {
	case t.Bordered && len(baselines) > 1 && len(edges) > 2:
		return s.bordered(b, edges[1], baselines[0]-rows[0].depth, outer)
	case t.Anchor == 't' && baselines != nil:
		anchored.append(b, -baselines[0])
	case t.Anchor == 'b' && baselines != nil:
		anchored.append(b, -baselines[len(baselines)-1])
	default:
		return s.onAxis(b, outer)
	}
	return anchored
}

func (s *setter) row(source *tex.Row, leading tex.Leading, st style) row {
	r := row{box: s.rule(0, leading.StrutHeight, leading.StrutDepth+source.Depth)}
	column := 0
	for _, c := range source.Cells {
		body := s.list(c.Body, st)
		r.height, r.depth = max(r.height, body.height), max(r.depth, body.depth)
		r.cells, column = append(r.cells, cell{body: body, first: column, end: column + c.Columns, align: c.Align, dots: c.Dots}), column+c.Columns
	}
	for i, c := range source.Cells {
		r.cells[i].before, r.cells[i].after = s.listAround(c.Before, st, r.box), s.listAround(c.After, st, r.box)
	}
	return r
}

// columnEdges returns where each column starts, and the last ends. As in TeX, a cell that
// is wider than the columns that it covers widens the last of them.
func columnEdges(rows []row) []float64 {
	ending := [][]cell{nil} // at each edge
	for _, r := range rows {
		for _, c := range r.cells {
			for len(ending) <= c.end {
				ending = append(ending, nil)
			}
			ending[c.end] = append(ending[c.end], c)
		}
	}
	edges := make([]float64, len(ending))
	for i := 1; i < len(edges); i++ {
		edges[i] = edges[i-1]
		for _, c := range ending[i] {
			edges[i] = max(edges[i], edges[c.first]+c.before.width+c.body.width+c.after.width)
		}
	}
	return edges
}

// rules draws the rules above a row from y down, and returns where they end. One that
// covers only some columns takes no room.
func (s *setter) rules(b *box, spans []tex.Span, edges []float64, y float64) float64 {
	last := len(edges) - 1
	for i, span := range spans {
		if span.First > 0 {
			left, right := edges[min(span.First-1, last)], edges[min(span.Last, last)]
			b.put(s.dashed(s.rule(right-left, 0, ruleThickness), span.Dashed, mathfont.Horizontal), left, y)
			continue
		}
		if i > 0 {
			y -= doubleRuleGap - ruleThickness
		}
		b.put(s.dashed(s.rule(b.width, 0, ruleThickness), span.Dashed, mathfont.Horizontal), 0, y)
		y -= ruleThickness
	}
	return y
}

// bordered puts parentheses around the part of a table that lies right of x and below y,
// and centres that part on the axis. The left one stands in the gap after the first column.
func (s *setter) bordered(table *box, x, y float64, st style) *box {
	axis, reach := s.constant(mathfont.AxisHeight, st), half(table.depth+y)
	b := s.space(0)
	b.append(table, axis+reach-y)
	left := s.variableDelimiter('(', axis+reach, reach-axis, st)
	b.put(left, x+max(0.9-left.width, 0), 0)
	b.width += 0.1
	b.append(s.variableDelimiter(')', axis+reach, reach-axis, st), 0)
	return b
}
