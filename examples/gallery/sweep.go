package main

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
)

// sweep shows every intermediate point of de Casteljau's algorithm, for 60 values
// of t on a curve of degree six.
func sweep() (*scene.Scene, error) {
	c := bezier.Curve{
		{X: 250, Y: 470}, {X: 30, Y: 330}, {X: 110, Y: 40}, {X: 420, Y: 300},
		{X: 560, Y: 30}, {X: 775, Y: 170}, {X: 660, Y: 470},
	}
	curve, err := c.Path(tolerance)
	if err != nil {
		return nil, err
	}
	s := page(500)
	const values = 60
	for r := 1; r <= c.Degree(); r++ {
		lines, points := new(path.Path), bezier.Curve{}
		for i := range values {
			column := c.Scheme(float64(i) / (values - 1))[r]
			lines.Append(path.Polyline(column...))
			points = append(points, column...)
		}
		if r == c.Degree() {
			s.Stroke(curve, ink, pen(1.5))
			dots(s, ink, 2.8, points...)
			break
		}
		colour := spectrum(r-1, c.Degree()-1)
		s.Stroke(lines, paper.mix(colour, 2, 5), pen(0.5))
		dots(s, colour, 1.5, points...)
	}
	rings(s, ink, 5, c...)
	return s, nil
}
