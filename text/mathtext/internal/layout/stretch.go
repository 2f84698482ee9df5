package layout

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

// TeX's parameters for delimiters, in ems.
const (
	emptyDelimiter     = 0.12
	delimiterFactor    = 0.901
	delimiterShortfall = 0.5
)

// variant returns the first form of g that has a height, or else the largest and false.
func variant(g *mathfont.Glyph, height float64) (*mathfont.Glyph, bool) {
	const rounding = 0.0005 // half a unit of a usual font
	for form := range g.Variants(mathfont.Vertical) {
		if g = form; g.Height+g.Depth >= height-rounding {
			return g, true
		}
	}
	return g, false
}

// assembled returns g built from parts, or nil if it has none.
func (s *setter) assembled(g *mathfont.Glyph, d mathfont.Direction, length float64, st style) *box {
	size := s.size(st)
	a, ok := g.Assemble(d, length/size, (maxBoxes-s.boxes)/10)
	if !ok {
		s.boxes += maxBoxes
	}
	if a.Outline == nil {
		return nil
	}
	b := s.shape(a.Outline.Transform(path.Scale(size, size)))
	if d == mathfont.Horizontal {
		b.width, b.height, b.depth = float64(a.Length*size), float64(a.Height*size), float64(a.Depth*size)
	} else {
		b.width, b.height = float64(a.Advance*size), float64(a.Length*size)
	}
	return b
}

// verticalVariant returns r with at least a height, as far as the font allows.
func (s *setter) verticalVariant(r rune, height float64, st style) *box {
	g := s.find(r, 0)
	if g == nil {
		return s.char(tex.Char{Rune: r}, st)
	}
	form, enough := variant(g, height/s.size(st))
	if !enough {
		if b := s.assembled(g, mathfont.Vertical, height, st); b != nil {
			return b
		}
	}
	b := s.glyph(form, string(r), st)
	b.height, b.depth = float64(form.Height*b.size), float64(form.Depth*b.size)
	return b
}

// horizontalVariant returns the widest form of g that fits in a width, or builds one if all do.
func (s *setter) horizontalVariant(g *mathfont.Glyph, text string, width float64, st style) *box {
	best := g
	for form := range g.Variants(mathfont.Horizontal) {
		if form != g && max(form.Advance, form.Right-form.Left)*s.size(st) > width {
			return s.glyph(best, text, st)
		}
		best = form
	}
	if b := s.assembled(g, mathfont.Horizontal, width, st); b != nil {
		return b
	}
	return s.glyph(best, text, st)
}

// delimiter returns r centred on the axis.
func (s *setter) delimiter(r rune, height float64, st style) *box {
	if r == 0 {
		return s.space(emptyDelimiter)
	}
	if b := s.textChar(tex.Char{Rune: r}, st); b != nil && max(b.total(), s.mathChar(tex.Char{Rune: r}, st).total()) >= height {
		return b
	}
	return s.onAxis(s.verticalVariant(r, height, st), st)
}

// variableDelimiter returns the delimiter for contents of a height and depth.
func (s *setter) variableDelimiter(r rune, height, depth float64, st style) *box {
	axis := s.constant(mathfont.AxisHeight, st)
	span := float64(2 * max(height-axis, depth+axis))
	return s.delimiter(r, max(span*delimiterFactor, span-delimiterShortfall), st)
}

// sizedDelimiter sets \big and its kin, which are the same in every style. Their sizes
// count in heights of a parenthesis.
func (s *setter) sizedDelimiter(d tex.Delimiter) *box {
	st := style{Style: tex.Text}
	reach := half(d.Size * s.mathChar(tex.Char{Rune: '('}, st).total())
	axis := s.constant(mathfont.AxisHeight, st)
	b := s.rule(0, reach+axis, reach-axis)
	if d.Rune != 0 {
		b.append(s.variableDelimiter(d.Rune, b.height, b.depth, st), 0)
	}
	return b
}
