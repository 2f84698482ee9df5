// Package shade computes the pixels of gradients and bitmaps. A pixel's colour
// depends on its position alone, never on where the run that holds it starts.
package shade

import (
	"image"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// Piece is the most pixels that a Shader is asked for at once: few enough to stay
// in the first-level cache until they are composited.
const Piece = 256

// Scratch is the working memory of one goroutine.
type Scratch struct {
	parameters [Piece]float64
	corners    [2][Piece + 8]float64 // the parameters above and below

	gradient *display.Gradient // whose deferred table this is
	table    Table
	colors   [maxEntries + 2]uint32

	// Tile holds the pixels that are being drawn, and Ahead those of them that a shader
	// has computed all at once.
	Tile  image.Rectangle
	Ahead struct {
		Shader uint64
		Area   image.Rectangle
		Pixels []uint32
	}
}

// A Shader computes colours. It is safe for concurrent use.
type Shader interface {
	// Shade stores the premultiplied pixels of row y from x on, in whole blocks
	// that do not reach across a multiple of Piece.
	Shade(dst []uint32, x, y int32, scratch *Scratch)
}

// A plane is a linear function of the position of a pixel.
type plane struct{ perX, perY, constant float64 }

// row returns the value at x = 0 of row y.
func (p plane) row(y int32) float64 { return float64(p.perY*float64(y)) + p.constant }

// planes returns the two coordinates that m gives the centre of a pixel.
func planes(m path.Affine) (u, v plane) {
	a, b, c, d, e, f := path.Translate(0.5, 0.5).Then(m).Coefficients()
	return plane{a, c, e}, plane{b, d, f}
}
