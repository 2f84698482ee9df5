package main

import (
	"fmt"
	"math"

	"github.com/casteljau/casteljau/annotate"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/mathtext"
)

// units draws a plot of made-up data, whose molecules, units and exponents are all in the font of its words.
func units() (*scene.Scene, error) {
	t, err := mathtext.NewTypesetter(mathtext.Options{MatchText: true})
	if err != nil {
		return nil, err
	}
	s := page(340)
	toPage := path.Matrix(28, 0, 0, -60, 96, 270)
	style := text.Style{Family: "Go", Size: 15, Paint: ink, Anchor: text.Center, VerticalAnchor: text.Middle}
	for hour := 0.0; hour <= 24; hour += 4 {
		at := toPage.Apply(path.Pt(hour, 0))
		t.Draw(s, fmt.Sprint(hour), at.X, at.Y+16, style)
	}
	for flux := 0.0; flux <= 4; flux++ {
		line := path.Polyline(path.Pt(0, flux), path.Pt(24, flux)).Transform(toPage)
		s.Stroke(line, rule, pen(1))
		t.Draw(s, fmt.Sprint(flux), 80, line.Bounds().Min.Y, style)
	}
	var points []path.Point
	for i, flux := range []float64{0.6, 0.4, 0.5, 1.8, 3.4, 2.5, 1.7, 1.6, 2.2, 2.8, 1.9, 1.1, 0.7} {
		points = append(points, toPage.Apply(path.Pt(float64(2*i), flux)))
	}
	s.Stroke(path.Polyline(points...), blue, pen(2.2))
	annotate.Markers(s, points, annotate.MarkerStyle{Fill: blue})
	t.Draw(s, `$\ce{NO2}$ at $\qty{21.5(3)}{\degreeCelsius}$ and $\qty{1.013e5}{\pascal}$`, 600, 60, style)
	t.Draw(s, `Time of day ($\unit{\hour}$)`, 432, 316, style)
	style.Angle = -math.Pi / 2
	t.Draw(s, `$\ce{NO2}$ flux ($\unit{\micro\gram\per\square\metre}$) $\times\,10^3$`, 44, 150, style)
	return s, nil
}
