package shade

import (
	"math"
	"sort"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/raster/internal/exact"
)

// A stretch is the values of t between two neighbouring stops, in one period of the spread.
type stretch struct {
	start, end float64
	steepness  float64 // in levels for each unit of t
	// The straight colour, from 0 to 1, is first + (t - origin)·change.
	origin        float64
	first, change [4]float64
}

// find makes s the stretch that holds t.
func (s *stretch) find(g *display.Gradient, t float64) {
	if !(t >= s.start && t < s.end) {
		s.search(g, fp.Clamp(t, -0x1p52, 0x1p52))
	}
}

func (s *stretch) search(g *display.Gradient, t float64) {
	var origin float64
	if g.Spread != display.Pad {
		origin = math.Floor(t)
	}
	backward, offset := g.Spread == display.Reflect && int64(origin)&1 != 0, t-origin
	i := sort.Search(len(g.Stops), func(i int) bool {
		if backward {
			return g.Stops[i].Offset >= 1-offset
		}
		return g.Stops[i].Offset > offset
	})
	from, to := g.Stops[max(i-1, 0)], g.Stops[min(i, len(g.Stops)-1)]
	if backward {
		from, to = display.Stop{Offset: 1 - to.Offset, Color: to.Color}, display.Stop{Offset: 1 - from.Offset, Color: from.Color}
	}
	perWidth := 1 / max(to.Offset-from.Offset, 0x1p-500)
	*s = stretch{start: origin + from.Offset, end: origin + to.Offset, origin: origin + from.Offset,
		steepness: float64(display.Contrast(from.Color, to.Color)) * perWidth}
	if g.Spread == display.Pad && i == 0 {
		s.start = math.Inf(-1)
	} else if g.Spread == display.Pad && i == len(g.Stops) {
		s.end = math.Inf(1)
	}
	a, b := from.Color, to.Color
	for c, ends := range [...][2]uint8{{a.R, b.R}, {a.G, b.G}, {a.B, b.B}, {a.A, b.A}} {
		s.first[c], s.change[c] = float64(ends[0])/255, (float64(ends[1])-float64(ends[0]))/255*perWidth
	}
}

func (s *stretch) at(t float64) exact.Color {
	t -= s.origin
	channel := func(c int) float64 { return fp.Clamp(fp.MulAdd(t, s.change[c], s.first[c]), 0, 1) }
	alpha := float64(channel(3) * 0xffff)
	level := func(v float64) exact.Color { return exact.Color(int32(fp.MulAdd(v, alpha, 0.5))) }
	return level(channel(0)) | level(channel(1))<<16 | level(channel(2))<<32 | level(1)<<48
}

// meanColor returns the mean of one period of a gradient that repeats. Premultiplied, each
// stretch is quadratic, so the two points of Gauss's rule are exact.
func meanColor(g *display.Gradient) (mean exact.Color) {
	const gauss = 0.21132486540518713 // 1/2 - √3/6
	var sums [4]float64
	var s stretch
	for i, to := range g.Stops[1:] {
		from := g.Stops[i].Offset
		for _, share := range [...]float64{gauss, 1 - gauss} {
			t := fp.Lerp(from, to.Offset, share)
			s.find(g, t)
			for c, color := 0, s.at(t); c < len(sums); c, color = c+1, color>>16 {
				sums[c] = fp.MulAdd(float64(color&0xffff), to.Offset-from, sums[c])
			}
		}
	}
	for c, sum := range sums {
		mean |= exact.Color(int32(fp.Clamp(fp.MulAdd(sum, 0.5, 0.5), 0, 0xffff))) << (16 * c)
	}
	return mean
}
