package tex

import (
	"iter"
	"maps"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"
)

// A vocabulary is all that is built in. It never changes once it is made.
type vocabulary struct {
	symbols    map[string]symbol
	characters map[rune]symbol
	commands   map[string]command
	macros     Macros
	lengths    map[string]Length
	// standard has the commands that \providecommand leaves alone. The rest come from packages
	// that an author may not know of, and give way to it.
	standard map[string]bool
}

type symbol struct {
	r      rune
	class  Class
	limits Limits
	isText bool // among words, it is one of them
}

// A command reads its arguments, and returns list with what it adds.
type command func(p *parser, list List, t token) List

// The vocabulary is made for the first formula, so that starting a program costs nothing.
var shared struct {
	sync.Once
	vocabulary
}

func builtIn() *vocabulary {
	shared.Do(shared.build)
	return &shared.vocabulary
}

func (v *vocabulary) build() {
	v.symbols, v.characters, v.commands = map[string]symbol{}, map[rune]symbol{}, map[string]command{}
	// A character that is typed as itself has the class of its last entry.
	v.addSymbols(openingSymbols, symbol{class: Open})
	v.addSymbols(closingSymbols, symbol{class: Close})
	v.addSymbols(punctuationSymbols, symbol{class: Punct})
	v.addSymbols(textSymbols, symbol{isText: true})
	v.addSymbols(binarySymbols, symbol{class: Bin})
	v.addSymbols(ordinarySymbols, symbol{})
	v.addSymbols(relationSymbols, symbol{class: Rel})
	v.addSymbols(sumSymbols, symbol{class: Op, limits: DisplayLimits})
	v.addSymbols(integralSymbols, symbol{class: Op})
	for typed, s := range map[rune]symbol{
		'-': {r: '−', class: Bin}, '*': {r: '∗', class: Bin}, ':': {r: '∶', class: Rel}, ';': {r: ';', class: Punct},
		'.': {r: '.'}, '·': {r: '⋅', class: Bin}, 'µ': {r: 'μ'}, '`': {r: '‘'}, '…': {r: '…', class: Inner}, '⋯': {r: '⋯', class: Inner},
	} {
		v.characters[typed] = s
	}
	v.addAlphabets()
	v.addAtoms()
	v.addFractions()
	v.addDelimiters()
	v.addAccents()
	v.addSpaces()
	v.addBoxes()
	v.addText()
	v.addColors()
	v.addTables()
	v.addPictures()
	v.addAction("newcommand renewcommand providecommand DeclareRobustCommand", (*parser).newCommand)
	v.addAction("def gdef", (*parser).def)
	v.addAction("ifmmode", (*parser).ifMathMode)
	v.addAction("let", (*parser).let)
	v.addAction("DeclareMathOperator", (*parser).declareOperator)
	v.addAction(ignored, func(*parser, token) {})
	v.addAction("linebreak nolinebreak pagebreak nopagebreak displaybreak allowdisplaybreaks", func(p *parser, _ token) {
		for priority := range 5 {
			p.keyword("[" + strconv.Itoa(priority) + "]")
		}
	})
	v.addAction("penalty", func(p *parser, _ token) { p.factor() })
	v.addAction("DeclarePairedDelimiter", (*parser).declarePaired)
	v.macros, _ = parseMacros(prelude, v) // a test checks it
	for name, text := range map[string]string{"~": `\ `, `\bgroup`: "{", `\egroup`: "}"} {
		v.macros[name] = &macro{body: []token{{text: text}}}
	}
	v.addBrackets()
	v.standard = map[string]bool{}
	for _, names := range []iter.Seq[string]{maps.Keys(v.symbols), maps.Keys(v.commands), maps.Keys(v.macros)} {
		for name := range names {
			v.standard[name] = true
		}
	}
	v.addPhysics()
	v.addUnits()
	v.addChemistry()
	macros, _ := parseMacros(packagePrelude, v)
	maps.Copy(v.macros, macros)
}

func (v *vocabulary) addSymbols(table string, s symbol) {
	for entry := range strings.SplitSeq(table, ";") {
		fields := strings.Fields(entry)
		s.r, _ = utf8.DecodeRuneInString(fields[0])
		v.characters[s.r] = s
		for _, name := range fields[1:] {
			v.symbols[`\`+name] = s
		}
	}
}

func (v *vocabulary) typed(r rune) symbol {
	if s, ok := v.characters[r]; ok {
		return s
	}
	return symbol{r: r}
}

// add gives a command names, which have spaces between them and no backslashes.
func (v *vocabulary) add(names string, c command) {
	for name := range strings.FieldsSeq(names) {
		v.commands[`\`+name] = c
	}
}

// addNode adds a command that makes one ordinary atom.
func (v *vocabulary) addNode(names string, read func(p *parser, t token) Node) {
	v.add(names, func(p *parser, list List, t token) List { return p.add(list, Ord, read(p, t)) })
}

// addAction adds a command that makes no atom.
func (v *vocabulary) addAction(names string, act func(p *parser, t token)) {
	v.add(names, func(p *parser, list List, t token) List {
		act(p, t)
		return list
	})
}

// addSwitch adds a command that changes the state.
func (v *vocabulary) addSwitch(names string, change func(*state)) {
	v.addAction(names, func(p *parser, _ token) { change(&p.state) })
}
