package scene_test

import (
	"context"
	"fmt"
	"image/color"
	"log"
	"math"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// A shadow counts as ink, as far as three deviations from the shape.
func ExampleScene_DropShadow() {
	s := scene.New(200, 100)
	s.DropShadow(scene.Shadow{Offset: path.Pt(4, 8), Blur: 2}, func() {
		s.Fill(path.Rectangle(20, 20, 100, 50), color.White)
	})
	fmt.Println(s.Crop(0).Size())
	// Output: 112 64
}

func ExampleScene_Blur() {
	s := scene.New(100, 100)
	s.Blur(5, func() { s.Fill(path.Circle(50, 50, 20), color.Black) })
	fmt.Println(s.InkBounds().Dx())
	// Output: 70
}

// This draws a logo in greys.
func ExampleScene_Recolor() {
	s := scene.New(10, 10)
	s.Recolor(scene.Saturate(0), func() { s.Fill(path.Rectangle(0, 0, 10, 10), color.NRGBA{G: 255, A: 255}) })
	m, err := raster.Render(context.Background(), s, raster.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.At(5, 5))
	// Output: {182 182 182 255}
}

func TestBadFiltersAreErrors(t *testing.T) {
	nan := math.NaN()
	for want, call := range map[string]func(s *scene.Scene, draw func()){
		"scene.Blur: the blur's deviation -1":        func(s *scene.Scene, draw func()) { s.Blur(-1, draw) },
		"scene.Blur: the function that draws":        func(s *scene.Scene, _ func()) { s.Blur(1, nil) },
		"scene.DropShadow: the blur's deviation NaN": func(s *scene.Scene, draw func()) { s.DropShadow(scene.Shadow{Blur: nan}, draw) },
		"scene.DropShadow: the offset":               func(s *scene.Scene, draw func()) { s.DropShadow(scene.Shadow{Offset: path.Pt(0, nan)}, draw) },
		"above its alpha":                            func(s *scene.Scene, draw func()) { s.DropShadow(scene.Shadow{Color: color.RGBA{R: 9}}, draw) },
		"not a plain colour": func(s *scene.Scene, draw func()) {
			s.DropShadow(scene.Shadow{Color: scene.Hatch(color.Black, 1, 4, 0)}, draw)
		},
		"scene.Recolor: the matrix's row": func(s *scene.Scene, draw func()) { s.Recolor(scene.Saturate(nan), draw) },
		"would paint the whole plane":     func(s *scene.Scene, draw func()) { s.Recolor(scene.ColorMatrix{3: {4: 0.1}}, draw) },
	} {
		s := scene.New(10, 10)
		call(s, func() { s.Fill(path.Circle(5, 5, 2), color.Black) })
		if err := s.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCropCountsAShadowFromOffThePage(t *testing.T) {
	s := scene.New(100, 100)
	s.DropShadow(scene.Shadow{Offset: path.Pt(60, 0), Blur: 1}, func() { s.Fill(path.Rectangle(-40, 10, 20, 30), color.Black) })
	if got, want := s.InkBounds(), path.XYWH(-40, 7, 83, 36); got != want {
		t.Errorf("the ink is %v, want %v", got, want)
	}
	if width, height := s.Crop(0).Size(); width != 26 || height != 36 {
		t.Errorf("the cropped page is %g by %g, want that of the shadow, 26 by 36", width, height)
	}
}
