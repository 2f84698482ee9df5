package scene_test

import (
	"fmt"
	"image/color"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func Example() {
	s := scene.New(80*scene.Millimeter, 50*scene.Millimeter)
	disc := path.Circle(100, 90, 60)
	s.Fill(disc, scene.RadialGradient{Center: path.Pt(100, 90), Radius: 60, Stops: []scene.Stop{
		{Offset: 0, Color: color.White},
		{Offset: 1, Color: color.NRGBA{R: 30, G: 90, B: 200, A: 255}},
	}})
	s.Clip(disc, func() {
		s.Stroke(path.Polyline(path.Pt(0, 0), path.Pt(300, 200)), color.Black, outline.Pen{Width: 4, Dashes: []float64{8, 4}})
	})
	fmt.Println(s.InkBounds(), s.Err())
	// Output: {{40 30} {160 150}} <nil>
}

// A marker is drawn around its origin, and stored once however often it is placed.
func ExampleScene_Place() {
	marker := scene.New(0, 0)
	marker.Fill(path.Circle(0, 0, 2), color.Black)

	s := scene.New(200, 100)
	for x := 10.0; x < 200; x += 10 {
		s.Place(marker, path.Translate(x, 50))
	}
	fmt.Println(s.InkBounds())
	// Output: {{8 48} {192 52}}
}

func ExampleScene_Err() {
	s := scene.New(100, 100)
	s.Fill(path.Circle(50, 50, -1), color.Black)
	fmt.Println(s.Err())
	// Output: scene.Fill: path.Circle: a radius is negative
}

// To plot data, map the path. Under [scene.Scene.Transform] the pen would be
// stretched with it, and text mirrored.
func Example_dataCoordinates() {
	frame := path.XYWH(40, 10, 200, 100)
	// x from 0 to 10 and y from 0 to 1 fill the frame, with y up.
	toPage := path.Scale(frame.Dx()/10, -frame.Dy()).Then(path.Translate(frame.Min.X, frame.Max.Y))
	line := path.Polyline(path.Pt(0, 0), path.Pt(5, 0.75), path.Pt(10, 0.5)).Transform(toPage)

	s := scene.New(250, 130)
	s.Clip(frame.Path(), func() { s.Stroke(line, color.Black, outline.Pen{Width: 2}) })
	s.Stroke(frame.Path(), color.Black, outline.Pen{})
	fmt.Println(line, s.Err())
	// Output: M40 110L140 35L240 60 <nil>
}
