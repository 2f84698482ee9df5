package tex

import "strings"

// preamble reads the formats of an array's columns.
func (p *parser) preamble(t token, tokens []token, inText bool) []column {
	separation, _ := p.register(`\arraycolsep`)
	if inText {
		separation, _ = p.register(`\tabcolsep`)
	}
	padding := Atom{Class: None, Body: separation}
	var columns []column
	var gap List      // what has come since the last column
	var first []token // for the next column
	padded := true    // no @ has come since the last column
	closeGap := func() {
		if n := len(columns); n > 0 {
			if padded {
				columns[n-1].After = List{padding}
			}
			columns[n-1].After, gap = append(columns[n-1].After, gap...), nil
		}
	}
	p.pushGroup(t, tokens...)
	p.nextRaw()
	for !p.accept("}") && p.err == nil {
		switch letter := p.next().text; letter {
		case "l", "c", "r", "p", "m", "b":
			closeGap()
			c := column{Format{Before: gap, Align: alignment(letter)}, inText, first, nil}
			if padded {
				c.Before = append(c.Before, padding)
			}
			if strings.Contains("pmb", letter) {
				p.lengthArgument(t)
				c.Align, c.inText = 0, true
			}
			if columns, gap, first, padded = append(columns, c), nil, nil, true; len(columns) > maxColumns {
				p.fail(t, "has more than %d columns", maxColumns)
			}
		case "|", ":":
			gap = p.addVerticalRule(gap, letter == ":")
		case "@", "!":
			gap, padded = p.add(gap, Ord, p.argumentIn(t, func(s *state) { s.inText = inText })), padded && letter == "!"
		case ">":
			first = p.rawArgument(t)
		case "<":
			if end := p.rawArgument(t); len(columns) > 0 {
				columns[len(columns)-1].setEnd(end)
			}
		case "*":
			count, repeated := p.number(t, p.rawArgument(t), maxColumns), p.rawArgument(t)
			for range int(count) {
				p.push(t, repeated...)
			}
		default:
			p.fail(t, "has %q among its columns, where l, c, r, |, @{…} or *{…}{…} belongs", letter)
		}
	}
	closeGap()
	return columns
}

// addVerticalRule adds a rule that takes no room, as in LaTeX.
func (p *parser) addVerticalRule(gap List, dashed bool) List {
	if len(gap) > 0 && gap[len(gap)-1].Class == None {
		between, _ := p.register(`\doublerulesep`)
		gap = p.add(gap, None, between)
	}
	width, _ := p.register(`\arrayrulewidth`)
	back := width.times(-0.5)
	return p.add(p.add(p.add(gap, None, back), None, &Rule{Width: width, Running: true, Dashed: dashed}), None, back)
}
