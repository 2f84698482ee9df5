package png_test

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	_ "image/png"
	"log"

	"github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func ExampleEncode() {
	s := scene.New(2*scene.Inch, scene.Inch)
	s.Fill(path.Circle(96, 48, 40), color.NRGBA{R: 200, A: 255})

	var file bytes.Buffer
	if _, err := png.Encode(context.Background(), &file, s, png.Options{DPI: 300, Background: color.White}); err != nil {
		log.Fatal(err)
	}
	config, format, err := image.DecodeConfig(&file)
	fmt.Println(format, config.Width, config.Height, err)
	// Output: png 600 300 <nil>
}

func ExampleEncodeImage() {
	m := image.NewRGBA(image.Rect(0, 0, 64, 64))
	m.Set(10, 10, color.Black)

	var file bytes.Buffer
	if err := png.EncodeImage(&file, m); err != nil {
		log.Fatal(err)
	}
	decoded, _, err := image.Decode(&file)
	fmt.Printf("%T %v\n", decoded, err)
	// Output: *image.Paletted <nil>
}
