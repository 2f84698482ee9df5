package shaping

import (
	"slices"
	"strings"
	"unicode"
)

// Thai, Lao and Khmer have no spaces between words, and only a dictionary can find those.
// Spelling does not show every syllable either: Thai ตากลม is ตา-กลม or ตาก-ลม. But it
// shows many, and the rules here find only those. So what lies between two of their
// boundaries is one whole syllable or several.

// A Bond is how firmly two neighbouring characters hold together within a word.
type Bond uint8

// The bonds, from the weakest.
const (
	SyllableBoundary Bond = iota // of Thai, Lao or Khmer
	BetweenLetters               // of any other script
	WithinSyllable               // or not known to be outside one
	Inseparable                  // a consonant and its vowel or subscript
)

// Bond returns the bond between the character at an index and the one before it.
func (p *Paragraph) Bond(i int) Bond {
	if i <= 0 || i >= len(p.text) || p.text[i-1] < 0xe00 {
		return BetweenLetters
	}
	before, after := p.text[i-1], p.text[i]
	switch {
	case isThaiOrLao(before) && isThaiOrLao(after):
		return thaiBond(func(n int) rune { return asThai(p.at(i + n)) })
	case isKhmer(before) && isKhmer(after):
		return khmerBond(func(n int) rune { return p.at(i + n) })
	}
	return BetweenLetters
}

func (p *Paragraph) at(i int) rune {
	if i < 0 || i >= len(p.text) {
		return ' '
	}
	return p.text[i]
}

func isLetterOrMark(r rune) bool    { return unicode.IsLetter(r) || unicode.IsMark(r) }
func isThaiOrLao(r rune) bool       { return r >= 0xe00 && r < 0xf00 && isLetterOrMark(r) }
func isKhmer(r rune) bool           { return r >= 0x1780 && r < 0x1800 && isLetterOrMark(r) }
func among(r rune, set string) bool { return strings.ContainsRune(set, r) }

// asThai returns the Thai character that acts like a Lao one. Unicode lays the two out in parallel.
func asThai(r rune) rune {
	switch {
	case r < 0xe80 || r >= 0xf00:
		return r
	case among(r, "\u0ebb\u0ebc"): // the vowel o and the subscript l, both on an initial
		return '\u0e31'
	case r == 'ຽ':
		return 'า'
	case r >= 'ໜ': // ligatures and rare consonants
		return 'น'
	}
	return r - 0x80
}

const (
	thaiLeadingVowels  = "เแโใไ"
	thaiTrailingVowels = "ะาำๅ"
	thaiSilencer       = '\u0e4c'
)

func isThaiConsonant(r rune) bool { return r >= 'ก' && r <= 'ฮ' }

// thaiBond takes a function that gives the characters around the place: at(0) follows it.
func thaiBond(at func(int) rune) Bond {
	before, after := at(-1), at(0)
	switch {
	case among(before, thaiLeadingVowels), among(after, thaiTrailingVowels+"ๆฯ"), unicode.IsMark(after):
		return Inseparable
	case among(after, thaiLeadingVowels):
		return SyllableBoundary
	case at(1) == thaiSilencer || at(2) == thaiSilencer: // silent letters end the syllable before
		return WithinSyllable
	case among(before, "ะำๆฯ"), startsThaiSyllable(at):
		return SyllableBoundary
	}
	return WithinSyllable
}

// startsThaiSyllable reports whether at(0) is a consonant with a vowel or a tone of its own,
// and the first of its syllable.
func startsThaiSyllable(at func(int) rune) bool {
	before, consonant, vowel := at(-1), at(0), at(1)
	if !among(vowel, thaiTrailingVowels) && !unicode.IsMark(vowel) {
		return false
	}
	switch {
	case among(consonant, "ตธมด") && among(vowel, "\u0e34\u0e38") && !unicode.IsMark(at(2)): // may be silent, as in ชาติ
		return false
	case among(consonant, "ยวอ") && vowel == 'ะ': // may be part of the vowel, as in เยอะ
		return false
	case !isThaiConsonant(before):
		return true
	case among(consonant, "รลว"), before == 'อ' && consonant == 'ย', among(before, "หสขฉถผฝ"): // may be two initials
		return false
	}
	// The consonant before must end a syllable. It does not if it is the first of its word,
	// or if a leading vowel reaches over both, as in เฉพาะ.
	return isThaiOrLao(at(-2)) && !among(at(-2), "เแโะำๆ")
}

const khmerSubscript = '\u17d2' // COENG, which puts the next consonant under the one before

func isKhmerVowelSign(r rune) bool { return r >= '\u17b6' && r <= '\u17c8' }

// khmerBond is like thaiBond. A syllable starts at a stack of consonants that has a vowel.
func khmerBond(at func(int) rune) Bond {
	if at(-1) == khmerSubscript || unicode.IsMark(at(0)) || at(0) == 'ៗ' {
		return Inseparable
	}
	var stack []rune // what is written on at(0)
	for n := 1; len(stack) < 8 && (unicode.IsMark(at(n)) || at(n-1) == khmerSubscript); n++ {
		stack = append(stack, at(n))
	}
	switch {
	case strings.ContainsAny(string(stack), "\u17cb\u17cc\u17cd"): // signs of a final or silent consonant
		return WithinSyllable
	case among(at(0), "តម") && among(at(1), "\u17b7\u17bb"): // may be silent, as in ជាតិ
		return WithinSyllable
	case among(at(-1), "\u17c7\u17c8\u17cbៗ"), at(0) >= 'ឥ' && at(0) <= 'ឳ': // a sign that ends one, or an independent vowel
		return SyllableBoundary
	case at(1) == khmerSubscript && at(2) != 'រ': // the upper one may end the syllable before, as in កម្ពុជា
		return WithinSyllable
	case slices.ContainsFunc(stack, isKhmerVowelSign):
		return SyllableBoundary
	}
	return WithinSyllable
}
