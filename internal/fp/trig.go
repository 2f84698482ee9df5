package fp

import "math"

// π/2 in three parts. The first two are short enough that their products with
// a count of quarter turns below 2^26 are exact.
const (
	halfPiHigh = 0x1.921fb5p0
	halfPiMid  = 0x1.110b46p-26
	halfPiLow  = math.Pi/2 - halfPiHigh - halfPiMid
)

// Sincos returns the sine and cosine of x.
func Sincos(x float64) (sin, cos float64) {
	if !Finite(x) {
		return math.NaN(), math.NaN()
	}
	if math.Abs(x) > 1<<26 {
		x = math.Mod(x, 2*math.Pi)
	}
	quarters := math.Round(x * (2 / math.Pi))
	r := x - float64(quarters*halfPiHigh) - float64(quarters*halfPiMid) - float64(quarters*halfPiLow)

	// Taylor series on |r| ≤ π/4, where the first term left out is below 1e-17.
	z := r * r
	sin = MulAdd(r*z, horner(z, -1./6, 1./120, -1./5040, 1./362880, -1./39916800,
		1./6227020800, -1./1307674368000, 1./355687428096000), r)
	cos = horner(z, 1, -1./2, 1./24, -1./720, 1./40320, -1./3628800,
		1./479001600, -1./87178291200, 1./20922789888000)
	switch int(quarters) & 3 {
	case 1:
		return cos, -sin
	case 2:
		return -sin, -cos
	case 3:
		return -cos, sin
	}
	return sin, cos
}

// Sin returns the sine of x.
func Sin(x float64) float64 {
	sin, _ := Sincos(x)
	return sin
}

// Cos returns the cosine of x.
func Cos(x float64) float64 {
	_, cos := Sincos(x)
	return cos
}

// Tan returns the tangent of x.
func Tan(x float64) float64 {
	sin, cos := Sincos(x)
	return sin / cos
}

// Atan2 returns the angle of the vector (x, y) in [-π, π], and 0 for the zero
// vector.
func Atan2(y, x float64) float64 {
	ax, ay := math.Abs(x), math.Abs(y)
	var angle float64
	switch {
	case ax == 0 && ay == 0:
		return 0
	case ay <= ax:
		angle = atanUnit(ay / ax)
	default:
		angle = math.Pi/2 - atanUnit(ax/ay)
	}
	if x < 0 {
		angle = math.Pi - angle
	}
	return math.Copysign(angle, y)
}

// Acos returns the arccosine of x, which is first limited to [-1, 1].
func Acos(x float64) float64 {
	x = Clamp(x, -1, 1)
	return Atan2(math.Sqrt((1-x)*(1+x)), x)
}

// atanUnit is the arctangent on [0, 1]. Halving the angle twice leaves
// x < 0.2, where the series converges quickly.
func atanUnit(x float64) float64 {
	for range 2 {
		x /= 1 + math.Sqrt(MulAdd(x, x, 1))
	}
	return float64(4 * x * oddReciprocals(-x*x))
}

// oddReciprocals sums z^k / (2k+1) for |z| < 0.04.
func oddReciprocals(z float64) float64 {
	return horner(z, 1, 1./3, 1./5, 1./7, 1./9, 1./11, 1./13, 1./15, 1./17, 1./19, 1./21, 1./23)
}

// horner evaluates a polynomial whose coefficients start at the constant term.
func horner(x float64, coefficients ...float64) float64 {
	sum := 0.0
	for i := len(coefficients) - 1; i >= 0; i-- {
		sum = MulAdd(sum, x, coefficients[i])
	}
	return sum
}
