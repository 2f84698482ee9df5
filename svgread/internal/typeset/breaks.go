package typeset

import (
	"slices"
	"strings"
	"unicode"

	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// findBreaks lists the places where a line may end, by Unicode's rules as CSS and
// browsers amend them.
func (p *paragraph) findBreaks() {
	var before, beforeThat *character
	for i := range p.runes {
		c := p.character(i)
		if c == nil {
			continue
		}
		properties := c.span.Style.Text
		if p.text.wraps(properties) && c.kind == plain {
			p.breaksAnywhere = p.breaksAnywhere || properties.OverflowWrap == "anywhere" || properties.WordBreak == "break-word"
			p.breaksWords = p.breaksWords || p.breaksAnywhere || properties.OverflowWrap != "" || !p.text.HTML
		}
		if before != nil && p.text.wraps(before.span.Style.Text) && p.breaksAt(i, beforeThat, before) {
			p.breaks = append(p.breaks, i)
		}
		p.hasSyllables = p.hasSyllables || p.bond(i) == shaping.SyllableBoundary
		beforeThat, before = before, c
	}
	p.breaks = append(p.breaks, len(p.runes))
}

// bond is that of the shaped text, except that syllables do not part where lines do not wrap.
func (p *paragraph) bond(i int) shaping.Bond {
	bond := p.shaped.Bond(i)
	if bond == shaping.SyllableBoundary && !p.text.wraps(p.character(i-1).span.Style.Text) {
		return shaping.WithinSyllable
	}
	return bond
}

// wraps allows for Inkscape, which wraps its SVG text under white-space: pre.
func (t *Text) wraps(properties *style.Text) bool {
	return !properties.NoWrap || !t.HTML && properties.KeepsBreaks()
}

// breaksAt reports whether a line may end before the i-th rune, which follows two
// characters. The first of them may be nil.
func (p *paragraph) breaksAt(i int, beforeThat, before *character) bool {
	c, properties := p.character(i), before.span.Style.Text
	inWord := isAlphanumeric(before.r) && isAlphanumeric(c.r)
	switch {
	case before.r == ' ':
		return c.r != ' ' || properties.Spaces == "break-spaces"
	case c.r == ' ' || c.kind == spacer || before.kind == spacer:
		return false
	case c.kind == atom || before.kind == atom:
		return true
	case p.bond(i) >= shaping.WithinSyllable:
		return false
	case properties.WordBreak == "break-all" && isAlphanumeric(c.r), properties.WordBreak == "keep-all" && inWord:
		return properties.WordBreak == "break-all"
	case before.r == '-' && c.r >= '0' && c.r <= '9': // unless it is a minus sign
		return beforeThat != nil && isAlphanumeric(beforeThat.r)
	case before.r < unicode.MaxASCII && c.r < unicode.MaxASCII:
		return breaksInASCII(before.r, c.r)
	}
	_, found := slices.BinarySearch(p.shaped.Breaks(), i)
	return found
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// breaksInASCII holds what Chromium does, with which labels are measured. Unlike
// Unicode's rules, it keeps paths and addresses whole.
func breaksInASCII(before, after rune) bool {
	switch before {
	case '-':
		return !strings.ContainsRune(`!$),./:;?]}`, after)
	case '?':
		return !strings.ContainsRune(`!"'),./:;?]}`, after)
	}
	return strings.ContainsRune("(<[{", after) && strings.ContainsRune(`!"#%&)*+,.:;=>\]|}~`, before)
}
