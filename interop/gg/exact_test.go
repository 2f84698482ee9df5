package gg_test

import (
	"image"
	"testing"

	"github.com/casteljau/casteljau/interop/gg"
)

func TestExactAntialiasLeavesNoSeams(t *testing.T) {
	dc := gg.NewContext(40, 40)
	dc.SetExactAntialias(true)
	dc.Clear()
	for i := range 80 * 80 { // more than a batch
		fillRed(dc, float64(i%80)/2, float64(i/80)/2, 0.5)
	}
	for i := range 40 * 40 {
		if got := dc.Image().(*image.RGBA).RGBAAt(i%40, i/40); got != red {
			t.Fatalf("(%d, %d) is %v", i%40, i/40, got)
		}
	}
	// Neither the mode nor the looks at the picture count as changes to its pixels.
	dc.SetRGB(0, 0, 1)
	for i, exact := range []bool{true, true, false, false, true} {
		dc.SetExactAntialias(exact)
		dc.DrawRectangle(3.3*float64(i), 1, 3.3, 9)
		dc.Fill()
	}
	if warnings := dc.Scene().Warnings(); len(warnings) > 0 {
		t.Error(warnings)
	}
}
