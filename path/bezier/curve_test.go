package bezier_test

import (
	"math"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

func TestSchemeOfTheTextbookCubic(t *testing.T) {
	c := curve(0, 0, 0, 2, 8, 2, 4, 0)
	want := []bezier.Curve{c, curve(0, 1, 4, 2, 6, 1), curve(2, 1.5, 5, 1.5), curve(3.5, 1.5)}
	if got := c.Scheme(0.5); !reflect.DeepEqual(got, want) {
		t.Errorf("Scheme = %v, want %v", got, want)
	}
	left, right := c.Split(0.5)
	if !slices.Equal(left, curve(0, 0, 0, 1, 2, 1.5, 3.5, 1.5)) || !slices.Equal(right, curve(3.5, 1.5, 5, 1.5, 6, 1, 4, 0)) {
		t.Errorf("Split = %v, %v, want the sides of the scheme", left, right)
	}
}

// exactly evaluates the Bernstein sum in rational arithmetic.
func exactly(coefficients []float64, t float64) float64 {
	n, u := len(coefficients)-1, new(big.Rat).SetFloat64(t)
	rest := new(big.Int).Sub(u.Denom(), u.Num())
	power := func(x *big.Int, k int) *big.Int { return new(big.Int).Exp(x, big.NewInt(int64(k)), nil) }
	sum := new(big.Rat)
	for i, c := range coefficients {
		basis := new(big.Int).Binomial(int64(n), int64(i))
		basis.Mul(basis, power(u.Num(), i)).Mul(basis, power(rest, n-i))
		term := new(big.Rat).SetFloat64(c)
		sum.Add(sum, term.Mul(term, new(big.Rat).SetInt(basis)))
	}
	value, _ := sum.Quo(sum, new(big.Rat).SetInt(power(u.Denom(), n))).Float64()
	return value
}

func TestEvaluationAgreesWithExactArithmetic(t *testing.T) {
	worst := 0.0
	eachCurve(testtool.Cases(80, 800), 40, func(c bezier.Curve, random curvetest.Source) {
		if random.IntN(2) == 0 {
			c = c.Transform(path.Translate(1e6, -3e7))
		}
		var xs, ys bezier.Polynomial
		var space bezier.Curve3
		largest := 0.0
		for _, p := range c {
			xs, ys, space = append(xs, p.X), append(ys, p.Y), append(space, bezier.Point3{X: p.Y, Z: p.X})
			largest = max(largest, math.Abs(p.X), math.Abs(p.Y))
		}
		u := random.Float64() * random.Float64() // all 53 bits, so that 1-u rounds
		got := c.At(u)
		worst = max(worst, math.Abs(got.X-exactly(xs, u))/largest, math.Abs(got.Y-exactly(ys, u))/largest)
		if xs.At(u) != got.X || space.At(u) != (bezier.Point3{X: got.Y, Z: got.X}) {
			t.Fatalf("the scalar, plane and space curves disagree for %v at %v", c, u)
		}
	})
	t.Logf("the worst error is %.2g of the largest coordinate", worst)
	if !(worst <= 1e-13) {
		t.Fail()
	}
}

func TestEvaluationAllocatesNothing(t *testing.T) {
	c := bezier.Curve(curvetest.NewSource(1).Points(32))
	space, scalar := make(bezier.Curve3, 32), make(bezier.Polynomial, 32)
	r := must(bezier.NewRational(c, curvetest.NewSource(1).Weights(32, 2)))
	if n := testing.AllocsPerRun(10, func() { c.At(0.3); space.At(0.3); scalar.At(0.3); r.At(0.3) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestEndsAreInterpolatedExactly(t *testing.T) {
	eachRational(200, 20, func(r bezier.Rational, random curvetest.Source) {
		c := bezier.Curve(r.Points())
		first, last := c[0], c[len(c)-1]
		left, right := r.Split(random.Float64())
		got := []path.Point{c.At(0), c.At(1), r.At(0), r.At(1), left.At(0), right.At(1), r.Elevate().At(0), c.Elevate().At(1)}
		if !slices.Equal(got, slices.Repeat([]path.Point{first, last}, 4)) || left.At(1) != right.At(0) {
			t.Fatalf("ends %v, want %v and %v", got, first, last)
		}
	})
}

func TestAffineInvariance(t *testing.T) {
	eachRational(200, 20, func(r bezier.Rational, random curvetest.Source) {
		v, c, u := random.Points(3), bezier.Curve(r.Points()), random.Float64()
		m := path.Matrix(v[0].X, v[0].Y, v[1].X, v[1].Y, v[2].X, v[2].Y)
		wantNear(t, "the image", c.Transform(m).At(u), m.Apply(c.At(u)), 1e-10)
		wantNear(t, "the rational image", r.Transform(m).At(u), m.Apply(r.At(u)), 1e-10)
	})
}

func TestParameterInvariance(t *testing.T) {
	eachCurve(200, 8, func(c bezier.Curve, random curvetest.Source) {
		a, span, u := random.Between(-5, 5), random.Between(1, 9), random.Float64()
		p, at := c.Over(a, a+span), a+u*span
		wantNear(t, "At", p.At(at), c.At(u), 1e-11)
		wantNear(t, "the blossom", must(p.Blossom(slices.Repeat([]float64{at}, c.Degree())...)), c.At(u), 1e-11)
		wantNear(t, "Sub", p.Sub(a+span/4, a+span).At(at), c.At(u), 1e-9)
		wantNear(t, "the acceleration", p.Derivative(2).At(at).Mul(span*span), c.Derivative(2).At(u), 1e-9)
		left, right := p.Split(a + span/3)
		wantNear(t, "the right part", right.At(at), c.At(u), 1e-8)
		if got := left.Joint(right, 1e-9); got != (bezier.Continuity{C0: true, G1: true, C1: true}) {
			t.Fatalf("the parts of a piece join with %+v", got)
		}
	})
}

func TestBlossomIsSymmetricAndMultiAffine(t *testing.T) {
	eachCurve(200, 10, func(c bezier.Curve, random curvetest.Source) {
		ts := make([]float64, c.Degree())
		for i := range ts {
			ts[i] = random.Between(-0.2, 1.2)
		}
		value := must(c.Blossom(ts...))
		random.Shuffle(len(ts), func(i, j int) { ts[i], ts[j] = ts[j], ts[i] })
		wantNear(t, "the shuffled blossom", must(c.Blossom(ts...)), value, 1e-11)

		i, a, b, mix := random.IntN(len(ts)), random.Float64(), random.Float64(), random.Between(-1, 2)
		with := func(v float64) path.Point { ts[i] = v; return must(c.Blossom(ts...)) }
		wantNear(t, "the blossom of a mix", with(a+(b-a)*mix), with(a).Lerp(with(b), mix), 1e-11)

		for k := range ts {
			ts[k] = float64(min(max(i-k, 0), 1))
		}
		wantNear(t, "the blossom of zeros and ones", must(c.Blossom(ts...)), c[i], 0)
	})
	wantError(t, second(curve(0, 0, 1, 1).Blossom(0, 1)), "degree 1 takes as many parameters, not 2")
}

func TestSplitSubElevateAndReverseKeepTheCurve(t *testing.T) {
	eachCurve(300, 12, func(c bezier.Curve, random curvetest.Source) {
		before, at, u := slices.Clone(c), random.Float64(), random.Float64()
		truth := func(t float64) path.Point { return curvetest.At(before, nil, t) }
		left, right := c.Split(at)
		wantNear(t, "the left part", left.At(u), truth(at*u), 1e-12)
		wantNear(t, "the right part", right.At(u), truth(at+(1-at)*u), 1e-12)
		wantNear(t, "the elevated curve", c.Elevate().Elevate().At(u), truth(u), 1e-12)
		wantNear(t, "the reverse", c.Reverse().At(1-u), truth(u), 1e-12)
		a, b := random.Between(-0.5, 1.5), random.Between(-0.5, 1.5)
		wantNear(t, "Sub", c.Sub(a, b).At(u), truth(a+(b-a)*u), 1e-8)
		if !slices.Equal(c, before) || c.Elevate().Degree() != c.Degree()+1 {
			t.Fatal("the curve was changed, or not elevated")
		}
	})
}

func TestScalarAndSpaceCurvesMatchThePlane(t *testing.T) {
	eachCurve(40, 8, func(c bezier.Curve, random curvetest.Source) {
		lift := func(c bezier.Curve) (p bezier.Polynomial, s bezier.Curve3) {
			for _, v := range c {
				p, s = append(p, v.X), append(s, bezier.Point3{Y: v.X, Z: v.Y})
			}
			return p, s
		}
		check := func(what string, want bezier.Curve, p bezier.Polynomial, s bezier.Curve3) {
			if wantP, wantS := lift(want); !slices.Equal(p, wantP) || !slices.Equal(s, wantS) {
				t.Fatalf("%s: %v and %v, want %v", what, p, s, want)
			}
		}
		p, s := lift(c)
		u, ts := random.Float64(), random.Weights(c.Degree(), 2)
		_, right := c.Split(u)
		_, rightP := p.Split(u)
		_, rightS := s.Split(u)
		check("Split", right, rightP, rightS)
		check("Elevate", c.Elevate(), p.Elevate(), s.Elevate())
		check("Reverse", c.Reverse(), p.Reverse(), s.Reverse())
		check("Sub", c.Sub(u, 2), p.Sub(u, 2), s.Sub(u, 2))
		check("Derivative", c.Derivative(2), p.Derivative(2), s.Derivative(2))
		check("Scheme", c.Scheme(u)[1], p.Scheme(u)[1], s.Scheme(u)[1])
		check("Sample", c.Sample(5), p.Sample(5), s.Sample(5))
		check("Blossom", bezier.Curve{must(c.Blossom(ts...))}, []float64{must(p.Blossom(ts...))}, bezier.Curve3{must(s.Blossom(ts...))})
		wantClose(t, "the length in space", s.Length(), c.Length(), 1e-8)
		wantNear(t, "the graph", p.Graph().At(u), path.Pt(u, p.At(u)), 1e-12)
	})
}

func TestBasis(t *testing.T) {
	if got := bezier.Basis(3, 0.25); !slices.Equal(got, []float64{27. / 64, 27. / 64, 9. / 64, 1. / 64}) {
		t.Errorf("Basis(3, 1/4) = %v", got)
	}
	sum := 0.0
	for _, v := range bezier.Basis(2000, 0.3) {
		sum += v
	}
	wantClose(t, "the sum of the basis of degree 2000", sum, 1, 1e-12)
}

func TestRoots(t *testing.T) {
	for _, want := range [][]float64{{0.5}, {0, 1}, {0.25, 0.25, 0.7}, {0.3, 0.3, 0.3}, {0.1, 0.1001, 0.5, 0.9, 1}, {0.6, 0.6, 0.6, 0.6}} {
		p := bezier.Polynomial{1e200}
		for _, root := range want { // multiply by t - root
			next, n := make(bezier.Polynomial, len(p)+1), float64(len(p))
			for i, c := range p {
				next[i] -= c * root * (n - float64(i)) / n
				next[i+1] += c * (1 - root) * float64(i+1) / n
			}
			p = next
		}
		got := must(p.Roots())
		if !slices.EqualFunc(got, slices.Compact(slices.Clone(want)), func(a, b float64) bool { return math.Abs(a-b) < 2e-5 }) {
			t.Errorf("roots %v, want %v", got, want)
		}
	}
	steep := append(slices.Repeat(bezier.Polynomial{-1e-20}, 40), 1) // t⁴⁰ - 1e-20
	if got := must(steep.Roots()); len(got) != 1 || math.Abs(got[0]-math.Sqrt(0.1)) > 1e-14 {
		t.Errorf("roots %v, want √0.1", got)
	}
	wantError(t, second(bezier.Polynomial{0, 0}.Roots()), "zero everywhere")
	wantError(t, second(bezier.Polynomial{math.NaN()}.Roots()), "not finite")
}

func BenchmarkAt(b *testing.B) {
	for name, n := range map[string]int{"degree 3": 4, "degree 10": 11} {
		c := bezier.Curve(curvetest.NewSource(1).Points(n))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				c.At(0.3)
			}
		})
	}
}
