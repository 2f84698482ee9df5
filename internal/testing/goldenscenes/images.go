package goldenscenes

import (
	"cmp"
	_ "embed"
	"image"
	"image/color"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

var (
	//go:embed testdata/color.jpg
	colorJPEG []byte
	//go:embed testdata/gray.jpg
	grayJPEG []byte // progressive
)

func imageCases() []Case {
	return []Case{
		fallible("image-nearest", func(s *scene.Scene) error { return enlarged(s, scene.Nearest) }),
		fallible("image-smooth", func(s *scene.Scene) error { return enlarged(s, scene.Smooth) }),
		fallible("image-shrunk", shrunk),
		fallible("jpeg", photographs),
	}
}

func bitmap(size int, at func(x, y int) color.Color) (*scene.Image, error) {
	m := image.NewNRGBA(image.Rect(0, 0, size, size))
	for i := range size * size {
		m.Set(i%size, i/size, at(i%size, i/size))
	}
	return scene.NewImage(m)
}

// enlarged draws an opaque and a translucent image of 8 by 8 pixels, upright,
// turned, and mirrored and skewed.
func enlarged(s *scene.Scene, sampling scene.Sampling) error {
	shade := func(x, y int) hue {
		if x == 2 && y > 0 && y < 7 || y == 1 && x > 2 && x < 6 {
			return yellow
		}
		return hue(x*32<<16 | y*24<<8 | 0xc0)
	}
	opaque, err1 := bitmap(8, func(x, y int) color.Color { return shade(x, y) })
	translucent, err2 := bitmap(8, func(x, y int) color.Color { return shade(x, y).alpha(uint8(255 - 36*y)) })
	maps := []path.Affine{path.Scale(8, 8), path.Scale(6.5, 6.5).Then(path.Rotate(degrees(30))), path.Matrix(-6, 0, 2, 8, 0, 0)}
	s.Fill(path.Rectangle(0, 112, width, 16), ink)
	cells(s, 6, func(i int) {
		s.Image([]*scene.Image{opaque, translucent}[i/3], centered(path.Translate(-4, -4).Then(maps[i%3])), sampling)
	})
	return cmp.Or(err1, err2)
}

// shrunk draws an image whose fine checks must average to flat colours.
func shrunk(s *scene.Scene) error {
	checks, err := bitmap(600, func(x, y int) color.Color {
		if (x+y)%2 == 0 {
			return white
		}
		return []hue{black, red, green, blue}[x/300+y/300*2]
	})
	maps := []path.Affine{path.Scale(0.11, 0.11), path.Scale(0.085, 0.085).Then(path.Rotate(degrees(20))), path.Scale(0.12, 0.03)}
	cells(s, 6, func(i int) {
		s.Image(checks, centered(path.Translate(-300, -300).Then(maps[i%3])), scene.Sampling(i/3))
	})
	return err
}

func photographs(s *scene.Scene) error {
	inColor, err1 := scene.NewJPEG(colorJPEG)
	inGray, err2 := scene.NewJPEG(grayJPEG)
	for i, m := range []*scene.Image{inColor, inGray} {
		at(s, 0, i*cell, func() {
			s.Image(m, path.Translate(8, 16), scene.Nearest)
			s.Image(m, path.Rotate(degrees(-15)).Then(path.Translate(82, 24)), scene.Smooth)
			s.Clip(path.Circle(200, 40, 32), func() { s.Image(m, path.Scale(1.5, 1.5).Then(path.Translate(144, 4)), scene.Smooth) })
		})
	}
	return cmp.Or(err1, err2)
}
