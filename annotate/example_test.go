package annotate_test

import (
	"fmt"
	"image/color"
	"log"

	"github.com/casteljau/casteljau/annotate"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func ExampleArrow() {
	s := scene.New(100, 40)
	line := path.Polyline(path.Pt(10, 20), path.Pt(90, 20))
	annotate.Arrow(s, line, color.Black, outline.Pen{Width: 2}, annotate.Heads{End: annotate.BarbedHead, Size: 10})
	fmt.Printf("%.0f\n", s.InkBounds())
	// Output: {{10 16} {90 24}}
}

func ExampleMarkers() {
	s := scene.New(100, 40)
	annotate.Markers(s, []path.Point{{X: 10, Y: 30}, {X: 50, Y: 10}}, annotate.MarkerStyle{Size: 8, Edge: color.Black, EdgeWidth: 2})
	fmt.Printf("%.0f\n", s.InkBounds())
	// Output: {{5 5} {55 35}}
}

func ExampleCallout() {
	label, err := text.NewLayout("the peak", text.Style{})
	if err != nil {
		log.Fatal(err)
	}
	s := scene.New(200, 100)
	box := annotate.Callout(s, label, path.Pt(100, 30), path.Pt(20, 90), annotate.BoxStyle{Radius: 4, Head: annotate.TriangleHead})
	fmt.Printf("%.0f\n", box.Dx()-label.Advance())
	// Output: 12
}

func ExampleBrace() {
	s := scene.New(100, 60)
	brace, tip := annotate.Brace(path.Pt(10, 50), path.Pt(90, 50), 12)
	s.Stroke(brace, color.Black, outline.Pen{})
	text.Draw(s, "span", tip.X, tip.Y, text.Style{Anchor: text.Center, VerticalAnchor: text.Bottom})
	fmt.Printf("%.0f\n", tip)
	// Output: {50 38}
}

func ExamplePanels() {
	left, right := scene.New(300, 200), scene.New(200, 200)
	width, _ := annotate.Panels([]*scene.Scene{left, right}, annotate.PanelOptions{Gap: 20}).Size()
	fmt.Println(width)
	// Output: 520
}
