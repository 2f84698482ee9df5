package main

import (
	"github.com/casteljau/casteljau/annotate"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/mathtext"
)

// annotations shows the heads, the markers and a brace, as three panels.
func annotations() (*scene.Scene, error) {
	arrows, markers, braced := scene.New(240, 210), scene.New(240, 210), scene.New(240, 210)
	for i, head := range []annotate.Head{annotate.TriangleHead, annotate.BarbedHead, annotate.OpenHead, annotate.BarHead, annotate.DotHead} {
		y := float64(30 + 38*i)
		wave := path.Spline(path.Pt(12, y), path.Pt(80, y-14), path.Pt(160, y+8), path.Pt(228, y-12))
		annotate.Arrow(arrows, wave, spectrum(i, 5).alpha(170), pen(3), annotate.Heads{Start: head, End: head, Size: 16})
	}
	for shape := range annotate.Cross + 1 {
		at, colour := path.Pt(float64(24+shape%3*80), float64(28+shape/3*50)), spectrum(int(shape), 12)
		annotate.Markers(markers, []path.Point{at}, annotate.MarkerStyle{Shape: shape, Size: 16, Fill: colour})
		annotate.Markers(markers, []path.Point{at.Add(path.Pt(30, 0))}, annotate.MarkerStyle{Shape: shape, Size: 16, Edge: colour})
	}
	a, b, c := path.Pt(20, 160), path.Pt(200, 160), path.Pt(200, 30)
	braced.Fill(path.Polygon(a, b, c), blue.pale())
	for i, side := range [][2]path.Point{{b, a}, {c, b}, {a, c}} {
		brace, tip := annotate.Brace(side[0], side[1], 14)
		braced.Stroke(brace, blue, pen(1.3))
		style := text.Style{Size: 18, Paint: ink, Anchor: []text.Anchor{text.Center, text.Left, text.Right}[i],
			VerticalAnchor: []text.VerticalAnchor{text.Top, text.Middle, text.Bottom}[i]}
		mathtext.Draw(braced, []string{`$a$`, `$\,b$`, `$\sqrt{a^2 + b^2}$`}[i], tip.X, tip.Y, style)
	}
	s := page(270)
	letters := text.Style{Weight: text.Bold, Paint: ink}
	s.Place(annotate.Panels([]*scene.Scene{arrows, markers, braced}, annotate.PanelOptions{Gap: 20, LetterStyle: letters}), path.Translate(20, 18))
	return s, nil
}
