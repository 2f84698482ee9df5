package flatten

import (
	"math"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/curvetest"
)

func TestUnrolledBoundsMatchTheGeneralOne(t *testing.T) {
	random := curvetest.NewSource(1)
	for i := range 1000 {
		points, cut := random.Points(3+i%2), random.Float64()
		curve := frameOf(points).place(nil, points, nil)
		if got, want := deviation(curve, cut), anyDeviation(curve, cut); !(math.Abs(got-want) < 1e-14) {
			t.Fatalf("%v up to %v: got %v, want %v", points, cut, got, want)
		}
	}
}
