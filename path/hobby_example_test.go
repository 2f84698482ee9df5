package path_test

import (
	"fmt"

	"github.com/casteljau/casteljau/path"
)

func ExampleHobbySpline() {
	// In MetaPost: (0,0){up}..(10,10)..(20,0)
	arch := path.HobbySpline(
		path.Knot{At: path.Pt(0, 0), Out: path.Pt(0, 1)},
		path.Knot{At: path.Pt(10, 10)},
		path.Knot{At: path.Pt(20, 0)},
	)
	fmt.Printf("%.3f\n", arch.Points()[2:5])
	// Output: [{4.477 10.000} {10.000 10.000} {15.523 10.000}]
}
