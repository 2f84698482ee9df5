package bezier_test

import (
	"fmt"
	"log"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

func ExampleCurve_Scheme() {
	c := bezier.Curve{{X: 0, Y: 0}, {X: 0, Y: 2}, {X: 8, Y: 2}, {X: 4, Y: 0}}
	for _, column := range c.Scheme(0.5) {
		fmt.Println(column)
	}
	// Output:
	// [{0 0} {0 2} {8 2} {4 0}]
	// [{0 1} {4 2} {6 1}]
	// [{2 1.5} {5 1.5}]
	// [{3.5 1.5}]
}

func ExampleCurve_Intersect() {
	arch := bezier.Curve{{X: 0, Y: 0}, {X: 2, Y: 4}, {X: 4, Y: 0}}
	touching := bezier.Curve{{X: 0, Y: 2}, {X: 8, Y: 2}}
	for _, other := range []bezier.Curve{touching, arch.Sub(0.5, 1.5)} {
		found, err := arch.Intersect(other)
		if err != nil {
			log.Fatal(err)
		}
		for _, x := range found {
			if x.Overlap() {
				fmt.Printf("together from t = %.3f to %.3f\n", x.T, x.EndT)
			} else {
				fmt.Printf("meet at %.3f\n", x.Point)
			}
		}
	}
	// Output:
	// meet at {2.000 2.000}
	// together from t = 0.500 to 1.000
}

func ExampleCircle() {
	circle, err := bezier.Circle(0, 0, 10)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("radius %.12f, length %.9f\n", circle.At(0.3).Length(), circle.Length())
	// Output: radius 10.000000000000, length 62.831853072
}

func ExampleFit() {
	points := []path.Point{{X: 1, Y: 1}, {X: 2, Y: 4}, {X: 2.5, Y: 6.25}, {X: 4, Y: 16}, {X: 5, Y: 25}}
	parabola, err := bezier.Fit(points, 2, bezier.FitOptions{KeepEnds: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f\n", parabola)
	// Output: [{1.000 1.000} {3.000 5.000} {5.000 25.000}]
}
