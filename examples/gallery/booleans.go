package main

import (
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// booleans combines the outline of a letter with a disc in four ways.
func booleans() (*scene.Scene, error) {
	layout, err := text.NewLayout("&", text.Style{Size: 200, Weight: text.Bold})
	if err != nil {
		return nil, err
	}
	letter, disc := layout.Path().Transform(path.Translate(14, 180)), path.Circle(136, 112, 50)
	s := page(270)
	for i, operation := range []struct {
		name, remark string
		apply        func(a, b *path.Path, tolerance float64) (*path.Path, error)
		colour       hue
	}{
		{"Union", "either", outline.Union, violet},
		{"Intersection", "both", outline.Intersection, blue},
		{"Difference", "only the letter", outline.Difference, teal},
		{"Xor", "one but not both", outline.Xor, rose},
	} {
		result, err := operation.apply(letter, disc, tolerance)
		if err != nil {
			return nil, err
		}
		s.Transform(cell(i, 198), func() {
			s.Stroke(letter, grey, pen(1, 0, 3))
			s.Stroke(disc, grey, pen(1, 0, 3))
			s.Fill(result, scene.LinearGradient{From: path.Pt(0, 30), To: path.Pt(0, 185), Stops: []scene.Stop{
				{Offset: 0, Color: operation.colour.pale()}, {Offset: 1, Color: paper.mix(operation.colour, 2, 3)},
			}})
			s.Stroke(result, operation.colour, pen(1.8))
			caption(s, 103, 224, operation.name, operation.remark)
		})
	}
	return s, nil
}
