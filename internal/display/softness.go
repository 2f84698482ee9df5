package display

import (
	"math"

	"github.com/casteljau/casteljau/path"
)

// Softness returns the deviation of a blur that all of a filtered group's result is at least
// as soft as, in its user space and within an area there. It is zero if there may be a sharp edge.
func (op *Op) Softness(area path.Rect) float64 {
	f, source := op.Group.Filter, op.SourceBounds()
	extents, asked := f.Extents(source), f.asked(area, 0)
	soft := make([]float64, len(f.Steps))
	for i := range f.Steps {
		step := &f.Steps[i]
		inputs := math.Inf(1)
		for _, input := range step.Inputs {
			inputs = min(inputs, soft[input])
		}
		switch e := step.Effect.(type) {
		case Blur:
			soft[i] = max(inputs, min(e.Deviation.X, e.Deviation.Y))
		case Offset, Merge, Flood:
			soft[i] = inputs
		case ColorMatrix:
			soft[i] = inputs / max(e.gain(), 1)
		}
		// A region cuts a sharp edge, unless that is outside all that is asked of the step.
		if !Holds(step.Region, step.Uncut(source, extents).Intersect(asked[i])) {
			soft[i] = 0
		}
	}
	return soft[f.Last()]
}

// gain returns the most that m makes a slope steeper.
func (m ColorMatrix) gain() (most float64) {
	for _, row := range m {
		most = max(most, math.Abs(row[0])+math.Abs(row[1])+math.Abs(row[2])+math.Abs(row[3]))
	}
	return most
}
