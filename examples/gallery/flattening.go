package main

import (
	"fmt"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
)

// flattening turns one curve into lines at three tolerances. The band is what
// lies within the tolerance of the curve.
func flattening() (*scene.Scene, error) {
	c := bezier.Curve{{X: 35, Y: 255}, {X: 330, Y: 270}, {X: 420, Y: -90}, {X: -160, Y: -90}, {X: -50, Y: 300}, {X: 240, Y: 250}}
	curve, err := c.Path(tolerance)
	if err != nil {
		return nil, err
	}
	s := page(350)
	for i, limit := range []float64{12, 3, 0.5} {
		vertices, err := flatten.Curve(c, limit)
		if err != nil {
			return nil, err
		}
		colour := []hue{rose, teal, blue}[i]
		s.Transform(cell(i, 262), func() {
			s.Stroke(curve, paper.mix(colour, 1, 5), pen(2*limit))
			s.Stroke(curve, grey, pen(0.7))
			s.Stroke(path.Polyline(vertices...), colour, pen(1.8))
			rings(s, colour, 3.6, vertices...)
			caption(s, 138, 308, fmt.Sprint("Tolerance ", limit), fmt.Sprint(len(vertices)-1, " lines"))
		})
	}
	return s, nil
}
