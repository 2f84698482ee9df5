package layout

import (
	"image/color"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
)

// A box has its origin on its baseline, at the left. It shows a glyph, a shape or its parts.
type box struct {
	width, height, depth float64
	// char is set if the box is one character, perhaps with accents. Its scripts and
	// accents then go by the measures of that, at the size of the glyph.
	char *mathfont.Glyph
	glyph
	shape     *path.Path // with y down
	parts     []part
	color     color.Color  // nil is that of the box around it
	transform *path.Affine // of the parts, with y down
}

type glyph struct {
	font      *font.Font
	id        uint32
	size      float64
	text      string
	imitation Imitation
}

type part struct {
	*box
	x, y float64
}

func (s *setter) space(width float64) *box {
	s.boxes++
	return &box{width: width}
}

// put adds a part, and makes b high and deep enough for it.
func (b *box) put(p *box, x, y float64) {
	b.parts = append(b.parts, part{p, x, y})
	b.height, b.depth = max(b.height, p.height+y), max(b.depth, p.depth-y)
}

// append puts a part at the right end of b.
func (b *box) append(p *box, y float64) {
	b.put(p, b.width, y)
	b.width += p.width
}

// center puts a part in the middle of b's width, moved by x.
func (b *box) center(p *box, x, y float64) { b.put(p, half(b.width-p.width)+x, y) }

func (b *box) total() float64 { return b.height + b.depth }

func (b *box) italic() float64 {
	if b.char == nil {
		return 0
	}
	return float64(b.char.Italic * b.size)
}

// attachment returns the x at which b meets an accent.
func (b *box) attachment() float64 {
	if b.char == nil {
		return half(b.width)
	}
	return float64(b.char.Attachment * b.size)
}

// onAxis returns a box in which b is centred on the axis.
func (s *setter) onAxis(b *box, st style) *box {
	outer := s.space(0)
	outer.append(b, s.constant(mathfont.AxisHeight, st)-half(b.height-b.depth))
	return outer
}

func (s *setter) shape(p *path.Path) *box {
	s.boxes += len(p.Points()) / 4
	b := s.space(0)
	b.shape = p
	return b
}

// rule returns a rectangle, which has no ink unless it has both width and thickness.
func (s *setter) rule(width, height, depth float64) *box {
	b := s.space(width)
	b.height, b.depth = height, depth
	if width > 0 && b.total() > 0 {
		b.shape = path.Rectangle(0, -height, width, b.total())
	}
	return b
}
