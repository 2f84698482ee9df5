package layout

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

// arrowLength returns how long an arrow is that has these labels.
func (s *setter) arrowLength(above, below *box, st style) float64 {
	return widest(above, below) + s.length(tex.Length{Mu: 14}, st.superscript())
}

// arrow returns an arrow that is longer than its labels.
func (s *setter) arrow(r rune, sub, sup *box, st style) *box {
	b, stretched := s.stretchedArrow(r, s.arrowLength(sup, sub, st), st)
	if stretched { // the labels go by the shaft, not by the head
		b.height = min(b.height, s.constant(mathfont.AxisHeight, st)+s.length(tex.Length{Mu: 2}, st))
	}
	return b
}

func (s *setter) stretchedArrow(r rune, width float64, st style) (_ *box, stretched bool) {
	b := s.mathChar(tex.Char{Rune: r}, st)
	if b.char == nil || width <= b.width {
		return s.onTextAxis(b, st), false
	}
	long := s.assembled(s.find(r, 0), mathfont.Horizontal, width, st)
	if long == nil {
		long = s.space(width)
		long.put(b, 0, 0)
		long.transform = new(path.Scale(width/max(b.width, 0.1), 1))
	}
	return s.onTextAxis(long, st), true
}

// reaction sets a chemical arrow with the measures that mhchem gives it in LuaLaTeX.
func (s *setter) reaction(r *tex.Reaction, st style) *box {
	mu := func(n float64) float64 { return s.length(tex.Length{Mu: n}, st) }
	above, below := s.list(r.Above, st.superscript()), s.list(r.Below, st.subscript())
	b := s.space(max(s.arrowLength(above, below, st), mu(36)))
	shaft := func(head rune, short bool, y float64) {
		width := b.width
		if short {
			width -= mu(18)
		}
		arrow, _ := s.stretchedArrow(head, width, st)
		b.center(arrow, 0, y)
	}
	var apart float64 // from the axis to each of two shafts
	switch r.Lower {
	case '←':
		apart = mu(3.4)
	case '↽':
		apart = mu(1.6)
	}
	shaft(r.Upper, r.ShortUpper, apart)
	if r.Lower != 0 {
		shaft(r.Lower, r.ShortLower, -apart)
	}
	axis := s.constant(mathfont.AxisHeight, st)
	if len(r.Above) > 0 {
		b.center(above, 0, axis+apart+mu(8.3)+above.depth)
	}
	if len(r.Below) > 0 {
		b.center(below, 0, axis-apart-mu(5.8)-below.height)
	}
	return b
}
