package boolean

import (
	"cmp"
	"math"
	"math/bits"
)

// coordinateBits bounds integer coordinates to ±2^48. Differences then have 50
// bits, cross products fit a wide, and a float64 estimate of a crossing is
// within one unit.
const coordinateBits = 48

// A point has integer coordinates. In this package "above" means towards
// greater y, and "left of an edge" is above it when the edge runs towards
// greater x.
type point struct{ x, y int64 }

func (p point) sub(q point) point { return point{p.x - q.x, p.y - q.y} }

func (p point) transposed() point { return point{p.y, p.x} }

// before is the order of the sweep: by x, and then by y. It treats a vertical
// edge as leaning forward by an infinitesimal angle.
func (p point) before(q point) bool { return p.x < q.x || p.x == q.x && p.y < q.y }

func (p point) compare(q point) int {
	if p.x != q.x {
		return cmp.Compare(p.x, q.x)
	}
	return cmp.Compare(p.y, q.y)
}

// A wide is a signed 128-bit integer whose arithmetic wraps around.
type wide struct{ hi, lo uint64 }

func product(a, b int64) wide {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	return wide{hi - uint64(a>>63&b) - uint64(b>>63&a), lo}
}

func (w wide) times(k int64) wide {
	hi, lo := bits.Mul64(w.lo, uint64(k))
	return wide{hi + w.hi*uint64(k) - uint64(k>>63)&w.lo, lo}
}

func (w wide) sub(v wide) wide {
	lo, borrow := bits.Sub64(w.lo, v.lo, 0)
	return wide{w.hi - v.hi - borrow, lo}
}

func (w wide) sign() int {
	switch {
	case int64(w.hi) < 0:
		return -1
	case w.hi|w.lo == 0:
		return 0
	}
	return 1
}

// float rounds w, which must be in [0, 2^106), to the nearest float64.
func (w wide) float() float64 {
	return float64(float64(int64(w.hi<<11|w.lo>>53))*0x1p53) + float64(int64(w.lo&(1<<53-1)))
}

func cross(u, v point) wide { return product(u.x, v.y).sub(product(u.y, v.x)) }

// turn is positive if v points to the left of u, and zero if they are parallel.
func turn(u, v point) int { return cross(u, v).sign() }

// scaleFloor returns the floor of k*num/den, and whether that is exact.
// It needs 0 < num < den.
func scaleFloor(k int64, num, den wide) (floor int64, exact bool) {
	// Four roundings leave the estimate within 1/4, so that the nearest integer
	// is the floor or one more. The two products below overflow, but they differ
	// by less than den, so their wrapped difference is the true one.
	estimate := float64(float64(k) * (num.float() / den.float()))
	floor = int64(math.Round(estimate))
	remainder := num.times(k).sub(den.times(floor)).sign()
	if remainder < 0 {
		floor--
	}
	return floor, remainder == 0
}
