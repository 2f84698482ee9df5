package main

import (
	"fmt"
	"strconv"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// basis plots the Bernstein polynomials of degree six.
func basis() (*scene.Scene, error) {
	const degree = 6
	s := page(420)
	toPage := path.Matrix(700, 0, 0, -330, 64, 372)
	unitGrid(s, toPage)
	for i := range degree + 1 {
		polynomial := make(bezier.Polynomial, degree+1)
		polynomial[i] = 1
		graph := polynomial.Graph().Transform(toPage)
		line, err := graph.Path(tolerance)
		if err != nil {
			return nil, err
		}
		area, colour := line.Clone(), spectrum(i, degree+1)
		area.LineTo(764, 372)
		area.LineTo(64, 372)
		s.Fill(area, colour.alpha(30))
		s.Stroke(line, colour, pen(2.2))

		peak := graph.At(float64(i) / degree)
		rings(s, colour, 4.5, peak)
		name := []text.Span{{Text: "B", Italic: true}, {Text: strconv.Itoa(i), Position: text.Subscript}}
		text.DrawSpans(s, name, peak.X, peak.Y-14, text.Style{Size: 17, Weight: text.Medium, Paint: colour, Anchor: text.Center})
	}
	return s, nil
}

// unitGrid rules the unit square in quarters, and numbers the lines.
func unitGrid(s *scene.Scene, toPage path.Affine) {
	for _, v := range []float64{0, 0.25, 0.5, 0.75, 1} {
		left, foot := toPage.Apply(path.Pt(0, v)), toPage.Apply(path.Pt(v, 0))
		s.Stroke(path.Polyline(left, toPage.Apply(path.Pt(1, v))), rule, pen(1))
		s.Stroke(path.Polyline(foot, toPage.Apply(path.Pt(v, 1))), rule, pen(1))
		text.Draw(s, fmt.Sprint(v), left.X-12, left.Y+4, text.Style{Size: 13, Paint: grey, Anchor: text.Right})
		text.Draw(s, fmt.Sprint(v), foot.X, foot.Y+22, text.Style{Size: 13, Paint: grey, Anchor: text.Center})
	}
}
