package shade

import (
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/raster/internal/exact"
)

// Uneven stands for a pixel that one colour cannot stand for. No premultiplied colour has
// this value.
const Uneven exact.Color = 1

// A Splitter is a Shader that can have edges inside a pixel, and finds them for exact
// anti-aliasing.
type Splitter interface {
	// Even stores the colours of up to Piece pixels of row y from x on, or Uneven.
	Even(dst []exact.Color, x, y int32, scratch *Scratch)
	// Split appends the parts of a pixel.
	Split(parts []exact.Part, x, y int32) []exact.Part
}

// evenLevels is how much a gradient may change across samples that get one colour. That
// moves a pixel by an eighth as much at most, at a kink or beside a shape's edge.
const evenLevels = 12

// blendedPeriods is how many repeats of a gradient in a pixel give it their mean colour.
const blendedPeriods = 32

// parameters stores t for points one pixel apart, from an offset to the centre of (x, y).
// It may overwrite the rest of the last block of eight.
func (g *Gradient) parameters(t []float64, x, y int32, dx, dy float64) {
	l := line{float64(x) + dx, g.u.perX, fp.MulAdd(g.u.perY, dy, g.u.row(y)), g.v.perX, fp.MulAdd(g.v.perY, dy, g.v.row(y))}
	switch {
	case g.source.Kind == display.Linear:
		linear(t[:(len(t)+7)&^7], &l)
	case g.source.Kind == display.Sweep:
		sweep(t, &l, 1/g.source.Angle)
	case g.cone.nested():
		radial(t[:(len(t)+7)&^7], &l, &g.cone)
	default:
		conical(t, &l, &g.cone)
	}
}

// Even implements Splitter.
func (g *Gradient) Even(dst []exact.Color, x, y int32, scratch *Scratch) {
	centres, above, below := scratch.parameters[:len(dst)], scratch.corners[0][:len(dst)+1], scratch.corners[1][:len(dst)+1]
	g.parameters(centres, x, y, 0, 0)
	// How far t gets from its value at the centre. Taking that both ways includes an extreme
	// that lies inside the pixel.
	reach, curved := float64((math.Abs(g.u.perX)+math.Abs(g.u.perY))/2), g.source.Kind != display.Linear
	if curved {
		g.parameters(above, x, y, -0.5, -0.5)
		g.parameters(below, x, y, -0.5, 0.5)
	}
	// The corners of other kinds may lie across a seam.
	smoothRepeats := g.source.Spread != display.Pad && (!curved || g.cone.nested())
	var s stretch
	mean := Uneven
	for i, t := range centres {
		if curved {
			reach = farthest(t, above[i], above[i+1], below[i], below[i+1])
		}
		if !fp.Finite(reach) {
			dst[i] = Uneven
			if curved && math.IsNaN(t) && math.IsNaN(above[i]) && math.IsNaN(above[i+1]) && math.IsNaN(below[i]) && math.IsNaN(below[i+1]) {
				dst[i] = 0
			}
			continue
		}
		if smoothRepeats && reach > blendedPeriods/2 {
			if mean == Uneven {
				mean = meanColor(g.source)
			}
			dst[i] = mean
		} else if s.find(g.source, t); t-reach >= s.start && t+reach <= s.end && reach*s.steepness <= evenLevels/2 {
			dst[i] = s.at(t)
		} else {
			dst[i] = Uneven
		}
	}
}

// farthest returns the greatest distance from t to four values, or NaN if any is. The bits of
// distances order as they do, and are faster to compare.
func farthest(t, a, b, c, d float64) float64 {
	distance := func(v float64) uint64 { return math.Float64bits(v-t) &^ (1 << 63) }
	return math.Float64frombits(max(distance(a), distance(b), distance(c), distance(d)))
}

// Split implements Splitter.
func (g *Gradient) Split(parts []exact.Part, x, y int32) []exact.Part {
	var centre, above, below [8]float64
	g.parameters(centre[:1], x, y, 0, 0)
	g.parameters(above[:2], x, y, -0.5, -0.5)
	g.parameters(below[:2], x, y, -0.5, 0.5)
	falling, rising := below[1]-above[0], above[1]-below[0]
	perX, perY := float64((falling+rising)/2), float64((falling-rising)/2)
	// Along each diagonal, how far the middle of the chord lies from the function. For circles
	// of radius r, they add up to the rate over 4r.
	bend, otherBend := float64((below[1]+above[0])/2)-centre[0], float64((above[1]+below[0])/2)-centre[0]
	if rate := math.Abs(perX) + math.Abs(perY); !(math.Abs(bend)+math.Abs(otherBend) <= rate/24 && fp.Finite(rate)) {
		return g.sample(parts, x, y)
	}
	// A quadratic's mean over the pixel lies a third of the way to that of its corners.
	ramp := exact.NewRamp(centre[0]+(bend+otherBend)/6, perX, perY)
	var s stretch
	for from, to := 0, 0; from < exact.Ranks; from = to {
		t := ramp.Middle(from, from+1)
		s.find(g.source, t)
		to = max(from+1, ramp.Rank(min(s.end, t+evenLevels/s.steepness)))
		parts = exact.AddPart(parts, ramp.Between(from, to), s.at(ramp.Middle(from, to)))
	}
	return parts
}

// sample is Split for a pixel in which the lines of equal colour are far from straight.
func (g *Gradient) sample(parts []exact.Part, x, y int32) []exact.Part {
	var t [8]float64
	var s stretch
	for i := range exact.Ranks {
		dx, dy := exact.Sample(i)
		if g.parameters(t[:1], x, y, dx, dy); !math.IsNaN(t[0]) {
			s.find(g.source, t[0])
			parts = exact.AddPart(parts, exact.Only(i), s.at(t[0]))
		}
	}
	return parts
}
