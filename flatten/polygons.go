package flatten

import (
	"iter"

	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/path"
)

// Polygons holds a path that is flattened for filling, the fast way that drawing takes.
// The zero value is empty, and each use reuses the memory of the last.
type Polygons struct {
	// Points holds the polygons one after another. The last point of each repeats its first.
	Points []path.Point
	// Ends holds the index after each polygon in Points.
	Ends []int

	set polygon.Set
}

// All yields the polygons. The last point of each repeats its first.
func (g *Polygons) All() iter.Seq[[]path.Point] {
	return func(yield func([]path.Point) bool) {
		set := polygon.Set{Points: g.Points, Ends: g.Ends}
		set.All()(yield)
	}
}

// Flatten replaces the polygons by ones that, inside visible, lie within the tolerance of
// the image of p under m. It closes every subpath, and drops those of fewer than three points.
//
// It takes more segments than [Path] and far less time. Its vertices lie a little off the
// curves, so that each polygon encloses the area of its subpath. Rounding is not counted
// in the tolerance.
func (g *Polygons) Flatten(p *path.Path, m path.Affine, tolerance float64, visible path.Rect) error {
	g.set.Points, g.set.Ends = g.Points, g.Ends
	err := g.set.Flatten(p, m, tolerance, visible)
	g.Points, g.Ends = g.set.Points, g.set.Ends
	return err
}

// Steps divides a segment the fast way, for a caller that wants more than the vertices:
// a stroker needs their tangents too. It yields the pieces of s in order, each with the
// number of equal steps of its parameter, at most 16, whose chords lie within the
// tolerance of it. A curve's pieces are cubics.
//
// A piece that comes with no steps has no usable bound, as its coordinates or the
// tolerance are not valid, or is a long one that lies outside visible. Its chord can stand for it.
func Steps(s path.Segment, tolerance float64, visible path.Rect) iter.Seq2[path.Segment, int] {
	return polygon.Steps(s, tolerance, visible)
}
