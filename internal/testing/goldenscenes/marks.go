package goldenscenes

import (
	"context"
	"fmt"
	"strings"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

func markCases() []Case { return []Case{fallible("marks", marks)} }

// marks has rows of shapes that the vector formats write briefly or store once.
func marks(s *scene.Scene) error {
	hues := []hue{red, green, blue, purple}
	var circles strings.Builder
	for i := range 12 {
		x, h := float64(20*i+10), hues[i%len(hues)]
		small := star().Transform(path.Matrix(0.25, 0, 0, 0.25, x-10, 0))
		s.FillEvenOdd(small.Transform(path.Translate(0, 2)), h)
		s.Stroke(small.Transform(path.Translate(0, 24)), h, outline.Pen{Width: 1.5, Join: outline.RoundJoin})
		s.Fill(path.Ellipse(x, 58, 8, float64(2+i/2)), h.alpha(160))
		s.Stroke(path.Circle(x, 80, float64(2+i/2)), h, pen(2))
		s.Fill(path.RoundedRectangle(x-8, 94, 16, 18, 5, 5), h)
		s.Stroke(path.Rectangle(x+6, 120, -12, 12), h, outline.Pen{Width: 2, Dashes: []float64{7, 3}})
		fmt.Fprintf(&circles, `<circle cx="%g" cy="148" r="%d.5" fill="#%06x" stroke="#000"/>`, x, 2+i/2, uint32(h))
	}
	read, _, err := svgread.Read(context.Background(), strings.NewReader(`<svg width="240" height="160">`+circles.String()+"</svg>"), svgread.Options{})
	if err == nil {
		s.Place(read, path.Affine{})
	}
	return err
}
