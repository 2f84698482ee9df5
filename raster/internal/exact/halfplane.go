package exact

import (
	"math"
	"slices"
	"sync"

	"github.com/casteljau/casteljau/internal/fp"
)

// Testing each sample against a line can miss its area by five samples. So the mask of a
// half-plane is made by rank: it has as many samples as its true area calls for, and they
// are those that lie farthest along its normal. That is right to half a sample, and the two
// sides of a line still get complementary masks.
//
// Normals point to the right. They are rounded to one of the directions from straight up to
// straight down, which are equal steps of the slope in each eighth of a turn.
const (
	slopes     = 32
	directions = 4*slopes + 1
	ranks      = samples + 1
)

var (
	// halfPlanes[d*ranks+n] holds the n samples farthest along the direction d. The first
	// direction is up, so halfPlanes[n] is also the first n rows.
	halfPlanes [directions * ranks]Mask
	// areas[s][samples+i] is area(s/slopes, i/samples), in samples.
	areas [slopes + 1][2*samples + 1]uint16

	// makeTables runs when a program first draws in this mode.
	makeTables = sync.OnceFunc(func() {
		for d := range directions {
			rankSamples(d)
		}
		for s := range areas {
			for i := range areas[s] {
				areas[s][i] = uint16(inSamples(area(float64(s)/slopes, float64(float64(i-samples)/samples))))
			}
		}
	})
)

func rankSamples(direction int) {
	x, y := min(direction, slopes, 4*slopes-direction), max(-slopes, min(direction-2*slopes, slopes))
	var keys [samples]int
	for row, column := range sampleColumns {
		keys[row] = -(x*int(column)+y*row)*samples + row
	}
	slices.Sort(keys[:])
	masks := halfPlanes[direction*ranks:]
	for n, key := range keys {
		masks[n+1] = masks[n].Or(Only(key & (samples - 1)))
	}
}

// direction returns the direction of a normal, given its smaller component over the larger,
// in steps from 0 to slopes.
func direction(slope int, mostlyRight, upward bool) int {
	fromRight := 2*slopes - slope
	if mostlyRight {
		fromRight = slope
	}
	if upward {
		fromRight = -fromRight
	}
	return 2*slopes + fromRight
}

// area returns how much of a pixel lies in a half-plane. Its edge has a slope from 0 to 1
// against the nearer axis, and the pixel's centre is depth inside it, along the other. The
// edge either crosses opposite sides, or cuts off a triangle with the legs h and h/slope.
func area(slope, depth float64) float64 {
	h := float64((1+slope)/2) - math.Abs(depth)
	outside := h - float64(slope/2)
	if h <= 0 {
		outside = 0
	} else if h < slope {
		outside = h * h / (slope + slope)
	}
	if depth < 0 {
		return outside
	}
	return 1 - outside
}

// depthOf is the inverse of area.
func depthOf(slope, area float64) float64 {
	outside := min(area, 1-area)
	h := outside + float64(slope/2)
	if h < slope {
		h = math.Sqrt((slope + slope) * outside)
	}
	return math.Copysign(float64((1+slope)/2)-h, area-0.5)
}

func inSamples(area float64) int { return int(fp.Clamp(fp.MulAdd(area, samples, 0.5), 0, samples)) }

// A Ramp is a linear function on a pixel. It ranks the samples by their values, from 0 up
// to [Ranks].
type Ramp struct {
	centre, rate, slope float64
	masks               []Mask
	rightward           bool
}

// Ranks is the rank past the last of a Ramp.
const Ranks = samples

// NewRamp returns the function with a value at the pixel's centre, and finite derivatives.
func NewRamp(centre, perX, perY float64) Ramp {
	x, y := math.Abs(perX), math.Abs(perY)
	r := Ramp{centre: centre, rate: max(x, y, 0x1p-500), rightward: perX > 0}
	r.slope = fp.Clamp(min(x, y)/r.rate, 0, 1)
	r.masks = halfPlanes[direction(int(fp.MulAdd(r.slope, slopes, 0.5)), x >= y, perY < 0 == r.rightward)*ranks:]
	return r
}

// Rank returns how many samples lie below a value.
func (r *Ramp) Rank(value float64) int { return inSamples(area(r.slope, (value-r.centre)/r.rate)) }

// Middle returns the median value of the samples from one rank up to another.
func (r *Ramp) Middle(from, to int) float64 {
	return fp.MulAdd(depthOf(r.slope, float64(float64(from+to)/(2*samples))), r.rate, r.centre)
}

// Between returns the samples from one rank up to another.
func (r *Ramp) Between(from, to int) Mask {
	if r.rightward {
		from, to = samples-to, samples-from
	}
	return r.masks[to].Without(r.masks[from])
}
