// Package sfntpath converts the glyph outlines of golang.org/x/image/font/sfnt
// to paths.
package sfntpath

import (
	"golang.org/x/image/font/sfnt"

	"github.com/casteljau/casteljau/path"
)

// FromSegments returns a glyph as a path, with each contour closed. The units
// are those of the segments: pixels at the size that was loaded, with y down
// and the origin on the baseline.
func FromSegments(segments sfnt.Segments) *path.Path {
	p := new(path.Path)
	for _, s := range segments {
		var a [3]path.Point
		for i, arg := range s.Args {
			a[i] = path.Pt(float64(arg.X)/64, float64(arg.Y)/64)
		}
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			p.Close()
			p.MoveTo(a[0].X, a[0].Y)
		case sfnt.SegmentOpLineTo:
			p.LineTo(a[0].X, a[0].Y)
		case sfnt.SegmentOpQuadTo:
			p.QuadTo(a[0].X, a[0].Y, a[1].X, a[1].Y)
		case sfnt.SegmentOpCubeTo:
			p.CubicTo(a[0].X, a[0].Y, a[1].X, a[1].Y, a[2].X, a[2].Y)
		}
	}
	p.Close()
	return p
}
