package annotate

import (
	"math"

	"github.com/casteljau/casteljau/path"
)

// Brace returns a curly brace between two points, to be stroked, and the point of its
// tip, where a label belongs. The tip stands off by depth on the left of the way from the
// first point to the second, which is above a brace that runs rightward. A negative depth
// puts it on the right.
func Brace(from, to path.Point, depth float64) (brace *path.Path, tip path.Point) {
	length := to.Sub(from).Length()
	middle, shoulder := float64(length/2), float64(-depth/2)
	curl := min(float64(math.Abs(depth)*0.75), float64(length/4))
	brace = new(path.Path)
	brace.MoveTo(0, 0)
	brace.QuadTo(0, shoulder, curl, shoulder)
	brace.LineTo(middle-curl, shoulder)
	brace.QuadTo(middle, shoulder, middle, -depth)
	brace.QuadTo(middle, shoulder, middle+curl, shoulder)
	brace.LineTo(length-curl, shoulder)
	brace.QuadTo(length, shoulder, length, 0)
	m := axes(from, to.Sub(from).Unit())
	return brace.Transform(m), m.Apply(path.Pt(middle, -depth))
}
