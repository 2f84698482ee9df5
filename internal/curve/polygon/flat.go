package polygon

import (
	"slices"

	"github.com/casteljau/casteljau/path"
)

// WithoutFlats returns p less the subpaths that lie on a straight line. They
// enclose nothing, yet a device fills every pixel they touch:
// a line that SVG fills by default would gain a black hairline.
func WithoutFlats(p *path.Path) *path.Path {
	var flats []bool // for each subpath
	var start, along path.Point
	for s := range p.Segments() {
		if s.Verb == path.Move {
			flats, start, along = append(flats, true), s.End(), path.Point{}
		}
		for _, q := range s.Points[1 : s.Degree()+1] {
			if q = q.Sub(start); along == (path.Point{}) {
				along = q
			} else if along.Cross(q) != 0 {
				flats[len(flats)-1] = false
			}
		}
	}
	if !slices.Contains(flats, true) {
		return p
	}
	kept, subpath := new(path.Path), -1
	for s := range p.Segments() {
		if s.Verb == path.Move {
			subpath++
		}
		if !flats[subpath] {
			kept.AppendSegment(s)
		}
	}
	return kept
}
