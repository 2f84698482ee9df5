package backend_test

import (
	"context"
	"fmt"
	"image/color"
	"log"

	"github.com/casteljau/casteljau/export/backend"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A printer is the least that a back end can be.
type printer struct{}

func (printer) Fill(p *path.Path, _ path.FillRule, c color.NRGBA) {
	fmt.Printf("%.0f square units of %v\n", max(p.Area(), -p.Area()), c)
}

func ExampleDraw() {
	s := scene.New(100, 100)
	s.Clip(path.Rectangle(0, 0, 50, 100), func() {
		s.Stroke(path.Polyline(path.Pt(10, 50), path.Pt(90, 50)), color.Black, outline.Pen{Width: 10})
	})
	if _, err := backend.Draw(context.Background(), printer{}, s, backend.Options{}); err != nil {
		log.Fatal(err)
	}
	// Output: 400 square units of {0 0 0 255}
}
