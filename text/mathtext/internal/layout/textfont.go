package layout

import (
	"strings"
	"unicode"

	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

// commonSigns are those that a text font draws well enough for a formula, if it has them.
const commonSigns = `+−±×÷=≠<>≤≥≈∞∂()[]{}|/\.,;:!?%‰&#$@°·•…*-~ℓ`

// textForms returns the characters that may stand for r in a text font, best first.
func textForms(r rune) (forms string, italic bool) {
	switch r {
	case '⋅':
		return "·", false
	case '∶':
		return ":", false
	case 'μ':
		return "μµ", false
	case 'Ω':
		return "Ω\u2126", false
	case 'ℏ':
		return "ħ", true
	case '𝚤':
		return "ı", true
	case '𝚥':
		return "ȷ", true
	}
	if unicode.In(r, unicode.Latin, unicode.Greek) || '0' <= r && r <= '9' || strings.ContainsRune(commonSigns, r) {
		return string(r), false
	}
	return "", false
}

// textChar returns c in the font of the words, or nil if it is not to come from there or that lacks it.
func (s *setter) textChar(c tex.Char, st style) *box {
	if !s.MatchText && !c.Regular {
		return nil
	}
	plain, face := tex.Plain(c.Rune)
	forms, italic := textForms(plain)
	face.Bold, face.Italic = face.Bold || c.Bold, face.Italic || italic
	for _, r := range forms {
		s.boxes += 10 // for shaping it
		glyphs, advance := s.Letter(r, face, st.level() > 0 || s.scriptSized)
		if len(glyphs) == 1 {
			return s.textGlyph(glyphs[0], advance, face.Italic, st)
		}
	}
	return nil
}

// textGlyph works out from the outline of g what a MATH table would say of it.
func (s *setter) textGlyph(g TextGlyph, advance float64, italic bool, st style) *box {
	outline, size := g.Font.Outline(g.ID), s.size(st)
	ink := outline.Bounds()
	measures := &mathfont.Glyph{Advance: advance, Height: -ink.Min.Y, Depth: ink.Max.Y, Attachment: half(advance)}
	if g.Imitation.Italic {
		ink = outline.Transform(path.Matrix(1, 0, -shaping.Slant, 1, 0, 0)).Bounds()
	}
	if italic { // an accent goes over the top of the letter, which lies right of its middle
		measures.Italic = max(ink.Max.X-advance, 0)
		measures.Attachment = half(ink.Min.X+ink.Max.X) + float64(shaping.Slant*measures.Height/3)
	}
	b := s.space(float64(advance * size))
	b.height, b.depth = float64(max(measures.Height, 0)*size), float64(max(measures.Depth, 0)*size)
	b.char, b.glyph = measures, glyph{g.Font, g.ID, size, g.Text, g.Imitation}
	return b
}

// onTextAxis raises a sign of the mathematical font to the height of the text font's signs.
func (s *setter) onTextAxis(sign *box, st style) *box {
	if s.axisShift == 0 {
		return sign
	}
	b := s.space(0)
	b.append(sign, float64(s.axisShift*s.size(st)))
	return b
}
