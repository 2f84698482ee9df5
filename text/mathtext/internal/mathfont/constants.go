package mathfont

// A Constant is a length in the table of constants. The names are OpenType's.
type Constant int

// The constants, in the table's order.
const (
	MathLeading Constant = iota
	AxisHeight
	AccentBaseHeight
	FlattenedAccentBaseHeight
	SubscriptShiftDown
	SubscriptTopMax
	SubscriptBaselineDropMin
	SuperscriptShiftUp
	SuperscriptShiftUpCramped
	SuperscriptBottomMin
	SuperscriptBaselineDropMax
	SubSuperscriptGapMin
	SuperscriptBottomMaxWithSubscript
	SpaceAfterScript
	UpperLimitGapMin
	UpperLimitBaselineRiseMin
	LowerLimitGapMin
	LowerLimitBaselineDropMin
	StackTopShiftUp
	StackTopDisplayStyleShiftUp
	StackBottomShiftDown
	StackBottomDisplayStyleShiftDown
	StackGapMin
	StackDisplayStyleGapMin
	StretchStackTopShiftUp
	StretchStackBottomShiftDown
	StretchStackGapAboveMin
	StretchStackGapBelowMin
	FractionNumeratorShiftUp
	FractionNumeratorDisplayStyleShiftUp
	FractionDenominatorShiftDown
	FractionDenominatorDisplayStyleShiftDown
	FractionNumeratorGapMin
	FractionNumDisplayStyleGapMin
	FractionRuleThickness
	FractionDenominatorGapMin
	FractionDenomDisplayStyleGapMin
	SkewedFractionHorizontalGap
	SkewedFractionVerticalGap
	OverbarVerticalGap
	OverbarRuleThickness
	OverbarExtraAscender
	UnderbarVerticalGap
	UnderbarRuleThickness
	UnderbarExtraDescender
	RadicalVerticalGap
	RadicalDisplayStyleVerticalGap
	RadicalRuleThickness
	RadicalExtraAscender
	RadicalKernBeforeDegree
	RadicalKernAfterDegree
	constantCount
)

// Four numbers come before the constants, which take four bytes each, and one after.
const (
	constantsStart = 8
	constantsSize  = constantsStart + 4*int(constantCount) + 2
)

// Constant returns the value of c.
func (f *Font) Constant(c Constant) float64 { return f.ems(f.constants.I16(constantsStart + 4*int(c))) }

// ScriptScale returns the size of scripts of a level from 0 to 2.
func (f *Font) ScriptScale(level int) float64 {
	if level == 0 {
		return 1
	}
	if percent := f.constants.I16(2 * (level - 1)); 0 < percent && percent <= 100 {
		return float64(percent) / 100
	}
	return [...]float64{1: 0.7, 2: 0.5}[level]
}

// DisplayOperatorHeight returns the least height of a large operator in display style.
func (f *Font) DisplayOperatorHeight() float64 { return f.ems(f.constants.U16(6)) }

// DegreeRaise returns how far up a radical sign its degree stands, as a share of its height.
func (f *Font) DegreeRaise() float64 { return float64(f.constants.I16(constantsSize-2)) / 100 }
