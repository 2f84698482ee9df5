package polygon

import (
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// BoundsWithin returns the bounds of the part of area that the set fills. They hold the
// edges that pass through area, and those of its corners that are filled.
func (s *Set) BoundsWithin(area path.Rect, rule path.FillRule) path.Rect {
	bounds := path.Rect{Min: area.Max, Max: area.Min}
	include := func(p path.Point) {
		bounds.Min = path.Pt(min(bounds.Min.X, p.X), min(bounds.Min.Y, p.Y))
		bounds.Max = path.Pt(max(bounds.Max.X, p.X), max(bounds.Max.Y, p.Y))
	}
	// Looking just inside leaves out a shape that only borders on area.
	inner := area.Outset(-min(area.Dx(), area.Dy()) / (1 << 30))
	for points := range s.All() {
		for i, a := range points {
			b := points[(i+1)%len(points)]
			if _, _, through := cut(a, b, inner); through {
				from, to, _ := cut(a, b, area)
				include(from)
				include(to)
			}
		}
	}
	shape, probes := s.Path(), corners(inner)
	for i, corner := range corners(area) {
		if shape.Contains(probes[i], rule) {
			include(corner)
		}
	}
	return bounds.Intersect(area)
}

func corners(r path.Rect) [4]path.Point {
	return [4]path.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}}
}

// cut returns the part of the segment from a to b that lies in r, if there is one.
func cut(a, b path.Point, r path.Rect) (from, to path.Point, ok bool) {
	enter, leave := 0.0, 1.0
	for _, axis := range [...]struct{ a, b, lo, hi float64 }{{a.X, b.X, r.Min.X, r.Max.X}, {a.Y, b.Y, r.Min.Y, r.Max.Y}} {
		if max(axis.a, axis.b) < axis.lo || min(axis.a, axis.b) > axis.hi {
			return a, b, false
		}
		if length := axis.b - axis.a; length != 0 {
			atLo, atHi := (axis.lo-axis.a)/length, (axis.hi-axis.a)/length
			enter, leave = max(enter, min(atLo, atHi)), min(leave, max(atLo, atHi))
		}
	}
	at := func(t float64) path.Point {
		p := a.Lerp(b, t)
		return path.Pt(fp.Clamp(p.X, r.Min.X, r.Max.X), fp.Clamp(p.Y, r.Min.Y, r.Max.Y))
	}
	return at(enter), at(leave), enter <= leave
}
