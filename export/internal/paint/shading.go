package paint

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A Shading is a gradient as PostScript and PDF can paint it through a clip:
// parts that are painted in order, each opaque and hiding those before it. A
// gradient with alpha is painted twice, once as its own mask.
type Shading struct {
	Bands     []Band
	Transform path.Affine // from the space of Bands to output space
	Extent    float64     // the largest coordinate that Transform maps
	Wedges    []Wedge     // in output space
}

// A Band is a stretch of a linear or radial gradient. Readers sample a shading
// in as few as 256 steps, so a hard edge or a repeat starts a new band.
type Band struct {
	gradient            *display.Gradient
	stops               []display.Stop
	padsStart, padsStop bool
	decimals            int
}

// Limits on the work and the size of one gradient.
const (
	maxStops       = 1 << 15
	maxBands       = 256
	grazingRepeats = 200
)

// NewShading returns g, the paint of op or a recoloured copy, for where op can be
// seen. It reports false if that would take too many repeats, or too many digits.
func NewShading(f geometry.Frame, op *display.Op, g *display.Gradient) (Shading, bool) {
	g, ok := PlaceGradient(f, op, g)
	if !ok {
		return Shading{}, false
	}
	back, _ := g.Transform.Invert()
	area := f.Within(op).Surround()
	if g.Kind == display.Sweep {
		wedges, ok := wedges(f, g, area)
		return Shading{Wedges: wedges}, ok
	}
	lo, hi := span(g, area.Transform(back))
	var stops []display.Stop
	switch {
	case g.Spread == display.Pad && g.IsCone():
		stops = lengthened(padded(g), lo, hi, 8*f.Margin/pitch(g))
	case g.Spread == display.Pad:
		stops = padded(g)
	case !(lo < hi):
		return Shading{}, true
	case !g.IsCone() && pitch(g) < f.Unit()/4:
		return flat(f, mean(g.Stops), area), true
	case grazing(g) && max(-lo, hi) > grazingRepeats:
		stops = unroll(g, fp.Clamp(lo, -grazingRepeats, 0), fp.Clamp(hi, 1, grazingRepeats))
		if blur := mean(g.Stops); g.R1 > g.R0 {
			stops[len(stops)-1] = blur.At(stops[len(stops)-1].Offset)
		} else {
			stops[0] = blur.At(stops[0].Offset)
		}
	case (hi-lo)*float64(len(g.Stops)) > maxStops:
		return Shading{}, false
	default:
		stops = unroll(g, lo, hi)
	}
	parts := bands(g, stops, GradientDecimals(f, g))
	if len(parts) > 1 && g.Kind == display.Radial && !g.IsCone() && g.R1 > g.R0 {
		// Ghostscript may flood a clip that a ring misses. Going inward, the next ring paints over
		// a flood in the hole, and [Band.Disc] stops one outside.
		parts = bands(reversed(g), mirrored(stops), GradientDecimals(f, g))
	}
	return Shading{Bands: parts, Transform: g.Transform, Extent: geometry.Extent(area.Transform(back))}, true
}

// reversed returns g with its circles swapped, for use with [mirrored] stops.
func reversed(g *display.Gradient) *display.Gradient {
	out := *g
	out.From, out.To, out.R0, out.R1 = g.To, g.From, g.R1, g.R0
	return &out
}

func mirrored(stops []display.Stop) (out []display.Stop) {
	for _, s := range slices.Backward(stops) {
		out = append(out, s.At(1-s.Offset))
	}
	return out
}

func flat(f geometry.Frame, s display.Stop, area path.Rect) Shading {
	box := area.Path()
	return Shading{Wedges: []Wedge{{geometry.Shape{Path: box, Decimals: f.Decimals}, s}}}
}

// padded returns the stops of g, with room for a colour that only pads.
func padded(g *display.Gradient) []display.Stop {
	const room = 1.0 / 64
	stops := slices.Clone(g.Stops)
	if n := len(stops); stops[n-2].Offset == 1 && fp.Lerp(g.R0, g.R1, 1+room) >= 0 {
		stops = append(stops, stops[n-1].At(1+room))
	}
	if stops[1].Offset == 0 && fp.Lerp(g.R0, g.R1, -room) >= 0 {
		stops = slices.Insert(stops, 0, stops[0].At(-room))
	}
	return stops
}

// lengthened returns stops with their end colours written out to lo and hi, if
// those are within reach. Ghostscript's own padding of a cone can stop short.
func lengthened(stops []display.Stop, lo, hi, reach float64) []display.Stop {
	if last := stops[len(stops)-1]; last.Offset < hi && hi < reach {
		stops = append(stops, last.At(hi))
	}
	if -reach < lo && lo < stops[0].Offset {
		stops = slices.Insert(stops, 0, stops[0].At(lo))
	}
	return stops
}

// bands cuts stops wherever 256 samples would not follow the colour. If that
// makes too many bands, they are too narrow for it to matter, and are merged.
func bands(g *display.Gradient, stops []display.Stop, decimals int) []Band {
	const maxRise = 2048 // levels over a band, at its steepest: 8 to a sample
	var starts []int
	start, steepest := 0, math.Inf(1)
	for i, s := range stops[1:] {
		rise := float64(display.Contrast(stops[i].Color, s.Color))
		if s.Offset == stops[i].Offset {
			if rise > 0 {
				steepest = math.Inf(1)
			}
			continue
		}
		slope := rise / (s.Offset - stops[i].Offset)
		if steepest = max(steepest, slope); steepest*(s.Offset-stops[start].Offset) > maxRise {
			start, steepest, starts = i, slope, append(starts, i)
		}
	}
	var out []Band
	for group := range slices.Chunk(starts, len(starts)/maxBands+1) {
		end := len(stops)
		if next := (len(out) + 1) * (len(starts)/maxBands + 1); next < len(starts) {
			end = starts[next] + 1
		}
		out = append(out, Band{g, stops[group[0]:end], len(out) == 0, end == len(stops), decimals})
	}
	return out
}

// inward reports whether b is a ring whose successor lies in its hole.
func (b Band) inward() bool {
	return b.gradient.Kind == display.Radial && !b.gradient.IsCone() && b.gradient.R1 < b.gradient.R0
}

// Disc returns, for a ring that is painted over larger ones, a shape just around it to
// clip to, in the space of the bands.
func (b Band) Disc() (geometry.Shape, bool) {
	g, t := b.gradient, b.stops[0].Offset
	if !b.inward() || b.padsStart {
		return geometry.Shape{}, false
	}
	middle, radius := g.From.Lerp(g.To, t), fp.Lerp(g.R0, g.R1, t)+float64(4*math.Pow10(-b.decimals))
	return geometry.Shape{Path: path.Circle(middle.X, middle.Y, radius), Decimals: b.decimals}, true
}

// AppendDict appends the shading dictionary of b, which is the same in
// PostScript and PDF.
func (b Band) AppendDict(dst []byte, colors Palette) []byte {
	g, stops := b.gradient, b.stops
	for len(stops) > 2 && stops[len(stops)-2].Offset == stops[len(stops)-1].Offset {
		stops = stops[:len(stops)-1]
	}
	lo, last := stops[0].Offset, stops[len(stops)-1]
	// Running on under the next band leaves no gap for rounding to open.
	if more := fp.Lerp(lo, last.Offset, 1+1.0/16); !b.padsStop && fp.Lerp(g.R0, g.R1, more) >= 0 {
		last.Offset = more
		stops = append(slices.Clip(stops), last)
	}
	dst = append(dst, [...]string{display.Linear: "<</ShadingType 2", display.Radial: "<</ShadingType 3"}[g.Kind]...)
	dst = append(dst, "/ColorSpace"+ink.DeviceSpace(colors.Channels)...)
	dst = append(dst, "/Coords["...)
	decimals := b.decimals + min(max(0, -geometry.Magnitude(last.Offset-lo)), geometry.ExtraDecimals)
	for _, t := range [...]float64{lo, last.Offset} {
		p := g.From.Lerp(g.To, t)
		if g.From == g.To && t == lo {
			// MuPDF's mesh has a seam along the line of the centres, which cracks
			// open when it follows a row of pixels.
			p = p.Add(path.Pt(1, 2).Mul(math.Pow10(-decimals - 1)))
		}
		if dst = syntax.AppendNumbers(dst, decimals+1, p.X, p.Y); g.Kind == display.Radial {
			dst = syntax.AppendNumbers(dst, decimals+1, max(fp.Lerp(g.R0, g.R1, t), 0))
		}
	}
	// An inward ring fills all its disc. That leaves no seam at the next one's clip, and
	// cairo misdraws one that is padded on one side only.
	words := map[bool]string{false: "false", true: "true"}
	dst = append(syntax.Trim(dst), "]/Extend["+words[b.padsStart || b.inward()]+" "+words[b.padsStop || b.inward()]+"]\n/Function"...)
	return append(appendFunction(dst, colors.straightened(stops), colors), ">>"...)
}

// appendFunction appends the function that runs through stops from 0 to 1.
func appendFunction(dst []byte, stops []display.Stop, p Palette) []byte {
	const decimals = 6
	lo, length := stops[0].Offset, stops[len(stops)-1].Offset-stops[0].Offset
	var ramps, bounds, encode []byte
	for i, s := range stops[1:] {
		// Bounds must rise, even after rounding.
		if (s.Offset-stops[i].Offset)/length < 2*math.Pow10(-decimals) {
			continue
		}
		if ramps != nil {
			ramps = append(ramps, '\n')
			bounds = append(syntax.AppendNumber(bounds, (stops[i].Offset-lo)/length, decimals), '\n')
		}
		ramps = p.append(append(ramps, "<</FunctionType 2/Domain[0 1]/N 1/C0["...), stops[i])
		ramps = append(syntax.Trim(p.append(append(syntax.Trim(ramps), "]/C1["...), s)), "]>>"...)
		encode = append(encode, "0 1\n"...)
	}
	if bounds == nil {
		return append(dst, ramps...)
	}
	dst = append(append(dst, "<</FunctionType 3/Domain[0 1]/Functions[\n"...), ramps...)
	dst = append(append(dst, "]/Bounds["...), bounds...)
	return append(append(append(dst, "]/Encode["...), encode...), "]>>"...)
}
