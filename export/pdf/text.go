package pdf

import (
	"math"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/subset"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// Text rendering modes.
const (
	invisibleText = "3 Tr\n"
	clippingText  = "7 Tr\n"
)

// run writes a run of glyphs as text.
func (c *canvas) run(f geometry.Frame, op *display.Op) {
	if p := op.Paint; p.Solid() || p.Gradient != nil && p.Gradient.Opaque() && !p.Gradient.IsCone() {
		c.glyphs(f, op)
	} else { // MuPDF erases what lies beneath text that serves as a clip
		c.group(f.Within(op), nil, func(inner *canvas) { inner.glyphs(f, op) })
	}
}

func (c *canvas) glyphs(f geometry.Frame, op *display.Op) {
	spelt := c.spell(f, op)
	switch {
	case op.Paint.Solid() && op.Paint.Color.A == 0:
		c.hiddenText(f, spelt.characters)
		return
	case !spelt.inked && op.Paint.Pattern != nil: // MuPDF would shift the tiles from one glyph to the next
		c.hiddenText(f, spelt.characters)
		c.shape(f, op, f.Joined(op))
		return
	case !spelt.inked:
		c.hiddenText(f, spelt.characters)
	case c.paint(filling, f, op):
		c.text(f, spelt.characters, "")
	case op.Paint.Pattern != nil:
		// The tile may have text too. That would inherit the mode of text that clips, and
		// PDFium would let it out of the clip.
		c.hiddenText(f, spelt.characters)
		c.clipped(f.Joined(op), func() { c.flood(f, op) })
		return
	default:
		c.saved(func() {
			c.text(f, spelt.characters, clippingText)
			c.flood(f, op)
		})
	}
	for _, g := range spelt.loose {
		c.shape(f, op, f.Fill(op.Run.Font.Outline(g.ID), path.NonZero, g.Transform))
	}
}

// hiddenText writes text that can be searched and copied, but draws nothing.
func (c *canvas) hiddenText(f geometry.Frame, characters []character) {
	if len(characters) > 0 {
		c.saved(func() { c.text(f, characters, invisibleText) })
	}
}

func (c *canvas) text(f geometry.Frame, characters []character, mode string) {
	c.write("BT\n" + mode)
	t := typesetter{canvas: c, frame: f, size: characters[0].place.Transform.MaxScale()}
	for _, char := range characters {
		t.show(char.Char, char.place)
	}
	t.endArray()
	c.write("ET\n")
}

// A typesetter writes the inside of a text object.
type typesetter struct {
	*canvas
	frame geometry.Frame
	size  float64 // of an em, in output space

	subset  *subset.Font // the current one
	toLine  path.Affine  // from output space to ems from the start of the line
	angle   float64      // of the line, as its glyphs have it
	started bool         // there is a line
	at      float64      // along it, where the reader will put the next glyph
	inArray bool         // within a string within the operand of TJ
}

// show writes a character in the place of g.
func (t *typesetter) show(char subset.Char, g geometry.Glyph) {
	if char.Font != t.subset {
		t.endArray()
		t.subset = char.Font
		t.use(fontResource, t.font(char.Font), "")
		t.out = append(syntax.AppendSignificant(t.out, t.size, sizeDigits), " Tf\n"...)
	}
	at := t.toLine.Apply(g.Transform.Apply(path.Point{}))
	if !t.started || g.Angle != t.angle || math.Abs(at.Y)*t.size > math.Pow10(-t.frame.Decimals)/2 || math.Abs(at.X-t.at) > maxKern {
		t.startLine(g)
		at.X = 0
	}
	if !t.inArray {
		t.write("[(")
		t.inArray = true
	}
	decimals := t.frame.DecimalsUnder(path.Scale(t.size/glyphUnits, t.size/glyphUnits))
	perEm := glyphUnits * math.Pow10(decimals)
	if kern := math.Round((t.at - at.X) * perEm); kern != 0 {
		t.out = append(syntax.AppendUnits(append(t.out, ')'), int64(kern), decimals), '(')
		t.at -= kern / perEm
	}
	t.out = appendStringByte(t.out, char.Code)
	t.at += char.Advance
}

const (
	sizeDigits = 6
	maxKern    = 30 // in ems; old readers hold a kern in 16 bits
)

func (t *typesetter) startLine(g geometry.Glyph) {
	t.endArray()
	t.toLine, _ = g.Transform.Invert()
	t.started, t.angle, t.at = true, g.Angle, 0
	upright := path.Scale(1/t.size, -1/t.size).Then(g.Transform)
	t.out = append(syntax.AppendMatrix(t.out, upright, geometry.Extent(t.frame.Visible), t.frame.Decimals), "Tm\n"...)
}

func (t *typesetter) endArray() {
	if t.inArray {
		t.write(")]TJ\n")
		t.inArray = false
	}
}
