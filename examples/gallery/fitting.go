package main

import (
	"fmt"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
)

// fitting follows a shaky spiral with a few cubics.
func fitting() (*scene.Scene, error) {
	var points []path.Point
	for i := range 260 {
		turn := float64(i) * 0.06
		shake := path.Rotate(float64(i * i)).Apply(path.Pt(2.2, 0))
		points = append(points, path.Rotate(turn).Apply(path.Pt(float64(i+75), 0).Mul(0.5)).Add(shake).Add(path.Pt(215, 178)))
	}
	const limit = 4
	fitted, err := bezier.FitPath(points, limit)
	if err != nil {
		return nil, err
	}
	s := page(420)
	for i, p := range points {
		dots(s, spectrum(i, len(points)), 2, p)
	}
	cubics := len(fitted.Verbs()) - 1
	s.Transform(cell(1, 390), func() {
		dots(s, rule, 2, points...)
		i := 0
		for segment := range fitted.Segments() {
			if segment.Verb != path.Cubic {
				continue
			}
			piece, c := new(path.Path), segment.Points
			piece.AppendSegment(segment)
			s.Stroke(piece, spectrum(i, cubics), pen(2.5))
			rings(s, ink, 4, c[0], c[3])
			i++
		}
	})
	caption(s, 205, 380, fmt.Sprint(len(points), " points"), "with noise")
	caption(s, 595, 380, fmt.Sprint(cubics, " cubics"), fmt.Sprint("within ", limit, " pixels of each point"))
	return s, nil
}
