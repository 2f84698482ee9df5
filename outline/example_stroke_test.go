package outline_test

import (
	"fmt"
	"log"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

func ExampleStroke() {
	corner := path.Polyline(path.Pt(0, 0), path.Pt(10, 0), path.Pt(10, 10))
	area, err := outline.Stroke(corner, outline.Pen{Width: 2, Join: outline.BevelJoin}, 0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(area)
	// Output: M0 -1L10 -1L11 0L11 10L9 10L9 1L0 1Z
}

func ExampleDash() {
	dashes, err := outline.Dash(path.Polyline(path.Pt(0, 0), path.Pt(16, 0)), []float64{4, 2}, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(dashes)
	// Output: M0 0L3 0M5 0L9 0M11 0L15 0
}
