package golden_test

import (
	"testing"

	"github.com/casteljau/casteljau/golden"
	"github.com/casteljau/casteljau/internal/testing/goldenscenes"
	"github.com/casteljau/casteljau/raster"
)

func TestExactScenes(t *testing.T) {
	for _, c := range goldenscenes.Exact() {
		t.Run(c.Name, func(t *testing.T) {
			s, err := c.Build()
			if err != nil {
				t.Fatal(err)
			}
			pixels, err := raster.Render(t.Context(), s, raster.Options{ExactAntialias: true})
			if err != nil {
				t.Fatal(err)
			}
			golden.Assert(t, pixels)
		})
	}
}
