package shade

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/pixel"
)

// A Sampler is a Shader that reads a texture.
type Sampler struct {
	texture *Texture
	u, v    plane
	across  axis
	down    axis
}

// An axis steps one texture coordinate, which has 32 fraction bits and counts from
// the centre of the border's pixel. Assembly reads the fields by their offsets.
type axis struct {
	at, step int64
	period   int64  // taken from at when it gets there
	last     int64  // at is held to [0, last] when it is used
	fraction uint64 // masks the weight of the next pixel
}

// NewSampler returns a shader for t, given the map from pixels to its own. An axis
// that is not smooth takes the nearest pixel.
func NewSampler(t *Texture, fromPixels path.Affine, smoothX, smoothY bool) Sampler {
	s := Sampler{texture: t}
	s.u, s.v = planes(fromPixels)
	s.across = newAxis(&s.u, t.Width, t.repeats, smoothX)
	s.down = newAxis(&s.v, t.Height, t.repeats, smoothY)
	return s
}

func newAxis(p *plane, size int, repeats, smooth bool) axis {
	a := axis{period: math.MaxInt64, last: int64(size)<<32 | math.MaxUint32}
	if smooth {
		p.constant += 0.5
		a.fraction = pixel.One
	} else {
		// The margin settles a pixel's centre that falls on a boundary.
		p.constant += 1 + 0x1p-20
	}
	if repeats {
		a.period = int64(size) << 32
	}
	a.step = a.fix(p.perX)
	return a
}

// fix converts a coordinate or a step, reduced by the period if there is one.
func (a *axis) fix(v float64) int64 {
	if a.period == math.MaxInt64 {
		return int64(fp.Clamp(v, -0x1p29, 0x1p29) * 0x1p32)
	}
	size := float64(a.period >> 32)
	v -= float64(math.Floor(v/size) * size)
	return min(int64(fp.Clamp(v, 0, size)*0x1p32), a.period-1)
}

// start moves a to the pixel (x, y). It counts whole steps from a multiple of
// Piece, so that every run through a pixel finds it at the same place.
func (a axis) start(p plane, x, y int32) axis {
	steps := x & (Piece - 1)
	a.at = a.fix(fp.MulAdd(float64(x-steps), p.perX, p.row(y))) + int64(steps)*a.step
	if a.period != math.MaxInt64 {
		a.at %= a.period
	}
	return a
}

// next returns the current pixel and the weight of the one after it, and steps.
func (a *axis) next() (index int, weight uint32) {
	at := max(0, min(a.at, a.last))
	if a.at += a.step; a.at >= a.period {
		a.at -= a.period
	}
	return int(at >> 32), uint32(uint64(at) >> 17 & a.fraction)
}

// Shade implements Shader.
func (s *Sampler) Shade(dst []uint32, x, y int32, _ *Scratch) {
	across, down := s.across.start(s.u, x, y), s.down.start(s.v, x, y)
	sample(dst, s.texture.pixels, s.texture.stride(), &across, &down)
}

func sampleGo(dst, texture []uint32, stride int, across, down *axis) {
	u, v := *across, *down
	for i := range dst {
		x, right := u.next()
		y, below := v.next()
		top, bottom := (*[2]uint32)(texture[y*stride+x:]), (*[2]uint32)(texture[(y+1)*stride+x:])
		if right|below == 0 {
			dst[i] = top[0]
		} else {
			dst[i] = pixel.Mix(pixel.Mix(top[0], bottom[0], below), pixel.Mix(top[1], bottom[1], below), right)
		}
	}
}
