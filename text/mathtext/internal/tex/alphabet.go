package tex

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// An Alphabet is a set of Unicode's mathematical letters.
type Alphabet uint8

// The alphabets. Default is italic, but for digits and capital Greek letters.
const (
	Default Alphabet = iota
	Upright
	Italic
	Bold
	BoldItalic
	Calligraphic
	Fraktur
	DoubleStruck
	Sans
	SansItalic
	Mono
)

// starts has the first capital, Greek capital and digit of an alphabet. Zero
// stands for the plain characters.
type starts struct{ latin, greek, digit rune }

func (a Alphabet) starts(boldMath bool) starts {
	const italicGreek, boldItalicGreek, boldDigit = 0x1d6e2, 0x1d71c, 0x1d7ce
	bold := starts{0x1d400, 0x1d6a8, boldDigit}
	boldItalic := starts{0x1d468, boldItalicGreek, boldDigit}
	weights := [...][2]starts{
		Default:      {{0x1d434, italicGreek, 0}, boldItalic},
		Upright:      {{}, bold},
		Italic:       {{0x1d434, italicGreek, 0}, boldItalic},
		Bold:         {bold, bold},
		BoldItalic:   {boldItalic, boldItalic},
		Calligraphic: {{0x1d49c, italicGreek, 0}, {0x1d4d0, boldItalicGreek, boldDigit}},
		Fraktur:      {{0x1d504, italicGreek, 0}, {0x1d56c, boldItalicGreek, boldDigit}},
		DoubleStruck: {{0x1d538, italicGreek, 0x1d7d8}, {0x1d538, boldItalicGreek, 0x1d7d8}},
		Sans:         {{0x1d5a0, italicGreek, 0x1d7e2}, {0x1d5d4, 0x1d756, 0x1d7ec}},
		SansItalic:   {{0x1d608, italicGreek, 0x1d7e2}, {0x1d63c, 0x1d790, 0x1d7ec}},
		Mono:         {{0x1d670, italicGreek, 0x1d7f6}, {0x1d670, boldItalicGreek, 0x1d7f6}},
	}
	if boldMath {
		return weights[a][1]
	}
	return weights[a][0]
}

// greekIndex returns the place of r in each of Unicode's Greek alphabets, or -1.
// The capitals and ∇ come first.
func greekIndex(r rune) rune {
	switch {
	case 'Α' <= r && r <= 'Ω':
		return r - 'Α'
	case r == '∇':
		return 25
	case 'α' <= r && r <= 'ω':
		return r - 'α' + 26
	}
	if i := slices.Index([]rune{'∂', 'ϵ', 'ϑ', 'ϰ', 'ϕ', 'ϱ', 'ϖ'}, r); i >= 0 {
		return 51 + rune(i)
	}
	return -1
}

// letter returns r in the alphabet, or as it is if that has no form of it.
func (a Alphabet) letter(r rune, boldMath bool) rune {
	s := a.starts(boldMath)
	switch greek := greekIndex(r); {
	case 'A' <= r && r <= 'Z' && s.latin != 0:
		return letterlike(s.latin + r - 'A')
	case 'a' <= r && r <= 'z' && s.latin != 0:
		return letterlike(s.latin + r - 'a' + 26)
	case '0' <= r && r <= '9' && s.digit != 0:
		return s.digit + r - '0'
	case greek < 0 || s.greek == 0:
		return r
	case greek <= 25 && a != Italic && a != BoldItalic && a != Bold && a != SansItalic:
		if boldMath {
			return Bold.letter(r, false)
		}
		return r
	case greek > 25 && a == Bold: // LaTeX never sets small Greek letters upright for \mathbf
		return BoldItalic.letter(r, false)
	default:
		return s.greek + greek
	}
}

// Letter returns r as a face has it, for fonts that have no faces but their alphabets.
func (f Face) Letter(r rune) rune {
	a := max(f.Alphabet, Upright)
	switch {
	case r > unicode.MaxASCII:
		return r
	case f.Italic && a == Upright:
		a = Italic
	case f.Italic && a == Sans:
		a = SansItalic
	}
	return a.letter(r, f.Bold)
}

// Plain undoes the bold and italic alphabets, whose letters a text font has in its faces.
func Plain(r rune) (rune, Face) {
	const (
		latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
		greek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ"
	)
	faces := [...]Face{{Bold: true}, {Italic: true}, {Bold: true, Italic: true}} // in Unicode's order
	switch bold := Bold.starts(true); {
	case r == 'ℎ':
		return 'h', Face{Italic: true}
	case bold.latin <= r && r < bold.latin+3*52:
		return rune(latin[(r-bold.latin)%52]), faces[(r-bold.latin)/52]
	case bold.greek <= r && r < bold.greek+3*58:
		return []rune(greek)[(r-bold.greek)%58], faces[(r-bold.greek)/58]
	case bold.digit <= r && r < bold.digit+10:
		return '0' + r - bold.digit, Face{Bold: true}
	}
	return r, Face{}
}

// IsBold reports whether r is in one of Unicode's bold alphabets.
func IsBold(r rune) bool {
	for a := range Mono {
		s := a.starts(true)
		if a != DoubleStruck && (s.latin <= r && r < s.latin+52 || s.greek <= r && r < s.greek+58 || s.digit <= r && r < s.digit+10) {
			return true
		}
	}
	return false
}

// letterlike fills the holes in the alphabets, whose letters Unicode already had.
func letterlike(r rune) rune {
	holes := [...]rune{
		0x1d455, 0x1d49d, 0x1d4a0, 0x1d4a1, 0x1d4a3, 0x1d4a4, 0x1d4a7, 0x1d4a8, 0x1d4ad, 0x1d4ba, 0x1d4bc, 0x1d4c4,
		0x1d506, 0x1d50b, 0x1d50c, 0x1d515, 0x1d51d, 0x1d53a, 0x1d53f, 0x1d545, 0x1d547, 0x1d548, 0x1d549, 0x1d551,
	}
	if i, ok := slices.BinarySearch(holes[:], r); ok {
		return []rune("ℎℬℰℱℋℐℒℳℛℯℊℴℭℌℑℜℨℂℍℕℙℚℝℤ")[i]
	}
	return r
}

// isMathLetter tells letters that stand for something from those of foreign words.
func isMathLetter(r rune) bool {
	return greekIndex(r) >= 0 || 0x2100 <= r && r <= 0x214f || 0x1d400 <= r && r <= 0x1d7ff || strings.ContainsRune("µϝϴð", r)
}

// unscripted returns the plain form of a character such as ² or ₙ.
func unscripted(r rune) (plain rune, raised, ok bool) {
	if r <= unicode.MaxASCII {
		return 0, false, false
	}
	if i := slices.Index([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵀ"), r); i >= 0 {
		return rune("0123456789+-=()niT"[i]), true, true
	}
	if i := slices.Index([]rune("₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣ"), r); i >= 0 {
		return rune("0123456789+-=()aeoxhklmnpstijr"[i]), false, true
	}
	return 0, false, false
}

// italicWord sets a list that is one word of Latin letters as text, with a word's spacing.
func (p *parser) italicWord(list List) List {
	var word []rune
	for _, a := range list {
		c, _ := a.Body.(Char)
		r := cmp.Or(c.Else, c.Rune) - Default.letter('A', false)
		switch {
		case a.hasScripts() || a.Color != p.color:
			return list
		case c.Rune == 'ℎ':
			word = append(word, 'h')
		case 0 <= r && r < 26:
			word = append(word, 'A'+r)
		case 26 <= r && r < 52:
			word = append(word, 'a'+r-26)
		default:
			return list
		}
	}
	if len(word) < 2 {
		return list
	}
	return p.add(nil, Ord, Words{Text: string(word), Face: Face{Italic: true, Bold: p.boldMath}})
}

func (v *vocabulary) addAlphabets() {
	for names, a := range map[string]Alphabet{
		"mathnormal symnormal": Default, "mathrm mathup symup symrm": Upright, "symit": Italic,
		"mathbf mathbfup symbf symbfup": Bold, "mathbfit symbfit mathbold": BoldItalic,
		"mathcal mathscr symcal symscr EuScript": Calligraphic, "mathfrak frak symfrak goth EuFrak": Fraktur,
		"mathbb Bbb mathbbm mathds symbb": DoubleStruck, "mathsf symsf": Sans, "mathsfit": SansItalic, "mathtt symtt": Mono,
	} {
		v.add(names, func(p *parser, list List, t token) List {
			return append(list, p.subformula(Ord, p.argumentIn(t, func(s *state) { s.alphabet, s.inText = a, false })))
		})
	}
	v.add("mathit", func(p *parser, list List, t token) List {
		body := p.argumentIn(t, func(s *state) { s.alphabet, s.inText = Italic, false })
		return append(list, p.subformula(Ord, p.italicWord(body)))
	})
	v.add("mathregular mathdefault", func(p *parser, list List, t token) List {
		return p.spliced(list, p.argumentIn(t, func(s *state) { s.alphabet, s.regular, s.inText = Upright, true, false }))
	})
	v.add("boldsymbol bm pmb", func(p *parser, list List, t token) List {
		return p.spliced(list, p.argumentIn(t, func(s *state) { s.boldMath, s.inText = true, false }))
	})
	v.addSwitch("boldmath", func(s *state) { s.boldMath = s.boldMath || s.inText }) // as in LaTeX, it acts on formulas that start later
	v.addSwitch("unboldmath", func(s *state) { s.boldMath = false })
	v.addAction("mathversion", func(p *parser, t token) { p.boldMath = spell(p.rawArgument(t)) == "bold" })
	// The switches of LaTeX 2.09 choose an alphabet in mathematics and a face in text.
	for names, old := range map[string]struct {
		Alphabet
		Face
	}{
		"rm sc normalfont": {Upright, Face{}}, "bf": {Bold, Face{Bold: true}}, "it sl em": {Italic, Face{Italic: true}},
		"mit": {Italic, Face{Italic: true}}, "cal": {Calligraphic, Face{}},
		"sf": {Sans, Face{Alphabet: Sans}}, "tt": {Mono, Face{Alphabet: Mono}},
	} {
		v.addSwitch(names, func(s *state) {
			if s.inText {
				s.face = old.Face
			} else {
				s.alphabet = old.Alphabet
			}
		})
	}
}
