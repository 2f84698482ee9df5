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
	for _, n := range []int{0, 1, 2, 3, 7, 20, 59, fewBoxes + 1, fewBoxes + 2} {
		boxes := make([]path.Rect, n)
		for i := range boxes {
			p := rng.Point()
			if n%2 == 0 { // makes them converge on a point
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

func TestWalkFindsTheLastBoxBeforeAnIndex(t *testing.T) {
	rng := curvetest.NewSource(2)
	boxes := make([]path.Rect, 200)
	for i := range boxes {
		boxes[i] = Around(rng.Point(), rng.Point())
	}
	tree := New(boxes)
	for end, box := range boxes {
		want, got := end-1, -1
		for want >= 0 && !boxes[want].Contains(box.Min) {
			want--
		}
		tree.Walk(func(bounds path.Rect, first, last int) bool {
			return first < end && last > got && bounds.Contains(box.Min)
		}, func(i int) bool { got = i; return true })
		if got != want {
			t.Errorf("before %d: found %d, want %d", end, got, want)
		}
	}
}

func TestLongBoxesDoNotSlowTheSearchForSmallOnes(t *testing.T) {
	var boxes []path.Rect
	for y := range 64 {
		boxes = append(boxes, path.XYWH(0, float64(y)+0.75, 64, 0), path.XYWH(float64(y)+0.75, 0, 0, 64))
		for x := range 64 {
			boxes = append(boxes, path.XYWH(float64(x), float64(y), 0.5, 0.5))
		}
	}
	tree := New(boxes)
	tree.Search(path.XYWH(60, 60, 0.1, 0.1), func(int) bool { return true })
	if tree.Work > 60 {
		t.Errorf("the search tested %d boxes", tree.Work)
	}
}

func TestNearestFindsWhatIsLeft(t *testing.T) {
	rng := curvetest.NewSource(3)
	boxes, left := make([]path.Rect, 200), map[int]bool{}
	for i := range boxes {
		boxes[i], left[i] = Around(rng.Point()), true
	}
	tree := New(boxes)
	for len(left) > 0 {
		p, least := rng.Point(), math.Inf(1)
		for i := range left {
			least = min(least, boxes[i].Min.Sub(p).Length())
		}
		i, ok := tree.Nearest(p, least*1.001)
		if _, nearer := tree.Nearest(p, least*0.999); !ok || nearer || !left[i] || boxes[i].Min.Sub(p).Length() != least {
			t.Fatalf("with %d left, the nearest to %v is %d, %t", len(left), p, i, ok)
		}
		tree.Remove(i)
		delete(left, i)
	}
	if i, ok := tree.Nearest(path.Point{}, math.Inf(1)); ok {
		t.Errorf("an emptied tree holds %d", i)
	}
}
