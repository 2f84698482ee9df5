package flatten_test

import (
	"fmt"
	"log"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

func ExamplePath() {
	// To stay within a quarter of a pixel after a zoom, divide by the zoom.
	zoom := path.Scale(4, 4)
	flat, err := flatten.Path(path.Circle(0, 0, 25), 0.25/zoom.MaxScale())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(flat.Points())-1, "lines")
	// Output: 48 lines
}

func ExampleCurve() {
	// This curve runs past its own end and comes back.
	overshoot := bezier.Curve{{X: 0}, {X: 30}, {X: 10}}
	vertices, err := flatten.Curve(overshoot, 0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f\n", vertices)
	// Output: [{0.0 0.0} {18.0 0.0} {10.0 0.0}]
}
