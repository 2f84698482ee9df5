package boxtree

import (
	"maps"
	"math"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/path"
)

func TestTreeFindsWhatTryingAllDoes(t *testing.T) {
	rng := curvetest.NewSource(1)
	for n := range 60 {
		boxes := make([]path.Rect, n)
		for i := range boxes {
			p := rng.Point()
			if n%2 == 0 { // crowds them towards a point
				p = p.Mul(math.Ldexp(1, -4*i))
			}
			boxes[i] = Around(p, p.Add(rng.Point().Mul(float64(i%3)/4)))
		}
		tree, want := New(boxes), map[[2]int]int{}
		paired, searched := map[[2]int]int{}, map[[2]int]int{}
		tree.Pairs(func(i, j int) bool { paired[[2]int{min(i, j), max(i, j)}]++; return true })
		for j, box := range boxes {
			for i := range j {
				if boxes[i].Overlaps(box) {
					want[[2]int{i, j}]++
				}
			}
			tree.Search(box, func(i int) bool {
				if i < j {
					searched[[2]int{i, j}]++
				}
				return true
			})
		}
		if !maps.Equal(paired, want) || !maps.Equal(searched, want) {
			t.Errorf("%d boxes: %d pairs and %d by searching, want %d", n, len(paired), len(searched), len(want))
		}
	}
}
