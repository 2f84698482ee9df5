package bezier_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

func gap3(p, q bezier.Point3) float64 { return math.Hypot(math.Hypot(p.X-q.X, p.Y-q.Y), p.Z-q.Z) }

func TestTiltedCircleInSpace(t *testing.T) {
	// Three quarters of a circle of radius 5, by a negative weight, in the plane of (1, 0, 0) and (0, .6, .8).
	quarter := []bezier.Point3{{X: 5}, {X: 5, Y: 3, Z: 4}, {Y: 3, Z: 4}}
	r, err := bezier.NewRational3(quarter, []float64{1, -math.Sqrt(0.5), 1})
	if err != nil || slices.Min(r.Weights()) <= 0 {
		t.Fatal(r, err)
	}
	if got := r.Length(); math.Abs(got-7.5*math.Pi) > 1e-9 {
		t.Errorf("the length is %g", got)
	}
	if b := r.Bounds(); gap3(b.Min, bezier.Point3{X: -5, Y: -3, Z: -4})+gap3(b.Max, bezier.Point3{X: 5, Y: 3, Z: 4}) > 1e-12 {
		t.Errorf("the bounds are %v", b)
	}
	for _, u := range []float64{0, 0.2, 0.5, 1} {
		p, n, v := r.At(u), r.Normal(u), r.Tangent(u)
		if gap3(p, bezier.Point3{X: -5 * n.X, Y: -5 * n.Y, Z: -5 * n.Z}) > 1e-10 || math.Abs(r.Curvature(u)-0.2) > 1e-11 ||
			math.Abs(p.X*v.X+p.Y*v.Y+p.Z*v.Z) > 1e-12 {
			t.Errorf("at %g: the point %v, the tangent %v, the normal %v and the curvature %g", u, p, v, n, r.Curvature(u))
		}
	}
}

func TestRational3AgreesWithItsDefinition(t *testing.T) {
	rng := curvetest.NewSource(3)
	for degree := 1; degree < 8; degree++ {
		xy, z, weights := rng.Points(degree+1), rng.Points(degree+1), rng.Weights(degree+1, 8)
		points := make(bezier.Curve3, degree+1)
		for i := range points {
			points[i] = bezier.Point3{X: xy[i].X, Y: xy[i].Y, Z: z[i].X}
		}
		want := func(u float64) bezier.Point3 {
			p := curvetest.At(xy, weights, u)
			return bezier.Point3{X: p.X, Y: p.Y, Z: curvetest.At(z, weights, u).X}
		}
		r, err := bezier.NewRational3(points, weights)
		if err != nil {
			t.Fatal(err)
		}
		left, right := r.Split(0.5)
		sub, _ := r.Sub(0.8, 0.2)
		blossom, _ := r.Blossom(slices.Repeat([]float64{0.3}, degree)...)
		for name, got := range map[string]bezier.Point3{
			"At": r.At(0.3), "Sample": r.Sample(11)[3], "Scheme": r.Scheme(0.3)[degree][0], "Blossom": blossom,
			"Split": left.At(0.6), "Sub": sub.At(5.0 / 6), "Elevate": r.Elevate().At(0.3), "Reverse": r.Reverse().At(0.7),
		} {
			if gap3(got, want(0.3)) > 1e-11 || right.At(0) != left.At(1) {
				t.Errorf("degree %d: %s gives %v, want %v", degree, name, got, want(0.3))
			}
		}
		a, b := want(0.3-1e-6), want(0.3+1e-6)
		if got := r.DerivativeAt(0.3, 1); gap3(got, bezier.Point3{X: (b.X - a.X) / 2e-6, Y: (b.Y - a.Y) / 2e-6, Z: (b.Z - a.Z) / 2e-6}) > 1e-5 {
			t.Errorf("degree %d: the velocity is %v", degree, got)
		}
		seen, err := r.Transform([3][4]float64{{1}, {0, 1}, {0, 0, 1, 300}}).Project([3][4]float64{{1}, {0, 1}, {0, 0, 1}})
		if p := want(0.3); err != nil || seen.At(0.3).Sub(path.Pt(p.X, p.Y).Mul(1/(p.Z+300))).Length() > 1e-13 {
			t.Errorf("degree %d: the camera sees %v, %v", degree, seen.At(0.3), err)
		}
		for name, boxes := range map[string][2]bezier.Box{
			"Rational3": {r.Bounds(), bezier.Curve3(r.Sample(2000)).ControlBounds()},
			"Curve3":    {points.Bounds(), bezier.Curve3(points.Sample(2000)).ControlBounds()},
		} {
			if gap3(boxes[0].Min, boxes[1].Min)+gap3(boxes[0].Max, boxes[1].Max) > 0.02 {
				t.Errorf("degree %d: the bounds of the %s are %v, want %v", degree, name, boxes[0], boxes[1])
			}
		}
		if above := r.Transform([3][4]float64{{1}, {0, 1}, {0, 0, 1, 201}}); !r.CannotIntersect(above) || r.CannotIntersect(left) || points.CannotIntersect(points) {
			t.Errorf("degree %d: the quick test is wrong", degree)
		}
	}
}

func TestRational3Errors(t *testing.T) {
	line := []bezier.Point3{{}, {X: 1}}
	for want, weights := range map[string][]float64{"2 points but 1": {1}, "not all finite": {1, math.NaN()}, "zero at t = 0.5": {1, -1}} {
		if _, err := bezier.NewRational3(line, weights); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
	var empty bezier.Rational3
	left, _ := empty.Split(0.5)
	if _, err := empty.Sub(0, 1); err == nil || left.Elevate().Length() != 0 || empty.Bounds() != (bezier.Box{}) ||
		empty.Normal(0) != empty.At(0) || !empty.CannotIntersect(empty) {
		t.Error("the empty curve is not empty")
	}
}

func TestSchemeOfAPiece(t *testing.T) {
	got := bezier.Curve{{}, {X: 4, Y: 8}, {X: 8}}.Over(2, 6).Scheme(3)
	if !slices.Equal(got[1], bezier.Curve{{X: 1, Y: 2}, {X: 5, Y: 6}}) || got[2][0] != path.Pt(2, 3) {
		t.Errorf("got %v", got)
	}
}
