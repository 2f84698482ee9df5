package main

import (
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
)

// conics shows what weights add: every conic, and curves in perspective.
func conics() (*scene.Scene, error) {
	s := page(420)
	triangle := bezier.Curve{{X: 90, Y: 215}, {X: 190, Y: 30}, {X: 290, Y: 215}}
	weights := []float64{6, 2, 1, 0.6, 0.35, 0.15, -0.15, -0.28, -0.36, -0.41}
	for i, weight := range weights {
		conic, err := bezier.Conic(triangle[0], triangle[1], triangle[2], weight)
		if err != nil {
			return nil, err
		}
		curve, err := conic.Path(tolerance)
		if err != nil {
			return nil, err
		}
		s.Stroke(curve, spectrum(i, len(weights)), pen(2))
	}
	controlPolygon(s, triangle, grey)
	caption(s, 190, 380, "One triangle, ten weights", "hyperbolas, a parabola and ellipses")
	caption(s, 575, 380, "Circles in perspective", "exact under a projective map")
	return s, tiledFloor(s)
}

// tiledFloor draws a circle on each tile of a floor that recedes from the viewer.
func tiledFloor(s *scene.Scene) error {
	const columns, rows = 5, 8
	camera := [3][3]float64{{76, 103.5, 385}, {0, -30, 340}, {0, 0.18, 1}}
	for i := range columns * rows {
		x, y := float64(i%columns), float64(i/columns)
		circle, err := bezier.Circle(x+0.5, y+0.5, 0.45)
		if err != nil {
			return err
		}
		if circle, err = circle.Project(camera); err != nil {
			return err
		}
		disc, err := circle.Path(tolerance)
		if err != nil {
			return err
		}
		colour := spectrum(rows-1-i/columns, rows)
		s.Fill(disc, paper.mix(colour, 1+i%2*2, 6))
		s.Stroke(disc, colour, pen(1.3))
	}
	return nil
}
