package canvas

import (
	"math"

	tdcanvas "github.com/tdewolff/canvas"

	"github.com/casteljau/casteljau/path"
)

// FromCanvas converts a path of tdewolff/canvas, keeping its coordinates. Arcs
// become cubics, to the accuracy of path.Path.Arc.
func FromCanvas(p *tdcanvas.Path) *path.Path {
	q := new(path.Path)
	if p == nil {
		return q
	}
	for s := p.Scanner(); s.Scan(); {
		switch end := s.End(); s.Cmd() {
		case tdcanvas.MoveToCmd:
			q.MoveTo(end.X, end.Y)
		case tdcanvas.LineToCmd:
			q.LineTo(end.X, end.Y)
		case tdcanvas.QuadToCmd:
			q.QuadTo(s.CP1().X, s.CP1().Y, end.X, end.Y)
		case tdcanvas.CubeToCmd:
			q.CubicTo(s.CP1().X, s.CP1().Y, s.CP2().X, s.CP2().Y, end.X, end.Y)
		case tdcanvas.ArcToCmd:
			rx, ry, degrees, large, sweep := s.Arc()
			q.ArcTo(rx, ry, degrees*math.Pi/180, large, sweep, end.X, end.Y)
		case tdcanvas.CloseCmd:
			q.Close()
		}
	}
	return q
}

// ToCanvas converts a path to one of tdewolff/canvas, keeping its coordinates.
// That library drops segments of no length, and merges lines that run straight on.
// The error is that of p.
func ToCanvas(p *path.Path) (*tdcanvas.Path, error) {
	if err := p.Err(); err != nil {
		return nil, err
	}
	q := new(tdcanvas.Path)
	for s := range p.Segments() {
		switch a, end := s.Points, s.End(); s.Verb {
		case path.Move:
			q.MoveTo(end.X, end.Y)
		case path.Line:
			q.LineTo(end.X, end.Y)
		case path.Quad:
			q.QuadTo(a[1].X, a[1].Y, end.X, end.Y)
		case path.Cubic:
			q.CubeTo(a[1].X, a[1].Y, a[2].X, a[2].Y, end.X, end.Y)
		case path.Close:
			q.Close()
		}
	}
	return q, nil
}

func affine(m tdcanvas.Matrix) path.Affine {
	return path.Matrix(m[0][0], m[1][0], m[0][1], m[1][1], m[0][2], m[1][2])
}
