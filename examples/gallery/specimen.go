package main

import (
	"fmt"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// specimen shows how a glyph is built, beside the faces of its family.
func specimen() (*scene.Scene, error) {
	const size, left, baseline = 400, 130, 340
	var font *text.Font // nil is Go Regular
	id, _ := font.Glyph('g')
	glyph, err := font.GlyphPath(id, size)
	if err != nil {
		return nil, err
	}
	s, m := page(460), font.Metrics(size)
	for _, guide := range []struct {
		name   string
		height float64
	}{{"cap height", m.CapHeight}, {"x-height", m.XHeight}, {"baseline", 0}, {"descent", -m.Descent}} {
		y := baseline - guide.height
		s.Stroke(path.Polyline(path.Pt(100, y), path.Pt(390, y)), rule, pen(1))
		text.Draw(s, guide.name, 92, y, text.Style{Size: 13, Paint: grey, Anchor: text.Right, VerticalAnchor: text.Middle})
	}
	for _, x := range []float64{left, left + font.GlyphAdvance(id, size)} {
		s.Stroke(path.Polyline(path.Pt(x, 36), path.Pt(x, 440)), grey, pen(1, 1, 4))
	}
	anatomy(s, glyph.Transform(path.Translate(left, baseline)))
	faces(s, 430, 84)
	return s, nil
}

// anatomy draws an outline with its points: discs on the curve, rings off it.
func anatomy(s *scene.Scene, glyph *path.Path) {
	s.Fill(glyph, blue.pale())
	s.Stroke(glyph, blue, pen(1.5))
	for segment := range glyph.Segments() {
		if n := segment.Degree(); n > 1 {
			s.Stroke(path.Polyline(segment.Points[:n+1]...), rose, pen(0.8))
			rings(s, rose, 3.5, segment.Points[1:n]...)
		}
	}
	for segment := range glyph.Segments() {
		dots(s, ink, 2.5, segment.End())
	}
}

func faces(s *scene.Scene, x, y float64) {
	text.Draw(s, "Go", x, y, text.Style{Size: 46, Weight: text.Bold, Paint: ink})
	for _, style := range []text.Style{{}, {Italic: true}, {Weight: text.Medium}, {Weight: text.Bold}, {Family: "Go Mono"}} {
		y += 34
		style.Size, style.Paint = 23, ink
		text.Draw(s, "Hamburgefonstiv 0123", x, y, style)
	}
	y += 16
	for _, size := range []float64{9, 11, 13.5, 16.5, 20, 24} {
		y += size + 10
		text.Draw(s, fmt.Sprint(size), x, y, text.Style{Size: 11, Paint: grey})
		text.Draw(s, "Sphinx of black quartz", x+34, y, text.Style{Size: size, Paint: ink})
	}
}
