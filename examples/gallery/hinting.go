package main

import (
	"context"
	"fmt"
	"image"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// hinting draws one scene of small text as pixels twice, without light hinting and with it.
func hinting() (*scene.Scene, error) {
	const width, height, zoom = 380, 168, 4
	sample, y := scene.New(width, height), 0.0
	for size := 9.0; size <= 16; size++ {
		y += size + 7.5
		text.Draw(sample, fmt.Sprintf("%g  Sphinx of black quartz, JUDGE the 0.25 = 1/4", size), 0, y, text.Style{Size: size, Paint: ink})
	}
	s := page(520)
	for i, title := range []string{"Unhinted", "Light hinting"} {
		pixels, err := raster.Render(context.Background(), sample, raster.Options{Background: paper, LightHinting: i == 1})
		if err != nil {
			return nil, err
		}
		left := float64(16 + 392*i)
		text.Draw(s, title, left, 34, text.Style{Size: 18, Weight: text.Bold, Paint: ink})
		if err := placePixels(s, pixels, path.Translate(left, 44)); err != nil {
			return nil, err
		}
		corner := pixels.SubImage(image.Rect(0, 4, width/zoom-1, 76))
		if err := placePixels(s, corner, path.Scale(zoom, zoom).Then(path.Translate(left, 220))); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func placePixels(s *scene.Scene, pixels image.Image, m path.Affine) error {
	picture, err := scene.NewImage(pixels)
	if err == nil {
		s.Image(picture, m, scene.Nearest)
	}
	return err
}
