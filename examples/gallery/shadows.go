package main

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// shadows shows one card under each of the filters of a scene.
func shadows() (*scene.Scene, error) {
	s := page(250)
	card := func() {
		outline := path.RoundedRectangle(40, 40, 120, 120, 10, 10)
		s.Fill(outline, paper)
		s.Stroke(outline, rule, pen(1))
		for i, height := range []int{26, 48, 38, 66, 56} {
			s.Fill(path.Rectangle(float64(54+19*i), float64(146-height), 15, float64(height)), spectrum(i, 5))
		}
		text.Draw(s, "Rainfall", 54, 65, text.Style{Size: 14, Weight: text.Medium, Paint: ink})
	}
	for i, panel := range []struct {
		name, remark string
		draw         func()
	}{
		{"Drop shadow", "the card stays vectors", func() { s.DropShadow(scene.Shadow{Offset: path.Pt(3, 6), Blur: 5, Color: ink.alpha(90)}, card) }},
		{"Glow", "a shadow without an offset", func() { s.DropShadow(scene.Shadow{Blur: 8, Color: amber}, card) }},
		{"Blur", "a deviation of 2.5", func() { s.Blur(2.5, card) }},
		{"Colour matrix", "the same shapes in greys", func() { s.Recolor(scene.Saturate(0), card) }},
	} {
		s.Transform(cell(i, 200), func() {
			panel.draw()
			caption(s, 100, 207, panel.name, panel.remark)
		})
	}
	return s, nil
}
