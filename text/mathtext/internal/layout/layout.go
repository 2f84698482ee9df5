// Package layout sets a parsed formula by the rules of Appendix G of The TeXbook,
// with the constants of an OpenType MATH table. Where the two leave a choice, it
// does what LuaTeX does.
//
// Lengths are in ems of the formula's size, with y up, until the boxes are emitted.
package layout

import (
	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

// maxBoxes bounds the work on one formula, in which a few characters can ask for a
// table of many cells or a delimiter of many parts.
const maxBoxes = 500_000

// Fonts supply the glyphs of a formula.
type Fonts struct {
	Math *mathfont.Font
	// Fallback returns the font for the symbols that Math lacks.
	Fallback func() *mathfont.Font
	// Shape sets words at a size of one em. Those that will be small may have a design of their own.
	Shape func(w tex.Words, small bool) (glyphs []TextGlyph, advance float64)
	// Letter is Shape for one character, and gives nothing if the font of the words lacks it.
	Letter func(r rune, face tex.Face, small bool) (glyphs []TextGlyph, advance float64)
	// MatchText takes all letters, digits and common signs from Letter.
	MatchText bool
}

// A TextGlyph is a glyph of shaped words, with y down.
type TextGlyph struct {
	Font      *font.Font
	ID        uint32
	At        path.Point
	Text      string
	Imitation Imitation
}

// An Imitation thickens or slants a glyph whose font lacks such a form.
type Imitation struct{ Bold, Italic bool }

type setter struct {
	Fonts
	boxes       int     // so far; once they are too many, lists are left empty
	scriptSized bool    // within a box that is scaled to the size of a script
	axisShift   float64 // from the axis of the mathematical font up to that of the text font
}

func newSetter(fonts Fonts) *setter {
	s := &setter{Fonts: fonts}
	if plus := s.textChar(tex.Char{Rune: '+'}, style{}); plus != nil {
		s.axisShift = half(plus.char.Height-plus.char.Depth) - s.Math.Constant(mathfont.AxisHeight)
	}
	return s
}

// reserve counts boxes that are about to be made, and reports whether there may be so many.
func (s *setter) reserve(count float64) bool {
	if !(count <= float64(maxBoxes-s.boxes)) {
		s.boxes = maxBoxes + 1
		return false
	}
	s.boxes += int(count)
	return true
}

// A style is one of TeX's eight. A cramped one has lower superscripts.
type style struct {
	tex.Style
	cramped bool
}

func (st style) level() int { return max(int(st.Style)-1, 0) }

func (st style) cramp() style { return style{st.Style, true} }

func (st style) superscript() style {
	return style{min(max(st.Style, tex.Text)+1, tex.ScriptScript), st.cramped}
}

func (st style) subscript() style { return st.superscript().cramp() }

func (st style) numerator() style { return style{min(st.Style+1, tex.ScriptScript), st.cramped} }

func (st style) changed(to tex.Style) style {
	if to == tex.NotDisplay {
		to = max(st.Style, tex.Text)
	}
	return style{Style: to}
}

func (s *setter) size(st style) float64 { return s.Math.ScriptScale(st.level()) }

func (s *setter) constant(c mathfont.Constant, st style) float64 {
	value := s.Math.Constant(c)
	if c == mathfont.AxisHeight {
		value += s.axisShift
	}
	return float64(value * s.size(st))
}

// either returns one constant in display style, and another in the rest.
func (s *setter) either(display, other mathfont.Constant, st style) float64 {
	if st.Style == tex.Display {
		return s.constant(display, st)
	}
	return s.constant(other, st)
}

func (s *setter) length(l tex.Length, st style) float64 { return l.Em + l.Mu*s.size(st)/18 }

func half(x float64) float64 { return float64(x / 2) }

// node sets the body of an atom.
func (s *setter) node(n tex.Node, st style) *box {
	switch n := n.(type) {
	case tex.Char:
		return s.char(n, st)
	case tex.List:
		return s.list(n, st)
	case tex.Words:
		return s.words(n, st)
	case tex.Length:
		return s.space(s.length(n, st))
	case *tex.Fraction:
		return s.fraction(n, st)
	case *tex.Radical:
		return s.radical(n, st)
	case *tex.Accent:
		return s.accent(n, st)
	case *tex.Bar:
		return s.bar(n, st)
	case tex.Delimiter:
		return s.sizedDelimiter(n)
	case *tex.Table:
		return s.table(n, st)
	case *tex.Reaction:
		return s.reaction(n, st)
	case *tex.Struck:
		return s.struck(n, st)
	case *tex.Box:
		return s.reboxed(n, st)
	case *tex.Frame:
		return s.frame(n, st)
	case *tex.Rule:
		return s.rule(s.length(n.Width, st), s.length(n.Height, st), s.length(n.Depth, st))
	case *tex.Transformed:
		return s.transformed(n, st)
	case tex.Shape:
		return s.shape(n.Path)
	}
	return s.space(0)
}
