package tex

func (v *vocabulary) addSpaces() {
	v.lengths = defaultRegisters()
	for name := range v.lengths {
		v.addAction(name[1:], func(p *parser, t token) {
			p.accept("=")
			p.setRegister(t, name, p.glue(t))
		})
	}
	v.addAction("setlength addtolength", func(p *parser, t token) {
		name, l := spell(p.rawArgument(t)), p.lengthArgument(t)
		if old, _ := p.register(name); t.text == `\addtolength` {
			l = Length{old.Em + l.Em, old.Mu + l.Mu}
		}
		p.setRegister(t, name, l)
	})
	space := func(read func(*parser, token) Length) command {
		return func(p *parser, list List, t token) List { return p.add(list, None, read(p, t)) }
	}
	// As in LaTeX, whatever follows the length in its braces is set.
	starred := func(p *parser, t token) Length {
		p.acceptRaw("*")
		p.push(t, append(p.rawArgument(t), token{`\relax`, t.at})...)
		return p.glue(t)
	}
	v.add("kern mkern", space((*parser).length))
	v.add("hskip mskip hglue", space((*parser).glue))
	v.add("hspace mspace", space(starred))
	for names, l := range map[string]Length{
		", thinspace": {Mu: 3}, ": > medspace": {Mu: 4}, "; thickspace": {Mu: 5},
		"! negthinspace": {Mu: -3}, "negmedspace": {Mu: -4}, "negthickspace": {Mu: -5},
		"quad": {Em: 1}, "qquad": {Em: 2}, "enspace enskip": {Em: 0.5}, "space nobreakspace": {Em: 1.0 / 3},
		"/ - * nobreak allowbreak": {},
	} {
		v.add(names, space(func(*parser, token) Length { return l }))
	}
	v.commands[`\ `] = v.commands[`\space`]
	v.add("hfil hfill hss", func(p *parser, list List, _ token) List { return p.add(list, None, fill{}) })
	v.addAction("vspace", func(p *parser, t token) { p.skip += starred(p, t).ems() })
	v.addAction("vskip", func(p *parser, t token) { p.skip += p.glue(t).ems() })
}
