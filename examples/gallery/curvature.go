package main

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
)

// curvature combs a curve with normals as long as its curvature, and draws the
// circle that fits it best at one point.
func curvature() (*scene.Scene, error) {
	c := bezier.Curve{
		{X: 70, Y: 380}, {X: 60, Y: 200}, {X: 180, Y: -140}, {X: 470, Y: 210},
		{X: 400, Y: 620}, {X: 720, Y: 260}, {X: 735, Y: 50},
	}
	curve, err := c.Path(tolerance)
	if err != nil {
		return nil, err
	}
	s := page(420)
	const teeth = 220
	var tips []path.Point
	for i := range teeth {
		t := float64(i) / (teeth - 1)
		tips = append(tips, c.At(t).Sub(c.Normal(t).Mul(7500*c.Curvature(t))))
		s.Stroke(path.Polyline(c.At(t), tips[i]), spectrum(i, teeth), pen(1))
	}
	s.Stroke(path.Spline(tips...), grey, pen(0.8))

	const t = 0.3
	radius := 1 / c.Curvature(t)
	centre := c.At(t).Add(c.Normal(t).Mul(radius))
	s.Stroke(path.Circle(centre.X, centre.Y, max(radius, -radius)), grey, pen(1.2, 1, 4))
	s.Stroke(path.Polyline(centre, c.At(t)), grey, pen(1.2))
	s.Stroke(curve, ink, pen(2.5))
	rings(s, ink, 4, centre, c.At(t))
	return s, nil
}
