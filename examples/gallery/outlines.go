package main

import (
	"errors"
	"fmt"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// outlines makes shapes from shapes, and marks the few vertices that they need.
func outlines() (*scene.Scene, error) {
	var errs []error
	made := func(p *path.Path, err error) *path.Path {
		errs = append(errs, err)
		return p
	}
	cloud := made(outline.UnionCurves(path.NonZero, tolerance,
		path.Circle(56, 124, 30), path.Circle(100, 96, 44), path.Circle(148, 120, 34), path.Rectangle(56, 110, 92, 44)))
	grown := made(outline.OffsetCurves(cloud, 12, outline.OffsetOptions{Join: outline.RoundJoin}, tolerance))

	moon := made(outline.DifferenceCurves(path.NonZero, tolerance, path.Circle(104, 108, 72), path.Circle(140, 84, 54)))
	rounded := made(outline.RoundCorners(moon, 9))
	hatching := new(path.Path)
	for y := 30.0; y < 290; y += 9 {
		hatching.Append(path.Polyline(path.Pt(0, y), path.Pt(200, y-100)))
	}
	hatching = made(outline.PartsInside(hatching, rounded, path.NonZero))

	knots := []path.Knot{
		{At: path.Pt(26, 168), Out: path.Pt(1, 0)}, {At: path.Pt(132, 66)},
		{At: path.Pt(100, 40), In: path.Pt(-1, 0)}, {At: path.Pt(74, 80)}, {At: path.Pt(174, 164), In: path.Pt(1, -0.2)},
	}
	loop := path.HobbySpline(knots...)
	stroke := made(outline.StrokeCurves(loop, pen(18), tolerance))
	brush := made(outline.VariableStroke(loop, pen(26), func(f float64) float64 { return 4 * f * (1 - f) }, tolerance))

	s := page(270)
	for i, panel := range []struct {
		name          string
		result, guide *path.Path
		colour        hue
	}{
		{"Union and offset", grown, cloud, violet},
		{"Rounded and hatched", rounded, moon, blue},
		{"Stroke of a Hobby spline", stroke, loop, teal},
		{"Varying width", brush, loop, rose},
	} {
		s.Transform(cell(i, 198), func() {
			if s.Fill(panel.result, panel.colour.pale()); panel.result == rounded {
				s.Stroke(hatching, panel.colour, pen(0.8))
			}
			s.Stroke(panel.guide, grey, pen(1, 0, 3))
			s.Stroke(panel.result, panel.colour, pen(1.6))
			vertices := vertices(panel.result)
			rings(s, panel.colour, 3.2, vertices...)
			caption(s, 103, 224, panel.name, fmt.Sprint(len(vertices), " segments"))
		})
	}
	return s, errors.Join(errs...)
}

// vertices returns the ends of the segments of p that have a length.
func vertices(p *path.Path) (ends []path.Point) {
	for s := range p.Segments() {
		if s.End() != s.Points[0] {
			ends = append(ends, s.End())
		}
	}
	return ends
}
