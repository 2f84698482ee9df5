package layout

import (
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

func (s *setter) glyph(g *mathfont.Glyph, text string, st style) *box {
	size := s.size(st)
	b := s.space(float64(g.Advance * size))
	b.height, b.depth = float64(max(g.Height, 0)*size), float64(max(g.Depth, 0)*size)
	b.char, b.glyph = g, glyph{font: g.Font.Font, id: g.ID, size: size, text: text}
	return b
}

// find returns the glyph for r from either mathematical font, or nil.
func (s *setter) find(r rune, level int) *mathfont.Glyph {
	if g := s.Math.Char(r, level); g != nil {
		return g
	}
	return s.Fallback().Char(r, level)
}

func (s *setter) char(c tex.Char, st style) *box {
	if b := s.textChar(c, st); b != nil {
		return b
	}
	return s.mathChar(c, st)
}

// mathChar tries the mathematical fonts, then other symbols, and at last the text fonts,
// where a character that none has is drawn as .notdef with a warning.
func (s *setter) mathChar(c tex.Char, st style) *box {
	if g := s.find(c.Rune, st.level()); g != nil {
		b := s.glyph(g, string(c.Rune), st)
		b.imitation.Bold = c.Bold && !tex.IsBold(c.Rune)
		return b
	}
	if c.Else != 0 {
		return s.char(tex.Char{Rune: c.Else, Bold: c.Bold}, st)
	}
	if list := tex.Substitute(c.Rune); list != nil {
		s.boxes += 100 // for parsing it
		return s.list(list, st)
	}
	return s.words(tex.Words{Text: string(c.Rune)}, st)
}

func (s *setter) words(w tex.Words, st style) *box {
	s.boxes += 10 // for shaping them
	size := s.size(st)
	glyphs, advance := s.Shape(w, st.level() > 0 || s.scriptSized)
	b := s.space(float64(advance * size))
	for _, g := range glyphs {
		ink, letter := g.Font.Outline(g.ID).Bounds(), s.space(0)
		letter.height, letter.depth = float64(-ink.Min.Y*size), float64(ink.Max.Y*size)
		letter.glyph = glyph{g.Font, g.ID, size, g.Text, g.Imitation}
		b.put(letter, float64(g.At.X*size), float64(-g.At.Y*size))
	}
	return b
}
