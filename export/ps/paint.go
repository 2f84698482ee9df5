package ps

import (
	"errors"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/paint"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// paint carries out a step that paints. If it is live, glyphs are shown as text.
func (c *canvas) paint(s step, live bool) {
	m, mix := s.region, s.mix.then(c.mix)
	text := live && m.op.Kind == display.Glyphs
	if text && s.varying != nil {
		c.hiddenText(m.scope.frame, m.scope.toSurface, m.op)
	}
	c.enter(m)
	switch {
	case s.varying == nil:
		if c.setColor(mix.clear, m.op.Paint); text {
			c.text(m.scope, m.op)
		} else {
			c.trace(m.scope, m.op, m.repainted, asInk)
		}
	case m.op.Kind > display.Glyphs:
		c.flood(s.varying, mix, live)
	default:
		c.save()
		c.clipTo(m)
		c.flood(s.varying, mix, false)
		c.restore()
	}
}

// flood paints with all of a gradient, pattern, image or placed list.
func (c *canvas) flood(m *mark, mix mix, live bool) {
	f, op, toSurface := m.scope.frame, m.op, m.scope.toSurface
	switch {
	case op.Kind == display.Place:
		use, _ := c.Library.Share(f, op, op.List)
		name := c.form(c.surfaceOf(surfaceKey{list: op.List, frame: use.Frame}), mix, live)
		c.call(name, use.Transform.Then(toSurface), geometry.Extent(use.Frame.Visible), f.Decimals)
	case op.Kind == display.Picture:
		p, _ := c.pictureOf(f, op)
		p.Transform = p.Transform.Then(toSurface)
		c.picture(p, mix, f.Decimals)
	case op.Paint.Pattern != nil:
		c.concat(toSurface, geometry.Extent(f.Visible), f.Decimals)
		c.pattern(f, op, mix)
	default:
		c.concat(toSurface, geometry.Extent(f.Visible), f.Decimals)
		c.gradient(f, op, mix)
	}
}

func (c *canvas) gradient(f geometry.Frame, op *display.Op, mix mix) {
	g := mix.gradient(op.Paint.Gradient)
	colors := paint.RGB.Palette(g, c.Ink)
	s, ok := paint.NewShading(f, op, g)
	if !ok {
		c.Fail(errors.New("a gradient has too many repeats to be blended with the marks around it"))
	}
	for _, w := range s.Wedges {
		c.setInk(colors.Wedge(w))
		c.out = append(appendPath(c.out, w.Shape), "f\n"...)
	}
	c.concat(s.Transform, s.Extent, f.Decimals)
	for _, band := range s.Bands {
		if disc, ok := band.Disc(); ok {
			c.out = append(appendPath(c.out, disc), "W\n"...)
		}
		c.out = append(band.AppendDict(c.out, colors), "shfill\n"...)
	}
}

// fewCopies is the most copies of a tile that are placed one by one. Interpreters
// keep a pattern's tile as pixels, which for a large tile takes much memory.
const fewCopies = 16

func (c *canvas) pattern(f geometry.Frame, op *display.Op, mix mix) {
	t, tiles, _ := c.tiles(f, op)
	if t.Huge {
		for _, tile := range tiles {
			c.call(c.form(tile, mix, false), path.Affine{}, 0, 0)
		}
		return
	}
	name, cell := c.form(tiles[0], mix, false), t.Frame.Visible.Max
	if t.Columns*t.Rows <= fewCopies {
		c.concat(t.Transform, t.Extent(), t.Frame.Decimals+1)
		for i := range t.Columns * t.Rows {
			at := path.Translate(float64(float64(i%t.Columns)*cell.X), float64(float64(i/t.Columns)*cell.Y))
			c.call(name, at, 0, t.CellDecimals())
		}
		return
	}
	width, height := syntax.AppendNumber(nil, cell.X, t.CellDecimals()), syntax.AppendNumber(nil, cell.Y, t.CellDecimals())
	c.printf("<</PatternType 1/PaintType 1/TilingType 2/BBox[0 0 %s %s]/XStep %[1]s/YStep %[2]s\n", width, height)
	c.printf("/PaintProc{pop casteljau begin 0 0 %s end}>>\n%smakepattern setpattern\n",
		name, appendMatrix(nil, t.Transform, t.Extent(), t.Frame.Decimals+1))
	box := f.Area(op).Outset(1)
	c.printf("%srectfill\n", syntax.AppendNumbers(nil, f.Decimals, box.Min.X, box.Min.Y, box.Dx(), box.Dy()))
}

type formKey struct {
	surface *surface
	mix     mix
	live    bool
}

// form returns the name of a procedure that takes a point and paints s there.
func (d *document) form(s *surface, m mix, live bool) string {
	if s.opaque {
		m = m.ofOpaque()
	}
	key := formKey{s, m, live}
	if d.forms[key] == "" {
		c := d.newCanvas(m, live)
		c.write("q translate\n")
		c.surface(s)
		d.forms[key] = d.definitions.procedure("F", append(c.out, 'Q'))
	}
	return d.forms[key]
}

// call runs a form under m.
func (c *canvas) call(form string, m path.Affine, extent float64, decimals int) {
	if at, ok := geometry.Shift(m); ok {
		c.out = append(append(syntax.AppendNumbers(c.out, decimals, at.X, at.Y), form...), '\n')
	} else {
		c.under(m, extent, decimals, func() { c.write("0 0 " + form + " ") })
	}
}
