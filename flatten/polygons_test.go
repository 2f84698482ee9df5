package flatten

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
)

func TestPolygonsAndCurvesLieWithinToleranceOfEachOther(t *testing.T) {
	const tolerance = 0.1
	rng := rand.New(rand.NewPCG(1, 2))
	var f Polygons
	worst := 0.0
	for i := range testtool.Cases(100, 600) {
		size := math.Pow(10, 3*rng.Float64()-0.5)
		v := func() float64 { return rng.NormFloat64() * size }
		curve := path.Polyline(path.Pt(v(), v()))
		if i%2 == 0 {
			curve.QuadTo(v(), v(), v(), v())
		} else {
			curve.CubicTo(v(), v(), v(), v(), v(), v())
		}
		closed := curve.Clone()
		closed.LineTo(1e6, 1e6)
		if err := f.Flatten(closed, path.Affine{}, tolerance, path.Rect{}.Outset(1e9)); err != nil {
			t.Fatal(err)
		}
		polyline := path.Polyline(f.Points[:len(f.Points)-2]...)
		for _, pair := range [][2]*path.Path{{curve, polyline}, {polyline, curve}} {
			for s := range pair[0].Segments() {
				samples := []int{1, 2, 100, 100}[s.Degree()]
				for j := range samples {
					q := s.At(float64(j) / float64(samples))
					nearest, _ := pair[1].Nearest(q)
					worst = max(worst, nearest.Sub(q).Length())
				}
			}
		}
	}
	if worst > tolerance || worst < tolerance/2 {
		t.Errorf("the greatest distance is %g, want just under %g", worst, tolerance)
	}
}

func TestHiddenCurvesCostLittle(t *testing.T) {
	var f Polygons
	if err := f.Flatten(path.Circle(0, 1e12, 1e12), path.Affine{}, 0.1, path.XYWH(0, 0, 1000, 1000)); err != nil || len(f.Points) > 200 {
		t.Errorf("%d points, %v", len(f.Points), err)
	}
}

func TestStepsStayWithinTheTolerance(t *testing.T) {
	const tolerance = 0.05
	rng := rand.New(rand.NewPCG(3, 4))
	worst := 0.0
	for i := range 200 {
		curve := path.Segment{Verb: []path.Verb{path.Quad, path.Cubic}[i%2]}
		for j := range curve.Degree() + 1 {
			curve.Points[j] = path.Pt(rng.NormFloat64(), rng.NormFloat64()).Mul(float64(i + 1))
		}
		at := curve.Points[0]
		for piece, steps := range Steps(curve, tolerance, path.Rect{}.Outset(1e9)) {
			if piece.Points[0] != at || steps < 1 || steps > maxSteps {
				t.Fatalf("%v: after %v come %d steps of %v", curve, at, steps, piece)
			}
			point := func(step float64) path.Point { return piece.At(step / float64(steps)) }
			for step := 0.0; step < float64(steps); step++ {
				worst = max(worst, point(step).Lerp(point(step+1), 0.5).Sub(point(step+0.5)).Length())
			}
			at = piece.End()
		}
		if at != curve.End() {
			t.Errorf("%v: the pieces end at %v", curve, at)
		}
	}
	if worst > tolerance || worst < tolerance/2 {
		t.Errorf("the greatest distance is %g, want just under %g", worst, tolerance)
	}
}

func TestTheFastWayRefusesABadTolerance(t *testing.T) {
	for _, tolerance := range []float64{0, -1, math.NaN()} {
		var g Polygons
		if g.Flatten(path.Circle(0, 0, 1), path.Affine{}, tolerance, path.Rect{}.Outset(9)) == nil {
			t.Errorf("the tolerance %g gave no error", tolerance)
		}
	}
}
