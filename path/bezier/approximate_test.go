package bezier_test

import (
	"math"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

func TestReduceUndoesElevation(t *testing.T) {
	eachCurve(60, 20, func(c bezier.Curve, _ curvetest.Source) {
		pieces := must(c.Elevate().Elevate().Elevate().Reduce(c.Degree(), 1e-6))
		if len(pieces) != 1 || len(pieces[0]) != len(c) {
			t.Fatalf("degree %d came back as %d pieces", c.Degree(), len(pieces))
		}
		for i, p := range pieces[0] {
			wantNear(t, "a control point", p, c[i], 1e-6)
		}
	})
}

func TestReduceKeepsTheTolerance(t *testing.T) {
	eachRational(testtool.Cases(6, 60), 20, func(r bezier.Rational, random curvetest.Source) {
		degree, tolerance := 1+random.IntN(6), random.Between(0.1, 1)
		pieces := must(r.Reduce(degree, tolerance))
		var line []path.Point
		for i, piece := range pieces {
			line = append(line, piece.Sample(1+800/len(pieces))...)
			if joint := pieces[max(i-1, 0)].Joint(piece, 1e-9); piece.Degree() > degree || i > 0 && (!joint.C0 || degree >= 3 && !joint.G1) {
				t.Fatalf("piece %d of %v has degree %d and joins with %+v", i, r, piece.Degree(), joint)
			}
		}
		if gap := curvetest.Gap(line, r.Sample(800)); gap > tolerance+0.02 || line[0] != r.At(0) || line[len(line)-1] != r.At(1) {
			t.Fatalf("%v reduced to degree %d is off by %v, with the tolerance %v", r, degree, gap, tolerance)
		}
	})
}

func TestReduceKeepsTheTangentsOfDoubledEnds(t *testing.T) {
	eachCurve(100, 7, func(c bezier.Curve, random curvetest.Source) {
		c = slices.Concat(c[:1], c, c[len(c)-1:])
		pieces := must(c.Reduce(3+random.IntN(2), random.Between(0.01, 1)))
		wantNear(t, "the first tangent", pieces[0].Tangent(0), c.Tangent(0), 1e-6)
		wantNear(t, "the last tangent", pieces[len(pieces)-1].Tangent(1), c.Tangent(1), 1e-6)
	})
}

func TestPath(t *testing.T) {
	for want, c := range map[string]bezier.Curve{"M1 2": curve(1, 2), "M0 0L1 2": curve(0, 0, 1, 2), "M0 0C0 2 8 2 4 0": curve(0, 0, 0, 2, 8, 2, 4, 0)} {
		if got := must(c.Path(1e-300)).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	circle := must(bezier.Circle(0, 0, 100))
	for tolerance, most := range map[float64]int{0.1: 12, 1e-4: 70, 1e-9: 1300} {
		p := must(circle.Path(tolerance))
		for _, v := range curvetest.Trace(p, 16) {
			wantClose(t, "the radius", v.Length(), 100, tolerance)
		}
		if n := len(p.Verbs()) - 1; n > most {
			t.Errorf("%d cubics for the tolerance %g", n, tolerance)
		}
	}
	wantError(t, second(circle.Path(0)), "must be positive")
	wantError(t, second(circle.Path(1e-15)), "too small")
	wantError(t, second(circle.Reduce(0, 1)), "at least 1")
}

func TestFitAtParametersIsTheLeastSquaresSolution(t *testing.T) {
	eachCurve(40, 20, func(c bezier.Curve, random curvetest.Source) {
		var points []path.Point
		var ts []float64
		for range 100 {
			ts = append(ts, random.Float64())
			points = append(points, c.At(ts[len(ts)-1]).Add(random.Point().Mul(0.01)))
		}
		// At the minimum, the errors are orthogonal to every basis polynomial.
		fit, moments := must(bezier.Fit(points, c.Degree(), bezier.FitOptions{Parameters: ts})), make([]path.Point, len(c))
		for i, u := range ts {
			for k, b := range bezier.Basis(c.Degree(), u) {
				moments[k] = moments[k].Add(fit.At(u).Sub(points[i]).Mul(b))
			}
		}
		for _, m := range moments {
			wantNear(t, "a moment of the errors", m, path.Point{}, 1e-8)
		}
	})
}

func TestFitFindsTheParameters(t *testing.T) {
	want, random := curve(0, 0, 10, 60, 90, 70, 100, 10), curvetest.NewSource(3)
	var points []path.Point
	var space []bezier.Point3
	for u := 0.0; ; u = min(u+random.Between(0.01, 0.08), 1) {
		p := want.At(u)
		if points, space = append(points, p), append(space, bezier.Point3{X: p.X, Y: p.Y, Z: 50 * u * u * u}); u == 1 {
			break
		}
	}
	for _, options := range []bezier.FitOptions{{}, {KeepEnds: true}} {
		got, got3 := must(bezier.Fit(points, 3, options)), must(bezier.Fit3(space, 3, options))
		for i, p := range want {
			wantNear(t, "a control point", got[i], p, 1e-7)
			wantNear(t, "a control point in space", path.Pt(got3[i].Y, got3[i].Z), path.Pt(p.Y, float64(i/3*50)), 1e-7)
		}
	}
}

func TestFitToNoiseStaysNearTheData(t *testing.T) {
	random := curvetest.NewSource(4)
	truth := must(bezier.Arc(0, 0, 100, 60, 0, 4)).Sample(60)
	points := slices.Clone(truth)
	for i := range points {
		points[i] = points[i].Add(random.Point().Mul(0.01))
	}
	for degree := 5; degree <= 12; degree++ {
		c := must(bezier.Fit(points, degree, bezier.FitOptions{KeepEnds: true}))
		if gap := curvetest.Gap(c.Sample(300), truth); gap > 2 || c[0] != points[0] || c[degree] != points[59] {
			t.Errorf("degree %d is off by %v", degree, gap)
		}
	}
}

func TestFitOddInput(t *testing.T) {
	same := curve(1, 2, 1, 2, 1, 2, 1, 2)
	if got := must(bezier.Fit(same, 3, bezier.FitOptions{})); !slices.Equal(got, same) {
		t.Errorf("the fit to one repeated point is %v", got)
	}
	wantNear(t, "the fit of degree 0", must(bezier.Fit(curve(0, 0, 1, 0, 5, 3), 0, bezier.FitOptions{}))[0], path.Pt(2, 1), 1e-14)
	wantError(t, second(bezier.Fit(same, 4, bezier.FitOptions{})), "needs more than 4 points")
	wantError(t, second(bezier.Fit(same, -1, bezier.FitOptions{})), "negative")
	wantError(t, second(bezier.Fit(same, 0, bezier.FitOptions{KeepEnds: true})), "cannot keep two ends")
	wantError(t, second(bezier.Fit(same, 1, bezier.FitOptions{Parameters: []float64{0}})), "4 points but 1 parameters")
	wantError(t, second(bezier.Fit(same, 1, bezier.FitOptions{Parameters: []float64{0, 0, 1, math.NaN()}})), "not finite")
	wantError(t, second(bezier.FitPath(nil, 1)), "no points")
	wantError(t, second(bezier.FitPath(same, -1)), "must be positive")
}

// corners counts the joints of p, with that of Close, where the direction jumps.
func corners(p *path.Path) (cubics, corners int) {
	var pieces []bezier.Curve
	for s := range p.Segments() {
		switch s.Verb {
		case path.Cubic:
			pieces = append(pieces, s.Points[:])
		case path.Close:
			pieces, cubics = append(pieces, pieces[0]), -1
		}
	}
	for i := 1; i < len(pieces); i++ {
		if !pieces[i-1].Joint(pieces[i], 1e-9).G1 {
			corners++
		}
	}
	return cubics + len(pieces), corners
}

func TestFitPath(t *testing.T) {
	random := curvetest.NewSource(5)
	var sine, noisy []path.Point
	for x := 0.0; x < 400; x++ {
		sine = append(sine, path.Pt(x, 40*math.Sin(x/30)))
		noisy = append(noisy, sine[len(sine)-1].Add(random.Point().Mul(0.003)))
	}
	for name, test := range map[string]struct {
		points              []path.Point
		tolerance           float64
		mostCubics, corners int
	}{
		"one point":      {curve(1, 1, 1, 1), 1, 0, 0},
		"two points":     {curve(0, 0, 5, 5), 1, 1, 0},
		"there and back": {curve(0, 0, 5, 5, 0, 0), 0.1, 2, 2},
		"a cubic":        {curve(0, 0, 10, 60, 90, 70, 100, 10).Sample(100), 0.1, 1, 0},
		"a sine":         {sine, 0.1, 8, 0},
		"a noisy sine":   {noisy, 1, 8, 0},
		"a circle":       {must(bezier.Circle(0, 0, 100)).Sample(600), 0.05, 4, 0},
		"a square":       {curvetest.Trace(path.Rectangle(0, 0, 50, 50), 100), 0.5, 4, 4},
		"a bare square":  {curvetest.Trace(path.Rectangle(0, 0, 50, 50), 1), 0.5, 4, 4},
	} {
		p := must(bezier.FitPath(test.points, test.tolerance))
		if gap := curvetest.Gap(curvetest.Trace(p, 200), test.points); gap > 1.2*test.tolerance {
			t.Errorf("%s: off by %v", name, gap)
		}
		if cubics, sharp := corners(p); cubics > test.mostCubics || sharp != test.corners {
			t.Errorf("%s: %d cubics and %d corners", name, cubics, sharp)
		}
	}
}

func TestFitPathPassesEveryPoint(t *testing.T) {
	random := curvetest.NewSource(6)
	for range 100 {
		points, tolerance := random.Points(2+random.IntN(60)), random.Weights(1, 100)[0]
		for i := 1; i < len(points); i++ {
			points[i] = points[i-1].Add(points[i].Mul(0.02 * float64(random.IntN(4))))
		}
		p := must(bezier.FitPath(points, tolerance))
		for _, q := range points {
			if nearest, ok := p.Nearest(q); ok {
				wantNear(t, "the nearest point", nearest, q, tolerance)
			}
		}
	}
}
