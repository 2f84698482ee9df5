package ps

import (
	"math"
	"slices"
	"strconv"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/subset"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

const (
	// Glyphs between these sizes come from a font. Interpreters draw those in
	// fixed point, which fails for others.
	smallestEm, largestEm = 1e-3, 2000
	// glyphsPerLine keeps a string and its advances within a line.
	glyphsPerLine = 10
)

func fontName(f *subset.Font) string { return "f" + strconv.Itoa(f.Index) }

// char returns the character that draws g, if a font can hold it.
func (d *document) char(font display.Font, g geometry.Glyph) (subset.Char, bool) {
	back, ok := g.Transform.Invert()
	if !ok || !d.Embeds(font) || g.Far || g.Transform.MaxScale() > largestEm || back.MaxScale() > 1/smallestEm {
		return subset.Char{}, false
	}
	return d.subsets.Add(font, g.ID, g.Text)
}

// text paints a run in the current colour.
func (c *canvas) text(in *scope, op *display.Op) {
	f := in.frame
	c.under(in.toSurface, geometry.Extent(f.Visible), f.Decimals, func() {
		c.show(f, op, op.Run.Font)
		rest := c.appendOutlines(nil, f, op, func(g geometry.Glyph) bool {
			_, ok := c.char(op.Run.Font, g)
			return !ok || g.Text == ""
		})
		if rest != nil {
			c.out = append(append(c.out, rest...), "f\n"...)
		}
	})
}

// A blankFont has the glyphs of another without their ink. PostScript has no
// other way to make text invisible.
type blankFont struct{ display.Font }

func (blankFont) Outline(uint32) *path.Path { return nil }

// hiddenText makes the text in op searchable without painting it.
func (c *canvas) hiddenText(f geometry.Frame, toSurface path.Affine, op *display.Op) {
	var content []display.Op
	switch {
	case !c.live || !f.Shows(op) || op.Kind == display.Glyphs && !c.Embeds(op.Run.Font):
	case op.Kind == display.Glyphs:
		c.leave(nil)
		c.under(toSurface, geometry.Extent(f.Visible), f.Decimals, func() { c.show(f, op, blankFont{op.Run.Font}) })
	case op.Kind == display.Place:
		f, content = f.Inline(op), op.List.Ops
	case op.Group != nil:
		f, content = f.Within(op), op.Group.Ops
	}
	for i := range content {
		c.hiddenText(f, toSurface, &content[i])
	}
}

// show shows those glyphs of op that have text and that a font can hold.
func (c *canvas) show(f geometry.Frame, op *display.Op, font display.Font) {
	var selected fontSelector
	var codes []byte
	var origins []path.Point
	flush := func() {
		c.out = appendShow(c.out, codes, origins, f.Decimals)
		codes, origins = codes[:0], origins[:0]
	}
	for g := range f.Glyphs(op) {
		if g.Text == "" {
			continue
		}
		if char, ok := c.char(font, g); ok {
			command := selected.command(char, g, f.Decimals)
			if command != nil || len(codes) == glyphsPerLine {
				flush()
			}
			c.out = append(c.out, command...)
			codes, origins = append(codes, char.Code), append(origins, g.Transform.Apply(path.Point{}))
		}
	}
	flush()
}

// appendShow appends the commands that show each code at its origin.
func appendShow(dst, codes []byte, origins []path.Point, decimals int) []byte {
	if len(codes) == 0 {
		return dst
	}
	// Rounding the origins, not the steps between them, keeps errors from adding up.
	scale := math.Pow10(decimals)
	for i, p := range origins {
		origins[i] = path.Pt(math.Round(p.X*scale)/scale, math.Round(p.Y*scale)/scale)
	}
	level := !slices.ContainsFunc(origins, func(p path.Point) bool { return p.Y != origins[0].Y })
	dst = append(syntax.AppendNumbers(dst, decimals, origins[0].X, origins[0].Y), 'm')
	if dst = appendString(dst, string(codes)); len(codes) == 1 {
		return append(dst, "show newpath\n"...)
	}
	dst = append(dst, "\n["...)
	for i, p := range origins {
		step := origins[min(i+1, len(origins)-1)].Sub(p)
		if dst = syntax.AppendNumbers(dst, decimals, step.X); !level {
			dst = syntax.AppendNumbers(dst, decimals, step.Y)
		}
	}
	if level {
		return append(syntax.Trim(dst), "]xshow newpath\n"...)
	}
	return append(syntax.Trim(dst), "]xyshow newpath\n"...)
}

// appendOutlines appends commands that add the wanted glyphs of op to the path.
func (d *document) appendOutlines(dst []byte, f geometry.Frame, op *display.Op, wanted func(geometry.Glyph) bool) []byte {
	var selected fontSelector
	for g := range f.Glyphs(op) {
		outline := op.Run.Font.Outline(g.ID)
		if outline.Empty() || !wanted(g) {
			continue
		}
		if char, ok := d.char(op.Run.Font, g); ok {
			at := g.Transform.Apply(path.Point{})
			dst = appendString(append(dst, selected.command(char, g, f.Decimals)...), string([]byte{char.Code}))
			dst = append(syntax.AppendNumbers(dst, f.Decimals, at.X, at.Y), "T\n"...)
		} else {
			dst = appendPath(dst, f.Fill(outline, path.NonZero, g.Transform))
		}
	}
	return dst
}

// A fontSelector follows the current font through the glyphs of one run.
type fontSelector struct {
	font  *subset.Font
	angle float64
}

// command returns what selects the font for a glyph, or nil if it is selected.
func (s *fontSelector) command(char subset.Char, g geometry.Glyph, decimals int) []byte {
	next := fontSelector{char.Font, g.Angle}
	if *s == next {
		return nil
	}
	*s = next
	a, b, c, d, _, _ := g.Transform.Coefficients()
	return append(appendMatrix([]byte(fontName(char.Font)), path.Matrix(a, b, -c, -d, 0, 0), 1, decimals), "Z\n"...)
}

// splitAtOverlaps cuts a run wherever a glyph may overlap an earlier one. Each is
// to be filled on its own, so translucent glyphs show through each other.
func splitAtOverlaps(op *display.Op) []*display.Op {
	var parts []*display.Op
	var bounds path.Rect // of the current part, in user space
	first := 0
	cut := func(end int) {
		part, run := *op, *op.Run
		run.Glyphs, part.Run = run.Glyphs[first:end], &run
		if !bounds.Empty() {
			part.Bounds = bounds.Transform(op.Transform)
		}
		parts, first, bounds = append(parts, &part), end, path.Rect{}
	}
	for i, g := range op.Run.Glyphs {
		box := op.Run.Font.Outline(g.ID).Bounds()
		if box.Empty() {
			continue
		}
		if box = box.Transform(op.Run.Transform(i)); !box.Intersect(bounds).Empty() {
			cut(i)
		}
		bounds = bounds.Union(box)
	}
	cut(len(op.Run.Glyphs))
	return parts
}
