package mathml

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A list is the words of an attribute, of which the last repeats.
type list []string

func (e element) list(attribute string) list { return strings.Fields(e.Attr(attribute)) }

func (l list) at(i int) string {
	if len(l) == 0 {
		return ""
	}
	return l[min(i, len(l)-1)]
}

// cellPadding is what browsers leave on each side of a cell, in ems.
const cellPadding = 0.4

func isLine(kind string) bool { return kind != "" && kind != "none" }

// table returns an array in which each column of cells is followed by an empty one, which
// holds the space and any line. So a cell can have its own alignment, and leave those alone.
func (t *translator) table(e element) string {
	aligns, rowLines, columnLines, gaps := e.list("columnalign"), e.list("rowlines"), e.list("columnlines"), e.list("columnspacing")
	isStack := e.Parent.Attr("scriptlevel") == "1" // of limits, as KaTeX writes it
	gap := `\noalign{\vskip.125em}`
	if isStack || slices.ContainsFunc(columnLines, isLine) { // which the gap would break
		gap = ""
	}
	var body strings.Builder
	columns := 1
	for y, r := range t.displayed(e) {
		switch {
		case y > 0 && isLine(rowLines.at(y-1)):
			body.WriteString(`\\` + gap + `\hline` + gap)
		case y > 0:
			body.WriteString(`\\` + gap + gap)
		}
		latex, count := t.tableRow(r, aligns, sizeSwitch(e.Node))
		body.WriteString(latex)
		columns = max(columns, count)
	}
	if isStack && columns == 1 {
		return `\substack{` + body.String() + "}"
	}
	var format strings.Builder
	const mostColumns = 1000 // beyond which no formula is set
	for x := range min(columns, mostColumns) {
		format.WriteString("@{}" + alignment(aligns.at(x)) + "@{}")
		if x+1 == columns {
			break
		}
		gap, stated := e.ems(gaps.at(x))
		if !stated {
			gap = 2 * cellPadding
		}
		if isLine(columnLines.at(x)) {
			fmt.Fprintf(&format, `c@{\hspace{%.3fem}}|@{\hspace{%.3[1]fem}}`, gap/2)
		} else {
			fmt.Fprintf(&format, `c@{\hspace{%.3fem}}`, gap)
		}
	}
	padding := kern(cellPadding)
	latex := padding + `\begin{array}{` + format.String() + "}" + body.String() + `\end{array}` + padding
	if isLine(e.Attr("frame")) {
		return `\boxed{` + latex + `}`
	}
	return "{" + latex + "}"
}

func alignment(align string) string {
	return cmp.Or(map[string]string{"left": "l", "right": "r"}[align], "c")
}

// tableRow returns the cells of a row, each after a command for its size, and how many columns they take.
func (t *translator) tableRow(r element, aligns list, size string) (latex string, columns int) {
	parts, ownAligns := t.children(r), r.list("columnalign")
	if r.Name == "mlabeledtr" && len(parts) > 0 { // whose label goes to its side
		parts = append(parts[1:], parts[0])
	}
	var cells []string
	for _, p := range parts {
		span, _ := strconv.ParseUint(p.Attr("columnspan"), 10, 8)
		span = max(span, 1)
		cell, align := "{"+size+p.latex+"}", cmp.Or(p.Attr("columnalign"), ownAligns.at(columns))
		if span > 1 || align != "" {
			cell = fmt.Sprintf(`\multicolumn{%d}{@{}%s@{}}{%s}`, 2*span-1, alignment(cmp.Or(align, aligns.at(columns))), cell)
		}
		if p.Attr("rowspan") > "1" {
			t.passOver("attribute rowspan")
		}
		cells, columns = append(cells, cell), columns+int(span)
	}
	return strings.Join(cells, "&&"), columns
}
