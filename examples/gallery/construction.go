package main

import (
	"fmt"
	"strconv"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// construction finds the middle of a cubic by de Casteljau's algorithm, and lays
// the same points out as the triangular scheme.
func construction() (*scene.Scene, error) {
	cubic := bezier.Curve{{X: 0, Y: 0}, {X: 0, Y: 2}, {X: 8, Y: 2}, {X: 4, Y: 0}}
	toPage := path.Matrix(80, 0, 0, -125, 85, 305)
	curve, err := cubic.Transform(toPage).Path(tolerance)
	if err != nil {
		return nil, err
	}
	s := page(560)
	s.Stroke(curve, ink, pen(3))
	colours := []hue{grey, blue, teal, rose}
	labelOffsets := [][]path.Point{
		{{X: -32, Y: 10}, {X: -32, Y: -6}, {X: 12, Y: -6}, {X: -30, Y: 16}},
		{{X: -32, Y: 4}, {X: -8, Y: -16}, {X: 10, Y: 20}},
		{{X: -26, Y: -12}, {X: 8, Y: -10}},
		{{X: -8, Y: 30}},
	}
	scheme := cubic.Scheme(0.5)
	for r, column := range scheme {
		column = column.Transform(toPage)
		s.Stroke(path.Polyline(column...), colours[r], pen(1.5))
		rings(s, colours[r], 5, column...)
		for i, p := range column {
			pointName(s, p.Add(labelOffsets[r][i]), r, i, colours[r])
		}
	}
	dots(s, rose, 6, toPage.Apply(cubic.At(0.5)))
	schemeTable(s, scheme, colours)
	return s, nil
}

// schemeTable writes each point to the right of the two that it is the middle of.
func schemeTable(s *scene.Scene, scheme []bezier.Curve, colours []hue) {
	grid := path.Matrix(180, 22, 0, 44, 130, 385)
	for r, column := range scheme {
		for i, p := range column {
			at := grid.Apply(path.Pt(float64(r), float64(i)))
			for parent := 0; parent < 2 && r > 0; parent++ {
				from := grid.Apply(path.Pt(float64(r-1), float64(i+parent))).Add(path.Pt(64, 0))
				s.Stroke(path.Polyline(from, at.Sub(path.Pt(64, 0))), paper.mix(colours[r], 1, 2), pen(1.2))
			}
			s.Fill(path.RoundedRectangle(at.X-64, at.Y-17, 128, 34, 8, 8), colours[r].pale())
			pointName(s, at.Add(path.Pt(-52, 6)), r, i, colours[r])
			text.Draw(s, fmt.Sprintf("(%g, %g)", p.X, p.Y), at.X+14, at.Y+5, text.Style{Size: 15, Paint: ink, Anchor: text.Center})
		}
	}
	text.Draw(s, "t = ½", 670, 524, text.Style{Size: 20, Italic: true, Paint: ink, Anchor: text.Center})
}

// pointName writes b with the column r above and the index i below.
func pointName(s *scene.Scene, at path.Point, r, i int, paint scene.Paint) {
	text.Draw(s, "b", at.X, at.Y, text.Style{Size: 18, Italic: true, Weight: text.Medium, Paint: paint})
	small := text.Style{Size: 11, Weight: text.Medium, Paint: paint}
	text.Draw(s, strconv.Itoa(i), at.X+11, at.Y+4, small)
	if r > 0 {
		text.Draw(s, strconv.Itoa(r), at.X+12, at.Y-7, small)
	}
}
