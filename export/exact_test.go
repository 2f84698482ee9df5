package export_test

import (
	"bytes"
	"image/color"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// Two halves that meet inside a pixel give the file of the whole only in exact mode.
func TestExactAntialiasReachesEveryBitmap(t *testing.T) {
	ink := color.NRGBA{B: 90, A: 255}
	blurred := func(parts ...*path.Path) *scene.Scene {
		s := scene.New(16, 16)
		s.Blur(1, func() {
			for _, p := range parts {
				s.Fill(p, ink)
			}
		})
		return s
	}
	whole, halves := blurred(path.Rectangle(4, 4, 8, 8)), blurred(path.Rectangle(4, 4, 3.5, 8), path.Rectangle(7.5, 4, 4.5, 8))
	for _, format := range []export.Format{export.PNG, export.TIFF, export.JPEG, export.PDF, export.EPS, export.PS} {
		for _, exact := range []bool{false, true} {
			var files [2]bytes.Buffer
			for i, s := range []*scene.Scene{whole, halves} {
				if _, err := export.Encode(t.Context(), &files[i], s, export.Options{Format: format, DPI: 96, ExactAntialias: exact}); err != nil {
					t.Fatal(err)
				}
			}
			if same := bytes.Equal(files[0].Bytes(), files[1].Bytes()); same != exact {
				t.Errorf("%v with ExactAntialias %t: the files are the same: %t", format, exact, same)
			}
		}
	}
}
