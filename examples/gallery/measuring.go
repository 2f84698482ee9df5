package main

import (
	"fmt"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// measuring bends a tape measure along a spline, and finds its nearest place to a point.
func measuring() (*scene.Scene, error) {
	tape := path.Spline(
		path.Pt(50, 290), path.Pt(150, 90), path.Pt(290, 130), path.Pt(380, 290),
		path.Pt(560, 290), path.Pt(630, 130), path.Pt(760, 60),
	).Measure()
	s := page(370)
	stretches := int(tape.Length()/100) + 1
	for i := range stretches {
		stretch := tape.Slice(float64(100*i), float64(100*i+100))
		s.Stroke(stretch, paper.mix(spectrum(i, stretches), 1, 3), outline.Pen{Width: 44})
	}
	for distance := 10; float64(distance) < tape.Length(); distance += 10 {
		point, tangent := tape.At(float64(distance))
		// In this frame x runs along the tape and y across it.
		s.Transform(path.Matrix(tangent.X, tangent.Y, -tangent.Y, tangent.X, point.X, point.Y), func() {
			length := 7.0
			if distance%50 == 0 {
				length = 15
				text.Draw(s, fmt.Sprint(distance), 0, 12, text.Style{Size: 13, Paint: ink, Anchor: text.Center})
			}
			s.Stroke(path.Polyline(path.Pt(0, -22), path.Pt(0, length-22)), ink, outline.Pen{})
		})
	}
	outside := path.Pt(460, 100)
	distance := tape.Locate(outside)
	foot, _ := tape.At(distance)
	s.Stroke(path.Polyline(outside, foot), ink, pen(1.5, 0, 4))
	rings(s, ink, 4.5, outside, foot)
	caption(s, outside.X, outside.Y-36, "The nearest place", fmt.Sprintf("is %.1f along", distance))
	return s, nil
}
