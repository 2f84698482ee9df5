package raster_test

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"log"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func ExampleRender() {
	s := scene.New(2*scene.Inch, scene.Inch)
	s.Fill(path.Circle(48, 48, 40), color.NRGBA{R: 200, A: 255})

	m, err := raster.Render(context.Background(), s, raster.Options{DPI: 300, Background: color.White})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.Rect, m.At(150, 150), m.At(450, 150))
	// Output: (0,0)-(600,300) {200 0 0 255} {255 255 255 255}
}

// The bounds of the image choose a tile of the page.
func ExampleDraw() {
	s := scene.New(100_000, 100_000)
	s.Fill(path.Rectangle(0, 0, 50_001.25, 100_000), color.Black)

	tile := image.NewRGBA(image.Rect(50_000, 70_000, 50_003, 70_001))
	if err := raster.Draw(context.Background(), tile, s, raster.Options{}); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d\n", tile.Pix)
	// Output: [0 0 0 255 0 0 0 64 0 0 0 0]
}

func ExampleMask() {
	mask := image.NewAlpha(image.Rect(0, 0, 4, 1))
	if err := raster.Mask(mask, path.Rectangle(0.75, 0, 2, 1), path.NonZero); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d\n", mask.Pix)
	// Output: [64 255 191 0]
}

// Two black halves meet in the middle of a pixel.
func ExampleOptions_exactAntialias() {
	s := scene.New(1, 1)
	s.Fill(path.Rectangle(0, 0, 0.5, 1), color.Black)
	s.Fill(path.Rectangle(0.5, 0, 0.5, 1), color.Black)

	for _, exact := range []bool{false, true} {
		m, err := raster.Render(context.Background(), s, raster.Options{Background: color.White, ExactAntialias: exact})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(m.At(0, 0))
	}
	// Output:
	// {64 64 64 255}
	// {0 0 0 255}
}

// A contour that is drawn twice covers no more than once.
func ExampleExactMask() {
	p := path.Rectangle(0.75, 0, 2, 1)
	p.Append(path.Rectangle(0.75, 0, 2, 1))

	mask := image.NewAlpha(image.Rect(0, 0, 4, 1))
	if err := raster.ExactMask(mask, p, path.NonZero); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d\n", mask.Pix)
	// Output: [64 255 191 0]
}
