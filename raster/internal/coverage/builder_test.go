package coverage

import (
	"testing"

	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/path"
)

func TestOneShapeCannotRunFarPastTheLimit(t *testing.T) {
	var zigzag polygon.Set
	for i := range 100 {
		zigzag.Points = append(zigzag.Points, path.Pt(float64(i), float64(i%2*MaxSide)))
	}
	zigzag.Close()
	const limit = 10000
	var b Builder
	page := Box{X1: 100, Y1: MaxSide}
	b.Reset(page.X1, page.Y1, page, limit)
	if b.Add(0, &zigzag, page); b.Size() <= limit || b.Size() > limit+20 {
		t.Errorf("the size is %d, want just over %d", b.Size(), limit)
	}
}
