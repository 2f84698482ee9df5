package main

import (
	"fmt"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// elevation raises the degree of a cubic. The curve stays as it is, and its
// control polygon closes in on it.
func elevation() (*scene.Scene, error) {
	c := bezier.Curve{{X: 50, Y: 400}, {X: 130, Y: 40}, {X: 620, Y: 70}, {X: 590, Y: 400}}
	curve, err := c.Path(tolerance)
	if err != nil {
		return nil, err
	}
	s := page(440)
	degrees := []int{3, 4, 5, 7, 10, 16, 32}
	for i, degree := range degrees {
		for c.Degree() < degree {
			c = c.Elevate()
		}
		colour := spectrum(i, len(degrees))
		s.Fill(path.Polygon(c...), paper.mix(colour, 1, 12))
		s.Stroke(path.Polyline(c...), colour, pen(1.3))
		dots(s, colour, 2+6/float64(degree), c...)

		key := path.Pt(680, float64(140+28*i))
		dots(s, colour, 5, key)
		text.Draw(s, fmt.Sprint("degree ", degree), key.X+14, key.Y+5, text.Style{Size: 14, Paint: ink})
	}
	s.Fill(curve, paper)
	s.Stroke(curve, ink, pen(2))
	rings(s, ink, 5, c.At(0), c.At(1))
	return s, nil
}
