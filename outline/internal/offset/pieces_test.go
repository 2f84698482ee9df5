package offset

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline/internal/boolean"
	"github.com/casteljau/casteljau/path"
)

func TestPiecesAgreeWithFarSides(t *testing.T) {
	must := func(polygons []boolean.Polygon, err error) []boolean.Polygon {
		if err != nil {
			t.Fatal(err)
		}
		return polygons
	}
	for seed := range uint64(testtool.Cases(15, 300)) {
		rng := rand.New(rand.NewPCG(seed, 1))
		polygon := make(boolean.Polygon, 3+rng.IntN(10))
		for i := range polygon {
			polygon[i] = path.Pt(10*rng.Float64(), 10*rng.Float64())
		}
		style := stroke.Style{Join: stroke.Join(seed % 3), MiterLimit: 4}
		o := offsetter{distance: 3*rng.Float64() - 1, style: &style, tolerance: 1e-4}
		shape := must(o.combine([]boolean.Polygon{polygon}, nil, boolean.Union, boolean.MaxCrossings))
		rings, _, _ := o.corners(shape)
		traced := must(o.combine(o.farSides(rings), nil, func(w, _ int32) bool { return w > 0 }, boolean.MaxCrossings))
		united := must(o.offsetByPieces(shape, rings))
		area := 0.0
		for _, part := range must(o.combine(traced, united, func(a, b int32) bool { return a != b }, boolean.MaxCrossings)) {
			for i, p := range part {
				area += p.Cross(part[(i+1)%len(part)]) / 2
			}
		}
		if math.Abs(area) > 100*o.tolerance || len(traced) != len(united) {
			t.Errorf("seed %d: %d and %d polygons differ by the area %g", seed, len(traced), len(united), area)
		}
	}
}
