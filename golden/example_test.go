package golden_test

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"testing"

	"github.com/casteljau/casteljau/golden"
)

func drawChart() *image.Gray { return image.NewGray(image.Rect(0, 0, 200, 100)) }

func ExampleAssert() {
	// In a file that ends in _test.go, this is func TestChart(t *testing.T).
	_ = func(t *testing.T) {
		golden.Assert(t, drawChart()) // testdata/golden/TestChart.png
	}
}

func ExampleAssertWith() {
	_ = func(t *testing.T) {
		clock := image.Rect(150, 0, 200, 20)
		golden.AssertWith(t, drawChart(), golden.Options{
			Name:      "dark", // testdata/golden/TestChart@dark.png
			Tolerance: 2,
			Ignore:    []image.Rectangle{clock},
		})
	}
}

func ExampleCompare() {
	want, got := drawChart(), drawChart()
	got.SetGray(30, 40, color.Gray{Y: 2})
	got.SetGray(32, 41, color.Gray{Y: 1})

	err := golden.Compare(got, want, golden.Options{})
	fmt.Println(err)
	if mismatch, ok := errors.AsType[*golden.Mismatch](err); ok {
		fmt.Println(golden.Compare(got, want, golden.Options{Tolerance: mismatch.Levels}))
	}
	// Output:
	// 2 of 20000 pixels (0.01%) differ by up to 2 levels of 255, within (30,40)-(33,42); the pixel at (30,40) is #020202ff, want #000000ff
	// <nil>
}
