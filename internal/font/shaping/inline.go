package shaping

import (
	"image/color"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// An Inline is something already set, such as a formula, that stands in a line
// like one letter. Its origin is on the baseline, at its left. It reaches package
// text as the Paint of a span, which keeps it out of the public API; the span's
// Text is then only what it is called.
type Inline struct {
	color.Color
	Advance, Ascent, Descent float64
	Runs                     []PaintedRun
	Shapes                   []PaintedShape
	Warnings                 []scene.Warning
}

// A PaintedRun is glyphs with their paint.
type PaintedRun struct {
	display.Run
	Paint scene.Paint
}

// A PaintedShape is a path to fill, which lies under the glyphs unless Over is set.
type PaintedShape struct {
	Path  *path.Path
	Paint scene.Paint
	Over  bool
}
