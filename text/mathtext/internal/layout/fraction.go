package layout

import (
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

func (s *setter) fraction(f *tex.Fraction, st style) *box {
	above, below := s.list(f.Numerator, st.numerator()), s.list(f.Denominator, st.numerator().cramp())
	thickness, axis := s.constant(mathfont.FractionRuleThickness, st), s.constant(mathfont.AxisHeight, st)
	if f.Bar != nil {
		thickness = s.length(*f.Bar, st)
	}
	stack := s.space(widest(above, below))
	var up, down float64
	if thickness > 0 {
		up = max(s.either(mathfont.FractionNumeratorDisplayStyleShiftUp, mathfont.FractionNumeratorShiftUp, st),
			axis+half(thickness)+s.either(mathfont.FractionNumDisplayStyleGapMin, mathfont.FractionNumeratorGapMin, st)+above.depth)
		down = max(s.either(mathfont.FractionDenominatorDisplayStyleShiftDown, mathfont.FractionDenominatorShiftDown, st),
			half(thickness)-axis+s.either(mathfont.FractionDenomDisplayStyleGapMin, mathfont.FractionDenominatorGapMin, st)+below.height)
		stack.put(s.rule(stack.width, half(thickness), half(thickness)), 0, axis)
	} else {
		up = s.either(mathfont.StackTopDisplayStyleShiftUp, mathfont.StackTopShiftUp, st)
		down = s.either(mathfont.StackBottomDisplayStyleShiftDown, mathfont.StackBottomShiftDown, st)
		gap := (up - above.depth) - (below.height - down)
		lack := half(max(s.either(mathfont.StackDisplayStyleGapMin, mathfont.StackGapMin, st)-gap, 0))
		up, down = up+lack, down+lack
	}
	stack.center(above, float64(f.Flush*half(stack.width-above.width)), up)
	stack.center(below, 0, -down)

	// The MATH table lacks the size of a fraction's delimiters. These are Computer Modern's.
	height := 1.01 * s.size(st)
	if st.Style == tex.Display {
		height = 2.39
	}
	b := s.space(0)
	b.append(s.delimiter(f.Left, height, st), 0)
	b.append(stack, 0)
	b.append(s.delimiter(f.Right, height, st), 0)
	return b
}

func (s *setter) radical(r *tex.Radical, st style) *box {
	body := s.list(r.Body, st.cramp())
	thickness := s.constant(mathfont.RadicalRuleThickness, st)
	gap := s.either(mathfont.RadicalDisplayStyleVerticalGap, mathfont.RadicalVerticalGap, st)
	least := body.total() + gap + thickness
	sign := s.verticalVariant('√', least, st)
	top := body.height + gap + thickness + half(max(sign.total()-least, 0))

	b := s.space(0)
	if len(r.Degree) > 0 {
		degree := s.list(r.Degree, style{Style: tex.ScriptScript})
		b.width = s.constant(mathfont.RadicalKernBeforeDegree, st)
		b.append(degree, top-sign.total()+float64(sign.total()*s.Math.DegreeRaise()))
		b.width = max(b.width+s.constant(mathfont.RadicalKernAfterDegree, st), 0)
	}
	b.append(sign, top-sign.height)
	b.put(s.rule(body.width, 0, thickness), b.width, top)
	b.append(body, 0)
	b.height = max(b.height, top+s.constant(mathfont.RadicalExtraAscender, st))
	return b
}
