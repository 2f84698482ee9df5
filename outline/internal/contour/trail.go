package contour

import (
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/path"
)

// A Trail is a polyline that is read in place from a polygon. It leads from First to
// Last by way of Count vertices of the ring, from Start on, which may wrap around.
type Trail struct {
	First, Last  path.Point
	Ring         []path.Point
	Start, Count int
	Backward     bool
}

// Along returns the trail through two or more points.
func Along(points []path.Point) Trail {
	return Trail{First: points[0], Last: points[len(points)-1], Ring: points, Start: 1, Count: len(points) - 2}
}

func (t *Trail) at(i int) path.Point {
	switch {
	case i == 0:
		return t.First
	case i > t.Count:
		return t.Last
	case t.Backward:
		i = t.Start - (i - 1)
	default:
		i = t.Start + (i - 1)
	}
	if n := len(t.Ring); i < 0 || i >= n {
		i = (i%n + n) % n
	}
	return t.Ring[i]
}

// Together reports whether two trails can be walked side by side, never more than
// the slack apart. If so, each is within the slack of the other.
//
// In each move, one trail goes on to its next vertex, which must be within the slack
// of the edge that the other is on. Between two moves both walkers are on one edge
// each, so their distance is convex, and greatest at a move.
func Together(a, b Trail, slack float64) bool {
	square := slack * slack
	if gap := a.First.Sub(b.First); !(gap.Dot(gap) <= square) {
		return false
	}
	p, nextP, q, nextQ := a.First, a.at(1), b.First, b.at(1)
	for i, j := 0, 0; i <= a.Count || j <= b.Count; {
		toA, toB := SquaredDistance(nextP, q, nextQ), SquaredDistance(nextQ, p, nextP)
		switch {
		case i <= a.Count && toA <= square && (toA <= toB || j > b.Count):
			i++
			p, nextP = nextP, a.at(i+1)
		case j <= b.Count && toB <= square:
			j++
			q, nextQ = nextQ, b.at(j+1)
		default:
			return false
		}
	}
	return true
}

// SquaredDistance returns the square of the distance from p to the segment from a to b.
func SquaredDistance(p, a, b path.Point) float64 {
	return numeric.ChordTo(b.X-a.X, b.Y-a.Y).SquaredDistance(p.X-a.X, p.Y-a.Y)
}

// Farthest returns the index of the point that is farthest from p.
func Farthest(points []path.Point, p path.Point) (index int) {
	most := 0.0
	for i, q := range points {
		if v := q.Sub(p); v.Dot(v) > most {
			index, most = i, v.Dot(v)
		}
	}
	return index
}
