package main

import (
	"context"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// screens draws small text and a hairline with and without each option for screens and printers.
func screens() (*scene.Scene, error) {
	const zoom = 3
	s := page(344)
	for i, panel := range []struct {
		name string
		opts raster.Options
	}{
		{"Aliased", raster.Options{Background: rule, Aliased: true}},
		{"Default", raster.Options{Background: paper}},
		{"Default", raster.Options{Background: ink}},
		{"DropoutControl", raster.Options{Background: rule, DropoutControl: true}},
		{"LCD: RGB", raster.Options{Background: paper, LCD: raster.RGB}},
		{"TextGamma: LinearLight", raster.Options{Background: ink, TextGamma: raster.LinearLight}},
	} {
		sample, paint := scene.New(82, 42), ink
		if panel.opts.Background == ink {
			paint = paper
		}
		text.Draw(sample, "−1.5 mil, till i.l", 4, 13, text.Style{Size: 9, Paint: paint})
		text.Draw(sample, "Millilitre −0.1", 4, 28, text.Style{Size: 12, Paint: paint})
		sample.Stroke(path.Polyline(path.Pt(4, 37), path.Pt(78, 33)), paint, pen(0.3))
		pixels, err := raster.Render(context.Background(), sample, panel.opts)
		if err != nil {
			return nil, err
		}
		left, top := float64(16+261*(i%3)), float64(36+166*(i/3))
		text.Draw(s, panel.name, left, top-8, text.Style{Size: 15, Weight: text.Medium, Paint: ink})
		if err := placePixels(s, pixels, path.Scale(zoom, zoom).Then(path.Translate(left, top))); err != nil {
			return nil, err
		}
	}
	return s, nil
}
