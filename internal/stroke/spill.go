package stroke

import (
	"slices"

	"github.com/casteljau/casteljau/internal/curve/polygon"
)

// spillPoints is how many points a stroker that can spill holds at most, but for those of one segment.
const spillPoints = 1 << 15

// spill hands on the finished polygons, and all but the ends of the two sides so far. A
// stretch of a side is cut off along its chord, which closes it as a polygon and stays behind
// in its place. The two run opposite ways, so no winding number changes.
func (s *Stroker) spill() {
	const kept = 2 // points at each end of a side, which joins may yet move
	start := 0
	if n := len(s.Ends); n > 0 {
		start = s.Ends[n-1]
	}
	s.spilled += len(s.Points) + len(s.right)
	part := &s.part
	part.Points = append(part.Points[:0], s.Points[:start]...)
	part.Ends = append(part.Ends[:0], s.Ends...)
	s.Points, s.Ends = slices.Delete(s.Points, 0, start), s.Ends[:0]
	if n := len(s.Points); n > 2*kept {
		part.Points = append(part.Points, s.Points[kept-1:n-kept+1]...)
		part.Close()
		s.Points = slices.Delete(s.Points, kept, n-kept)
	}
	if n := len(s.right); n > 2*kept {
		first := len(part.Points)
		part.Points = append(part.Points, s.right[kept-1:n-kept+1]...)
		slices.Reverse(part.Points[first:])
		part.Close()
		s.right = slices.Delete(s.right, kept, n-kept)
	}
	s.Spill.Take(part)
}

// A Spiller takes polygons that are part of an outline. They last until it returns.
type Spiller interface{ Take(*polygon.Set) }
