package export_test

import (
	"bytes"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func flower() *path.Path {
	return parse("M0-9C3-9 3-3 6-6C9-3 3-3 9 0C9 3 3 3 6 6C3 9 3 3 0 9C-3 9-3 3-6 6C-9 3-3 3-9 0C-9-3-3-3-6-6Z")
}

func TestAMarkCostsAFewBytes(t *testing.T) {
	const count = 2000
	for name, shape := range map[string]func(x, y, size float64) *path.Path{
		"circle":    path.Circle,
		"ellipse":   func(x, y, size float64) *path.Path { return path.Ellipse(x, y, 3, 2) },
		"rectangle": func(x, y, size float64) *path.Path { return path.Rectangle(x, y, size, 3) },
		"flower":    func(x, y, _ float64) *path.Path { return flower().Transform(path.Translate(x, y)) },
	} {
		s, random := scene.New(600, 400), rand.New(rand.NewPCG(1, 2))
		for range count {
			ink := color.NRGBA{uint8(random.Uint32()), uint8(random.Uint32()), uint8(random.Uint32()), 255}
			s.Fill(shape(600*random.Float64(), 400*random.Float64(), 1+3*random.Float64()), ink)
		}
		for format, most := range map[export.Format]int{export.SVG: 75, export.EPS: 46, export.PDF: 24} {
			if each := len(encode(t, s, export.Options{Format: format})) / count; each > most {
				t.Errorf("a %s takes %d bytes in %v, want at most %d", name, each, format, most)
			}
		}
	}
}

// Each of these has the fingerprint of the flower, or nearly, and is not the flower.
func TestShapesThatOnlyResembleAMotifKeepTheirLook(t *testing.T) {
	s := scene.New(240, 240)
	row := func(y float64, draw func(p *path.Path, i int)) {
		for i := range 10 {
			s.Transform(path.Translate(float64(24*i+12), y), func() { draw(flower(), i) })
		}
	}
	row(12, func(p *path.Path, _ int) { s.Fill(p, red) })
	row(36, func(p *path.Path, i int) {
		p = parse(string(bytes.Replace([]byte(p.String()), []byte("3 -9"), []byte{'1', '0' + byte(i), ' ', '-', '9'}, 1)))
		s.Fill(p, blue)
	})
	row(60, func(p *path.Path, i int) {
		s.Stroke(p, green, outline.Pen{Width: 1 + float64(i%2), Join: outline.RoundJoin})
	})
	row(84, func(p *path.Path, i int) {
		p.Append(p.Transform(path.Scale(0.5, 0.5)))
		[]func(*path.Path, scene.Paint){s.Fill, s.FillEvenOdd}[i%2](p, red)
	})
	// A list that is written in place, at another scale.
	enlarged := scene.New(0, 0)
	for i := range 5 {
		enlarged.Fill(flower().Transform(path.Translate(float64(24*i+12), 0)), blue)
	}
	s.Place(enlarged, path.Matrix(2, 0, 0, 2, 0, 124))
	// Ovals that are turned, sheared or stroked wider than they are.
	row(170, func(_ *path.Path, i int) {
		s.Fill(path.Ellipse(0, 0, 10, 4).Transform(path.Rotate(float64(i)*math.Pi/8)), green)
	})
	row(196, func(_ *path.Path, i int) {
		s.Transform(path.Skew(float64(i)/16, 0), func() { s.Stroke(path.Circle(0, 0, 7), red, outline.Pen{Width: 3}) })
	})
	row(222, func(_ *path.Path, i int) { s.Stroke(path.Circle(0, 0, 4), blue, outline.Pen{Width: float64(i + 2)}) })
	if warnings := checkWithReaders(t, s); len(warnings) > 0 {
		t.Error(warnings)
	}
}
