package layout

import (
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

// atom sets a body with its scripts.
func (s *setter) atom(a *tex.Atom, st style) *box {
	var sub, sup *box
	if a.Sub != nil {
		sub = s.list(a.Sub, st.subscript())
	}
	if a.Sup != nil {
		sup = s.list(a.Sup, st.superscript())
	}
	var base *box
	italic := 0.0 // how far an operator's foot lies left of its top
	switch body := a.Body.(type) {
	case tex.Arrow:
		base = s.arrow(rune(body), sub, sup, st)
	case tex.Char:
		base = s.char(body, st)
		if a.Class == tex.Op {
			base, italic = s.operator(base, st)
		} else if (a.Class == tex.Bin || a.Class == tex.Rel) && base.char != nil && base.char.Font != nil {
			base = s.onTextAxis(base, st)
		}
	default:
		base = s.node(body, st)
	}
	if base.color == nil {
		base.color = a.Color
	}
	switch {
	case sub == nil && sup == nil:
		return base
	case a.Limits == tex.WithLimits || a.Limits == tex.DisplayLimits && st.Style == tex.Display:
		return s.limits(base, sub, sup, italic, st)
	}
	return s.scripts(base, sub, sup, italic, st)
}

// operator centres a symbol on the axis, and in display style enlarges it.
func (s *setter) operator(b *box, st style) (_ *box, italic float64) {
	if b.char != nil && b.char.Font != nil && st.Style == tex.Display {
		g, _ := variant(b.char, s.Math.DisplayOperatorHeight())
		large := s.glyph(g, b.text, st)
		large.imitation, b = b.imitation, large
	}
	return s.onAxis(b, st), b.italic()
}

// limits sets scripts above and below their base. Either may be nil.
func (s *setter) limits(base, sub, sup *box, italic float64, st style) *box {
	b := s.space(max(base.width, widest(sub, sup)))
	b.center(base, 0, 0)
	if sub != nil {
		drop := max(s.constant(mathfont.LowerLimitBaselineDropMin, st), s.constant(mathfont.LowerLimitGapMin, st)+sub.height)
		b.center(sub, -half(italic), -max(base.depth, 0)-drop)
	}
	if sup != nil {
		rise := max(s.constant(mathfont.UpperLimitBaselineRiseMin, st), s.constant(mathfont.UpperLimitGapMin, st)+sup.depth)
		b.center(sup, half(italic), base.height+rise)
	}
	return b
}

func widest(boxes ...*box) (width float64) {
	for _, b := range boxes {
		if b != nil {
			width = max(width, b.width)
		}
	}
	return width
}

// scripts sets scripts beside their base. Either may be nil.
func (s *setter) scripts(base, sub, sup *box, italic float64, st style) *box {
	down, up := s.shifts(base, sub, sup, st)
	b, after := s.space(0), s.constant(mathfont.SpaceAfterScript, st)
	b.put(base, 0, 0)
	if sub != nil {
		x := base.width - italic + mathKern(base, mathfont.BottomRight, sub, mathfont.TopLeft, -down, sub.height-down, -base.depth)
		b.put(sub, x, -down)
		b.width = x + sub.width + after
	}
	if sup != nil {
		x := base.width + base.italic() + mathKern(base, mathfont.TopRight, sup, mathfont.BottomLeft, up, up-sup.depth, base.height)
		b.put(sup, x, up)
		if end := x + sup.width + after; sub == nil || end > b.width {
			b.width = end
		}
	}
	return b
}

// shifts returns how far a subscript goes down and a superscript up.
func (s *setter) shifts(base, sub, sup *box, st style) (down, up float64) {
	c := func(c mathfont.Constant) float64 { return s.constant(c, st) }
	down, up = c(mathfont.SubscriptShiftDown), c(mathfont.SuperscriptShiftUp)
	if st.cramped {
		up = c(mathfont.SuperscriptShiftUpCramped)
	}
	if base.char == nil {
		down = max(down, base.depth+c(mathfont.SubscriptBaselineDropMin))
		up = max(up, base.height-c(mathfont.SuperscriptBaselineDropMax))
	}
	if sup == nil {
		return max(down, sub.height-c(mathfont.SubscriptTopMax)), 0
	}
	up = max(up, sup.depth+c(mathfont.SuperscriptBottomMin))
	if sub == nil {
		return 0, up
	}
	if lack := c(mathfont.SubSuperscriptGapMin) - (up - sup.depth) + (sub.height - down); lack > 0 {
		lift := max(c(mathfont.SuperscriptBottomMaxWithSubscript)-(up-sup.depth), 0)
		down, up = down+lack-lift, up+lift
	}
	return down, up
}

// mathKern returns the kern between the facing corners of a character and its script, whose
// baseline is at y. It is the lesser of those at the two heights where they could touch.
func mathKern(base *box, corner mathfont.Corner, script *box, facing mathfont.Corner, y, first, second float64) float64 {
	if base.char == nil {
		return 0
	}
	at := func(height float64) float64 {
		kern := float64(base.char.Kern(corner, height/base.size) * base.size)
		if script.char != nil {
			kern += float64(script.char.Kern(facing, (height-y)/script.size) * script.size)
		}
		return kern
	}
	return min(at(first), at(second))
}
