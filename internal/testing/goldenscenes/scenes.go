// Package goldenscenes holds the project's golden scenes: small drawings that between
// them use every feature. Their images are in golden/testdata/golden/TestScenes.
package goldenscenes

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// The size of most pages, which hold three by two cells.
const (
	cell          = 80
	width, height = 3 * cell, 2 * cell
)

// A Case is a scene with a name.
type Case struct {
	Name  string
	Build func() (*scene.Scene, error)
}

// All returns the scenes.
func All() []Case {
	return slices.Concat(shapeCases(), markCases(), strokeCases(), outlineCases(), gradientCases(), patternCases(), imageCases(),
		groupCases(), filterCases(), figureCases(), textCases(), publishingCases(), inkCases(), mathematicsCases(), labelCases(),
		nameCases(), animatedCases())
}

// page makes a case of a function that draws on a page of the usual size.
func page(name string, draw func(s *scene.Scene)) Case {
	return fallible(name, func(s *scene.Scene) error {
		draw(s)
		return nil
	})
}

// fallible is page for a function that can fail.
func fallible(name string, draw func(s *scene.Scene) error) Case {
	return Case{name, func() (*scene.Scene, error) {
		s := scene.New(width, height)
		return s, cmp.Or(draw(s), s.Err())
	}}
}

// cells draws n times, each with the origin at the corner of the next cell.
func cells(s *scene.Scene, n int, draw func(i int)) {
	for i := range n {
		at(s, i%3*cell, i/3*cell, func() { draw(i) })
	}
}

func at(s *scene.Scene, x, y int, draw func()) {
	s.Transform(path.Translate(float64(x), float64(y)), draw)
}

// A hue is an opaque colour, as 0xRRGGBB.
type hue uint32

const (
	black  hue = 0x000000
	white  hue = 0xffffff
	ink    hue = 0x22303c
	gray   hue = 0xb8c0c8
	red    hue = 0xd83a34
	yellow hue = 0xf4c020
	green  hue = 0x2c9c5a
	blue   hue = 0x2668d0
	purple hue = 0x8844b0
)

func (h hue) RGBA() (r, g, b, a uint32) { return h.alpha(0xff).RGBA() }

func (h hue) alpha(a uint8) color.NRGBA {
	return color.NRGBA{R: uint8(h >> 16), G: uint8(h >> 8), B: uint8(h), A: a}
}

// data parses path data that is part of this package.
func data(d string) *path.Path {
	p, err := path.Parse(d)
	if err != nil {
		panic(err)
	}
	return p
}

func pen(width float64) outline.Pen { return outline.Pen{Width: width} }

func degrees(n int) float64 { return float64(float64(n) * (math.Pi / 180)) }

// square nearly fills a cell.
func square() *path.Path { return path.Rectangle(4, 4, 72, 72) }

// star is a pentagram in the middle of a cell.
func star() *path.Path { return data("M40 6 61 72 5.5 31H74.5L19 72Z") }

// centered maps the origin to the middle of a cell, after m.
func centered(m path.Affine) path.Affine { return m.Then(path.Translate(cell/2, cell/2)) }
