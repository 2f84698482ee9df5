package boolean

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// kink is the furthest, in cells, that snapping can put a point of a straight
// line from the chord between two others: √2, and a little.
const kink = 1.5

// straighten drops the vertices of a loop that are no more than kinks, and
// starts it at its first vertex in the order of the sweep. Fewer than three
// are left of a loop that is only a sliver.
func straighten(loop []point) []point {
	first := slices.Index(loop, slices.MinFunc(loop, point.compare))
	loop = slices.Concat(loop[first:], loop[:first+1])
	kept := make([]point, 0, len(loop))
	corner := 0
	for i := 1; i < len(loop); i++ {
		if i == len(loop)-1 || isCorner(loop[i-1], loop[i], loop[i+1]) {
			kept, corner = appendBends(kept, loop[corner:i+1]), i
		}
	}
	// The first vertex is extreme, but on a side that is all but vertical it may be no corner.
	if n := len(kept); n > 3 && straight(slices.Concat(
		loop[slices.Index(loop, kept[n-1]):], loop[1:slices.Index(loop, kept[1])+1])) {
		return kept[1:]
	}
	return kept
}

// isCorner reports whether p is more than a kink from the chord between its neighbours.
func isCorner(before, p, after point) bool {
	// Nearly every vertex is so far off that an estimate tells, without a root or a quotient.
	v, chord := p.sub(before).float(), after.sub(before).float()
	return math.Abs(chord.Cross(v)) > 4*kink*(math.Abs(chord.X)+math.Abs(chord.Y)) || distance(p, before, after) > kink
}

// appendBends appends the start of a chain, and those of its inner vertices
// without which it would move by more than a kink (Douglas and Peucker).
func appendBends(kept, chain []point) []point {
	for len(chain) > 2 && !straight(chain) {
		i, _ := farthest(chain)
		kept, chain = appendBends(kept, chain[:i+1]), chain[i:]
	}
	return append(kept, chain[0])
}

func straight(chain []point) bool {
	_, d := farthest(chain)
	return d <= kink
}

// farthest finds the inner vertex of a chain that is farthest from its chord.
func farthest(chain []point) (index int, d float64) {
	for i := 1; i < len(chain)-1; i++ {
		if di := distance(chain[i], chain[0], chain[len(chain)-1]); di > d {
			index, d = i, di
		}
	}
	return index, d
}

// distance returns how far p is from the segment between a and b.
func distance(p, a, b point) float64 {
	v, chord := p.sub(a).float(), b.sub(a).float()
	t := fp.Clamp(v.Dot(chord)/chord.Dot(chord), 0, 1)
	return v.Sub(chord.Mul(t)).Length()
}

func (p point) float() path.Point { return path.Pt(float64(p.x), float64(p.y)) }
