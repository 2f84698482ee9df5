package outline

import "github.com/casteljau/casteljau/internal/stroke"

// A Cap is the shape of the open ends of a stroke and of its dashes.
type Cap uint8

// The caps.
const (
	ButtCap   = Cap(stroke.ButtCap)   // stops at the end
	RoundCap  = Cap(stroke.RoundCap)  // adds half a disc
	SquareCap = Cap(stroke.SquareCap) // adds half a square
)

// A Join is the shape of the outer side of a corner.
type Join uint8

// The joins.
const (
	MiterJoin = Join(stroke.MiterJoin) // extends the sides until they meet
	RoundJoin = Join(stroke.RoundJoin) // rounds the corner
	BevelJoin = Join(stroke.BevelJoin) // cuts the corner off
)

// A Pen says how to stroke a path. The zero value draws a solid line one unit
// wide, with butt caps and miter joins.
type Pen struct {
	// Width is the width of the line. Zero means 1.
	Width float64
	Cap   Cap
	Join  Join
	// MiterLimit is the longest miter, in widths; a corner that needs more is
	// bevelled. Zero means 4.
	MiterLimit float64
	// Dashes holds the lengths of dashes and gaps in turn, and is repeated
	// along each subpath. Without a positive length, the line is solid.
	Dashes []float64
	// DashOffset is how far into the dashes each subpath starts.
	DashOffset float64
}
