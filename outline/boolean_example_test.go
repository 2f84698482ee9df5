package outline_test

import (
	"fmt"
	"log"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

func ExampleUnion() {
	both, err := outline.Union(path.Rectangle(0, 0, 4, 2), path.Rectangle(2, 0, 4, 3), 0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(both)
	// Output: M0 0L6 0L6 3L2 3L2 2L0 2Z
}

func ExampleDifference() {
	plate, err := outline.Difference(path.Rectangle(0, 0, 10, 10), path.Circle(5, 5, 2), 1e-4)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", plate.Area())
	// Output: 87.43
}

func ExampleOffset() {
	inner, err := outline.Offset(path.Rectangle(0, 0, 10, 6), -1, outline.OffsetOptions{}, 0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(inner)
	// Output: M1 1L9 1L9 5L1 5Z
}
