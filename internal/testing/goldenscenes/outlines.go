package goldenscenes

import (
	"errors"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func outlineCases() []Case { return []Case{fallible("curved_outlines", curvedOutlines)} }

// curvedOutlines shows results that keep their curves, with a dot at each vertex.
func curvedOutlines(s *scene.Scene) error {
	const tolerance = 0.05
	var errs []error
	made := func(p *path.Path, err error) *path.Path {
		errs = append(errs, err)
		return p
	}
	disc, slice := path.Circle(36, 40, 28), path.Polyline(path.Pt(36, 40))
	slice.Arc(36, 40, 28, 28, 3.6, 1)
	bitten := made(outline.DifferenceCurves(path.NonZero, tolerance, disc, slice, path.Circle(62, 52, 16)))
	hook := path.HobbySpline(path.Knot{At: path.Pt(12, 66), Out: path.Pt(1, 0)}, path.Knot{At: path.Pt(56, 16)},
		path.Knot{At: path.Pt(28, 22), TensionOut: 1.5}, path.Knot{At: path.Pt(70, 64)})
	hatching := data("M0 30 80 10M0 44 80 24M0 58 80 38M0 72 80 52")
	results := []*path.Path{
		bitten,
		made(outline.OffsetCurves(bitten, -4, outline.OffsetOptions{Join: outline.RoundJoin}, tolerance)),
		made(outline.StrokeCurves(hook, outline.Pen{Width: 8, Cap: outline.RoundCap}, tolerance)),
		made(outline.VariableStroke(hook, outline.Pen{Width: 44}, func(f float64) float64 { return f * (1 - f) }, tolerance)),
		made(outline.RoundCorners(bitten, 4)),
		made(outline.Refit(made(flatten.Path(bitten, tolerance/4)), tolerance)),
	}
	inside := made(outline.PartsInside(hatching, results[5], path.NonZero))
	cells(s, len(results), func(i int) {
		s.Fill(results[i], yellow)
		s.Stroke(results[i], ink, pen(1))
		vertices := new(path.Path)
		for segment := range results[i].Segments() {
			vertices.Append(path.Rectangle(segment.End().X-1.5, segment.End().Y-1.5, 3, 3))
		}
		// Dots that coincide would darken their edges.
		if s.Fill(made(outline.RemoveOverlapsCurves(vertices, path.NonZero, tolerance)), red); i == 5 {
			s.Stroke(inside, blue, pen(1.5))
		}
	})
	return errors.Join(errs...)
}
