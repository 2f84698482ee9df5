package strips

import (
	"image/color"
	"slices"

	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/internal/display"
)

// A source is something that gives pixels their colour.
type source struct {
	color color.NRGBA // opaque, unless it is an image
	image bool
	mixed bool // it is the result of a filter or a blend mode, and so an image too
	own   bool // it has inks of its own
	ink   ink.Color
}

func sourceOf(c *ink.Converter, p display.Paint) source {
	s := source{color: p.Color}
	s.color.A = 0xff
	if v, own := c.Own(p); own {
		s.own, s.ink = true, v
	}
	return s
}

func stopSource(c *ink.Converter, g *display.Gradient, stop display.Stop) source {
	s := source{color: stop.Color, own: c.Keeps(g)}
	if s.color.A = 0xff; s.own {
		s.ink = ink.Of(stop.Ink)
	}
	return s
}

// imageSource returns the source of op, if its colours are not those of paints.
func imageSource(op *display.Op) (source, bool) {
	mixed := op.Kind == display.Filtered || op.Kind == display.Layer && op.Group.Blend != display.Normal
	return source{image: true, mixed: mixed}, mixed || op.Kind == display.Picture
}

// survey visits the sources of a list. A mask has none, as it only weighs others.
func survey(c *ink.Converter, l *display.List, visit func(source)) {
	seen := map[*display.List]bool{}
	var walk func(ops []display.Op)
	walk = func(ops []display.Op) {
		for i := range ops {
			op := &ops[i]
			shared := op.List
			switch s, isImage := imageSource(op); {
			case isImage:
				visit(s)
			case op.Group != nil:
				walk(op.Group.Ops)
			case op.Paint.Pattern != nil:
				shared = op.Paint.Pattern.Tile
			case op.Paint.Gradient != nil:
				for _, stop := range op.Paint.Gradient.Stops {
					visit(stopSource(c, op.Paint.Gradient, stop))
				}
			case op.Paint.Color.A != 0:
				visit(sourceOf(c, op.Paint))
			}
			if shared != nil && !seen[shared] {
				seen[shared] = true
				walk(shared.Ops)
			}
		}
	}
	walk(l.Ops)
}

// Shaded reports whether the page has an image, or a colour that is nearer to white than
// to black without being white.
func (p *Page) Shaded() (shaded bool) {
	survey(p.Ink, p.List, func(s source) {
		gray := p.Ink.Pixel(s.color)[0]
		shaded = shaded || s.image || gray >= 0x80 && gray != 0xff
	})
	return shaded
}

// recolored returns l with each source in the opaque colour that facts gives it, and with
// the alpha that it had.
func recolored(c *ink.Converter, l *display.List, facts func(source) color.NRGBA) *display.List {
	return (&recolorer{c, facts, map[*display.List]*display.List{}}).list(l)
}

type recolorer struct {
	ink   *ink.Converter
	facts func(source) color.NRGBA
	lists map[*display.List]*display.List
}

func (r *recolorer) list(l *display.List) *display.List {
	if r.lists[l] == nil {
		r.lists[l] = l.With(r.ops(l.Ops))
	}
	return r.lists[l]
}

func (r *recolorer) ops(ops []display.Op) []display.Op {
	out := slices.Clone(ops)
	for i := range out {
		op := &out[i]
		switch s, isImage := imageSource(op); {
		case isImage:
			*op = silhouette(ops[i:i+1], r.facts(s))
		case op.Group != nil:
			op.Group = op.Group.With(r.ops(op.Group.Ops))
		case op.List != nil:
			op.List = r.list(op.List)
		default:
			op.Paint = r.paint(op.Paint)
		}
	}
	return out
}

func (r *recolorer) paint(p display.Paint) display.Paint {
	withAlpha := func(s source, old color.NRGBA) color.NRGBA {
		c := r.facts(s)
		c.A = old.A
		return c
	}
	switch {
	case p.Pattern != nil:
		return display.Paint{Pattern: &display.Pattern{Tile: r.list(p.Pattern.Tile), Transform: p.Pattern.Transform}}
	case p.Gradient != nil:
		g := *p.Gradient
		g.Stops = slices.Clone(g.Stops)
		for i, stop := range g.Stops {
			g.Stops[i].Color = withAlpha(stopSource(r.ink, &g, stop), stop.Color)
		}
		return display.Paint{Gradient: &g}
	}
	return display.Paint{Color: withAlpha(sourceOf(r.ink, p), p.Color)}
}

// silhouette returns an operation of one colour that has the alpha of the one in ops.
func silhouette(ops []display.Op, c color.NRGBA) display.Op {
	bounds := ops[0].Bounds
	wide := bounds.Outset(max(bounds.Dx(), bounds.Dy())) // so that its own edges do not count
	ground := display.Bounded(display.Op{Kind: display.Fill, Path: wide.Path(), Paint: display.Paint{Color: c}})
	masked := display.Group{Opacity: 1, Mask: display.ListOf(ops)}
	return display.Bounded(display.Op{Kind: display.Layer, Group: masked.With([]display.Op{ground})})
}
