package tex

import "slices"

// This file holds what only displayed equations have: tags, words between them, and multline.

// readTag keeps the number of an equation for the end of its line. It has parentheses unless it is starred.
func (p *parser) readTag(t token) {
	bare := p.acceptRaw("*")
	tag := p.textArgument(t, Text)
	if !bare {
		tag = p.add(slices.Insert(tag, 1, Atom{Body: Words{Text: "("}}), Ord, Words{Text: ")"})
	}
	p.tag = p.add(append(p.tag, space(2)...), Ord, tag)
}

func (r *Row) columns() (n int) {
	for _, c := range r.Cells {
		n += c.Columns
	}
	return n
}

// withMargin adds a column at the right for the tags. It also takes up what \intertext has beyond
// the width of the equations, which so stay where they are.
func (t *Table) withMargin() *Table {
	if len(t.Rows) == 1 && t.Rows[0].Cells != nil {
		last := &t.Rows[0].Cells[len(t.Rows[0].Cells)-1]
		last.Body = append(last.Body, t.Rows[0].tag...)
		return t
	}
	columns := 0
	for _, row := range t.Rows {
		columns = max(columns, row.columns())
	}
	for i := range t.Rows {
		switch row := &t.Rows[i]; {
		case row.intertext != nil:
			row.Cells = []Cell{{Body: append(row.intertext, row.tag...), Columns: columns + 1}}
		case row.tag != nil:
			row.Cells = append(row.Cells, Cell{Columns: columns - row.columns()}, Cell{Body: row.tag, Columns: 1, Format: Format{Align: 1}})
		}
	}
	return t
}

// numberAtLeft moves the third cell of each row to the front, for \leqalignno.
func (t *Table) numberAtLeft() {
	for i, row := range t.Rows {
		number := Cell{Columns: 1}
		if len(row.Cells) == 3 {
			number.Body, row.Cells = append(row.Cells[2].Body, space(2)...), row.Cells[:2]
		}
		t.Rows[i].Cells = slices.Insert(row.Cells, 0, number)
	}
}

// multline sets its first line flush left and its last flush right, each at least an em from the
// other side. Only multlined takes a position and a width, in either order.
func (p *parser) multline(t token, hasOptions bool) *Table {
	form := p.gathered()
	form.column = func(int) (column, bool) { return column{Format: Format{Align: 0.5}, first: p.tokens(t, "{}")}, true }
	form.Anchor = p.anchor()
	var width *Length
	if hasOptions && p.lengthFollows() {
		width = p.lengthOption(t)
		form.Anchor = max(form.Anchor, p.anchor())
	}
	table := p.rows(t, form)
	last := len(table.Rows) - 1
	for i := range table.Rows {
		row := &table.Rows[i]
		if i < last { // the whole has one tag
			table.Rows[last].tag, row.tag = append(table.Rows[last].tag, row.tag...), nil
		}
		if len(row.Cells) != 1 {
			continue
		}
		cell := &row.Cells[0]
		switch {
		case last == 0:
		case i == 0:
			cell.Align, cell.Body = 0, append(cell.Body, space(1)...)
		case i == last:
			cell.Align, cell.Body = 1, append(space(1), cell.Body...)
		default:
			cell.Align = filled(cell.Body[min(1, len(cell.Body)):], 0.5)
		}
		if width != nil {
			cell.Body = List{{Body: &Box{Body: cell.Body, Width: width, Align: cell.Align}}}
		}
	}
	if hasOptions && last > 0 {
		table.Rows[1].Space -= point // as in mathtools
	}
	return table.withMargin()
}
