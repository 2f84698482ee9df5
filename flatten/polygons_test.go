package flatten

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/path"
)

func TestPolygonsAndCurvesLieWithinToleranceOfEachOther(t *testing.T) {
	const tolerance = 0.1
	rng := rand.New(rand.NewPCG(1, 2))
	var f Polygons
	worst := 0.0
	for i := range 600 {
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
