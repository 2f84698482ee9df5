package colorspace_test

import (
	"context"
	"fmt"
	"image/color"
	"log"
	"os"
	"strings"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func Example() {
	s := scene.New(100, 100)
	s.Fill(path.Circle(50, 50, 40), color.CMYK{C: 255, M: 102})

	var file strings.Builder
	opts := export.Options{Format: export.EPS, Color: colorspace.Options{Model: colorspace.CMYK}}
	if _, err := export.Encode(context.Background(), &file, s, opts); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(file.String(), "1 .4 0 0 K"))
	// Output: true
}

func ExampleParseProfile() {
	data, err := os.ReadFile("press.icc")
	if err != nil {
		log.Fatal(err)
	}
	profile, err := colorspace.ParseProfile(data)
	if err != nil {
		log.Fatal(err)
	}
	s := scene.New(100, 100)
	s.Fill(path.Circle(50, 50, 40), color.NRGBA{R: 200, G: 40, B: 40, A: 255})
	colors := colorspace.Options{Model: profile.Model(), Profile: profile, Intent: colorspace.Relative}
	if _, err := export.Save(context.Background(), "figure.pdf", s, export.Options{Color: colors}); err != nil {
		log.Fatal(err)
	}
}
