package simplify

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
)

// A recoloring is a colour map that is to be applied to paints instead of pixels.
// That gives the same picture in three cases:
//
//  1. No two paints overlap, and no layer fades them. Each pixel is one paint.
//  2. The map keeps alpha and ignores it, and no translucent paint lies over another.
//     The colour of each pixel is that of one paint.
//  3. The map keeps alpha and ignores it, is affine in sRGB, and clamps none of the
//     paints. The colour of a pixel is a weighted mean of paints, and an affine map
//     of a mean is the mean of the maps.
type recoloring struct {
	display.ColorMap
	linear bool
	// keepsAlpha is set if the map would keep alpha and ignore it, were it not for
	// a factor on the whole, which is then opacity.
	keepsAlpha, affine, constant bool
	opacity                      float64
}

func newRecoloring(m display.ColorMap, linear bool) recoloring {
	r := recoloring{ColorMap: m, linear: linear, opacity: 1}
	switch m := m.(type) {
	case display.Transfer:
		r.keepsAlpha = m[3].Kind == display.IdentityCurve
	case display.ColorMatrix:
		r.constant = m.Constant()
		r.affine = r.constant || !linear
		if scale := m[3][3]; m[3] == [5]float64{3: scale} && scale > 0 && scale <= 1 && m[0][3] == 0 && m[1][3] == 0 && m[2][3] == 0 {
			m[3][3] = 1
			r.ColorMap, r.keepsAlpha, r.opacity = m, true, scale
		}
	}
	return r
}

// of returns the new colour, and whether it stands as the map gives it, unclamped.
func (r *recoloring) of(c display.Channels) (_ display.Channels, fits bool) {
	mapped := r.Map(c.Converted(false, r.linear))
	c, fits = mapped.Clamped(), true
	for i := range c {
		fits = fits && (math.Abs(c[i]-mapped[i]) < 0.5/255 || r.constant && i < 3)
	}
	return c.Converted(r.linear, false), fits
}

// recolor returns operations that show ops under a colour map.
func (s *simplifier) recolor(ops []display.Op, m display.ColorMap, linear bool) ([]display.Op, bool) {
	if display.ListOf(ops).FilterDepth > maxNesting {
		return nil, false
	}
	r := newRecoloring(m, linear)
	out, ok := s.repaint(ops, &r)
	if !ok {
		out, ok = s.throughMask(ops, &r)
	}
	if ok && r.opacity < 1 {
		out = s.layer(r.opacity, out)
	}
	return out, ok
}

// unfiltered returns ops with their filters simplified away, if all can be.
func (s *simplifier) unfiltered(ops []display.Op) ([]display.Op, bool) {
	if display.ListOf(ops).FilterDepth == 0 {
		return ops, true
	}
	return rewrite(ops, func(out []display.Op, op display.Op) ([]display.Op, bool) {
		if op.Kind != display.Filtered {
			return append(out, op), true
		}
		plain, ok := simplify(&op, s.document)
		if !ok || display.ListOf(plain).FilterDepth > op.Group.FilterDepth {
			return nil, false
		}
		plain, ok = s.unfiltered(plain)
		return append(out, plain...), ok
	})
}

// repaint changes the paints of ops, if one of the cases of a recoloring holds.
func (s *simplifier) repaint(ops []display.Op, r *recoloring) ([]display.Op, bool) {
	ops, ok := s.unfiltered(ops)
	if !ok || !every(ops, func(op *display.Op) bool {
		return op.Kind != display.Layer || r.keepsAlpha && op.Group.Blend == display.Normal
	}) {
		return nil, false
	}
	commutes, asOutlines := r.keepsAlpha && r.affine, s.document && r.constant && s.castsCopy()
	out, ok := rewrite(ops, func(out []display.Op, op display.Op) ([]display.Op, bool) {
		paint, fits, ok := r.paint(op.Paint)
		if !ok || op.Kind == display.Picture {
			return nil, false
		}
		if op.Paint, commutes = paint, commutes && fits; op.Kind == display.Glyphs && asOutlines {
			return appendOutlines(out, op), true
		}
		return display.AppendVisible(out, op), true
	})
	return out, ok && (commutes || apart(ops, r.keepsAlpha))
}

func (r *recoloring) paint(p display.Paint) (_ display.Paint, fits, ok bool) {
	if p.Solid() {
		c, fits := r.of(display.ChannelsOf(p.Color))
		if p.Color.A != 0 {
			p = display.Paint{Color: c.Color()}
		}
		return p, fits, true
	}
	if p.Gradient == nil || !r.affine || r.linear && !r.keepsAlpha {
		return p, false, false
	}
	g := *p.Gradient
	g.Stops, g.Inked = slices.Clone(g.Stops), false
	for i, stop := range g.Stops {
		c, fits := r.of(display.ChannelsOf(stop.Color))
		if g.Stops[i] = (display.Stop{Offset: stop.Offset, Color: c.Color()}); !fits {
			return p, false, false
		}
	}
	return display.Paint{Gradient: &g}, true, true
}

// castsCopy reports whether the filter moves or stacks things, so that a copy of
// the source in one colour is its shadow and not the source itself.
func (s *simplifier) castsCopy() bool {
	return slices.ContainsFunc(s.Steps, func(step display.Step) bool {
		_, moves := step.Effect.(display.Offset)
		_, stacks := step.Effect.(display.Merge)
		return moves || stacks
	})
}

// appendOutlines appends the glyphs of op as shapes, which are not text.
func appendOutlines(out []display.Op, op display.Op) []display.Op {
	for i, g := range op.Run.Glyphs {
		if outline := op.Run.Font.Outline(g.ID); !outline.Empty() {
			out = display.AppendVisible(out, display.Op{Kind: display.Fill, Aliased: op.Aliased, Transform: op.Transform,
				Paint: op.Paint, Path: outline.Transform(op.Run.Transform(i))})
		}
	}
	return out
}

// throughMask handles a map to one colour whose alpha is that of ops, or their
// luminance. Whatever ops are, that is a fill which has them as its mask.
func (s *simplifier) throughMask(ops []display.Op, r *recoloring) ([]display.Op, bool) {
	m, _ := r.ColorMap.(display.ColorMatrix)
	luminance := !r.linear && isLuminance(m[3]) && opaque(ops)
	if !r.constant || !r.keepsAlpha && !luminance {
		return nil, false
	}
	c, _ := r.of(display.Channels{1, 1, 1, 1})
	c[3] = 1
	mask := display.ListOf(ops)
	// The margin keeps the fill's own edge away from those of the mask.
	flood := display.AppendVisible(nil, display.Op{Kind: display.Fill, Paint: display.Paint{Color: c.Color()},
		Path: mask.Bounds.Outset(mask.Bounds.Dx() + mask.Bounds.Dy()).Path()})
	group := &display.Group{Opacity: 1, Mask: mask, Luminance: luminance}
	return display.AppendVisible(nil, display.Op{Kind: display.Layer, Group: group.With(flood)}), true
}

// isLuminance reports whether a row has the weights of a luminance mask, to within
// the digits on which programs differ.
func isLuminance(row [5]float64) bool {
	for i, weight := range [5]float64{0.2125, 0.7154, 0.0721} {
		if math.Abs(row[i]-weight) > 0.001 {
			return false
		}
	}
	return true
}
