package path_test

import (
	"fmt"

	"github.com/casteljau/casteljau/path"
)

func ExamplePath() {
	var p path.Path
	p.MoveTo(0, 0)
	p.QuadTo(5, 10, 10, 0)
	p.Close()
	fmt.Println(p.Transform(path.Scale(2, 2).Then(path.Translate(1, 0))))
	fmt.Println(p.Bounds())
	// Output:
	// M1 0Q11 20 21 0Z
	// {{0 0} {10 5}}
}

func ExampleParse() {
	p, err := path.Parse("m10 10h1.5.5v?")
	fmt.Println(p)
	fmt.Println(err)
	// Output:
	// M10 10L11.5 10L12 10
	// path data at offset 13: expected a number, found '?'
}

// A frame around a shape, such as the box of a legend.
func ExampleRect_Path() {
	bounds := path.Circle(20, 20, 10).Bounds()
	frame := bounds.Outset(2)
	fmt.Println(frame.Path())
	fmt.Println(bounds.In(bounds), bounds.In(frame), frame.In(bounds))
	// Output:
	// M8 8L32 8L32 32L8 32Z
	// true true false
}

// An arrowhead of one size, whatever the length of the arrow.
func ExamplePoint_Unit() {
	tail, tip := path.Pt(0, 0), path.Pt(30, 40)
	along := tip.Sub(tail).Unit()
	base, side := tip.Sub(along.Mul(10)), path.Pt(-along.Y, along.X).Mul(5)
	fmt.Println(path.Polygon(tip, base.Add(side), base.Sub(side)))
	fmt.Println(path.Point{}.Unit())
	// Output:
	// M30 40L20 35L28 29Z
	// {0 0}
}
