package paint

import (
	"image/color"
	"math"
	"slices"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// PlaceGradient returns g, the paint of op or a recoloured copy, in output space. Its
// Transform is the identity unless it is a sweep or its circles are ellipses. It
// reports false if the result is beyond the precision of readers.
func PlaceGradient(f geometry.Frame, op *display.Op, g *display.Gradient) (*display.Gradient, bool) {
	out := *g
	m := g.Transform.Then(f.Map(op))
	switch g.Kind {
	case display.Linear:
		// The lines of equal colour stay parallel, but the axis must be found anew.
		axis := g.To.Sub(g.From)
		a, b, c, d, _, _ := m.Coefficients()
		linear := path.Matrix(a, b, c, d, 0, 0)
		along := linear.Apply(path.Pt(-axis.Y, axis.X))
		along = along.Mul(1 / along.Length())
		normal, from := path.Pt(along.Y, -along.X), m.Apply(g.From)
		if !f.Near(path.Rect{Min: from, Max: from}) {
			middle := geometry.Center(f.Visible)
			from = middle.Add(normal.Mul(from.Sub(middle).Dot(normal)))
		}
		out.From, out.To, out.Transform = from, from.Add(normal.Mul(linear.Apply(axis).Dot(normal))), path.Affine{}
	case display.Radial:
		round, rest := geometry.Factor(m)
		out.From, out.To, out.Transform = round.Apply(g.From), round.Apply(g.To), rest
		out.R0, out.R1 = float64(g.R0*round.MaxScale()), float64(g.R1*round.MaxScale())
	default:
		out.Transform = m
	}
	if g.Kind == display.Radial && !separate(f, &out, f.Area(op)) {
		return &out, false
	}
	if g.Kind != display.Sweep && !out.IsCone() && pitch(&out) > f.Margin {
		shorten(&out, f.Within(op).Surround())
	}
	size := max(geometry.Extent(polygon.Hull([]path.Point{out.From, out.To})), out.R0, out.R1)
	return &out, size < maxGradient*f.Margin && (g.Kind == display.Sweep || geometry.MinScale(out.Transform) > 1.0/maxGradient)
}

// maxGradient is how many times larger than the page, or than its own width, a
// gradient may be. Single precision then still places it within a pixel.
const maxGradient = 1 << 12

// separate widens the outer circle of g if the inner one touches it. Rounding would
// otherwise decide whether a reader sees a cone, which has quite other colours.
// It reports false if that would paint a part of area that g leaves bare.
func separate(f geometry.Frame, g *display.Gradient, area path.Rect) bool {
	axis, growth := g.To.Sub(g.From), g.R1-g.R0
	if math.Abs(axis.Length()-math.Abs(growth)) > 1e-9*math.Abs(growth) {
		return true
	}
	// The gradient paints the half-plane in front of the point of contact.
	contact, forward := g.From.Sub(axis.Mul(g.R0/growth)), axis.Mul(1/growth)
	back, _ := g.Transform.Invert()
	lo, _ := span(&display.Gradient{From: contact, To: contact.Add(forward)}, area.Transform(back))
	outer := &g.R1
	if growth < 0 {
		outer = &g.R0
	}
	*outer += max(math.Abs(growth)/2000, float64(3*f.Step()))
	return lo > -f.Unit()/4
}

// shorten cuts g down to the stretch that shows in area, where a reader's table
// of colours would otherwise have few entries or none.
func shorten(g *display.Gradient, area path.Rect) {
	back, _ := g.Transform.Invert()
	lo, hi := span(g, area.Transform(back))
	if !(lo < hi && hi-lo < 1) {
		return
	}
	g.Stops, g.Spread = unroll(g, lo, hi), display.Pad
	for i, s := range g.Stops {
		g.Stops[i].Offset = (s.Offset - lo) / (hi - lo)
	}
	g.From, g.To = g.From.Lerp(g.To, lo), g.From.Lerp(g.To, hi)
	g.R0, g.R1 = max(fp.Lerp(g.R0, g.R1, lo), 0), max(fp.Lerp(g.R0, g.R1, hi), 0)
}

// span returns values of t between which a linear or radial gradient takes all
// those that it has in area, which is in its own space. They may be infinite.
func span(g *display.Gradient, area path.Rect) (lo, hi float64) {
	axis := g.To.Sub(g.From)
	offset := geometry.Center(area).Sub(g.From)
	if g.Kind == display.Linear {
		reach := float64(fp.Dot(math.Abs(axis.X), area.Dx(), math.Abs(axis.Y), area.Dy()) / 2)
		return (offset.Dot(axis) - reach) / axis.Dot(axis), (offset.Dot(axis) + reach) / axis.Dot(axis)
	}
	// The first and last circles to meet the disc around area are tangent to it.
	lo, hi = math.Inf(1), math.Inf(-1)
	reach, growth := float64(area.Max.Sub(area.Min).Length()/2), g.R1-g.R0
	a := axis.Dot(axis) - float64(growth*growth)
	for _, r := range [...]float64{g.R0 + reach, g.R0 - reach} {
		b, c := offset.Dot(axis)+float64(r*growth), offset.Dot(offset)-float64(r*r)
		// Nested circles always meet it, though around their own centre rounding may say not.
		if d := fp.Dot(b, b, -a, c); d >= 0 || a < 0 {
			q := b + math.Copysign(math.Sqrt(max(d, 0)), b)
			for _, t := range [...]float64{q / a, c / q} {
				if fp.Finite(t) && fp.MulAdd(t, growth, g.R0) >= 0 {
					lo, hi = min(lo, t), max(hi, t)
				}
			}
		}
	}
	if apex := -g.R0 / growth; growth != 0 && axis.Mul(apex).Sub(offset).Length() <= reach {
		lo, hi = min(lo, apex), max(hi, apex)
	}
	if grazing(g) && growth > 0 && a == 0 {
		hi = math.Inf(1)
	} else if grazing(g) && a == 0 {
		lo = math.Inf(-1)
	}
	return lo, hi
}

// grazing reports whether the circles of g nearly touch on one side, where
// countless repeats crowd into a sliver.
func grazing(g *display.Gradient) bool {
	growth := math.Abs(g.R1 - g.R0)
	return g.Kind == display.Radial && math.Abs(g.To.Sub(g.From).Length()-growth) < growth/20
}

// unroll returns the stops of g from lo to hi, with its spread written out.
func unroll(g *display.Gradient, lo, hi float64) []display.Stop {
	all := g.Stops
	if g.Spread != display.Pad {
		all = nil
		for i := range fp.Int(math.Ceil(hi)-math.Floor(lo)) + 1 {
			period := math.Floor(lo) + float64(i)
			for j, s := range g.Stops {
				if g.Spread == display.Reflect && math.Mod(period, 2) != 0 {
					s = g.Stops[len(g.Stops)-1-j]
					s.Offset = 1 - s.Offset
				}
				if s.Offset += period; len(all) == 0 || s != all[len(all)-1] {
					all = append(all, s)
				}
			}
		}
	}
	first, last := 0, len(all)
	for first < last && all[first].Offset <= lo {
		first++
	}
	for last > first && all[last-1].Offset >= hi {
		last--
	}
	stops := append([]display.Stop{between(all, first, lo)}, all[first:last]...)
	return append(stops, between(all, last, hi))
}

// between returns the stop at t, which lies from stops[i-1] to stops[i].
func between(stops []display.Stop, i int, t float64) display.Stop {
	a, b := stops[max(i-1, 0)], stops[min(i, len(stops)-1)]
	if a.Offset == b.Offset {
		return a.At(t)
	}
	return display.MixStops(a, b, (t-a.Offset)/(b.Offset-a.Offset)).At(t)
}

func toByte(v float64) uint8 { return uint8(fp.Clamp(v+0.5, 0, 255)) }

// mean returns the colour that countless repeats of stops blur into.
func mean(stops []display.Stop) display.Stop {
	var sums [7]float64 // of red, green, blue and the inks
	var alpha float64
	for i, s := range stops[1:] {
		m := display.MixStops(stops[i], s, 0.5)
		weight := float64((s.Offset - stops[i].Offset) * float64(m.Color.A))
		for j, v := range [...]uint8{m.Color.R, m.Color.G, m.Color.B, m.Ink.C, m.Ink.M, m.Ink.Y, m.Ink.K} {
			sums[j] = fp.MulAdd(weight, float64(v), sums[j])
		}
		alpha += weight
	}
	at := func(j int) uint8 { return toByte(sums[j] / alpha) }
	return display.Stop{Color: color.NRGBA{at(0), at(1), at(2), toByte(alpha)}, Ink: color.CMYK{at(3), at(4), at(5), at(6)}}
}

// UniformAlpha returns the alpha of g's first stop, and whether all have it.
func UniformAlpha(g *display.Gradient) (alpha uint8, uniform bool) {
	alpha = g.Stops[0].Color.A
	return alpha, !slices.ContainsFunc(g.Stops, func(s display.Stop) bool { return s.Color.A != alpha })
}

// pitch returns the most that one run through the stops of g measures.
func pitch(g *display.Gradient) float64 { return g.To.Sub(g.From).Length() + math.Abs(g.R1-g.R0) }

// GradientDecimals returns the decimals that the points and radii of g, in output
// space, need. An error grows with each repeat.
func GradientDecimals(f geometry.Frame, g *display.Gradient) int {
	if g.Spread == display.Pad {
		return f.Decimals + min(max(0, geometry.Magnitude(f.Margin/pitch(g))-1), 2*geometry.ExtraDecimals)
	}
	return f.Decimals + min(max(0, geometry.Magnitude(f.Margin/pitch(g))), 2*geometry.ExtraDecimals)
}
