package fp_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/internal/fp"
)

func TestFunctionsAgreeWithPackageMath(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		x, y := rng.NormFloat64()*20, rng.NormFloat64()
		wide := math.Ldexp(rng.Float64()+1, rng.IntN(2000)-1000)
		for name, c := range map[string][3]float64{ // got, want, and the size that the error is relative to
			"Sin":   {fp.Sin(x), math.Sin(x), 1},
			"Cos":   {fp.Cos(x), math.Cos(x), 1},
			"Tan":   {fp.Tan(y / 5), math.Tan(y / 5), 10},
			"Atan2": {fp.Atan2(y, x), math.Atan2(y, x), math.Atan2(y, x)},
			"Acos":  {fp.Acos(y / 9), math.Acos(y / 9), 1},
			"Hypot": {fp.Hypot(wide, wide*y), math.Hypot(wide, wide*y), math.Hypot(wide, wide*y)},
			"Exp":   {fp.Exp(x), math.Exp(x), math.Exp(x)},
			"Log":   {fp.Log(wide), math.Log(wide), math.Log(wide)},
			"Pow":   {fp.Pow(x*x, y), math.Pow(x*x, y), 50 * math.Pow(x*x, y)},
		} {
			if !(math.Abs(c[0]-c[1]) <= 2e-15*math.Abs(c[2])) {
				t.Fatalf("%s with x = %v, y = %v, wide = %v: got %v, want %v", name, x, y, wide, c[0], c[1])
			}
		}
	}
}

func TestEdgeValues(t *testing.T) {
	for name, c := range map[string][2]float64{
		"Int of NaN":       {float64(fp.Int(math.NaN())), -1 << 30},
		"Int of 1e300":     {float64(fp.Int(1e300)), 1 << 30},
		"Atan2 of nothing": {fp.Atan2(0, 0), 0},
		"Acos beyond -1":   {fp.Acos(-2), math.Pi},
		"Exp of -Inf":      {fp.Exp(math.Inf(-1)), 0},
		"Exp of 1000":      {fp.Exp(1000), math.Inf(1)},
		"Pow of zero":      {fp.Pow(0, 2.4), 0},
		"Lerp at its end":  {fp.Lerp(1e20, 0.1, 1), 0.1},
	} {
		if c[0] != c[1] {
			t.Errorf("%s is %v, want %v", name, c[0], c[1])
		}
	}
}
