package main

import (
	"fmt"
	"math"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// plot draws the step response of a damped spring, with labels of every kind.
func plot() (*scene.Scene, error) {
	s := page(460)
	toPage := path.Matrix(56, 0, 0, -160, 88, 390)
	axes(s, toPage)
	text.Draw(s, "Step response of a damped spring", 424, 42, text.Style{Size: 19, Weight: text.Bold, Paint: ink, Anchor: text.Center})
	for i, c := range []struct {
		damping float64
		colour  hue
	}{{0.1, rose}, {0.35, teal}, {1, blue}} {
		s.Stroke(stepResponse(c.damping).Transform(toPage), c.colour, pen(2.2))
		// The label is set flush right, and its line runs up to it.
		label, err := text.NewSpanLayout([]text.Span{{Text: "ζ", Italic: true}, {Text: fmt.Sprint(" = ", c.damping)}},
			text.Style{Size: 14, Paint: ink, Anchor: text.Right, VerticalAnchor: text.Middle})
		if err != nil {
			return nil, err
		}
		y := 328 + 21*i
		label.Draw(s, 748, float64(y))
		s.Stroke(path.Polyline(path.Pt(655, float64(y)), path.Pt(740-label.Advance(), float64(y))), c.colour, pen(2.2))
	}
	note, err := text.NewLayout("overshoots by 73%", text.Style{Size: 14, Paint: rose, Anchor: text.Center, VerticalAnchor: text.Bottom})
	if err == nil {
		note, err = note.Along(stepResponse(0.1).Transform(toPage), 340)
	}
	if err != nil {
		return nil, err
	}
	note.Draw(s, 0, 0)
	return s, nil
}

func axes(s *scene.Scene, toPage path.Affine) {
	tick := func(from, to, offset path.Point, value float64, anchor text.Anchor) {
		s.Stroke(path.Polyline(from, to).Transform(toPage), rule, pen(1))
		at := toPage.Apply(from).Add(offset)
		text.Draw(s, fmt.Sprint(value), at.X, at.Y, text.Style{Size: 13, Paint: grey, Anchor: anchor, VerticalAnchor: text.Middle})
	}
	for t := 0.0; t <= 12; t += 2 {
		tick(path.Pt(t, 0), path.Pt(t, 2), path.Pt(0, 16), t, text.Center)
	}
	for x := 0.0; x <= 2; x += 0.5 {
		tick(path.Pt(0, x), path.Pt(12, x), path.Pt(-10, 0), x, text.Right)
	}
	title := text.Style{Size: 15, Paint: ink, Anchor: text.Center}
	zero := text.Span{Text: "0", Position: text.Subscript}
	text.DrawSpans(s, []text.Span{{Text: "Time, "}, {Text: "ω", Italic: true}, zero, {Text: "t", Italic: true}}, 424, 440, title)
	title.Angle = -math.Pi / 2
	text.DrawSpans(s, []text.Span{{Text: "Displacement (10"}, {Text: "−3", Position: text.Superscript}, {Text: " m)"}}, 38, 230, title)
}

// stepResponse integrates the spring's motion towards 1, in small steps of time.
func stepResponse(damping float64) *path.Path {
	const steps, dt = 2400, 0.005
	p, x, speed := new(path.Path), 0.0, 0.0
	for i := range steps + 1 {
		if i%4 == 0 {
			p.LineTo(float64(i)*dt, x)
		}
		speed += float64(dt * (1 - x - float64(2*damping*speed)))
		x += float64(dt * speed)
	}
	return p
}
