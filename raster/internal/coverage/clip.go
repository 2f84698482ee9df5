package coverage

import (
	"math"

	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A clipper presses polygons onto the page: what lies outside runs along the
// border instead, which leaves the winding of every point inside as it was.
type clipper struct{ across, down polygon.Set }

func (c *clipper) clip(polygons *polygon.Set, page Point) *polygon.Set {
	clipAndTranspose(&c.across, polygons, float64(page.X>>subShift))
	clipAndTranspose(&c.down, &c.across, float64(page.Y>>subShift))
	return &c.down
}

// clipAndTranspose keeps what has x in [0, limit] and swaps x with y, so that a
// second call clips the other way and swaps them back.
func clipAndTranspose(dst, src *polygon.Set, limit float64) {
	dst.Reset()
	for points := range src.All() {
		p := points[0]
		from := side(p.X, limit)
		for _, q := range points[1:] {
			to := side(q.X, limit)
			if from != to {
				if from != 0 {
					dst.Points = append(dst.Points, meet(p, q, from, limit))
				}
				if to != 0 {
					dst.Points = append(dst.Points, meet(p, q, to, limit))
				}
			}
			if to == 0 {
				dst.Points = append(dst.Points, path.Pt(q.Y, q.X))
			}
			p, from = q, to
		}
		dst.Close()
	}
}

// side returns 0 inside [0, limit], 1 above it and otherwise -1.
func side(x, limit float64) int {
	switch {
	case x > limit:
		return 1
	case x >= 0:
		return 0
	}
	return -1
}

// meet returns, transposed, where an edge crosses the border on the given side.
func meet(p, q path.Point, side int, limit float64) path.Point {
	x := 0.0
	if side > 0 {
		x = limit
	}
	// Starting from the nearer end keeps the digits when the other is far away.
	if dp, dq := math.Abs(p.X-x), math.Abs(q.X-x); dq < dp || dq == dp && q.X < p.X {
		p, q = q, p
	}
	y := fp.MulAdd((x-p.X)/(q.X-p.X), q.Y-p.Y, p.Y)
	return path.Pt(fp.Clamp(y, min(p.Y, q.Y), max(p.Y, q.Y)), x)
}
