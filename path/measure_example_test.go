package path_test

import (
	"fmt"

	"github.com/casteljau/casteljau/path"
)

func ExampleMeasure() {
	m := path.Rectangle(0, 0, 40, 20).Measure()
	point, tangent := m.At(50)
	fmt.Println(m.Length(), point, tangent)
	fmt.Println(m.Slice(30, 50))
	// Output:
	// 120 {40 10} {0 1}
	// M30 0L40 0L40 10
}

func ExamplePath_Contains() {
	ring := path.Circle(0, 0, 10)
	ring.Append(path.Circle(0, 0, 5).Reverse())
	fmt.Println(ring.Contains(path.Pt(7, 0), path.NonZero), ring.Contains(path.Pt(0, 0), path.NonZero))
	fmt.Printf("%.1f\n", ring.Area())
	// Output:
	// true false
	// 235.6
}
