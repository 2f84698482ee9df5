package fp

import "math"

// ln 2 in two parts; the first times any exponent is exact.
const (
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

// Exp returns e to the power x.
func Exp(x float64) float64 {
	if math.IsNaN(x) {
		return x
	}
	x = Clamp(x, -800, 800) // past underflow and overflow
	k := math.Round(x * math.Log2E)
	r := x - float64(k*ln2High) - float64(k*ln2Low)
	sum := 1.0
	for n := 14.0; n > 0; n-- {
		sum = MulAdd(sum, r/n, 1)
	}
	return math.Ldexp(sum, int(k))
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case x < 0:
		return math.NaN()
	case !Finite(x):
		return x
	}
	m, exponent := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, exponent = m+m, exponent-1
	}
	s, k := (m-1)/(m+1), float64(exponent)
	return MulAdd(k, ln2High, Dot(s+s, oddReciprocals(s*s), k, ln2Low))
}

// Pow returns x to the power y for x ≥ 0.
func Pow(x, y float64) float64 {
	if y == 0 {
		return 1
	}
	return Exp(float64(y * Log(x)))
}
