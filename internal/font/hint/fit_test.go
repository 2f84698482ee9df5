package hint

import (
	"math"
	"testing"

	"github.com/casteljau/casteljau/path"
)

func TestBarsLandOnRowsInAFontWithoutLetters(t *testing.T) {
	const size = 10
	bars := path.Rectangle(0, -0.11, 0.5, 0.11)
	bars.Append(path.Rectangle(0, -0.45, 0.5, 0.09))
	for _, outline := range []*path.Path{bars, bars.Reverse()} {
		fitted := Fit(outline, size, Measure(func(rune) path.Rect { return path.Rect{} }))
		for i, p := range fitted.Points() {
			before := outline.Points()[i]
			if y := p.Y * size; p.X != before.X || math.Abs(y-math.Round(y)) > 1e-9 || math.Abs(y-before.Y*size) > 0.61 {
				t.Errorf("%v moves to %v", before, p)
			}
		}
	}
}
