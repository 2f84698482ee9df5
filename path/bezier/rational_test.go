package bezier_test

import (
	"math"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

func TestRationalOperationsKeepTheCurve(t *testing.T) {
	eachRational(200, 10, func(r bezier.Rational, random curvetest.Source) {
		truth := func(t float64) path.Point { return curvetest.At(r.Points(), r.Weights(), t) }
		a, b, u := random.Float64(), random.Float64(), random.Float64()
		left, right := r.Split(a)
		wantNear(t, "At", r.At(u), truth(u), 1e-12)
		wantNear(t, "the left part", left.At(u), truth(a*u), 1e-11)
		wantNear(t, "the right part", right.At(u), truth(a+(1-a)*u), 1e-11)
		wantNear(t, "Sub", must(r.Sub(a, b)).At(u), truth(a+(b-a)*u), 1e-11)
		wantNear(t, "Elevate", r.Elevate().At(u), truth(u), 1e-11)
		wantNear(t, "Reverse", r.Reverse().At(1-u), truth(u), 1e-11)
		wantNear(t, "Scheme", r.Scheme(u)[r.Degree()][0], truth(u), 1e-11)
		wantNear(t, "Blossom", must(r.Blossom(slices.Repeat([]float64{u}, r.Degree())...)), truth(u), 1e-11)
	})
}

func TestCirclesKeepTheirRadius(t *testing.T) {
	random := curvetest.NewSource(2)
	for i := range 200 {
		centre, radius, start := random.Point(), random.Between(1, 50), random.Between(-7, 7)
		sweep := float64(i%33-16) * math.Pi / 8
		r := must(bezier.Arc(centre.X, centre.Y, radius, radius, start, sweep))
		left, _ := r.Elevate().Split(random.Float64())
		for _, p := range append(r.Sample(20), left.Sample(20)...) {
			wantClose(t, "the radius", p.Sub(centre).Length(), radius, 3e-13)
		}
		wantNear(t, "the end", r.At(1), centre.Add(path.Pt(math.Cos(start+sweep), math.Sin(start+sweep)).Mul(radius)), 1e-12)
		wantClose(t, "the length", r.Length(), radius*math.Abs(sweep), 1e-9)
		if u := random.Float64(); sweep != 0 {
			wantNear(t, "the centre of curvature", r.At(u).Add(r.Normal(u).Mul(1/r.Curvature(u))), centre, 1e-9)
		}
	}
	if c := must(bezier.Circle(1, 2, 3)); c.Degree() != 5 || c.At(0) != path.Pt(4, 2) || c.At(1) != c.At(0) || !c.Closure(1e-12).G1 {
		t.Errorf("the circle %v is not a smoothly closed quintic", c)
	}
}

func TestZeroAndNegativeWeights(t *testing.T) {
	points := curve(1, 0, 1, 1, 0, 1)
	for _, weights := range [][]float64{{1, -math.Sqrt2 / 2, 1}, {1, 0, 1}, {-1, -2, -3}, {1e-300, -5e-301, 1e-300}, {1e300, 2e300, 1e300}} {
		r := must(bezier.NewRational(points, weights))
		if slices.Min(r.Weights()) <= 0 {
			t.Errorf("the weights %v became %v", weights, r.Weights())
		}
		for i, p := range r.Sample(11) {
			wantNear(t, "a point", p, curvetest.At(points, weights, float64(i)/10), 1e-14)
		}
	}
	rest := must(bezier.Conic(points[0], points[1], points[2], -math.Sqrt2/2))
	wantClose(t, "the length of three quarters of a circle", rest.Length(), 1.5*math.Pi, 1e-10)

	for text, weights := range map[string][]float64{
		"zero at t = 0.5": {1, -1, 1}, "zero at t = 0,": {0, 1, 1}, "zero at t = 0.25": {3, -5, 3}, "denominator is zero": {0, 0, 0},
		"too near to infinity": {1, -0.999, 1}, "too far apart": {1, 1, 1e20}, "not all finite": {1, math.NaN(), 1}, "3 points but 2 weights": {1, 1},
	} {
		wantError(t, second(bezier.NewRational(points, weights)), text)
	}
	hyperbola := must(bezier.Conic(points[0], points[1], points[2], 2))
	wantError(t, second(hyperbola.Sub(0, 3)), "denominator is zero")
	wantError(t, second(bezier.Arc(0, 0, 1, 1, 0, 7)), "more than a full turn")
	wantError(t, second(bezier.Circle(0, 0, -1)), "negative")
	wantError(t, second(bezier.Circle(0, math.Inf(1), 1)), "not finite")
}

func TestProjectiveMapsCommuteWithEvaluation(t *testing.T) {
	eachRational(100, 8, func(r bezier.Rational, random curvetest.Source) {
		m := [3][3]float64{{2, 1, 5}, {-1, 3, 0}, {random.Between(-1, 1), random.Between(-1, 1), -250}}
		u := random.Float64()
		p := r.At(u)
		row := func(i int) float64 { return m[i][0]*p.X + m[i][1]*p.Y + m[i][2] }
		wantNear(t, "the image", must(r.Project(m)).At(u), path.Pt(row(0)/row(2), row(1)/row(2)), 1e-12)
	})
	arch := curve(-1, 0, 0, 2, 1, 0) // reaches y = 1
	horizon := func(y float64) [3][3]float64 { return [3][3]float64{{1, 0, 0}, {0, 1, 0}, {0, -1, y}} }
	wantNear(t, "the top, with the control point behind the horizon", must(arch.Project(horizon(1.5))).At(0.5), path.Pt(0, 2), 1e-14)
	wantError(t, second(arch.Project(horizon(0.75))), "zero at t = 0.25")
	wantError(t, second(arch.Project(horizon(math.NaN()))), "not finite")
}
