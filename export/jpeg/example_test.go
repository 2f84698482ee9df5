package jpeg_test

import (
	"bytes"
	"context"
	"fmt"
	"image/color"
	stdjpeg "image/jpeg"
	"log"

	"github.com/casteljau/casteljau/export/jpeg"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func ExampleEncode() {
	s := scene.New(scene.Inch, scene.Inch/2)
	s.Fill(path.Circle(24, 24, 20), color.NRGBA{R: 200, A: 255})

	var file bytes.Buffer
	if _, err := jpeg.Encode(context.Background(), &file, s, jpeg.Options{DPI: 300, Quality: 95}); err != nil {
		log.Fatal(err)
	}
	config, _ := stdjpeg.DecodeConfig(&file)
	fmt.Println(config.Width, config.Height)
	// Output: 300 150
}
