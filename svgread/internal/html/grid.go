package html

import (
	"slices"
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A table is content whose cells lie in a grid. Its box holds the groups of rows,
// those hold the rows, and those the cells.
type table struct {
	rows    []*box
	cells   []cell
	columns []column
	spacing [2]float64
	// lines holds where each column and each row starts, and where one more would.
	lines [2][]float64
	edges *sharedEdges // if borders collapse
}

// A cell covers the columns and rows from start up to end.
type cell struct {
	*box
	start, end [2]int
}

func isTablePart(b *box) bool { return strings.HasPrefix(string(b.Display), "table-") }

func isRowGroup(b *box) bool {
	return b.Display == "table-row-group" || b.Display == "table-header-group" || b.Display == "table-footer-group"
}

// formTable sorts the boxes inside a table into its grid.
func (b *builder) formTable(whole *box) {
	t := &table{spacing: whole.style.Text.BorderSpacing}
	parts := slices.DeleteFunc(whole.children, t.takeColumns)
	order := []style.Keyword{"table-caption", "table-header-group", "", "table-footer-group"}
	rank := func(part *box) int {
		if i := slices.Index(order, part.Display); i >= 0 {
			return i
		}
		return slices.Index(order, "")
	}
	slices.SortStableFunc(parts, func(p, q *box) int { return rank(p) - rank(q) })
	isLoose := func(part *box) bool { return !isRowGroup(part) && part.Display != "table-caption" }
	whole.children, whole.content = nil, t
	captions := 0
	for _, group := range b.wrap(whole, parts, isLoose, "table-row-group") {
		if group.Display == "table-caption" { // which becomes a row of its own
			caption := group
			group, captions = b.anonymous(whole.node, whole.style, "table-row-group"), captions+1
			group.children = []*box{caption}
		}
		b.addRows(t, group)
		whole.children = append(whole.children, group)
	}
	for i := range min(captions, len(t.cells)) {
		t.cells[i].end[across] = len(t.columns)
	}
	if whole.style.Text.CollapseBorders && b.budget.Spend(budget.DrawnNodes, int64(len(t.rows))*int64(len(t.columns))) {
		t.collapseBorders(whole)
	}
}

// takeColumns reports whether a box stands for columns, and adds those.
func (t *table) takeColumns(b *box) bool {
	if b.Display != "table-column" && b.Display != "table-column-group" {
		return false
	}
	for _, inner := range b.children {
		t.takeColumns(inner)
	}
	if len(b.children) == 0 {
		for range min(spanOf(b, "span"), max(maxSpan-len(t.columns), 0)) {
			t.columns = append(t.columns, column{})
			t.columns[len(t.columns)-1].ask(b, 0, 0)
		}
	}
	return true
}

// maxSpan is the most columns that HTML lets a cell cover.
const maxSpan = 1000

func spanOf(b *box, attribute string) int {
	n, _ := strconv.ParseInt(b.node.Attr(attribute), 10, 32)
	return int(max(min(n, maxSpan), 1))
}

func (b *builder) addRows(t *table, group *box) {
	rows := b.wrap(group, group.children, func(row *box) bool { return row.Display != "table-row" }, "table-row")
	group.children = rows
	end := len(t.rows) + len(rows)
	var freeFrom []int // for each column, the first row that no cell from above covers
	for _, row := range rows {
		x, y := 0, len(t.rows)
		t.rows = append(t.rows, row)
		row.children = b.wrap(row, row.children, func(c *box) bool { return c.Display != "table-cell" }, "table-cell")
		for _, made := range row.children {
			from := x
			for x < len(freeFrom) && freeFrom[x] > y {
				x++
			}
			c := cell{made, [2]int{x, y}, [2]int{x + spanOf(made, "colspan"), min(y+spanOf(made, "rowspan"), end)}}
			if !b.budget.Spend(budget.DrawnNodes, int64(c.end[across]-from)*int64(c.end[down]-y)) {
				return
			}
			for ; x < c.end[across]; x++ {
				if x == len(freeFrom) {
					freeFrom = append(freeFrom, 0)
				}
				freeFrom[x] = c.end[down]
			}
			c.backdrops = []*box{group, row}
			t.cells = append(t.cells, c)
		}
	}
	t.columns = append(t.columns, make([]column, max(len(freeFrom)-len(t.columns), 0))...)
}
