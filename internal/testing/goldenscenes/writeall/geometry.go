package main

import (
	"bufio"
	"fmt"
	"io"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
)

const (
	tolerance = 0.05
	// maxExercised is how many of a scene's paths go through the geometry packages.
	maxExercised = 4
)

// writeGeometry writes a scene's numbers, and what the geometry packages make of
// its paths, to the last bit. Files round their numbers, so a difference in that
// bit changes only the odd one of them; here it shows at once.
func writeGeometry(w io.Writer, s *scene.Scene) error {
	list, err := sceneaccess.Recorder(s).PageList()
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, "ink", s.InkBounds())
	for i, op := range list.Ops {
		fmt.Fprintln(out, "op", op.Transform, op.Bounds)
		if op.Run != nil {
			for _, g := range op.Run.Glyphs {
				fmt.Fprintln(out, "glyph", g, op.Run.Font.Outline(g.ID))
			}
		}
		if op.Path != nil {
			p := op.Path.Transform(op.Transform)
			fmt.Fprintln(out, "path", p)
			if i < maxExercised && p.Bounds().Dx() < list.Width {
				exercise(out, p)
			}
		}
	}
	return out.Flush()
}

func exercise(w io.Writer, p *path.Path) {
	show := func(result *path.Path, err error) { fmt.Fprintln(w, result, err) }
	middle, tangent := p.Measure().At(p.Length() / 3)
	nearest, _ := p.Nearest(path.Pt(1, 2))
	fmt.Fprintln(w, p.Length(), p.Area(), middle, tangent, nearest)
	show(flatten.Path(p, tolerance))
	show(p.Quadratics(tolerance))
	show(p.Simplify(tolerance))
	show(outline.Dash(p, []float64{7, 3}, 1))
	show(outline.Stroke(p, outline.Pen{Width: 5, Join: outline.RoundJoin, Cap: outline.RoundCap}, tolerance))
	show(outline.Offset(p, 3, outline.OffsetOptions{}, tolerance))
	show(outline.Xor(p, p.Transform(path.Rotate(0.1)), tolerance))
	exerciseCurves(w, p)
}

// maxCurvedPoints keeps the functions that fit curves quick under emulation.
const maxCurvedPoints = 40

func exerciseCurves(w io.Writer, p *path.Path) {
	if len(p.Points()) > maxCurvedPoints {
		return
	}
	show := func(result *path.Path, err error) { fmt.Fprintln(w, result, err) }
	turned, pen := p.Transform(path.Rotate(0.1)), outline.Pen{Width: 5, Join: outline.RoundJoin}
	show(outline.XorCurves(path.NonZero, tolerance, p, turned, p.Measure().Slice(3, 70)))
	show(outline.OffsetCurves(p, -3, outline.OffsetOptions{}, tolerance))
	show(outline.StrokeCurves(p, pen, tolerance))
	show(outline.VariableStroke(p, pen, func(f float64) float64 { return f * f }, tolerance))
	show(outline.Refit(p, 10*tolerance))
	show(outline.RoundCorners(p, 4))
	show(outline.PartsInside(turned, p, path.EvenOdd))
	crossings, err := outline.Crossings(p, turned)
	fmt.Fprintln(w, crossings, err)

	var knots []path.Knot
	var points []bezier.Point3
	var weights []float64
	for i, q := range p.Points()[:min(5, len(p.Points()))] {
		knots = append(knots, path.Knot{At: q, TensionOut: float64(1 + i%2)})
		points, weights = append(points, bezier.Point3{X: q.X, Y: q.Y, Z: float64(i * i)}), append(weights, float64(1+i%3))
	}
	fmt.Fprintln(w, path.HobbySpline(knots...), path.ClosedHobbySpline(knots...))
	r, err := bezier.NewRational3(points, weights)
	fmt.Fprintln(w, r.At(0.3), r.Normal(0.3), r.Curvature(0.3), r.Length(), r.Bounds(), err)
}
