package pdf

import (
	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// misdrawn reports whether a browser's viewer would lose a part of a stroke, which
// must then be written as its outline. A stroke in a form may end up in a group.
func misdrawn(f geometry.Frame, op *display.Op, s geometry.Shape, inForm bool) bool {
	width := s.Pen.Width / f.Unit()
	if op.Paint.Gradient != nil {
		// pdf.js paints a gradient only as far as a round pen with round ends would reach.
		pointed := s.Pen.Join == stroke.MiterJoin || s.Pen.Cap == stroke.SquareCap
		if s.Transform != (path.Affine{}) || pointed && width > 1 {
			return true
		}
	}
	if (inForm || op.Paint.Gradient != nil) && width > thinPen && bulges(s.Path, s.Pen.Width, f.Unit()/2) {
		return true
	}
	p, notches := s.Path, width > thinPen && len(s.Path.Points()) <= maxCheckedPoints
	if notches && s.Pen.Dashes != nil && p.Length() < maxCheckedPoints*s.Pen.Period() {
		// A dash that ends just past a corner has a short segment too.
		if dashes, err := stroke.Dash(p, s.Pen, p.Bounds().Outset(s.Pen.Reach())); err == nil {
			p = dashes
		}
	}
	return width > 1 && hollow(p, s.Pen.Width, notches)
}

// A notch under a thinner pen is too small to see, and the lines of a longer path, which
// is a plot of data, fill in each other's.
const thinPen, maxCheckedPoints = 3, 256

// bulges reports whether a stroke sticks out, by more than slack, of the box to which
// PDFium cuts a group or a gradient. That box holds the control points, but allows for
// the pen only at the ends of segments, and there only across the path.
func bulges(p *path.Path, width, slack float64) bool {
	box := polygon.Hull(p.Points())
	var apexes []path.Point
	for s := range p.Segments() {
		if s.Verb == path.Move {
			continue
		}
		l := legOf(s)
		for _, end := range [...][2]path.Point{{s.Points[0], l.start}, {s.End(), l.end}} {
			at, across := end[0], path.Pt(-end[1].Y, end[1].X).Mul(width/2)
			box = polygon.Hull([]path.Point{box.Min, box.Max, at.Add(across), at.Sub(across)})
		}
		if s.Degree() < 2 {
			continue
		}
		// Where a curve reaches beyond both its ends, the pen reaches straight out from it.
		curve := new(path.Path)
		curve.MoveTo(s.Points[0].X, s.Points[0].Y)
		curve.AppendSegment(s)
		whole, ends := curve.Bounds(), polygon.Hull([]path.Point{s.Points[0], s.End()})
		reach := whole.Outset(width / 2)
		for _, side := range [...]struct {
			beyond bool
			apex   path.Point
		}{
			{whole.Min.X < ends.Min.X, path.Pt(reach.Min.X, ends.Min.Y)}, {whole.Max.X > ends.Max.X, path.Pt(reach.Max.X, ends.Min.Y)},
			{whole.Min.Y < ends.Min.Y, path.Pt(ends.Min.X, reach.Min.Y)}, {whole.Max.Y > ends.Max.Y, path.Pt(ends.Min.X, reach.Max.Y)},
		} {
			if side.beyond {
				apexes = append(apexes, side.apex)
			}
		}
	}
	return apexes != nil && !polygon.Hull(apexes).In(box.Outset(slack))
}

// hollow reports whether PDFium would leave a hole in a stroke or, if that is asked
// for, a notch.
//
// It cuts across the inside of each corner, which takes a triangle away from the winding
// number: that between the corner and the two inner edges' ends. As long as both
// neighbouring segments cover the triangle, one is left. But a triangle sticks out of a
// segment shorter than half the width times the sine of the turn, or than half the width
// past a right angle. And a closed subpath has as many corners as segments, so that
// nothing is left where all its triangles meet, as they can if it is smaller than the pen.
func hollow(p *path.Path, width float64, notches bool) bool {
	var first, last leg
	var box path.Rect
	for s := range p.Segments() {
		if s.Verb == path.Move {
			first, box = leg{}, path.Rect{Min: s.End(), Max: s.End()}
			continue
		}
		end := s.End()
		box.Min, box.Max = path.Pt(min(box.Min.X, end.X), min(box.Min.Y, end.Y)), path.Pt(max(box.Max.X, end.X), max(box.Max.Y, end.Y))
		if s.Verb == path.Close && max(box.Dx(), box.Dy()) < width {
			return true
		}
		if !notches {
			continue
		}
		if next := legOf(s); next.length > 0 {
			if first.length == 0 {
				first = next
			} else if notched(last, next, width) {
				return true
			}
			last = next
		}
		if s.Verb == path.Close && first.length > 0 && notched(last, first, width) {
			return true
		}
	}
	return false
}

// A leg is the length of a segment's control polygon, and its directions at both ends.
type leg struct {
	length     float64
	start, end path.Point
}

func legOf(s path.Segment) (l leg) {
	for i := range s.Degree() {
		step := s.Points[i+1].Sub(s.Points[i])
		if n := step.Length(); n > 0 {
			if l.end = step.Mul(1 / n); l.length == 0 {
				l.start = l.end
			}
			l.length += n
		}
	}
	return l
}

func notched(a, b leg, width float64) bool {
	reach := width / 2
	if a.end.Dot(b.start) > 0 {
		sine := a.end.Cross(b.start)
		reach *= max(sine, -sine)
	}
	return reach > min(a.length, b.length)
}
