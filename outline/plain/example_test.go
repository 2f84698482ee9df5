package plain_test

import (
	"context"
	"fmt"
	"image/color"
	"log"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/outline/plain"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func ExampleLines() {
	s := scene.New(100, 100)
	s.Stroke(path.Polyline(path.Pt(10, 50), path.Pt(90, 50)), color.Black, outline.Pen{})
	s.Fill(path.Rectangle(40, 40, 20, 20), color.Black)

	d, _, err := plain.Lines(context.Background(), s, plain.LineOptions{Visible: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, item := range d.Items {
		fmt.Println(item.Path)
	}
	// Output:
	// M10 50L40 50
	// M60 50L90 50
	// M40 40L60 40L60 60L40 60Z
}
