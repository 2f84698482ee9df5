package main

import (
	"fmt"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
)

// subdivision halves a curve again and again. The convex hulls of the pieces
// close in on it.
func subdivision() (*scene.Scene, error) {
	c := bezier.Curve{{X: 20, Y: 250}, {X: 25, Y: 25}, {X: 185, Y: 45}, {X: 60, Y: 235}, {X: 182, Y: 250}}
	curve, err := c.Path(tolerance)
	if err != nil {
		return nil, err
	}
	s := page(330)
	pieces := []bezier.Curve{c}
	for level := range 4 {
		s.Transform(cell(level, 198), func() {
			var halves []bezier.Curve
			for i, piece := range pieces {
				colour := spectrum(i, len(pieces))
				s.Fill(path.Polygon(piece.Hull()...), colour.alpha(48))
				s.Stroke(path.Polyline(piece...), colour, pen(1.2))
				left, right := piece.Split(0.5)
				halves = append(halves, left, right)
			}
			s.Stroke(curve, ink, pen(1.6))
			for i, piece := range pieces {
				dots(s, spectrum(i, len(pieces)), 2.4, piece...)
				rings(s, ink, 3.8, piece.At(0), piece.At(1))
			}
			caption(s, 101, 292, []string{"A quartic", "Halves", "Quarters", "Eighths"}[level],
				fmt.Sprint(len(pieces)*c.Degree()+1, " control points"))
			pieces = halves
		})
	}
	return s, nil
}
