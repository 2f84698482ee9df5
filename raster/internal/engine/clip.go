package engine

import (
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/coverage"
)

// clipsNothing reports whether a clip is a rectangle around all its content, or
// around every pixel that shows.
func clipsNothing(op *display.Op, f *frame) bool {
	// The margin forgives rounding where the content is the rectangle itself.
	if r, ok := uprightRectangle(op.Path, op.Transform); ok && op.Group.Bounds.In(r.Outset(1e-6/f.transform.MaxScale())) {
		return true
	}
	r, ok := uprightRectangle(op.Path, op.Transform.Then(f.transform))
	return ok && rect(f.limit).In(r)
}

func rect(b coverage.Box) path.Rect {
	return path.Rect{Min: path.Pt(float64(b.X0), float64(b.Y0)), Max: path.Pt(float64(b.X1), float64(b.Y1))}
}

// uprightRectangle returns the image of p under m, if that is a Rect.
func uprightRectangle(p *path.Path, m path.Affine) (path.Rect, bool) {
	points, verbs := p.Points(), p.Verbs()
	if len(verbs) < len(points) || len(points) != 4 && (len(points) != 5 || points[4] != points[0]) {
		return path.Rect{}, false
	}
	for _, verb := range verbs[1:len(points)] {
		if verb != path.Line {
			return path.Rect{}, false
		}
	}
	a, b, c, d := m.Apply(points[0]), m.Apply(points[1]), m.Apply(points[2]), m.Apply(points[3])
	if a.X == b.X {
		b, d = d, b
	}
	upright := a.Y == b.Y && b.X == c.X && c.Y == d.Y && d.X == a.X
	return path.Rect{Min: path.Pt(min(a.X, c.X), min(a.Y, c.Y)), Max: path.Pt(max(a.X, c.X), max(a.Y, c.Y))}, upright
}
