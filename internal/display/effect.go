package display

import (
	"image/color"

	"github.com/casteljau/casteljau/path"
)

// An Effect is what one step of a filter does, as Filter Effects Level 1 defines
// it. Lengths are in the filter's user space. An effect has one input unless its
// comment says otherwise; of two, the first is the one on top.
type Effect interface{ effect() }

// Source is the content of the filtered group. It has no input.
type Source struct{}

// Flood is one colour everywhere, in sRGB. It has no input.
type Flood struct {
	Color   color.NRGBA // opaque
	Opacity float64
}

// Drawing is a list that lies in the filter's user space. It has no input.
type Drawing struct{ List *List }

// Turbulence is Perlin noise. It has no input.
type Turbulence struct {
	Frequency path.Point // not negative
	Octaves   int
	Seed      int32
	Fractal   bool // the octaves are summed with their signs
	Stitch    bool // the noise is periodic over the step's region
}

// Offset moves its input.
type Offset struct{ By path.Point }

// Tile repeats the region of its input.
type Tile struct{}

// An Edge says what lies beyond the region of an input.
type Edge uint8

// The edges.
const (
	EdgeNone Edge = iota
	EdgeDuplicate
	EdgeWrap
)

// Blur is a Gaussian blur.
type Blur struct {
	Deviation path.Point // not negative
	Edge      Edge
}

// Morphology takes the least of each channel in a rectangle, or the greatest.
type Morphology struct {
	Radius path.Point // not negative
	Dilate bool
}

// Convolve applies a kernel.
type Convolve struct {
	Columns, Rows    int
	Kernel           []float64 // row by row, divided already, and turned by 180° as in SVG
	TargetX, TargetY int
	Bias             float64
	Edge             Edge
	PreserveAlpha    bool
	Cell             path.Point // the spacing of the kernel; zero means a pixel
}

// Displace moves the pixels of its first input by two channels of its second.
type Displace struct {
	Scale    float64
	Channels [2]int // for x and y, from 0 for red to 3 for alpha
}

// Merge lays each of any number of inputs over those before it.
type Merge struct{}

// Blending lays one input over another by a blend mode.
type Blending struct{ Mode Blend }

// An Operator is a way to composite. Source-over is a [Merge].
type Operator uint8

// The operators.
const (
	In Operator = iota
	Out
	Atop
	Xor
	Arithmetic
)

// Composite combines two inputs.
type Composite struct {
	Operator Operator
	K        [4]float64 // of Arithmetic
}

// Beneath is what must lie under its first input, composited in sRGB, for the two
// to look as they do in linear RGB with its second input there. Only package
// simplify makes it, and only for bitmaps.
type Beneath struct{}

// Lighting lights the surface whose height is the alpha of its input.
type Lighting struct {
	Light     Light
	Color     color.NRGBA // opaque
	Height    float64     // where alpha is 1
	Constant  float64     // not negative
	Shininess float64     // zero for diffuse light, and otherwise from 1 to 128
	Cell      path.Point  // the distance over which slopes are taken; zero means a pixel
}

// A LightKind is a kind of lamp.
type LightKind uint8

// The kinds of lamp.
const (
	DistantLight LightKind = iota // Azimuth, Elevation
	PointLight                    // At
	SpotLight                     // At, Target, Focus, Cone
)

// A Light is a lamp. Its angles are in degrees.
type Light struct {
	Kind               LightKind
	Azimuth, Elevation float64
	At, Target         [3]float64
	Focus              float64 // the exponent by which the beam fades from its axis
	Cone               float64 // the angle at which it ends; zero means that it does not
}

func (Source) effect()      {}
func (Flood) effect()       {}
func (Drawing) effect()     {}
func (Turbulence) effect()  {}
func (Offset) effect()      {}
func (Tile) effect()        {}
func (Blur) effect()        {}
func (Morphology) effect()  {}
func (Convolve) effect()    {}
func (Displace) effect()    {}
func (Merge) effect()       {}
func (Blending) effect()    {}
func (Composite) effect()   {}
func (Beneath) effect()     {}
func (Lighting) effect()    {}
func (ColorMatrix) effect() {}
func (Transfer) effect()    {}
