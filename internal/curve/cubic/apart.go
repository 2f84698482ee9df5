package cubic

import (
	"math"

	"github.com/casteljau/casteljau/path"
)

// Apart reports whether two segments keep more than a gap apart, as seen across the chord of either.
func Apart(s, other *path.Segment, gap float64) bool {
	for _, axis := range [2]*path.Segment{s, other} {
		along := axis.End().Sub(axis.Points[0]).Unit()
		extent := func(s *path.Segment) (low, high float64) {
			low, high = math.Inf(1), math.Inf(-1)
			for _, p := range s.Points[:s.Degree()+1] {
				low, high = min(low, along.Cross(p)), max(high, along.Cross(p))
			}
			return low, high
		}
		low, high := extent(s)
		if otherLow, otherHigh := extent(other); otherLow > high+gap || low > otherHigh+gap {
			return true
		}
	}
	return false
}
