package raster_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

var (
	red   = color.NRGBA{255, 0, 0, 255}
	green = color.NRGBA{0, 255, 0, 255}
	blue  = color.NRGBA{0, 0, 255, 255}
	ink   = color.Black
)

func render(t *testing.T, s *scene.Scene, opts raster.Options) *image.RGBA {
	t.Helper()
	m, err := raster.Render(t.Context(), s, opts)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func draw(t *testing.T, width, height float64, marks func(s *scene.Scene)) *image.RGBA {
	t.Helper()
	s := scene.New(width, height)
	marks(s)
	return render(t, s, raster.Options{})
}

func parse(t *testing.T, data string) *path.Path {
	t.Helper()
	p, err := path.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// totalInk returns the sum of the pixels' alpha, in pixels.
func totalInk(m *image.RGBA) float64 {
	sum := 0.0
	for i := 3; i < len(m.Pix); i += 4 {
		sum += float64(m.Pix[i]) / 255
	}
	return sum
}

// levels is a premultiplied colour from 0 to 255.
type levels [4]float64

// compare checks each pixel against a function of its centre.
func compare(t *testing.T, m *image.RGBA, tolerance float64, want func(p path.Point) levels) {
	t.Helper()
	for y := range m.Rect.Dy() {
		for x := range m.Rect.Dx() {
			got, w := m.Pix[m.PixOffset(x, y):][:4], want(path.Pt(float64(x)+0.5, float64(y)+0.5))
			for c := range 4 {
				if !(math.Abs(float64(got[c])-w[c]) <= tolerance) {
					t.Fatalf("pixel (%d, %d) is %v, want %.2f", x, y, got, w)
				}
			}
		}
	}
}

func pixelsOf(m *image.RGBA) func(path.Point) levels {
	return func(p path.Point) levels {
		c := m.RGBAAt(int(p.X), int(p.Y))
		return levels{float64(c.R), float64(c.G), float64(c.B), float64(c.A)}
	}
}
