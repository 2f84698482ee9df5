package imagecheck_test

import (
	"image"
	"image/color"
	"io"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/internal/images/imagecheck"
	"github.com/casteljau/casteljau/internal/review/imagediff"
	"github.com/casteljau/casteljau/scene"
)

func TestWhateverTakesAnImageRefusesABrokenOne(t *testing.T) {
	r := image.Rect(1, 1, 5, 5)
	noChroma := image.NewYCbCr(r, image.YCbCrSubsampleRatio420)
	noChroma.Cr = noChroma.Cr[:len(noChroma.Cr)-1]
	pastPalette := image.NewPaletted(r, color.Palette{color.Black})
	pastPalette.Pix[15] = 1
	for want, m := range map[string]image.Image{
		"is nil":                         (*image.Gray)(nil),
		"does not fit in 31 bytes":       &image.Gray16{Pix: make([]byte, 31), Stride: 8, Rect: r},
		"with a stride of 0":             &image.NRGBA{Pix: make([]byte, 64), Rect: r},
		"the chroma":                     noChroma,
		"does not fit in 0 bytes":        &image.NYCbCrA{YCbCr: *image.NewYCbCr(r, 0), AStride: 4},
		"row 4 of the image has the ind": pastPalette,
		"palette has 0 colours":          image.NewPaletted(r, nil),
		"colour 0 of the image's":        image.NewPaletted(r, make(color.Palette, 1)),
	} {
		_, sceneErr := scene.NewImage(m)
		_, diffErr := imagediff.Compare(m, m, imagediff.Options{})
		for _, err := range []error{sceneErr, diffErr, png.EncodeImage(io.Discard, m)} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want an error with %q", err, want)
			}
		}
	}
}

func TestSubimagesAreReadable(t *testing.T) {
	whole, part := image.Rect(-3, -3, 8, 8), image.Rect(1, 3, 8, 8)
	images := []image.Image{image.NewRGBA64(whole).SubImage(part), image.NewPaletted(whole, color.Palette{color.Black}).SubImage(part)}
	for ratio := range image.YCbCrSubsampleRatio410 + 1 {
		images = append(images, image.NewNYCbCrA(part, ratio), image.NewNYCbCrA(image.Rect(0, 0, 8, 8), ratio).SubImage(part))
	}
	for _, m := range images {
		if err := imagecheck.Readable(m); err != nil {
			t.Errorf("%T: %v", m, err)
		}
	}
}
