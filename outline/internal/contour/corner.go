package contour

import (
	"math"

	"github.com/casteljau/casteljau/path"
)

// Hairpin is a turn so sharp that rounding may have changed its sign. An offset gives
// it a join either way, which does no harm where none is needed.
const Hairpin = math.Pi - 1e-6

// Beside returns the point at a distance from p, across a direction. A positive distance
// leads out of a clockwise contour.
func Beside(p, direction path.Point, distance float64) path.Point {
	return p.Add(path.Pt(direction.Y, -direction.X).Mul(distance))
}

// Miter returns where the offsets of two lines meet, given their corner and their unit
// directions. The offset of a line that is parallel to an axis gives its coordinate exactly.
func Miter(at, in, out path.Point, distance float64) path.Point {
	sum := in.Add(out)
	tip := Beside(at, sum.Mul(2/sum.Dot(sum)), distance)
	for _, direction := range [2]path.Point{in, out} {
		if p := Beside(at, direction, distance); direction.X == 0 {
			tip.X = p.X
		} else if direction.Y == 0 {
			tip.Y = p.Y
		}
	}
	return tip
}

// OverlapIsInsideBoth reports whether the offsets of two lines may stop at their miter on
// the inner side of a corner. The loop by way of the corner must enclose only what the
// rectangles of both lines cover. Room is the length of the shorter.
func OverlapIsInsideBoth(in, out path.Point, distance, room float64) bool {
	reach := math.Abs(distance * in.Cross(out))
	return reach <= room && 2*reach < room*(1+in.Dot(out))
}
