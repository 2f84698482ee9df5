package shaping

import (
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// OnPath returns the origin and the angle of a cluster of text on a path. As in SVG, the
// cluster is turned about the middle of its advance, for which the path has a point and a
// unit tangent. Its baseline lies at an offset below the path.
func OnPath(point, tangent path.Point, advance, offset float64) (origin path.Point, angle float64) {
	down := path.Pt(-tangent.Y, tangent.X)
	middle := point.Add(down.Mul(offset))
	origin = middle.Sub(tangent.Mul(float64(advance / 2)))
	return origin, fp.Atan2(tangent.Y, tangent.X)
}
