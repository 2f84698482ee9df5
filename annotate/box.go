package annotate

import (
	"cmp"
	"errors"
	"image/color"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// A BoxStyle says how to draw the box around a label. The zero value is white with a
// thin black edge.
type BoxStyle struct {
	// Fill and Edge paint the inside, and the outline with the leader. Nil means white
	// and black; color.Transparent leaves either out.
	Fill, Edge scene.Paint
	// EdgeWidth is the width of the outline and the leader. Zero means 1.
	EdgeWidth float64
	// Padding is the room between the label and the outline. Zero means 6.
	Padding float64
	// Radius rounds the corners.
	Radius float64
	// Head is at the far end of the leader.
	Head Head
}

// Box draws a label with its anchor at a point, in a box that is sized to it, and
// returns the box.
func Box(s *scene.Scene, label *text.Layout, at path.Point, style BoxStyle) path.Rect {
	return box(s, "annotate.Box", label, at, style)
}

// Callout is [Box] with a leader from the edge of the box to a target. A target inside
// the box needs none.
func Callout(s *scene.Scene, label *text.Layout, at, target path.Point, style BoxStyle) path.Rect {
	const call = "annotate.Callout"
	r := box(s, call, label, at, style)
	if s.Err() != nil || !ok(s, call, checkPoint(target)) {
		return r
	}
	// The leader points away from the centre, and starts on the outside of the outline.
	outer := style.outline(r, float64(cmp.Or(style.EdgeWidth, 1)/2))
	if outer.Contains(target, path.NonZero) {
		return r
	}
	inside, outside := r.Min.Lerp(r.Max, 0.5), target
	for range 48 {
		if middle := inside.Lerp(outside, 0.5); outer.Contains(middle, path.NonZero) {
			inside = middle
		} else {
			outside = middle
		}
	}
	arrow(s, call, path.Polyline(inside, target), paintOr(style.Edge, color.Black), outline.Pen{Width: style.EdgeWidth}, Heads{End: style.Head})
	return r
}

func box(s *scene.Scene, call string, label *text.Layout, at path.Point, style BoxStyle) path.Rect {
	err := cmp.Or(checkPoint(at), checkLength("edge width", style.EdgeWidth), checkLength("padding", style.Padding),
		checkLength("radius", style.Radius))
	if label == nil {
		err = errors.New("the label is nil")
	}
	if !ok(s, call, err) {
		return path.Rect{}
	}
	r := label.Bounds().Union(label.InkBounds()).Outset(cmp.Or(style.Padding, 6))
	r = path.Rect{Min: r.Min.Add(at), Max: r.Max.Add(at)}
	s.Fill(style.outline(r, 0), paintOr(style.Fill, color.White))
	s.Stroke(style.outline(r, 0), paintOr(style.Edge, color.Black), outline.Pen{Width: style.EdgeWidth})
	label.Draw(s, at.X, at.Y)
	return r
}

// outline returns the edge of a box, moved outward.
func (b *BoxStyle) outline(r path.Rect, outward float64) *path.Path {
	radius := min(b.Radius, float64(r.Dx()/2), float64(r.Dy()/2))
	if r = r.Outset(outward); radius == 0 {
		return r.Path()
	}
	return path.RoundedRectangle(r.Min.X, r.Min.Y, r.Dx(), r.Dy(), radius+outward, radius+outward)
}
