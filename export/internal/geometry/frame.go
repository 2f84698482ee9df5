package geometry

import (
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// A Frame says how the operations of a list are to be written.
type Frame struct {
	Transform path.Affine // from the list's space to output space
	Visible   path.Rect   // in output space; the rest need not be drawn
	Decimals  int         // that coordinates in output space need
	Margin    float64     // how far beyond Visible a coordinate may lie
}

// PageFrame returns the frame of a list that is a page. Output space is the
// list's own.
func PageFrame(l *display.List) Frame {
	size := max(l.Width, l.Height)
	// A hundredth of a unit, or less on a small page, which will be enlarged.
	return Frame{Visible: l.Page(), Decimals: max(2, 5-Magnitude(size/2)), Margin: float64(2 * size)}
}

// Map returns the map from the user space of op to output space.
func (f Frame) Map(op *display.Op) path.Affine { return op.Transform.Then(f.Transform) }

// Area returns the part of output space where op can be seen.
func (f Frame) Area(op *display.Op) path.Rect {
	return op.Bounds.Transform(f.Transform).Intersect(f.Visible)
}

// Surround returns Visible with room for anti-aliasing, on round numbers.
func (f Frame) Surround() path.Rect {
	r, unit := f.Visible, f.Unit()
	down := func(v float64) float64 { return float64(math.Floor(v/unit-1) * unit) }
	return path.Rect{Min: path.Pt(down(r.Min.X), down(r.Min.Y)), Max: path.Pt(-down(-r.Max.X), -down(-r.Max.Y))}
}

// Shows reports whether any of op can be seen.
func (f Frame) Shows(op *display.Op) bool { return !f.Area(op).Empty() }

// Within returns the frame for the Group of op, a clip or a layer.
func (f Frame) Within(op *display.Op) Frame {
	f.Visible = f.Area(op)
	return f
}

// Inline returns the frame that writes the list that op places, or its mask, as
// a part of the list that holds op.
func (f Frame) Inline(op *display.Op) Frame {
	f.Transform, f.Visible = f.Map(op), f.Area(op)
	return f
}

// Near reports whether all of r, in output space, is safe to write.
func (f Frame) Near(r path.Rect) bool { return r.In(f.Visible.Outset(f.Margin)) }

// Step returns the spacing of coordinates that have been rounded.
func (f Frame) Step() float64 { return math.Pow10(-f.Decimals) }

// Unit returns the length that a pixel is expected to have on a screen: 1, or
// less on a small page.
func (f Frame) Unit() float64 { return math.Pow10(2 - f.Decimals) }

// DecimalsUnder returns the decimals for coordinates that m maps to output space.
func (f Frame) DecimalsUnder(m path.Affine) int {
	return max(f.Decimals+Magnitude(m.MaxScale()*0.999), 0)
}
