package layout

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

func (s *setter) accent(a *tex.Accent, st style) *box {
	base := s.list(a.Base, st.cramp())
	var mark *box
	if g := s.find(a.Mark, 0); g != nil && a.Wide {
		mark = s.horizontalVariant(g, string(a.Mark), base.width, st)
	} else {
		mark = s.char(tex.Char{Rune: a.Mark}, st)
	}
	b := s.space(base.width)
	b.put(base, 0, 0)
	if a.Under {
		b.put(mark, half(base.width)-mark.attachment(), -base.depth-mark.height)
	} else { // The font draws its marks for a base of this height.
		b.put(mark, base.attachment()-mark.attachment(), max(base.height-s.constant(mathfont.AccentBaseHeight, st), 0))
	}
	b.char, b.size = base.char, base.size
	return b
}

func (s *setter) bar(bar *tex.Bar, st style) *box {
	b := s.space(0)
	if bar.Under {
		b.append(s.list(bar.Base, st), 0)
		b.put(s.rule(b.width, 0, s.constant(mathfont.UnderbarRuleThickness, st)), 0, -b.depth-s.constant(mathfont.UnderbarVerticalGap, st))
		b.depth += s.constant(mathfont.UnderbarExtraDescender, st)
		return b
	}
	b.append(s.list(bar.Base, st.cramp()), 0)
	b.put(s.rule(b.width, s.constant(mathfont.OverbarRuleThickness, st), 0), 0, b.height+s.constant(mathfont.OverbarVerticalGap, st))
	b.height += s.constant(mathfont.OverbarExtraAscender, st)
	return b
}

func (s *setter) struck(struck *tex.Struck, st style) *box {
	body, b := s.list(struck.Body, st), s.space(0)
	b.append(body, 0)
	if struck.Slash {
		slash := s.char(tex.Char{Rune: '/'}, st)
		b.center(slash, half(body.italic()), half(body.height-body.depth)-half(slash.height-slash.depth))
		b.width += body.italic()
	}
	corners := path.Rect{Min: path.Pt(0, -body.height), Max: path.Pt(body.width, body.depth)}.Outset(0.1)
	strike := func(from, to path.Point) {
		along := to.Sub(from).Unit().Mul(half(s.constant(mathfont.FractionRuleThickness, st)))
		across := path.Pt(-along.Y, along.X)
		b.put(s.shape(path.Polygon(from.Sub(across), to.Sub(across), to.Add(across), from.Add(across))), 0, 0)
	}
	if struck.Rising {
		strike(path.Pt(corners.Min.X, corners.Max.Y), path.Pt(corners.Max.X, corners.Min.Y))
	}
	if tip := path.Pt(corners.Max.X, corners.Min.Y); struck.Arrow {
		back := path.Pt(corners.Min.X, corners.Max.Y).Sub(tip).Unit().Mul(0.3)
		across := path.Pt(-back.Y, back.X).Mul(0.3)
		tip = tip.Sub(back.Mul(0.5))
		b.put(s.shape(path.Polygon(tip, tip.Add(back).Add(across), tip.Add(back).Sub(across))), 0, 0)
		b.width, b.height = tip.X, -tip.Y+0.2
	}
	if struck.Falling {
		strike(corners.Min, corners.Max)
	}
	return b
}
