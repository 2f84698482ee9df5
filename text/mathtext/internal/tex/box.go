package tex

import (
	"math"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/path"
)

func (v *vocabulary) addBoxes() {
	none := new(Length)
	for names, shape := range map[string]Box{
		"phantom": {Hidden: true}, "vphantom": {Hidden: true, Width: none}, "hphantom": {Hidden: true, NoHeight: true, NoDepth: true},
		"mathrlap": {Width: none}, "mathclap": {Width: none, Align: 0.5}, "mathllap": {Width: none, Align: 1},
	} {
		v.addNode(names, func(p *parser, t token) Node {
			b := shape
			if !b.Hidden {
				b.Body = p.option(t) // a style
			}
			if slices.ContainsFunc(b.Body, func(a Atom) bool { return !isStyle(a) }) {
				p.fail(t, `can have only a style, such as \scriptstyle, in square brackets`)
			}
			b.Body = append(b.Body, p.argument(t)...)
			return &b
		})
	}
	v.addNode("mathmakebox", func(p *parser, t token) Node {
		width := p.lengthOption(t)
		return &Box{Width: width, Align: alignment(spell(p.rawOption(t))), Body: p.mathArgument(t)}
	})
	v.addNode("smash", func(p *parser, t token) Node {
		side := spell(p.rawOption(t))
		return &Box{Body: p.argument(t), NoHeight: side != "b", NoDepth: side != "t"}
	})
	v.addNode("hbox", (*parser).hbox)
	v.addNode("makebox", func(p *parser, t token) Node { return p.makeBox(t) })
	v.addNode("framebox frame", func(p *parser, t token) Node {
		f := p.frame(nil)
		if p.peekPastSpaces().text == "(" || t.text == `\frame` {
			f.Padding = f.Thickness.times(-1) // as in a picture, the frame has the size of what it holds
		}
		f.Body = List{{Body: p.makeBox(t)}}
		return f
	})
	v.addNode("vbox vtop vcenter", (*parser).vbox)
	v.addNode("raise lower", func(p *parser, t token) Node {
		by := p.length(t)
		if t.text == `\lower` {
			by = by.times(-1)
		}
		return &Box{Raise: by, Body: p.argument(t)}
	})
	v.addNode("raisebox", (*parser).raiseBox)
	v.addNode("rule", func(p *parser, t token) Node {
		raise, r := p.lengthOption(t), &Rule{Width: p.lengthArgument(t), Height: p.lengthArgument(t)}
		if raise != nil {
			r.Height, r.Depth = Length{r.Height.Em + raise.Em, r.Height.Mu + raise.Mu}, raise.times(-1)
		}
		return r
	})
	v.add("vrule hrule", func(p *parser, list List, t token) List { return p.add(list, None, p.rule(t)) })
	v.addNode("scalebox", func(p *parser, t token) Node {
		const most = 100
		x := p.number(t, p.rawArgument(t), most)
		y := x
		if tokens := p.rawOption(t); tokens != nil {
			y = p.number(t, tokens, most)
		}
		return &Transformed{Body: p.textArgument(t, NotDisplay), Map: path.Scale(x, y)}
	})
	v.addNode("rotatebox", (*parser).rotateBox)
}

// hbox reads TeX's box, whose text has the formula's own size even in a script.
func (p *parser) hbox(t token) Node {
	if !p.keyword("to") {
		if p.keyword("spread") {
			p.length(t)
		}
		return p.textArgument(t, Text)
	}
	b := p.fillBox(t, &Box{Width: new(p.length(t))})
	b.Align = filled(b.Body[1:], 0)
	return b
}

// fillBox reads the words of a box, or a command that fills its width.
func (p *parser) fillBox(t token, b *Box) *Box {
	if fill, _, _ := strings.Cut(p.ahead(), "}"); b.Width != nil {
		b.Leaders = map[string]rune{`{\dotfill`: '.', `{\hrulefill`: '_', `{\rightarrowfill`: '→', `{\leftarrowfill`: '←'}[strings.TrimSpace(fill)]
	}
	b.Body = p.textArgument(t, Text)
	return b
}

// filled returns the alignment that \hfill at the ends of a list gives it.
func filled(list List, otherwise float64) float64 {
	if len(list) == 0 {
		return otherwise
	}
	_, first := list[0].Body.(fill)
	_, last := list[len(list)-1].Body.(fill)
	switch {
	case first && last:
		return 0.5
	case first:
		return 1
	case last:
		return 0
	}
	return otherwise
}

// alignment reads l, c or r.
func alignment(letters string) float64 {
	switch {
	case strings.Contains(letters, "l"):
		return 0
	case strings.Contains(letters, "r"):
		return 1
	}
	return 0.5
}

func (p *parser) makeBox(t token) Node {
	if p.acceptRaw("(") {
		return p.pictureBox(t)
	}
	return p.fillBox(t, &Box{Width: p.lengthOption(t), Align: alignment(spell(p.rawOption(t)))})
}

func (p *parser) frame(body List) *Frame {
	padding, _ := p.register(`\fboxsep`)
	thickness, _ := p.register(`\fboxrule`)
	return &Frame{Body: body, Padding: padding, Thickness: thickness}
}

func (p *parser) raiseBox(t token) Node {
	b := &Box{Raise: p.lengthArgument(t)}
	height, depth := p.lengthOption(t), p.lengthOption(t)
	b.Body = p.textArgument(t, Text)
	if height == nil {
		return b
	}
	strut := &Rule{Height: *height}
	if depth != nil {
		strut.Depth = *depth
	}
	return List{{Body: &Box{Body: List{{Body: b}}, NoHeight: true, NoDepth: depth != nil}}, {Body: strut}}
}

// vbox stacks the boxes and rules that it holds.
func (p *parser) vbox(t token) Node {
	if p.keyword("to") {
		p.length(t)
	}
	table := &Table{Style: NotDisplay, Leading: Leading{BaselineSkip: 12 * point, LineSkip: point}}
	table.Anchor = map[string]byte{`\vbox`: 'b', `\vtop`: 't'}[t.text]
	var row Row
	for _, a := range p.textArgument(t, NotDisplay)[1:] {
		switch body := a.Body.(type) {
		case Length:
			row.Space += body.ems()
			continue
		case *Rule:
			if body.Running {
				row.Rules, table.Leading = append(row.Rules, Span{}), Leading{}
				continue
			}
		case Words:
			if body.Text == " " {
				continue
			}
		}
		row.Cells = []Cell{{Body: List{a}, Columns: 1}}
		table.Rows, row = append(table.Rows, row), Row{}
	}
	table.Rows = append(table.Rows, row)
	return table
}

// rule reads the measures of \vrule or \hrule.
func (p *parser) rule(t token) *Rule {
	r := &Rule{Width: Length{Em: 0.4 * point}, Running: true}
	if t.text == `\hrule` {
		r.Height = r.Width
	}
	for p.err == nil {
		switch {
		case p.keyword("width"):
			r.Width, r.Running = p.length(t), r.Running && t.text == `\vrule`
		case p.keyword("height"):
			r.Height, r.Running = p.length(t), r.Running && t.text == `\hrule`
		case p.keyword("depth"):
			r.Depth, r.Running = p.length(t), r.Running && t.text == `\hrule`
		default:
			return r
		}
	}
	return r
}

func (p *parser) rotateBox(t token) Node {
	option := spell(p.rawOption(t))
	aboutCenter := strings.Contains(option, "origin=c")
	if !aboutCenter && strings.Trim(strings.TrimPrefix(option, "origin="), "lB") != "" {
		p.fail(t, "can have only origin=c in square brackets")
	}
	degrees := p.number(t, p.rawArgument(t), 3600)
	return &Transformed{Map: path.Rotate(-degrees * (math.Pi / 180)), Body: p.textArgument(t, NotDisplay), AboutCenter: aboutCenter}
}
