package goldenscenes

import (
	"context"
	"slices"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func nameCases() []Case {
	return []Case{fallible("parts", parts), fallible("glyph-runs", glyphRuns)}
}

// parts shows a drawing, two of its parts, and under each its outline.
func parts(s *scene.Scene) error {
	whole := scene.New(cell, cell)
	whole.Name("The badge", func() {
		whole.Clip(path.Circle(40, 40, 34), func() {
			whole.Name("band", func() { whole.Stroke(data("M0 70C30 70 40 20 80 20"), blue, pen(22)) })
			whole.Layer(0.7, scene.BlendNormal, func() {
				whole.Name("star", func() { whole.FillEvenOdd(star(), red) })
			})
		})
	})
	for i, name := range []string{"The badge", "band", "star"} {
		part := whole.Part(name)
		edge, err := part.Outline(context.Background(), 0.01)
		if err != nil {
			return err
		}
		at(s, i*cell, 0, func() { s.Place(part, path.Affine{}) })
		at(s, i*cell, cell, func() {
			s.Fill(part.TightBounds().Path(), gray)
			s.Stroke(edge, ink, pen(1.5))
		})
	}
	return nil
}

// glyphRuns has glyphs that are placed one by one, a font of two glyphs, and a scene in a line.
func glyphRuns(s *scene.Scene) error {
	word, err := text.NewLayout("staircase", text.Style{Size: 26})
	if err != nil {
		return err
	}
	glyphs := slices.Collect(word.Glyphs())
	for i := range glyphs {
		glyphs[i].At = glyphs[i].At.Add(path.Pt(float64(10+2*i), float64(56-4*i)))
	}
	text.DrawGlyphs(s, glyphs, blue)

	shapes := []string{"", "M.1 0H.9L.5-.8Z", "M.1 0H.9V-.8H.1ZM.3-.2V-.6H.7V-.2Z"}
	font := scene.NewFont(scene.FontInfo{Name: "Shapes", Ascent: 0.8}, func(glyph uint32) (*path.Path, float64, error) {
		return data(shapes[glyph]), 1, nil
	})
	s.Glyphs(scene.GlyphRun{Font: font, Size: 36, Text: "AB", Slant: 0.2,
		Glyphs: []scene.Glyph{{ID: 1, At: path.Pt(150, 56), Text: "A"}, {ID: 2, At: path.Pt(186, 56), Text: "B"}}}, green)

	chart := scene.New(44, 24)
	chart.Fill(path.Rectangle(0, 0, 44, 24), yellow)
	chart.Stroke(data("M3 19 13 8 22 16 41 4"), red, pen(2))
	object, err := text.NewObject(chart, 5)
	spans := []text.Span{{Text: "Sales rose "}, {Text: "a chart", Object: object}, {Text: " in spring, and so did "}, {Object: object}}
	text.DrawSpans(s, spans, 10, 100, text.Style{Size: 20, Width: 220, Paint: ink})
	return err
}
