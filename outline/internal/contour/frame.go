package contour

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/path"
)

// finestTolerance is a share of the largest coordinate. It leaves room for the cells of
// package boolean, in the smallest share of the tolerance that they get.
const finestTolerance = 1e-10

// A Frame scales coordinates to at most 1. The scale is a power of two, so that it loses nothing.
type Frame struct {
	Scale     float64
	Tolerance float64 // scaled
}

// NewFrame returns the frame for some paths and one more length. It is an error for a path
// to have one, or for the tolerance to be too small.
func NewFrame(tolerance, length float64, paths ...*path.Path) (Frame, error) {
	largest := math.Abs(length)
	for _, p := range paths {
		if err := p.Err(); err != nil {
			return Frame{}, err
		}
		for _, q := range p.Points() {
			largest = max(largest, math.Abs(q.X), math.Abs(q.Y))
		}
	}
	scale := numeric.UnitScale(largest)
	return Frame{scale, min(tolerance*scale, 1)}, numeric.CheckTolerance(tolerance, finestTolerance*largest)
}

// Enter returns p in the frame.
func (f Frame) Enter(p *path.Path) *path.Path { return p.Transform(path.Scale(f.Scale, f.Scale)) }

// EnterAll returns several paths in the frame.
func (f Frame) EnterAll(paths []*path.Path) []*path.Path {
	scaled := make([]*path.Path, len(paths))
	for i, p := range paths {
		scaled[i] = f.Enter(p)
	}
	return scaled
}

// Leave undoes Enter.
func (f Frame) Leave(p *path.Path) *path.Path { return p.Transform(path.Scale(1/f.Scale, 1/f.Scale)) }

// HasCurves reports whether p has more than lines.
func HasCurves(p *path.Path) bool {
	return slices.ContainsFunc(p.Verbs(), func(v path.Verb) bool { return v == path.Quad || v == path.Cubic })
}
