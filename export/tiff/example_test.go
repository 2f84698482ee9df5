package tiff_test

import (
	"bytes"
	"context"
	"fmt"
	"image/color"
	"log"

	xtiff "golang.org/x/image/tiff"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/tiff"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func ExampleEncode() {
	s := scene.New(scene.Inch, scene.Inch/2)
	s.Fill(path.Circle(24, 24, 20), color.Black)

	var file bytes.Buffer
	opts := tiff.Options{DPI: 1200, Color: colorspace.Options{Model: colorspace.Bilevel}}
	if _, err := tiff.Encode(context.Background(), &file, s, opts); err != nil {
		log.Fatal(err)
	}
	config, _ := xtiff.DecodeConfig(&file)
	fmt.Println(config.Width, config.Height)
	// Output: 1200 600
}
