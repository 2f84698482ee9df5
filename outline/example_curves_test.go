package outline_test

import (
	"fmt"
	"log"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

func ExampleUnionCurves() {
	arch, _ := path.Parse("M0 0Q4 8 8 0Z")
	both, err := outline.UnionCurves(path.NonZero, 0.01, arch, path.Rectangle(4, 0, 6, 5))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(both)
	// Output: M4 4L4 5L10 5L10 0L0 0Q2 4 4 4Z
}

func ExampleDifferenceCurves() {
	plate, err := outline.DifferenceCurves(path.NonZero, 0.01,
		path.Rectangle(0, 0, 20, 10), path.Circle(5, 5, 2), path.Circle(15, 5, 2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", plate.Area())
	// Output: 174.87
}

func ExampleOffsetCurves() {
	grown, err := outline.OffsetCurves(path.Rectangle(0, 0, 10, 6), 1, outline.OffsetOptions{Join: outline.RoundJoin}, 0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v\n", grown.Verbs())
	// Output: [MoveTo LineTo CubicTo LineTo CubicTo LineTo CubicTo LineTo CubicTo Close]
}

func ExampleStrokeCurves() {
	corner := path.Polyline(path.Pt(0, 0), path.Pt(8, 0), path.Pt(8, 8))
	shape, err := outline.StrokeCurves(corner, outline.Pen{Width: 2}, 0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(shape)
	// Output: M0 -1L9 -1L9 8L7 8L7 1L0 1Z
}

func ExampleVariableStroke() {
	taper := func(fraction float64) float64 { return 1 - fraction/2 }
	shape, err := outline.VariableStroke(path.Polyline(path.Pt(0, 0), path.Pt(8, 0)), outline.Pen{Width: 4}, taper, 0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", shape.Points())
	// Output: [{0.00 -2.00} {8.00 -1.00} {8.00 1.00} {0.00 2.00}]
}

func ExampleRefit() {
	polygon, _ := outline.Intersection(path.Circle(0, 0, 50), path.Rectangle(0, 0, 60, 60), 0.01)
	quarter, err := outline.Refit(polygon, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d %v\n", len(polygon.Points()), quarter.Verbs())
	// Output: 44 [MoveTo LineTo CubicTo Close]
}

func ExampleCrossings() {
	arrow := path.Polyline(path.Pt(0, 0), path.Pt(30, 0))
	crossings, err := outline.Crossings(arrow, path.Circle(30, 0, 5))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f\n", arrow.Measure().Slice(0, crossings[0].A).Points())
	// Output: [{0.0 0.0} {25.0 0.0}]
}

func ExamplePartsOutside() {
	line := path.Polyline(path.Pt(0, 1), path.Pt(16, 1))
	label := path.Rectangle(4, 0, 4, 2)
	visible, err := outline.PartsOutside(line, label, path.NonZero)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(visible)
	// Output: M0 1L4 1M8 1L16 1
}

func ExampleRoundCorners() {
	rounded, err := outline.RoundCorners(path.Rectangle(0, 0, 10, 10), 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", rounded.Area())
	// Output: 96.57
}
