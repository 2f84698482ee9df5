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
	slopeShift = 5
	slopes     = 1 << slopeShift
	directions = 4*slopes + 1
	// deepest is past the depth, in 1/256 pixel, of a pixel that the edge only touches.
	deepest = samples + 2
)

// A ranking orders the samples, from the farthest along a direction. A mask for each rank
// would not stay in the cache, so it has them by the two hexadecimal digits of a rank.
// Assembly reads the fields by their offsets.
type ranking struct {
	high [18]Mask // the samples whose high digit is less than the index
	low  [16]Mask // and the same for the low digit
}

// first returns the first n samples.
func (r *ranking) first(n int) Mask { return r.high[n>>4].Or(r.high[n>>4+1].And(r.low[n&15])) }

var (
	rankings [directions]ranking
	// firstRows[n] holds the first n rows of samples.
	firstRows [samples + 1]Mask
	// areas[s][deepest+i] is area(s/slopes, i/samples), in samples.
	areas [slopes + 1][2*deepest + 1]uint16

	// makeTables runs when a program first draws in this mode.
	makeTables = sync.OnceFunc(func() {
		for d := range directions {
			rankings[d].fill(d)
		}
		for n := range samples {
			firstRows[n+1] = firstRows[n].Or(Only(n))
		}
		for s := range areas {
			for i := range areas[s] {
				areas[s][i] = uint16(inSamples(area(float64(float64(s)/slopes), float64(float64(i-deepest)/samples))))
			}
		}
	})
)

func (r *ranking) fill(direction int) {
	x, y := min(direction, slopes, 4*slopes-direction), max(-slopes, min(direction-2*slopes, slopes))
	var keys [samples]int
	for row, column := range sampleColumns {
		keys[row] = -(x*int(column)+y*row)*samples + row
	}
	slices.Sort(keys[:])
	for n, key := range keys {
		sample := Only(key & (samples - 1))
		r.high[n>>4+1] = r.high[n>>4+1].Or(r.high[n>>4]).Or(sample)
		for digit := n&15 + 1; digit < len(r.low); digit++ {
			r.low[digit] = r.low[digit].Or(sample)
		}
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
	ranking             *ranking
	rightward           bool
}

// Ranks is the rank past the last of a Ramp.
const Ranks = samples

// NewRamp returns the function with a value at the pixel's centre, and finite derivatives.
func NewRamp(centre, perX, perY float64) Ramp {
	x, y := math.Abs(perX), math.Abs(perY)
	r := Ramp{centre: centre, rate: max(x, y, 0x1p-500), rightward: perX > 0}
	r.slope = fp.Clamp(min(x, y)/r.rate, 0, 1)
	r.ranking = &rankings[direction(int(fp.MulAdd(r.slope, slopes, 0.5)), x >= y, perY < 0 == r.rightward)]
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
	return r.ranking.first(to).Without(r.ranking.first(from))
}
