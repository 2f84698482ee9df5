package goldenscenes

import (
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func publishingCases() []Case { return []Case{{"thickened", thickened}} }

// thickened has hairlines that are widened to 2, beside wider lines that stay.
func thickened() (*scene.Scene, error) {
	s, marker := scene.New(width, cell), scene.New(0, 0)
	s.SetMetadata(scene.Metadata{Title: "Hairlines", Description: "Widened to 2 px ≈ 0.53 mm", AltText: "Rings, an ellipse and squares"})
	for i, w := range []float64{0.01, 1, 5} {
		s.Stroke(path.Circle(40, 40, float64(32-10*i)), blue, pen(w))
	}
	s.Transform(path.Scale(4, 0.25).Then(path.Rotate(degrees(30))).Then(path.Translate(120, 40)), func() {
		s.Stroke(path.Ellipse(0, 0, 8, 80), red, outline.Pen{Width: 1.5, Dashes: []float64{60, 25}})
	})
	marker.Stroke(path.Rectangle(-8, -8, 16, 16), green, pen(0.1))
	for i := range 3 {
		scale := float64(i + 1)
		s.Place(marker, path.Scale(scale, scale).Then(path.Rotate(degrees(10*i))).Then(path.Translate(200, 40)))
	}
	s = s.Thicken(2)
	return s, s.Err()
}
