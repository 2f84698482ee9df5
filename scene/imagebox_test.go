package scene_test

import (
	"image"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func TestImageInABox(t *testing.T) {
	img, err := scene.NewImage(&image.Gray{Pix: []byte{1, 2, 3, 4, 5, 6, 7, 8}, Stride: 4, Rect: image.Rect(0, 0, 4, 2)})
	if err != nil {
		t.Fatal(err)
	}
	for fit, want := range map[scene.Fit]string{
		scene.Contain: "...... ...... .1234. .5678. ...... ......",
		scene.Cover:   "...... .2233. .2233. .6677. .6677. ......",
	} {
		s := scene.New(6, 6)
		s.ImageIn(img, path.XYWH(1, 1, 4, 4), fit, scene.Nearest)
		s.ImageIn(img, path.XYWH(0, 0, 6, 0), fit, scene.Nearest)
		m, err := raster.Render(t.Context(), s, raster.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for y, row := range strings.Fields(want) {
			for x, digit := range []byte(row) {
				pixel := color.RGBA{digit - '0', digit - '0', digit - '0', 255}
				if digit == '.' {
					pixel = color.RGBA{}
				}
				if got := m.RGBAAt(x, y); got != pixel {
					t.Errorf("fit %d: pixel (%d, %d) is %v, want %v", fit, x, y, got, pixel)
				}
			}
		}
	}
	for want, draw := range map[string]func(*scene.Scene){
		"unknown fit": func(s *scene.Scene) { s.ImageIn(img, path.XYWH(0, 0, 1, 1), 2, scene.Smooth) },
		"not finite":  func(s *scene.Scene) { s.ImageIn(img, path.XYWH(math.NaN(), 0, 1, 1), scene.Cover, scene.Smooth) },
		"is nil":      func(s *scene.Scene) { s.ImageIn(nil, path.XYWH(0, 0, 1, 1), scene.Cover, scene.Smooth) },
	} {
		s := scene.New(6, 6)
		draw(s)
		if err := s.Err(); err == nil || !strings.Contains(err.Error(), "scene.ImageIn") || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}
