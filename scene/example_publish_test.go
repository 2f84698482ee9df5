package scene_test

import (
	"fmt"
	"image/color"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func ExampleScene_Thicken() {
	s := scene.New(100, 100)
	s.Stroke(path.Polyline(path.Pt(10, 50), path.Pt(90, 50)), color.Black, outline.Pen{Width: 0.01})
	printable := s.Thicken(0.25 * scene.Point)
	fmt.Printf("%.2f pt\n", printable.InkBounds().Dy()/scene.Point)
	// Output: 0.25 pt
}

func ExampleScene_SetMetadata() {
	s := scene.New(100, 100)
	s.Fill(path.Circle(50, 50, 20), color.Black)
	s.SetMetadata(scene.Metadata{Title: "Figure 1", AltText: "A black disc"})
	fmt.Println(s.Crop(0).Metadata().AltText)
	// Output: A black disc
}
