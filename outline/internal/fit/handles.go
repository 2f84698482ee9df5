package fit

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
)

// handles is a cubic with given ends and directions, and the points that it should pass.
type handles struct {
	start, end path.Point
	out, in    path.Point // the unit tangents there
	a, b       float64    // the lengths of the handles
	length     float64    // about that of the curve
	targets    []path.Point
	ts         []float64 // where the curve should pass each
}

func (h *handles) segment() path.Segment {
	first := h.start.Add(h.out.Mul(h.a))
	second := h.end.Sub(h.in.Mul(h.b))
	return path.Segment{Verb: path.Cubic, Points: [4]path.Point{h.start, first, second, h.end}}
}

// spreadTargets places the targets evenly among the edges of a polyline.
func (h *handles) spreadTargets(polyline []path.Point) {
	edges := float64(len(polyline) - 1)
	for i := range h.targets {
		edge, along := math.Modf(edges * (float64(i) + 0.5) / float64(len(h.targets)))
		h.targets[i] = polyline[int(edge)].Lerp(polyline[int(edge)+1], along)
	}
}

// guess sets the parameters by the chords between the targets, and the handles by their sum.
func (h *handles) guess() {
	previous := h.start
	for i, target := range h.targets {
		h.length += target.Sub(previous).Length()
		h.ts[i] = h.length
		previous = target
	}
	h.length += h.end.Sub(previous).Length()
	for i := range h.ts {
		h.ts[i] /= h.length
	}
	h.a, h.b = h.length/3, h.length/3
}

// improve takes a step of least squares. Squared errors along the curve count by tangentWeight,
// and those across it fully.
func (h *handles) improve(tangentWeight float64) {
	s := h.segment()
	var aa, ab, bb, ae, be float64 // the normal equations
	for i, t := range h.ts {
		point, velocity := contour.Motion(&s, t)
		tangent := velocity.Unit()
		// The handles have the Bernstein weights 3t(1-t)² and 3t²(1-t), so a unit of
		// length moves the point by da or by db. It should move by e.
		common := 3 * t * (1 - t)
		da := inFrame(tangent, h.out.Mul(common*(1-t)))
		db := inFrame(tangent, h.in.Mul(-common*t))
		e := inFrame(tangent, h.targets[i].Sub(point))
		weightedA := path.Pt(tangentWeight*da.X, da.Y)
		weightedB := path.Pt(tangentWeight*db.X, db.Y)
		aa += weightedA.Dot(da)
		ab += weightedA.Dot(db)
		bb += weightedB.Dot(db)
		ae += weightedA.Dot(e)
		be += weightedB.Dot(e)
	}
	determinant := fp.Dot(aa, bb, -ab, ab) // for Cramer's rule
	h.a = fp.Clamp(h.a+fp.Dot(ae, bb, -be, ab)/determinant, h.length/256, h.length)
	h.b = fp.Clamp(h.b+fp.Dot(be, aa, -ae, ab)/determinant, h.length/256, h.length)
}

// inFrame returns the parts of v along a unit tangent and across it.
func inFrame(tangent, v path.Point) path.Point { return path.Pt(tangent.Dot(v), tangent.Cross(v)) }

// project moves each parameter towards the point of s that is nearest to its target, by two
// steps of Newton's method. It returns about how far the farthest target is from the curve.
func (h *handles) project(s *path.Segment) (miss float64) {
	const longestStep = 0.1
	for i, t := range h.ts {
		var point, velocity path.Point
		for range 2 {
			point, velocity = contour.Motion(s, t)
			step := h.targets[i].Sub(point).Dot(velocity) / velocity.Dot(velocity)
			t = fp.Clamp(t+fp.Clamp(step, -longestStep, longestStep), 0, 1)
		}
		h.ts[i] = t
		across := velocity.Unit().Cross(h.targets[i].Sub(point))
		miss = max(miss, math.Abs(across))
	}
	return miss
}
