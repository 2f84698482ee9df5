package pdf

import (
	"math"
	"slices"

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
	var glyphs []geometry.Glyph
	invisible := op.Paint.Solid() && op.Paint.Color.A == 0
	for g := range f.Glyphs(op) {
		if !g.Far && c.embeds(op.Run.Font, g) {
			glyphs = append(glyphs, g)
		} else if !invisible {
			c.shape(f, op, f.Fill(op.Run.Font.Outline(g.ID), path.NonZero, g.Transform))
		}
	}
	switch {
	case len(glyphs) == 0:
	case invisible:
		c.saved(func() { c.text(f, op.Run, glyphs, invisibleText) })
	case c.paint(filling, f, op):
		c.text(f, op.Run, glyphs, "")
	case slices.ContainsFunc(glyphs, func(g geometry.Glyph) bool { return !op.Run.Font.Outline(g.ID).Empty() }):
		c.saved(func() {
			c.text(f, op.Run, glyphs, clippingText)
			c.flood(f, op)
		})
	}
}

// embeds reports whether a font can hold g.
func (d *document) embeds(font display.Font, g geometry.Glyph) bool {
	_, ok := d.subsets.Add(font, g.ID, g.Text)
	return ok
}

func (c *canvas) text(f geometry.Frame, run *display.Run, glyphs []geometry.Glyph, mode string) {
	c.write("BT\n" + mode)
	t := typesetter{canvas: c, frame: f, size: glyphs[0].Transform.MaxScale()}
	for cluster := range geometry.Clusters(glyphs) {
		t.cluster(run, cluster)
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

// show writes one glyph, which is copied as text.
func (t *typesetter) show(font display.Font, g geometry.Glyph, text string) {
	char, _ := t.subsets.Add(font, g.ID, text)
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
