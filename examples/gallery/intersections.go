package main

import (
	"fmt"
	"math"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
)

// intersections finds where a curve of degree twelve crosses itself and a circle.
func intersections() (*scene.Scene, error) {
	loops, err := lissajous(5, 12)
	if err != nil {
		return nil, err
	}
	loops = loops.Transform(path.Matrix(350, 0, 0, 175, 400, 215))
	circle, err := bezier.Circle(400, 215, 122)
	if err != nil {
		return nil, err
	}
	own, err := loops.SelfIntersections()
	if err != nil {
		return nil, err
	}
	shared, err := circle.Intersect(loops.Rational())
	if err != nil {
		return nil, err
	}
	curve, err := loops.Path(tolerance)
	if err != nil {
		return nil, err
	}
	s := page(480)
	s.Fill(path.Circle(400, 215, 122), teal.pale())
	s.Stroke(path.Circle(400, 215, 122), teal, pen(1.5))
	s.Stroke(curve, ink, pen(1.6))
	for _, x := range own {
		dots(s, rose, 4.5, x.Point)
	}
	for _, x := range shared {
		rings(s, teal, 5, x.Point)
	}
	caption(s, 400, 436, fmt.Sprint("One curve of degree ", loops.Degree()),
		fmt.Sprintf("crosses itself %d times and the circle %d times", len(own), len(shared)))
	return s, nil
}

// lissajous returns the curve (cos mθ, cos nθ), where m < n. It is a polynomial
// of degree n in cos θ, so fitting finds it exactly.
func lissajous(m, n int) (bezier.Curve, error) {
	var points []path.Point
	var options bezier.FitOptions
	for i := range n + 1 {
		cosine := func(k int) float64 { // unlike math.Cos, the same on every machine
			return path.Rotate(math.Pi * float64(k*i) / float64(n)).Apply(path.Pt(1, 0)).X
		}
		points, options.Parameters = append(points, path.Pt(cosine(m), cosine(n))), append(options.Parameters, (1-cosine(1))/2)
	}
	return bezier.Fit(points, n, options)
}
