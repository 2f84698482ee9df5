package svg_test

import (
	"context"
	"image/color"
	"log"
	"os"

	"github.com/casteljau/casteljau/export/svg"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func ExampleEncode() {
	marker := scene.New(0, 0)
	marker.Fill(path.Rectangle(-2, -2, 4, 4), color.NRGBA{R: 255, A: 255})
	s := scene.New(60, 40)
	s.Place(marker, path.Translate(10, 30))
	s.Place(marker, path.Translate(50, 12.5))
	if _, err := svg.Encode(context.Background(), os.Stdout, s, svg.Options{Title: "Two points", IDPrefix: "fig"}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="60" height="40" viewBox="0 0 60 40">
	// <title>Two points</title>
	// <defs>
	// <g id="fig-f23fv">
	// <path d="M-2-2h4v4h-4z" fill="#f00"/>
	// </g>
	// </defs>
	// <use xlink:href="#fig-f23fv" x="10" y="30"/>
	// <use xlink:href="#fig-f23fv" x="50" y="12.5"/>
	// </svg>
}
