package tex

import (
	"slices"
	"strings"
)

func (v *vocabulary) addTables() {
	v.add("begin", (*parser).environment)
	v.addAction(`\ cr crcr newline`, func(p *parser, t token) { p.lineBreakOption(t) }) // in a group, where no line can end
	v.addAction("hline hdashline cline cdashline noalign multicolumn omit hdotsfor intertext shortintertext", (*parser).unexpected)
	v.addAction("tag", (*parser).readTag)
	v.add("leqno", func(p *parser, list List, _ token) List {
		return slices.Concat(p.add(nil, Ord, p.list()), space(2), list)
	})
	v.addAction("everymath", func(p *parser, t token) {
		p.acceptRaw("=")
		setting := spell(p.rawArgument(t))
		if p.displayCells = setting == `\displaystyle`; !p.displayCells && setting != "" {
			p.fail(t, `can hold only \displaystyle`)
		}
	})
	plain := Leading{BaselineSkip: 12 * point, LineSkip: point}
	for name, form := range map[string]func(p *parser, t token) template{
		"matrix": func(*parser, token) template { return spaced(Table{Style: Text, Leading: plain}, 0.5, 1) },
		"bordermatrix": func(*parser, token) template {
			return spaced(Table{Style: Text, Leading: strut(1), Bordered: true}, 0.5, 1)
		},
		"plaincases": func(*parser, token) template {
			return template{Table: Table{Style: Text, Leading: plain}, column: mathThenWords}
		},
		"eqalign eqalignno leqalignno": func(p *parser, _ token) template { return p.alignedEquations(2) },
		"displaylines":                 func(p *parser, _ token) template { return p.gathered() },
		"substack":                     func(*parser, token) template { return subarray(0.5) },
		"shortstack": func(p *parser, t token) template {
			return textLines(Table{Style: Text, Leading: Leading{LineSkipLimit: 3 * point, LineSkip: 3 * point}, Anchor: 'b'}, alignment(spell(p.rawOption(t))))
		},
		"ooalign": func(*parser, token) template {
			return textLines(Table{Style: NotDisplay, Leading: Leading{LineSkipLimit: -maxLength}, Anchor: 't'}, 0.5)
		},
	} {
		v.addNode(name, func(p *parser, t token) Node {
			form := form(p, t)
			if !p.accept("{") {
				p.fail(t, "needs its rows in braces")
			}
			table := p.rows(t, form)
			p.expect(t, "}")
			if t.text == `\leqalignno` {
				table.numberAtLeft()
			}
			return table.withMargin()
		})
	}
}

func space(ems float64) List { return List{{Class: None, Body: Length{Em: ems}}} }

func strut(stretch float64) Leading {
	return Leading{StrutHeight: float64(8.4 * point * stretch), StrutDepth: float64(3.6 * point * stretch)}
}

// spaced returns the template of any number of columns, with a gap between them.
func spaced(table Table, align, gap float64) template {
	return template{Table: table, column: func(i int) (column, bool) {
		return column{Format: Format{Before: space(float64(min(i, 1)) * gap), Align: align}}, true
	}}
}

func mathThenWords(i int) (column, bool) {
	return column{Format: Format{Before: space(float64(min(i, 1)))}, inText: i > 0}, true
}

func textLines(table Table, align float64) template {
	return template{Table: table, column: func(i int) (column, bool) { return column{Format: Format{Align: align}, inText: true}, i == 0 }}
}

func subarray(align float64) template {
	return spaced(Table{Style: Script, Leading: Leading{BaselineSkip: 0.55, LineSkipLimit: 0.084, LineSkip: 0.084}}, align, 0)
}

// openUp returns the leading of displayed equations.
func (p *parser) openUp() Leading {
	jot, _ := p.register(`\jot`)
	l := strut(1)
	l.BaselineSkip, l.LineSkipLimit, l.LineSkip = 12*point+jot.ems(), jot.ems(), point+jot.ems()
	return l
}

func (p *parser) gathered() template {
	form := spaced(Table{Leading: p.openUp()}, 0.5, 1)
	form.tagged = true
	return form
}

// aligned returns the template of pairs of columns that meet, with a gap between pairs.
func (p *parser) aligned(style Style, gap float64) template {
	return template{Table: Table{Style: style, Leading: p.openUp()}, tagged: true, column: func(i int) (c column, ok bool) {
		if i%2 == 0 {
			c.Align = 1
		}
		if i%2 == 0 && i > 0 {
			c.Before = space(gap)
		}
		return c, true
	}}
}

// alignedEquations starts every second cell with an empty atom, so that a relation
// there gets its space.
func (p *parser) alignedEquations(gap float64) template {
	form := p.aligned(Display, gap)
	columns := form.column
	form.column = func(i int) (column, bool) {
		c, _ := columns(i)
		if i%2 == 1 {
			c.first = []token{{text: "{"}, {text: "}"}}
		}
		return c, true
	}
	return form
}

// equationColumn returns a column of eqnarray.
func equationColumn(i int) column {
	return column{Format: Format{Before: space(float64(min(i, 1))), Align: []float64{1, 0.5, 0}[min(i, 2)]}}
}

func (p *parser) arrayStretch(t token) float64 {
	return p.number(t, []token{{`\arraystretch`, t.at}}, 100)
}

func (p *parser) array(t token, inText bool) template {
	form := template{Table: Table{Style: Text, Anchor: p.anchor(), Leading: strut(p.arrayStretch(t))}, extraDepth: true}
	p.rawOption(t) // LaTeX takes any other for [c]
	columns := p.preamble(t, p.rawArgument(t), inText)
	// Authors often gave too few columns, and read past TeX's complaint.
	form.column = func(i int) (column, bool) {
		if len(columns) == 0 {
			return column{}, false
		}
		return columns[min(i, len(columns)-1)], true
	}
	return form
}

// anchor reads [t], [c] or [b]. Other brackets start the first cell.
func (p *parser) anchor() byte {
	for _, option := range []string{"[t]", "[c]", "[b]", "[]"} {
		if p.keyword(option) {
			return option[1]
		}
	}
	return 0
}

func (p *parser) matrix(t token, small, starred bool) template {
	align := 0.5
	if starred {
		align = alignment(spell(p.rawOption(t)))
	}
	if small {
		return spaced(Table{Style: Script, Leading: Leading{BaselineSkip: 0.6, LineSkipLimit: 0.15, LineSkip: 0.15}}, align, 5.0/18)
	}
	gap, _ := p.register(`\arraycolsep`)
	form := spaced(Table{Style: Text, Leading: strut(p.arrayStretch(t))}, align, 2*gap.ems())
	form.extraDepth = true
	return form
}

// template returns that of an environment, and the delimiters that go around it.
func (p *parser) template(t token, name string) (form template, left, right rune) {
	name, starred := strings.CutSuffix(name, "*")
	if kind, ok := strings.CutSuffix(name, "matrix"); ok {
		kind, small := strings.CutSuffix(kind, "small")
		pair, ok := map[string][2]rune{"": {}, "p": {'(', ')'}, "b": {'[', ']'}, "B": {'{', '}'}, "v": {'|', '|'}, "V": {'‖', '‖'}}[kind]
		if ok {
			return p.matrix(t, small, starred), pair[0], pair[1]
		}
	}
	switch name {
	case "array", "tabular":
		form = p.array(t, name == "tabular")
	case "subarray":
		form = subarray(alignment(spell(p.rawArgument(t))))
	case "cases", "dcases", "rcases", "drcases":
		form, left = spaced(Table{Style: Text, Leading: strut(1.2)}, 0, 1), '{'
		if starred { // the conditions are words
			form.column = mathThenWords
		}
		form.extraDepth = true
		if name[0] == 'd' {
			form.Style = Display
		}
		if strings.HasSuffix(name, "rcases") {
			left, right = 0, '}'
		}
	case "aligned", "split", "align", "flalign":
		form = p.alignedEquations(1)
		form.Anchor, form.tagged = p.anchor(), name != "split"
	case "alignedat", "alignat":
		form = p.alignedEquations(0)
		form.Anchor = p.anchor()
		p.rawArgument(t)
	case "gathered", "gather", "equation", "displaymath", "math", "center":
		form = p.gathered()
		form.Anchor = p.anchor()
	case "eqnarray":
		form = template{Table: Table{Leading: p.openUp()}, tagged: true, column: func(i int) (column, bool) { return equationColumn(i), true }}
	default:
		p.fail(t, "has {%s}, which is not a known environment", name)
		form = p.gathered()
	}
	return form, left, right
}

func (p *parser) environment(list List, t token) List {
	name := spell(p.rawArgument(t))
	var body Node
	var left, right rune
	switch name {
	case "picture":
		body = p.picture(t)
	case "multline", "multline*", "multlined":
		body = p.multline(t, name == "multlined")
	default:
		var form template
		form, left, right = p.template(t, name)
		body = p.rows(t, form).withMargin()
	}
	end := p.peek()
	p.expect(t, `\end`)
	if other := spell(p.rawArgument(end)); other != name {
		p.fail(end, `has {%s}, but \begin has {%s}`, other, name)
	}
	inner := p.add(nil, Ord, body)
	if strings.Contains(name, "smallmatrix") {
		thin := Atom{Class: None, Body: Length{Mu: 3}}
		inner = List{thin, inner[0], thin}
	}
	if left == 0 && right == 0 {
		return append(list, p.subformula(Ord, inner))
	}
	inner = append(p.add(nil, Open, Delimiter{Rune: left}), inner...)
	return p.add(list, Inner, p.add(inner, Close, Delimiter{Rune: right}))
}
