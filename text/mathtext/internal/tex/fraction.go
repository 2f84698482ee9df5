package tex

import (
	"cmp"
	"strings"
)

func isInfix(t token) bool {
	switch t.text {
	case `\over`, `\atop`, `\above`, `\overwithdelims`, `\atopwithdelims`, `\abovewithdelims`:
		return true
	}
	return false
}

// infix reads what follows \over or one of its kin.
func (p *parser) infix(t token) *Fraction {
	f := new(Fraction)
	name, delimited := strings.CutSuffix(t.text, "withdelims")
	if delimited {
		f.Left, f.Right = p.delimiter(t), p.delimiter(t)
	}
	switch name {
	case `\atop`:
		f.Bar = new(Length)
	case `\above`:
		f.Bar = new(p.length(t))
	}
	return f
}

func (v *vocabulary) addFractions() {
	v.addNode("frac", func(p *parser, t token) Node {
		f := &Fraction{Numerator: p.mathArgument(t), Denominator: p.mathArgument(t)}
		f.Flush = float64(2*filled(f.Numerator, 0.5)) - 1 // by \hfill
		return f
	})
	v.add("cfrac", func(p *parser, list List, t token) List {
		numerator := map[string]string{"l": `\strut#1\hfill`, "r": `\hfill\strut#1`}[spell(p.rawOption(t))]
		source := `{\displaystyle\frac{` + cmp.Or(numerator, `\strut#1`) + `}{#2}\kern-\nulldelimiterspace}`
		return p.addTeX(list, t, source, p.rawArgument(t), p.rawArgument(t))
	})
	v.addNode("genfrac", (*parser).generalFraction)
	v.addNode("sqrt", func(p *parser, t token) Node {
		degree := p.option(t)
		return &Radical{p.mathArgument(t), degree}
	})
}

// generalFraction reads two delimiters, a thickness and a style, any of which may
// be empty, and then the fraction.
func (p *parser) generalFraction(t token) Node {
	f := new(Fraction)
	given := func() bool {
		tokens := p.rawArgument(t)
		if spell(tokens) != "" {
			p.pushGroup(t, tokens...)
		}
		return spell(tokens) != ""
	}
	if given() {
		f.Left = p.delimiter(t)
	}
	if given() {
		f.Right = p.delimiter(t)
	}
	if given() {
		f.Bar = new(p.lengthArgument(t))
	}
	var list List
	switch style := spell(p.rawArgument(t)); style {
	case "":
	case "0", "1", "2", "3":
		list = p.add(list, None, Style(style[0]-'0'))
	default:
		p.fail(t, "needs a style from 0 to 3")
	}
	f.Numerator, f.Denominator = p.mathArgument(t), p.mathArgument(t)
	return p.add(list, Ord, f)
}
