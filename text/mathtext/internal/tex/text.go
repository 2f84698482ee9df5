package tex

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text/mathtext/internal/scan"
)

func (v *vocabulary) addText() {
	for _, f := range []struct {
		commands, switches string
		change             func(*Face)
	}{
		{"text", "", func(*Face) {}},
		{"textnormal", "", func(f *Face) { *f = Face{} }},
		{"textrm", "rmfamily", func(f *Face) { f.Alphabet = Default }},
		{"textsf", "sffamily", func(f *Face) { f.Alphabet = Sans }},
		{"texttt", "ttfamily", func(f *Face) { f.Alphabet = Mono }},
		{"textbf", "bfseries", func(f *Face) { f.Bold = true }},
		{"textmd", "mdseries", func(f *Face) { f.Bold = false }},
		{"textit textsl", "itshape slshape", func(f *Face) { f.Italic = true }},
		{"textup textsc", "upshape scshape", func(f *Face) { f.Italic = false }},
		{"emph", "", func(f *Face) { f.Italic = !f.Italic }},
	} {
		v.addSwitch(f.switches, func(s *state) { f.change(&s.face) })
		v.addNode(f.commands, func(p *parser, t token) Node {
			outer := p.face
			f.change(&p.face)
			list := p.textArgument(t, NotDisplay)
			p.face = outer
			return list
		})
	}
	v.addNode("mbox", func(p *parser, t token) Node { return p.textArgument(t, Text) })
	v.addNode("(", func(p *parser, t token) Node { return p.mathInText(t, `\)`) })
	v.add("ensuremath", func(p *parser, list List, t token) List { return p.spliced(list, p.mathArgument(t)) })
	v.addNode("verb", func(p *parser, t token) Node {
		// Only here is the source read as it stands, so this cannot come from a macro.
		visibleSpaces, mark := p.acceptRaw("*"), p.nextRaw()
		text, _, closed := strings.Cut(p.source[min(mark.at+len(mark.text), len(p.source)):], mark.text)
		if p.until(t, mark.text); !closed || mark.at == t.at {
			p.fail(t, "needs its text between two equal characters")
		}
		if visibleSpaces {
			text = strings.ReplaceAll(text, " ", "␣")
		}
		return Words{Text: text, Face: Face{Alphabet: Mono}}
	})
	v.addAction("uppercase MakeUppercase lowercase MakeLowercase", func(p *parser, t token) {
		tokens, change := p.rawArgument(t), strings.ToUpper
		if strings.HasSuffix(t.text, "owercase") {
			change = strings.ToLower
		}
		for i := range tokens {
			if !tokens[i].isCommand() {
				tokens[i].text = change(tokens[i].text)
			}
		}
		p.push(t, tokens...)
	})
	v.addAction("romannumeral", (*parser).romanNumeral)
	v.add("cite", func(p *parser, list List, t token) List {
		note := p.rawOption(t)
		if len(note) > 0 {
			note = p.tokens(t, ", #1", note)
		}
		p.rawArgument(t)
		return p.addTeX(list, t, `\text{[\textbf{?}#1]}`, note)
	})
	v.add("char", (*parser).char)
	for name, size := range map[string]float64{
		"tiny": 0.5, "scriptsize": 0.7, "footnotesize": 0.8, "small": 0.9, "normalsize": 1,
		"large": 1.2, "Large": 1.44, "LARGE": 1.728, "huge": 2.074, "Huge": 2.488,
	} {
		v.add(name, func(p *parser, list List, _ token) List {
			if !p.inText { // as in LaTeX, where it only warns
				return list
			}
			k := size / p.textSize
			p.textSize = size
			return p.add(list, Ord, &Transformed{Body: p.list(), Map: path.Scale(k, k)})
		})
	}
}

// textArgument reads words. The list starts with the style.
func (p *parser) textArgument(t token, style Style) List {
	return append(List{{Class: None, Body: style}}, p.argumentIn(t, func(s *state) { s.inText, s.inName = true, false })...)
}

// mathInText reads the rest of a formula that stands among words.
func (p *parser) mathInText(opener token, closer string) List {
	outer := p.state
	p.inText, p.alphabet = false, Default
	list := p.scoped()
	p.expect(opener, closer)
	p.state = outer
	return list
}

func isWordPart(t token) bool {
	return t.text != "" && !t.isCommand() && !strings.Contains("{}$&#^_~", t.text)
}

// words reads the characters that follow first, with TeX's dashes and quotation marks.
func (p *parser) words(list List, first token) List {
	var s strings.Builder
	s.WriteString(first.text)
	for isWordPart(p.peek()) {
		s.WriteString(p.nextRaw().text)
	}
	text := s.String()
	if strings.ContainsAny(text, "-`'") && p.face.Alphabet != Mono {
		text = strings.NewReplacer("---", "—", "--", "–", "``", "“", "''", "”", "`", "‘", "'", "’").Replace(text)
	}
	return p.add(list, Ord, Words{Text: text, Face: p.face})
}

// foreignWord keeps letters that mathematics does not have together, to be shaped as text.
func (p *parser) foreignWord(list List, first token) List {
	var s strings.Builder
	s.WriteString(first.text)
	for t := p.peekRaw(); len(t.text) > 1 && !t.isCommand(); t = p.peekRaw() {
		_, _, isScript := unscripted(t.rune())
		if r := t.rune(); isScript || isMathLetter(r) || !unicode.IsLetter(r) && !unicode.IsMark(r) {
			break
		}
		s.WriteString(p.nextRaw().text)
	}
	return p.add(list, Ord, Words{Text: s.String(), Face: Face{Bold: p.boldMath || p.alphabet == Bold}})
}

// char reads the number of a character. Those that ASCII does not print are TeX's own.
func (p *parser) char(list List, t token) List {
	r := rune(p.integer(t))
	if r < ' ' {
		r = []rune(romanFont)[r]
	}
	if !utf8.ValidRune(r) || unicode.IsControl(r) {
		p.fail(t, "has the number %d, which is not that of a character", r)
	}
	return p.symbol(list, symbol{r: r, isText: true})
}

func (p *parser) romanNumeral(t token) {
	n := p.integer(t)
	values := []int{1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1}
	var numeral []token
	for i, letters := range strings.Fields("m cm d cd c xc l xl x ix v iv i") {
		for ; n >= values[i] && len(numeral) <= scan.MaxExpansion; n -= values[i] {
			for letter := range strings.SplitSeq(letters, "") {
				numeral = append(numeral, token{letter, t.at})
			}
		}
	}
	p.push(t, numeral...)
}
