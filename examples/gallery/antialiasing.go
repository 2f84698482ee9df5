package main

import (
	"context"
	"math/rand/v2"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// antialiasing draws a mesh and a dense signal in both modes, and shows their
// pixels at twice the size.
func antialiasing() (*scene.Scene, error) {
	sample := scene.New(180, 170)
	drawMesh(sample)
	drawSignal(sample)

	s := page(420)
	for i, mode := range []struct {
		name, remark string
		exact        bool
	}{
		{"default", "pale seams, and a line that is too dark", false},
		{"ExactAntialias", "each pixel is the mean of the true picture", true},
	} {
		pixels, err := raster.Render(context.Background(), sample, raster.Options{Background: paper, ExactAntialias: mode.exact})
		if err != nil {
			return nil, err
		}
		picture, err := scene.NewImage(pixels)
		if err != nil {
			return nil, err
		}
		s.Transform(cell(i, 380), func() {
			s.Image(picture, path.Scale(2, 2).Then(path.Translate(30, 16)), scene.Nearest)
			caption(s, 210, 380, mode.name, mode.remark)
		})
	}
	return s, nil
}

// drawMesh draws a heat map on a warped grid, with a fill for each cell.
func drawMesh(s *scene.Scene) {
	const columns, rows = 36, 20
	corner := func(i, j int) path.Point {
		x, y := float64(i)/columns, float64(j)/rows
		return path.Pt(8+fp.Dot(164, x, 5, fp.Sin(5*y)), 8+fp.Dot(88, y, 4, fp.Sin(7*x)))
	}
	for j := range rows {
		for i := range columns {
			heat := fp.MulAdd(fp.Sin(float64(i)/6), fp.Sin(float64(j+2)/5), 1)
			s.Fill(path.Polygon(corner(i, j), corner(i+1, j), corner(i+1, j+1), corner(i, j+1)), spectrum(int(heat*49), 100))
		}
	}
}

// drawSignal draws one thin line that crosses itself in every pixel.
func drawSignal(s *scene.Scene) {
	noise, line := rand.New(rand.NewPCG(1, 1)), new(path.Path)
	for i := range 2400 {
		jitter := float64(noise.IntN(100)+noise.IntN(100)-99) / 5
		line.LineTo(4+float64(i)/14, fp.MulAdd(10, fp.Sin(float64(i)/176), 137)+jitter)
	}
	s.Stroke(line, ink, pen(0.2))
}
