package tex

import (
	"strings"
	"unicode/utf8"
)

func isUnder(mark rune) bool {
	return 0x316 <= mark && mark <= 0x333 || strings.ContainsRune("\u034d\u20e8\u20ec\u20ed\u20ee\u20ef⏟⏝⎵", mark)
}

func (v *vocabulary) addAccents() {
	accent := func(mark rune, wide bool) func(*parser, token) Node {
		return func(p *parser, t token) Node {
			return &Accent{Mark: mark, Base: p.mathArgument(t), Wide: wide, Under: isUnder(mark)}
		}
	}
	for names, mark := range map[string]rune{
		"grave Grave": 0x300, "acute Acute": 0x301, "hat Hat": 0x302, "tilde Tilde": 0x303, "bar Bar": 0x304,
		"breve Breve": 0x306, "dot Dot": 0x307, "ddot Ddot": 0x308, "mathring": 0x30a, "check Check": 0x30c,
		"vec Vec": 0x20d7, "dddot": 0x20db, "ddddot": 0x20dc,
	} {
		v.addNode(names, accent(mark, false))
	}
	for names, mark := range map[string]rune{
		"widehat": 0x302, "widetilde": 0x303, "widebar": 0x305, "widebreve": 0x306, "widecheck": 0x30c, "utilde undertilde": 0x330,
		"overleftarrow": 0x20d6, "overrightarrow": 0x20d7, "overleftrightarrow": 0x20e1, "overleftharpoon": 0x20d0,
		"overrightharpoon": 0x20d1, "underleftarrow": 0x20ee, "underrightarrow": 0x20ef, "underleftrightarrow": 0x34d,
		"overparen wideparen": '⏜', "underparen": '⏝',
	} {
		v.addNode(names, accent(mark, true))
	}
	for name, mark := range map[string]rune{"overbrace": '⏞', "underbrace": '⏟', "overbracket": '⎴', "underbracket": '⎵'} {
		v.add(name, func(p *parser, list List, t token) List {
			return append(list, Atom{Class: Op, Limits: WithLimits, Body: accent(mark, true)(p, t), Color: p.color})
		})
	}
	for name, mark := range map[string]rune{
		"`": 0x300, "'": 0x301, "^": 0x302, "~": 0x303, "=": 0x304, "u": 0x306, ".": 0x307, `"`: 0x308, "r": 0x30a,
		"H": 0x30b, "v": 0x30c, "t": 0x311, "d": 0x323, "c": 0x327, "k": 0x328, "b": 0x331,
	} {
		v.addNode(name, func(p *parser, t token) Node { return textAccent(mark, p.argument(t)) })
	}
	v.addNode("mathaccent", func(p *parser, t token) Node {
		_, mark := p.mathCode(t)
		return accent(mark, false)(p, t)
	})
	v.addNode("overline", func(p *parser, t token) Node { return &Bar{Base: p.mathArgument(t)} })
	v.addNode("underline underbar", func(p *parser, t token) Node { return &Bar{Base: p.argument(t), Under: true} })
	for name, s := range map[string]Struck{"cancel": {Rising: true}, "bcancel": {Falling: true}, "xcancel": {Rising: true, Falling: true}} {
		v.addNode(name, func(p *parser, t token) Node {
			return &Struck{Body: p.argument(t), Rising: s.Rising, Falling: s.Falling}
		})
	}
	v.add("cancelto", func(p *parser, list List, t token) List {
		value := p.mathArgument(t)
		return append(list, Atom{Body: &Struck{Body: p.argument(t), Rising: true, Arrow: true}, Sup: value, Color: p.color})
	})
}

// textAccent leaves it to the text font to put a mark on a letter of a word.
func textAccent(mark rune, base List) Node {
	if len(base) == 1 {
		if w, ok := base[0].Body.(Words); ok && utf8.RuneCountInString(w.Text) == 1 {
			w.Text = strings.NewReplacer("ı", "i", "ȷ", "j").Replace(w.Text) + string(mark)
			return w
		}
	}
	a := &Accent{Mark: mark, Base: base, Under: isUnder(mark)}
	switch mark { // which mathematical fonts have only as characters of their own
	case 0x327:
		a.Mark = '¸'
	case 0x328:
		a.Mark = '˛'
	}
	return a
}
