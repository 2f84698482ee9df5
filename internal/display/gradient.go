package display

import (
	"image/color"
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A GradientKind says how a gradient assigns a parameter t to each point.
type GradientKind uint8

// The kinds of gradient.
const (
	// Linear has t = 0 at From and t = 1 at To, which differ.
	Linear GradientKind = iota
	// Radial has the circle (From, R0) at t = 0 and the different circle
	// (To, R1) at t = 1. A point takes the largest t whose circle passes through
	// it with a radius that is not negative, and is transparent if none does.
	Radial
	// Sweep has t = a / Angle, where a in [0, 2π) is the angle around the origin
	// from the x axis towards the y axis. Angle is positive.
	Sweep
)

// A Spread says what a gradient does outside 0 ≤ t ≤ 1.
type Spread uint8

// The spreads.
const (
	Pad Spread = iota
	Repeat
	Reflect
)

// A Stop is a gradient's colour at one value of t.
type Stop struct {
	Offset float64
	Color  color.NRGBA
	Ink    color.CMYK // if the gradient is Inked
}

// A Gradient interpolates colour and alpha separately, not premultiplied, as
// SVG and PDF do.
type Gradient struct {
	Kind     GradientKind
	Spread   Spread
	Inked    bool // in CMYK it runs between the inks of its stops
	From, To path.Point
	R0, R1   float64
	Angle    float64
	// Stops run from offset 0 to offset 1 and never decrease. Equal offsets make
	// a hard edge; at 0 or 1, the outer of them is the colour that pads.
	Stops     []Stop
	Transform path.Affine // from the gradient's space to user space; invertible
}

// Opaque reports whether every stop is opaque. A radial gradient can still
// leave points outside its cone transparent.
func (g *Gradient) Opaque() bool {
	for _, s := range g.Stops {
		if s.Color.A != 0xff {
			return false
		}
	}
	return true
}

// IsCone reports whether g leaves a part of the plane unpainted.
func (g *Gradient) IsCone() bool {
	return g.Kind == Radial && g.To.Sub(g.From).Length() >= math.Abs(g.R1-g.R0)
}

// Mix returns the colour a fraction t of the way from one stop's colour to the next's.
func Mix(a, b color.NRGBA, t float64) color.NRGBA {
	channel := func(a, b uint8) uint8 { return uint8(fp.Clamp(fp.Lerp(float64(a), float64(b), t)+0.5, 0, 255)) }
	return color.NRGBA{channel(a.R, b.R), channel(a.G, b.G), channel(a.B, b.B), channel(a.A, b.A)}
}

// Contrast returns the largest difference between the channels of a and b.
func Contrast(a, b color.NRGBA) int {
	gap := func(a, b uint8) uint8 { return max(a, b) - min(a, b) }
	return int(max(gap(a.R, b.R), gap(a.G, b.G), gap(a.B, b.B), gap(a.A, b.A)))
}
