package export_test

import (
	"bytes"
	"context"
	"fmt"
	"image/color"
	"image/png"
	"log"
	"os"
	"path/filepath"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func ExampleFile() {
	dir, err := os.MkdirTemp("", "figures")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()

	s := scene.New(80*scene.Millimeter, 60*scene.Millimeter)
	s.Fill(path.Circle(150, 110, 80), color.NRGBA{R: 200, A: 128})
	for _, name := range []string{"disc.png", "disc.svg", "disc.eps", "disc.pdf"} {
		warnings, err := export.File(filepath.Join(dir, name), s)
		fmt.Println(name, warnings, err)
	}
	// Output:
	// disc.png [] <nil>
	// disc.svg [] <nil>
	// disc.eps [] <nil>
	// disc.pdf [] <nil>
}

func ExampleEncode() {
	s := scene.New(640, 480)
	s.Fill(path.Rectangle(100, 100, 40, 20), color.Black)

	var file bytes.Buffer
	opts := export.Options{Format: export.PNG, DPI: 192, Crop: true, Margin: 5}
	if _, err := export.Encode(context.Background(), &file, s, opts); err != nil {
		log.Fatal(err)
	}
	config, err := png.DecodeConfig(&file)
	fmt.Println(config.Width, config.Height, err)
	// Output: 100 60 <nil>
}
