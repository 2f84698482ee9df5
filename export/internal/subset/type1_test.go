package subset_test

import (
	"bytes"
	"fmt"
	"math"
	"testing"

	"github.com/casteljau/casteljau/export/internal/subset"
	"github.com/casteljau/casteljau/path"
)

func TestType1CoordinatesStayWithin2000(t *testing.T) {
	for _, reach := range []float64{0.4, 0.953, 1, 3.7, 40} {
		var set subset.Set
		_, entries, _ := bytes.Cut(add(t, &set, &oneShapeFont{"Wide", 2048, 0.3, path.Rectangle(-reach, 0, reach, 0.25)}, 1, "a").Font.Type1(), []byte("/FontMatrix"))
		var unit, left float64
		if _, err := fmt.Sscanf(string(entries), "[%g 0 0 %g 0 0]def/FontBBox{%g", &unit, &unit, &left); err != nil {
			t.Fatal(err)
		}
		if left < -2000 || math.Abs(left*unit+reach) > 2*unit {
			t.Errorf("a glyph that reaches %g ems goes to %g, in units of %g", reach, left, unit)
		}
	}
}
