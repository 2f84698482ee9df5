package tex

import (
	"slices"
	"strconv"
	"strings"
)

// A Table is a matrix, an array, or lines that are aligned.
type Table struct {
	Rows  []Row
	Style Style
	Leading
	// Anchor is 't' or 'b' to share the baseline of the top or bottom row. Any other
	// centres the table on the axis.
	Anchor byte
	// Bordered puts parentheses around all but the first row and column.
	Bordered bool
}

// Leading spaces rows as TeX spaces lines, in ems. Each is at least as large as the
// strut. Baselines lie BaselineSkip apart, unless that leaves less than LineSkipLimit between
// two rows, which then get LineSkip.
type Leading struct{ StrutHeight, StrutDepth, BaselineSkip, LineSkipLimit, LineSkip float64 }

// A Row without cells holds only what lies above it.
type Row struct {
	Cells []Cell
	Rules []Span  // above it
	Space float64 // above its rules, in ems
	Depth float64 // added to that of its strut

	tag       List
	intertext List // in place of its cells
}

// A Span is a rule over the columns from First to Last, counted from 1, or over all if those are zero.
type Span struct {
	First, Last int
	Dashed      bool
}

// A Cell covers one or more columns.
type Cell struct {
	Body    List
	Columns int
	Dots    *Length // unless it is nil, the cell is filled with dots that have this space between them
	Format
}

// A Format places the body of a cell.
type Format struct {
	Before, After List    // the spaces and rules at its edges
	Align         float64 // as in a Box
}

const maxColumns = 1000

// A template says how to read and set the cells of a table.
type template struct {
	Table
	column     func(i int) (column, bool) // false if there are not so many
	extraDepth bool                       // \\[…] deepens the strut, as in an array, and does not add space
	tagged     bool                       // each row is an equation, and may have a tag
}

type column struct {
	Format
	inText     bool
	first, end []token // put around each cell, by >{…} and <{…}
}

// setEnd takes dollar signs around the cells of an array for the switch to text that they are.
func (c *column) setEnd(end []token) {
	if c.end = end; !c.inText && spell(c.first) == "$" && spell(end) == "$" {
		c.inText, c.first, c.end = true, nil, nil
	}
}

// lines reads a whole formula, which is a table if it has several lines or cells.
func (p *parser) lines() List {
	table := p.rows(token{}, p.aligned(Text, 2))
	columns := 0
	for _, row := range table.Rows {
		columns = max(columns, len(row.Cells))
	}
	switch {
	case len(table.Rows) == 0:
		return nil
	case len(table.Rows) == 1 && columns == 1:
		return table.withMargin().Rows[0].Cells[0].Body
	}
	table.Style = Display
	for _, row := range table.Rows {
		for i := range row.Cells {
			switch cell := &row.Cells[i]; {
			case columns == 1:
				cell.Format = Format{Align: 0.5}
			case columns == 3: // as in eqnarray
				cell.Format = equationColumn(i).Format
			case i%2 == 1:
				cell.Body = slices.Insert(cell.Body, 0, Atom{})
			}
		}
	}
	return List{{Body: table.withMargin()}}
}

// rows reads rows up to whatever ends the last.
func (p *parser) rows(t token, form template) *Table {
	table, outer, outerSkip, outerTag := form.Table, p.state, p.skip, p.tag
	p.skip, p.tag = 0, nil
	if p.displayCells && table.Style == Text {
		table.Style = Display
	}
	for more := true; more; {
		row := Row{Space: p.skip}
		p.skip = 0
		p.betweenRows(&row)
		if next := p.peekRaw(); next.text == `\intertext` || next.text == `\shortintertext` {
			p.state, row.intertext = outer, p.textArgument(p.nextRaw(), Text)
			table.Rows = append(table.Rows, row)
			continue
		}
		for n := 0; ; {
			p.state, p.inCell = outer, true
			cell := p.cell(t, form, n)
			row.Cells, n = append(row.Cells, cell), n+cell.Columns
			if !p.accept("&") {
				break
			}
		}
		if form.tagged {
			row.tag, p.tag = p.tag, nil
		}
		more = p.endOfRow(&row, form)
		if !more && len(row.Cells) == 1 && isBlank(row.Cells[0].Body) && row.tag == nil && row.Cells[0].Dots == nil {
			row.Cells = nil
		}
		if row.Cells != nil || row.Rules != nil {
			table.Rows = append(table.Rows, row)
		}
	}
	p.state, p.skip, p.tag = outer, outerSkip, append(outerTag, p.tag...)
	return &table
}

func isBlank(list List) bool {
	return !slices.ContainsFunc(list, func(a Atom) bool { return !isStyle(a) })
}

// betweenRows reads the rules and spaces above a row.
func (p *parser) betweenRows(row *Row) {
	for {
		switch t := p.peekPastSpaces(); t.text {
		case `\hline`, `\hdashline`, `\toprule`, `\midrule`, `\bottomrule`:
			p.nextRaw()
			if t.text != `\hline` && p.lengthFollows() {
				p.fail(t, "has no optional argument")
			}
			row.Rules = append(row.Rules, Span{Dashed: t.text == `\hdashline`})
		case `\cline`, `\cdashline`:
			from, to, _ := strings.Cut(spell(p.rawArgument(p.nextRaw())), "-")
			first, _ := strconv.Atoi(from)
			last, _ := strconv.Atoi(to)
			if first < 1 || last < first || last > maxColumns {
				p.fail(t, "needs columns, such as {1-2}")
			}
			row.Rules = append(row.Rules, Span{first, last, t.text == `\cdashline`})
		case `\noalign`:
			for _, a := range p.textArgument(p.nextRaw(), Text)[1:] {
				switch body := a.Body.(type) {
				case Length:
					row.Space += body.ems()
				case *Rule:
					row.Rules = append(row.Rules, Span{})
				default:
					if words, ok := body.(Words); !ok || words.Text != " " {
						p.fail(t, "can hold only spaces and rules")
					}
				}
			}
			row.Space, p.skip = row.Space+p.skip, 0
		default:
			return
		}
	}
}

// cell reads the cell that starts in column n.
func (p *parser) cell(t token, form template, n int) Cell {
	c, ok := form.column(n)
	if n >= maxColumns {
		p.fail(p.peekRaw(), "lies beyond the %d columns that a table can have", maxColumns)
	} else if !ok {
		p.fail(t, "has a row with more cells than it has columns")
	}
	cell := Cell{Columns: 1}
	switch span := p.peekPastSpaces(); span.text {
	case `\multicolumn`:
		cell.Columns = int(p.number(p.nextRaw(), p.rawArgument(span), maxColumns))
		own := p.preamble(span, p.rawArgument(span), c.inText)
		if len(own) != 1 || cell.Columns < 1 {
			p.fail(span, "needs a count and the format of one column")
			return Cell{Columns: 1}
		}
		c = own[0]
	case `\hdotsfor`:
		spacing := 1.0
		if option := p.rawOption(p.nextRaw()); option != nil {
			spacing = p.number(span, option, 100)
		}
		cell.Columns, cell.Dots = int(p.number(span, p.rawArgument(span), maxColumns)), &Length{Mu: 3 * spacing}
		if cell.Columns < 1 || spacing < 0 {
			p.fail(span, "needs a count of columns, and a spacing that is not negative")
			return Cell{Columns: 1}
		}
		last, _ := form.column(n + cell.Columns - 1)
		c.After = last.After
	case `\omit`:
		p.nextRaw()
		c = column{inText: true}
	}
	p.inText = c.inText
	p.push(t, c.first...)
	if c.end != nil {
		p.insertAtEndOfCell(t, c.end)
	}
	cell.Body, cell.Format = p.list(), c.Format
	if last := len(cell.Body) - 1; last >= 0 && c.inText {
		if words, ok := cell.Body[last].Body.(Words); ok {
			words.Text = strings.TrimRight(words.Text, " ")
			cell.Body[last].Body = words
		}
	}
	cell.Align = filled(cell.Body, cell.Align)
	return cell
}

func (p *parser) insertAtEndOfCell(t token, tokens []token) {
	var cell []token
	for depth := 0; ; cell = append(cell, p.nextRaw()) {
		next := p.peekRaw().text
		if next == "" || depth == 0 && slices.Contains([]string{"&", `\\`, `\cr`, `\end`, "}"}, next) {
			break
		}
		switch next {
		case "{", `\begin`:
			depth++
		case "}", `\end`:
			depth--
		}
	}
	p.push(t, append(cell, tokens...)...)
}

// endOfRow reads \\ with its option, and reports whether it was there.
func (p *parser) endOfRow(row *Row, form template) bool {
	t := p.peek()
	if p.accept(`\cr`) || p.accept(`\crcr`) || t.text == `\intertext` || t.text == `\shortintertext` {
		return true
	}
	if !p.accept(`\\`) {
		return false
	}
	if extra := p.lineBreakOption(t); form.extraDepth && extra > 0 {
		row.Depth = extra
	} else {
		p.skip += extra
	}
	return true
}

// lineBreakOption reads what may follow \\. Brackets that hold no length start the next row.
func (p *parser) lineBreakOption(t token) float64 {
	if p.peekRaw().text == "*" {
		p.nextRaw()
	}
	if !p.lengthFollows() {
		return 0
	}
	return p.lengthOf(t, p.rawOption(t)).ems()
}

// lengthFollows reports whether square brackets come next, and start with a length.
func (p *parser) lengthFollows() bool {
	option, _, _ := strings.Cut(strings.ReplaceAll(p.ahead(), " ", ""), "]")
	option, _, _ = strings.Cut(option, "/") // as in \hdashline[2pt/1pt]
	option, ok := strings.CutPrefix(option, "[")
	name := strings.TrimLeft(option, "+-0123456789.,")
	_, isUnit := unit(strings.TrimPrefix(name, "true"))
	_, isRegister := p.register(name)
	return ok && (isRegister || isUnit && name != option)
}
