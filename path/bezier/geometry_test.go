package bezier_test

import (
	"math"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

func TestDerivativesMatchDifferences(t *testing.T) {
	eachRational(200, 8, func(r bezier.Rational, random curvetest.Source) {
		const h = 1e-6
		u := random.Float64()
		for order := range 4 {
			slope := r.DerivativeAt(u+h, order).Sub(r.DerivativeAt(u-h, order)).Mul(0.5 / h)
			wantNear(t, "a derivative", r.DerivativeAt(u, order+1), slope, 1e-5*(1+slope.Length()))
		}
		v := r.DerivativeAt(u, 1)
		wantNear(t, "the tangent", r.Tangent(u), v.Mul(1/v.Length()), 1e-11)
	})
	if c := curve(0, 0, 1, 5, 2, 0); !slices.Equal(c.Derivative(3), curve(0, 0)) || len(c.Derivative(-1)) != 0 {
		t.Errorf("derivatives beyond the degree: %v, %v", c.Derivative(3), c.Derivative(-1))
	}
}

func TestTangentWhereTheCurveStops(t *testing.T) {
	doubled := curve(0.1, 0.7, 0.1, 0.7, 0.1, 0.7, 3.1, 4.7, 7.1, 4.7, 7.1, 4.7)
	for _, r := range []bezier.Rational{doubled.Rational(), must(bezier.NewRational(doubled, []float64{1, 3, 0.7, 2, 1.1, 5}))} {
		wantNear(t, "the first tangent", r.Tangent(0), path.Pt(0.6, 0.8), 1e-15)
		wantNear(t, "the last tangent", r.Tangent(1), path.Pt(1, 0), 1e-15)
	}
	cusp := curve(0, 0, 1, 1, 0, 1, 1, 0)
	wantNear(t, "the tangent after a cusp", cusp.Tangent(0.5), path.Pt(0, -1), 0)
	wantNear(t, "the tangent of a point", curve(1, 1, 1, 1).Tangent(0.5), path.Point{}, 0)
	if k := cusp.Curvature(0.5); !math.IsNaN(k) {
		t.Errorf("the curvature at a cusp is %v", k)
	}
}

func TestCurvatureOfAParabola(t *testing.T) {
	parabola := curve(-1, 1, 0, -1, 1, 1) // y = x²
	wantClose(t, "the curvature", parabola.Curvature(0.5), 2, 1e-15)
	wantNear(t, "the normal", parabola.Normal(0.5), path.Pt(0, 1), 0)
	wantClose(t, "the length", parabola.Length(), math.Sqrt(5)+math.Asinh(2)/2, 1e-12)

	twisted := bezier.Curve3{{}, {X: 1. / 3}, {X: 2. / 3, Y: 1. / 3}, {X: 1, Y: 1, Z: 1}} // (t, t², t³)
	wantClose(t, "the curvature in space", twisted.Curvature(1), math.Sqrt(76)/math.Pow(14, 1.5), 1e-14)
	if tangent, normal := twisted.Tangent(0), twisted.Normal(0); tangent != (bezier.Point3{X: 1}) || normal != (bezier.Point3{Y: 1}) {
		t.Errorf("the frame at 0 is %v, %v", tangent, normal)
	}
}

func TestHullAndBoundsHoldTheCurve(t *testing.T) {
	eachRational(150, 15, func(r bezier.Rational, _ curvetest.Source) {
		hull, samples := r.Hull(), r.Sample(1000)
		for _, p := range append(r.Points(), samples...) {
			for i, corner := range hull {
				if hull[(i+1)%len(hull)].Sub(corner).Cross(p.Sub(corner)) < -1e-9 {
					t.Fatalf("%v is outside the hull %v", p, hull)
				}
			}
		}
		got, seen := r.Bounds(), bezier.Curve(samples).ControlBounds()
		if got.Outset(1e-12).Union(seen) != got.Outset(1e-12) || seen.Outset(0.1).Union(got) != seen.Outset(0.1) {
			t.Fatalf("Bounds = %v, and samples reach %v", got, seen)
		}
	})
	if got := curve(1, 1, 0, 0, 2, 2, 2, 0, 1, 0, 0, 2, 0, 0).Hull(); !slices.Equal(got, curve(0, 0, 2, 0, 2, 2, 0, 2)) {
		t.Errorf("Hull = %v", got)
	}
	if a := curve(0, 0, 1, 1); !a.CannotIntersect(curve(2, 0, 3, 1)) || a.CannotIntersect(curve(1, 1, 2, 0)) {
		t.Error("CannotIntersect is wrong about boxes that are apart, or that touch")
	}
}

func TestLocateAndLengthMatchSamples(t *testing.T) {
	eachRational(100, 10, func(r bezier.Rational, random curvetest.Source) {
		q, samples := random.Point(), r.Sample(5000)
		wantClose(t, "the distance", r.At(r.Locate(q)).Sub(q).Length(), curvetest.Distance(q, samples), 1e-3)
		wantClose(t, "the length", r.Length(), curvetest.Length(samples), 1e-3)
	})
	sharp := must(bezier.Conic(path.Pt(0, 0), path.Pt(3, 4), path.Pt(6, 0), 1e11))
	wantClose(t, "the length of a sharp hyperbola", sharp.Length(), 10, 1e-9)
}

func TestJoint(t *testing.T) {
	arch := curve(0, 0, 1, 1, 2, 1)
	for _, test := range []struct {
		first, next bezier.Curve
		want        bezier.Continuity
	}{
		{arch, curve(2, 1.1, 3, 1.1, 4, 0), bezier.Continuity{}},
		{arch, curve(2, 1, 3, 2), bezier.Continuity{C0: true}},
		{arch, curve(2, 1, 0, 1), bezier.Continuity{C0: true}},
		{arch, curve(2, 1, 5, 1, 6, 0), bezier.Continuity{C0: true, G1: true}},
		{arch, curve(2, 1, 2, 1, 5, 1), bezier.Continuity{C0: true, G1: true}},
		{arch, curve(2, 1, 4, 1), bezier.Continuity{C0: true, G1: true, C1: true}},
		{curve(0, 0, 1, 0, 1, 0), curve(1, 0, 1, 0, 1, 1), bezier.Continuity{C0: true, C1: true}},
		{arch, nil, bezier.Continuity{}},
	} {
		if got := test.first.Joint(test.next, 1e-12); got != test.want {
			t.Errorf("%v into %v: %+v, want %+v", test.first, test.next, got, test.want)
		}
	}
	if got := curve(0, 0, 1, 0, 0, 3, -1, 0, 0, 0).Closure(0); !got.C1 || !got.G1 {
		t.Errorf("Closure = %+v", got)
	}
}

// Every method must return, whatever the curve, and searches must refuse what is not finite.
func TestDegenerateCurves(t *testing.T) {
	nan, inf, top := math.NaN(), math.Inf(1), math.MaxFloat64
	other, p, q := curve(-1, -1, 0, 3, 1, -1), path.Pt(0, 0), path.Pt(1, 1)
	for _, test := range []struct {
		c       bezier.Curve
		refusal string
	}{
		{nil, "no points"}, {curve(nan, 0, 1, 1, 2, 0), "point 0"}, {curve(0, 0, 1, inf, 2, 0, 3, 3, 4, 0), "point 1"},
		{curve(0, 0), ""}, {curve(1, 2), ""}, {curve(1, 2, 1, 2, 1, 2, 1, 2, 1, 2), ""}, {curve(0, 0, 0, 0, 0, 0), ""},
		{curve(-top, top, top, -top, top, top, -top, -top, 0, top), ""}, {curve(0, 0, 5e-324, 1e-323, 0, 5e-324, 1e-323, 0, 0, 0), ""},
	} {
		c, r := test.c, test.c.Rational()
		for _, u := range []float64{0, 0.3, 1, -2, nan, inf} {
			c.Split(u)
			r.Split(u)
			_, _, _, _, _ = c.At(u), c.Scheme(u), c.Sub(u, 1), c.Normal(u), c.Curvature(u)
			_, _, _ = r.At(u), r.DerivativeAt(u, 2), c.Over(u, u).Derivative(1)
		}
		_, _, _, _, _, _, _ = c.Elevate(), r.Elevate(), c.Hull(), c.Bounds(), c.Length(), c.Locate(q), c.Closure(1)
		for i, err := range []error{
			second(c.Intersect(other)), second(other.Intersect(c)), second(c.Intersect(c)), second(c.SelfIntersections()),
			second(c.IntersectLine(p, q)), second(c.ClipLine(p, q)), second(c.ClipRect(path.XYWH(0, 0, 9, 9))),
			second(c.Reduce(1, 1e306)), second(c.Project([3][3]float64{{1}, {0, 1}, {0, 0, 1}})), second(bezier.Fit(c, 0, bezier.FitOptions{})),
		} {
			if test.refusal != "" {
				wantError(t, err, test.refusal)
			} else if err != nil {
				t.Errorf("call %d on %v: %v", i, c, err)
			}
		}
	}
}
