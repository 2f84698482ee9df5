package fit

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
)

// fewestSamples leaves several between any two places where a fit's error changes its sign.
const fewestSamples = 8

// A Smooth fits single segments to sparse samples of smooth curves. It keeps its memory from one
// to the next.
type Smooth struct{ ts []float64 }

// Fit returns a segment from the first sample to the last, with the given unit tangents there,
// and reports whether that passes the others within the tolerance. Between them, the error can
// be up to about a fifth greater.
func (m *Smooth) Fit(samples []path.Point, out, in path.Point, tolerance float64) (path.Segment, bool) {
	last := len(samples) - 1
	if chord, ok := straight(samples, tolerance); ok || len(samples) < fewestSamples {
		return chord, ok
	}
	m.ts = slices.Grow(m.ts[:0], last)[:last-1]
	h := handles{start: samples[0], out: out, end: samples[last], in: in, targets: samples[1:last], ts: m.ts}
	// The handles of a circular arc that turns by θ are 1/cos²(θ/4) times a third of its chord.
	cosHalfTurn := math.Sqrt((1 + out.Dot(in)) / 2)
	handle := h.end.Sub(h.start).Length() / 3 * 2 / (1 + cosHalfTurn)
	// Most curves are such arcs, sampled at equal steps of the parameter.
	h.a, h.b = handle, handle
	for i := range h.ts {
		h.ts[i] = float64(i+1) / float64(last)
	}
	if s := h.segment(); h.passes(&s, tolerance) {
		return s, true
	}
	h.guess()
	h.a, h.b = handle, handle
	previous := math.Inf(1)
	for _, tangentWeight := range [...]float64{0.01, 1e-4, 1e-5, 1e-5, 1e-5} {
		s := h.segment()
		miss := h.project(&s)
		if miss <= tolerance && h.passes(&s, tolerance) {
			return s, true
		}
		if miss > previous*0.9 && tangentWeight < 1e-4 { // it has settled
			break
		}
		previous = miss
		h.improve(tangentWeight)
	}
	return path.Segment{}, false
}

// passes reports whether s passes the targets in order, each within the tolerance at its parameter.
func (h *handles) passes(s *path.Segment, tolerance float64) bool {
	for i, t := range h.ts {
		point, _ := contour.Motion(s, t)
		if gap := point.Sub(h.targets[i]); !(gap.Dot(gap) <= tolerance*tolerance) {
			return false
		}
	}
	return slices.IsSorted(h.ts)
}
