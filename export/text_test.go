package export_test

import (
	"image/color"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func TestReadersDrawAwkwardText(t *testing.T) {
	drawings := map[string]func(s *scene.Scene){
		"paints": func(s *scene.Scene) {
			for i, paint := range []scene.Paint{
				scene.LinearGradient{To: path.Pt(160, 0), Stops: stops(red, blue)},
				scene.LinearGradient{To: path.Pt(160, 0), Stops: stops(red, glass)},
				scene.SweepGradient{Center: path.Pt(80, 0), Stops: stops(red, blue)},
				scene.Hatch(blue, 3, 5, 1),
			} {
				text.Draw(s, "Wave fig", 10, 26+28*float64(i), text.Style{Size: 32, Weight: text.Bold, Paint: paint})
			}
		},
		"paints with gaps, over a ground": func(s *scene.Scene) {
			s.Fill(page, green)
			for i, paint := range []scene.Paint{
				scene.LinearGradient{To: path.Pt(160, 0), Stops: stops(red, color.NRGBA{R: 220})},
				scene.Hatch(blue, 3, 8, 1),
			} {
				text.Draw(s, "Wave", 10, 50+55*float64(i), text.Style{Size: 52, Weight: text.Bold, Paint: paint})
			}
		},
		"mirrored and skewed": func(s *scene.Scene) {
			s.Transform(path.Matrix(-2, 0.3, 0.4, 1, 140, 40), func() { text.Draw(s, "Mirror", 0, 0, text.Style{Size: 20, Angle: 0.4, Paint: glass}) })
		},
		"tiny and enlarged": func(s *scene.Scene) {
			s.Transform(path.Scale(1e5, 1e5), func() { text.Draw(s, "Tiny text", 1e-4, 6e-4, text.Style{Size: 3e-4}) })
		},
		"far": func(s *scene.Scene) {
			text.Draw(s, "HH", -1.6e5, 60, text.Style{Size: 1e6, Paint: green})
			text.Draw(s, strings.Repeat("long ", 2000), 80, 100, text.Style{Size: 30, Anchor: text.Center})
		},
	}
	for name, draw := range testtool.Sample(t, drawings, "paints") {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if warnings := checkWithReaders(t, drawn(160, 120, draw)); warnings != nil {
				t.Errorf("warnings: %v", warnings)
			}
		})
	}
}
