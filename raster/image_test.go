package raster_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func newImage(t *testing.T, width, height int, at func(x, y int) color.Color) *scene.Image {
	t.Helper()
	m := image.NewNRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		m.Set(i%width, i/width, at(i%width, i/width))
	}
	img, err := scene.NewImage(m)
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func TestImagesAreSampledWhereTheyLie(t *testing.T) {
	// Interpolating or averaging a ramp gives the ramp.
	ramp := newImage(t, 250, 250, func(x, y int) color.Color { return color.NRGBA{uint8(x), uint8(y), 9, 255} })
	for _, scale := range []float64{9, 1, 0.61, 0.25} {
		m := path.Translate(-125, -125).Then(path.Rotate(0.7)).Then(path.Scale(scale, scale*1.2)).Then(path.Translate(16, 16))
		back, _ := m.Invert()
		compare(t, draw(t, 32, 32, func(s *scene.Scene) { s.Image(ramp, m, scene.Smooth) }), 1.5, func(p path.Point) levels {
			p = back.Apply(p)
			return levels{p.X - 0.5, p.Y - 0.5, 9, 255}
		})
	}
	m := path.Matrix(0, 7, -5, 0, 320, -70)
	back, _ := m.Invert()
	compare(t, draw(t, 300, 40, func(s *scene.Scene) { s.Image(ramp, m, scene.Nearest) }), 0, func(p path.Point) levels {
		p = back.Apply(p)
		return levels{math.Floor(p.X), math.Floor(p.Y), 9, 255}
	})
}

func TestShrunkImagesDoNotAlias(t *testing.T) {
	stripes := newImage(t, 900, 900, func(x, _ int) color.Color { return color.Gray{uint8(x % 2 * 255)} })
	for _, sampling := range []scene.Sampling{scene.Smooth, scene.Nearest} {
		for _, m := range []path.Affine{path.Scale(0.05, 0.05), path.Scale(0.0437, 3), path.Matrix(0.047, 0.003, -0.004, 0.06, -3, -5)} {
			compare(t, draw(t, 30, 30, func(s *scene.Scene) { s.Image(stripes, m, sampling) }), 6,
				func(path.Point) levels { return levels{127.5, 127.5, 127.5, 255} })
		}
	}
}

func TestTransparentPixelsLendNoColor(t *testing.T) {
	img := newImage(t, 2, 1, func(x, _ int) color.Color { return []color.NRGBA{red, {0, 255, 0, 0}}[x] })
	compare(t, draw(t, 20, 4, func(s *scene.Scene) { s.Image(img, path.Scale(10, 4), scene.Smooth) }), 1, func(p path.Point) levels {
		a := 255 * max(0, min(1, (15-p.X)/10))
		return levels{a, 0, 0, a}
	})
}

func TestPatternsMatchTheirTilesDrawnInPlace(t *testing.T) {
	tile := scene.New(20, 10)
	tile.Fill(path.Rectangle(0, 0, 20, 10), color.NRGBA{0, 0, 255, 128})
	tile.Fill(path.Circle(8, 5, 3.5), red)
	for name, c := range map[string]struct {
		m         path.Affine
		tolerance float64
	}{
		"on the pixels": {path.Translate(-23, 4), 1},
		"as a bitmap":   {path.Rotate(0.5).Then(path.Scale(1.3, 1.1)), 20},
		"as vectors":    {path.Rotate(0.5).Then(path.Scale(14, 14)).Then(path.Translate(40.5, 20.5)), 2},
	} {
		t.Run(name, func(t *testing.T) {
			page := path.Rectangle(0, 0, 120, 120)
			want := draw(t, 120, 120, func(s *scene.Scene) {
				s.Fill(page, color.NRGBA{0, 0, 255, 128})
				for i := range 900 {
					s.Transform(c.m, func() { s.Fill(path.Circle(float64(i%30*20-292), float64(i/30*10-145), 3.5), red) })
				}
			})
			got := draw(t, 120, 120, func(s *scene.Scene) { s.Fill(page, scene.Pattern{Tile: tile, Transform: c.m}) })
			compare(t, got, c.tolerance, pixelsOf(want))
		})
	}
}

func TestHatchesCoverTheirShare(t *testing.T) {
	for want, hatch := range map[float64]scene.Pattern{
		0.25:          scene.Hatch(ink, 2, 8, 0.7),
		1 - 0.75*0.75: scene.CrossHatch(ink, 2, 8, 0.7),
		math.Pi / 16:  scene.DotHatch(ink, 4, 8, 0.7),
		0.2:           scene.Hatch(ink, 0.01, 0.05, 0.3),
	} {
		got := totalInk(draw(t, 200, 200, func(s *scene.Scene) { s.Fill(path.Rectangle(0, 0, 200, 200), hatch) })) / 200 / 200
		if math.Abs(got-want) > 0.004 {
			t.Errorf("the hatch covers %.4f, want %.4f", got, want)
		}
	}
}
