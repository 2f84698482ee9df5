package bezier_test

import (
	"fmt"
	"log"
	"math"

	"github.com/casteljau/casteljau/path/bezier"
)

func ExampleNewRational3() {
	quarter, err := bezier.NewRational3(
		[]bezier.Point3{{X: 5}, {X: 5, Y: 3, Z: 4}, {Y: 3, Z: 4}}, []float64{1, math.Sqrt(0.5), 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("radius %.3f, length %.3f, up to %v\n", 1/quarter.Curvature(0.3), quarter.Length(), quarter.Bounds().Max)
	// Output: radius 5.000, length 7.854, up to {5 3 4}
}
