package shade

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/raster/internal/exact"
	"github.com/casteljau/casteljau/raster/internal/pixel"
)

// Squares is a Splitter for an image whose pixels are drawn as squares, along one axis or
// both. It does not repeat, and along such an axis it is not shrunk.
type Squares struct{ *Sampler }

// slack keeps a boundary that lies on a pixel's own from splitting it.
const slack = 1.0 / 1024

// reach returns how far a coordinate lies from that of the centre within a pixel, as far
// as that can take it to another square.
func (a *axis) reach(p plane) float64 {
	if a.fraction != 0 {
		return 0
	}
	return float64((math.Abs(p.perX) + math.Abs(p.perY)) * (0.5 - slack))
}

func (p plane) at(x, y int32) float64 { return fp.MulAdd(float64(x), p.perX, p.row(y)) }

// Even implements Splitter.
func (s Squares) Even(dst []exact.Color, x, y int32, _ *Scratch) {
	du, dv := s.across.reach(s.u), s.down.reach(s.v)
	for i := range dst {
		u, v := s.u.at(x+int32(i), y), s.v.at(x+int32(i), y)
		if dst[i] = Uneven; math.Floor(u-du) == math.Floor(u+du) && math.Floor(v-dv) == math.Floor(v+dv) {
			dst[i] = s.colorAt(u, v)
		}
	}
}

// Split implements Splitter.
func (s Squares) Split(parts []exact.Part, x, y int32) []exact.Part {
	for u, column := range s.across.strips(s.u, x, y) {
		for v, row := range s.down.strips(s.v, x, y) {
			parts = exact.AddPart(parts, column.And(row), s.colorAt(u, v))
		}
	}
	return parts
}

// strips yields a coordinate in each square that a pixel reaches along a, and the samples there.
func (a *axis) strips(p plane, x, y int32) func(yield func(float64, exact.Mask) bool) {
	return func(yield func(float64, exact.Mask) bool) {
		if a.fraction != 0 {
			yield(p.at(x, y), exact.All())
			return
		}
		ramp := exact.NewRamp(p.at(x, y), p.perX, p.perY)
		for from, to := 0, 0; from < exact.Ranks; from = to {
			square := math.Floor(ramp.Middle(from, from+1))
			if to = max(from+1, ramp.Rank(square+1)); !yield(square, ramp.Between(from, to)) {
				return
			}
		}
	}
}

func (s Squares) colorAt(u, v float64) exact.Color {
	across, down := s.across, s.down
	across.at, down.at = across.fix(u), down.fix(v)
	x, right := across.next()
	y, below := down.next()
	top, bottom := s.texture.row(y - 1)[x:], s.texture.row(y)[x:]
	return exact.Widen(pixel.Mix(pixel.Mix(top[0], bottom[0], below), pixel.Mix(top[1], bottom[1], below), right))
}
