package display

import "github.com/casteljau/casteljau/path"

// Gathered returns the operation that places operations that are already recorded, under m.
func Gathered(ops []Op, m path.Affine) *Op {
	part := &List{Ops: ops}
	for i := range ops {
		s, _ := summarize(&ops[i])
		part.Summary = part.join(s)
	}
	place := &Op{Kind: Place, Transform: m, List: part}
	summary, _ := summarize(place)
	place.Bounds = summary.Bounds
	return place
}
