package meet

import (
	"slices"

	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
)

// Parts returns the parts of line that are inside a shape or on its outline, or else the others.
func Parts(line, shape *path.Path, rule path.FillRule, inside bool) (*path.Path, error) {
	subpaths, legs := measure(contour.Stroked(line))
	meetings, err := find(legs, contour.Filled(shape))
	if err != nil {
		return nil, err
	}
	own := map[*subpath][]Meeting{}
	for _, m := range meetings {
		own[m.A.on] = append(own[m.A.on], m)
	}
	wanted := func(p path.Point, onOutline bool) bool { return (onOutline || shape.Contains(p, rule)) == inside }
	result := new(path.Path)
	for i := range subpaths {
		result.Append(subpaths[i].parts(own[&subpaths[i]], wanted))
	}
	return result, nil
}

// parts cuts s at its meetings, which are in order, and keeps what is wanted.
func (s *subpath) parts(meetings []Meeting, wanted func(p path.Point, onOutline bool) bool) *path.Path {
	whole := new(path.Path)
	for _, step := range s.Steps {
		whole.AppendSegment(step)
	}
	measure, length := whole.Measure(), s.end-s.start
	cuts := []float64{0}
	for _, m := range meetings {
		for _, distance := range [2]float64{m.A.From - s.start, m.A.To - s.start} {
			if distance > m.doubt && distance < length-m.doubt {
				cuts = append(cuts, distance)
			}
		}
	}
	slices.Sort(cuts)
	cuts = append(slices.CompactFunc(cuts, func(a, b float64) bool { return max(a-b, b-a) <= rounding }), length)

	var kept [][2]float64
	sharedUntil := -1.0
	for i, to := range cuts[1:] {
		from, middle := cuts[i], float64((cuts[i]+to)/2)
		for ; len(meetings) > 0 && meetings[0].A.From-s.start < middle; meetings = meetings[1:] {
			sharedUntil = max(sharedUntil, meetings[0].A.To-s.start)
		}
		switch p, _ := measure.At(middle); {
		case !wanted(p, middle < sharedUntil):
		case len(kept) > 0 && kept[len(kept)-1][1] == from:
			kept[len(kept)-1][1] = to
		default:
			kept = append(kept, [2]float64{from, to})
		}
	}
	if len(kept) == 1 && kept[0] == [2]float64{0, length} {
		return whole
	}
	// A part that passes the seam of a closed subpath is one part.
	var beyondSeam *path.Path
	if s.Closed && len(kept) > 1 && kept[0][0] == 0 && kept[len(kept)-1][1] == length {
		beyondSeam, kept = measure.Slice(0, kept[0][1]), kept[1:]
	}
	result := new(path.Path)
	for _, part := range kept {
		if part[1] == length {
			part[1] = measure.Length() // which rounds differently
		}
		result.Append(measure.Slice(part[0], part[1]))
	}
	contour.Continue(result, beyondSeam)
	return result
}
