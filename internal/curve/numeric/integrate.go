package numeric

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
)

// maxSpanDepth bounds the halving in Spans.
const maxSpanDepth = 40

// Gauss integrates f from a to b by the eight-point Gauss–Legendre rule.
func Gauss(f func(t float64) float64, a, b float64) float64 {
	middle, half := fp.Lerp(a, b, 0.5), float64((b-a)/2)
	sum := 0.0
	for _, node := range [...]struct{ offset, weight float64 }{
		{0.1834346424956498, 0.362683783378362},
		{0.525532409916329, 0.31370664587788727},
		{0.7966664774136267, 0.22238103445337448},
		{0.9602898564975363, 0.10122853629037626},
	} {
		offset := float64(half * node.offset)
		sum = fp.MulAdd(node.weight, f(middle-offset)+f(middle+offset), sum)
	}
	return float64(sum * half)
}

// Spans divides [0, 1] into spans on which Gauss integrates a curve's speed to
// about 1e-12 of size, the length of its control polygon, and gives add the end
// and the length of each in order. The turns, also in order, are where the curve
// may have a cusp; those outside (0, 1) are ignored.
func Spans(speed func(t float64) float64, turns []float64, size float64, add func(end, length float64)) {
	from := 0.0
	upTo := func(to float64) {
		refine(speed, from, to, Gauss(speed, from, to), size*1e-12, 0, add)
		from = to
	}
	for _, t := range turns {
		if t > from && t < 1 {
			upTo(t)
		}
	}
	upTo(1)
}

func refine(speed func(float64) float64, a, b, whole, tolerance float64, depth int, add func(end, length float64)) {
	middle := fp.Lerp(a, b, 0.5)
	left, right := Gauss(speed, a, middle), Gauss(speed, middle, b)
	// The constant keeps subnormal noise from forcing a full-depth search.
	if depth < maxSpanDepth && math.Abs(left+right-whole) > tolerance+0x1p-1060 {
		refine(speed, a, middle, left, tolerance, depth+1, add)
		refine(speed, middle, b, right, tolerance, depth+1, add)
		return
	}
	add(middle, left)
	add(b, right)
}
