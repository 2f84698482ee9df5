package gg

import (
	"image/color"
	"math"
	"slices"

	"github.com/casteljau/casteljau/interop/internal/fp"
	"github.com/casteljau/casteljau/interop/internal/paint"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A Gradient is a pattern that blends colours, premultiplied by their alpha.
type Gradient interface {
	Pattern
	// AddColorStop sets the colour at an offset, normally from 0 to 1.
	AddColorStop(offset float64, color color.Color)
}

type gradient struct {
	radial   bool
	from, to path.Point
	r0, r1   float64
	stops    []scene.Stop // in order
}

// NewLinearGradient returns a gradient from offset 0 at the pixel (x0, y0) to
// offset 1 at the pixel (x1, y1).
func NewLinearGradient(x0, y0, x1, y1 float64) Gradient {
	return &gradient{from: path.Pt(x0+0.5, y0+0.5), to: path.Pt(x1+0.5, y1+0.5)}
}

// NewRadialGradient returns a gradient from offset 0 on one circle to offset 1
// on another.
func NewRadialGradient(x0, y0, r0, x1, y1, r1 float64) Gradient {
	return &gradient{radial: true, from: path.Pt(x0, y0), to: path.Pt(x1, y1), r0: r0, r1: r1}
}

func (g *gradient) AddColorStop(offset float64, c color.Color) {
	g.stops = slices.Insert(g.stops, g.stopAfter(offset), scene.Stop{Offset: offset, Color: paint.Color(c)})
}

func (g *gradient) stopAfter(offset float64) int {
	if i := slices.IndexFunc(g.stops, func(s scene.Stop) bool { return s.Offset > offset }); i >= 0 {
		return i
	}
	return len(g.stops)
}

func (g *gradient) ColorAt(x, y int) color.Color {
	t, ok := g.offsetAt(path.Pt(float64(x)+0.5, float64(y)+0.5))
	if !ok || len(g.stops) == 0 {
		return color.Transparent
	}
	if t <= 0 {
		return g.stops[0].Color
	}
	return g.blend(t)
}

func (g *gradient) blend(offset float64) color.Color {
	i := g.stopAfter(offset)
	if i == 0 || i == len(g.stops) {
		return g.stops[max(i-1, 0)].Color
	}
	a, b := g.stops[i-1], g.stops[i]
	return paint.Mix(a.Color, b.Color, (offset-a.Offset)/(b.Offset-a.Offset))
}

// offsetAt returns the offset at p, if the gradient reaches it.
func (g *gradient) offsetAt(p path.Point) (float64, bool) {
	v, axis, growth := p.Sub(g.from), g.to.Sub(g.from), g.r1-g.r0
	if !g.radial {
		if g.from == g.to {
			return math.Inf(1), true
		}
		return v.Dot(axis) / axis.Dot(axis), true
	}
	// The circle at t passes through p where a t² - 2 b t + c = 0.
	a, b, c := fp.MulAdd(-growth, growth, axis.Dot(axis)), fp.MulAdd(g.r0, growth, v.Dot(axis)), fp.MulAdd(-g.r0, g.r0, v.Dot(v))
	q := b + math.Copysign(math.Sqrt(fp.Dot(b, b, -a, c)), b)
	best := math.Inf(-1)
	for _, t := range [...]float64{q / a, c / q} {
		if fp.Finite(t) && fp.MulAdd(t, growth, g.r0) >= 0 {
			best = max(best, t)
		}
	}
	return best, fp.Finite(best)
}

func (g *gradient) paint() scene.Paint {
	if len(g.stops) == 0 || g.radial && g.from == g.to && g.r0 == g.r1 {
		return color.Transparent
	}
	// A scene's offsets stay within 0 and 1, so stretch the gradient to its last stop.
	end := max(1, g.stops[len(g.stops)-1].Offset)
	stops := []scene.Stop{{Color: g.stops[0].Color}, {Color: g.blend(0)}}
	for _, s := range g.stops[g.stopAfter(0):] {
		stops = append(stops, scene.Stop{Offset: s.Offset / end, Color: s.Color})
	}
	stops = paint.Premultiplied(slices.Compact(stops))
	to := g.from.Lerp(g.to, end)
	if !g.radial {
		return scene.LinearGradient{From: g.from, To: to, Stops: stops}
	}
	return scene.RadialGradient{
		Center: to, Radius: max(0, fp.Lerp(g.r0, g.r1, end)), FocusOffset: g.from.Sub(to), FocusRadius: g.r0, Stops: stops,
	}
}
