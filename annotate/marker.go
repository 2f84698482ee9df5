package annotate

import (
	"cmp"
	"fmt"
	"image/color"
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A Shape is the form of a marker.
type Shape uint8

// The shapes.
const (
	Circle Shape = iota
	Square
	Diamond
	TriangleUp
	TriangleDown
	TriangleLeft
	TriangleRight
	Pentagon
	Hexagon
	Star
	Plus
	Cross
)

// A MarkerStyle says how to mark points. The zero value draws black discs.
type MarkerStyle struct {
	Shape Shape
	// Size is the diameter of a circle, and zero means 6. The polygons have the area of
	// that circle, so that they look as large. Stars and crosses are a little wider.
	Size float64
	// Fill and Edge paint the inside and the outline, with the marker's centre as their
	// origin. One that is nil is left out, but without either the inside is black.
	Fill, Edge scene.Paint
	// EdgeWidth is the width of the outline. Zero means 1.
	EdgeWidth float64
}

// Markers draws a marker centred on each point. A vector file holds its shape only once.
func Markers(s *scene.Scene, points []path.Point, style MarkerStyle) {
	const call = "annotate.Markers"
	shape, err := style.Shape.path()
	if !ok(s, call, cmp.Or(err, checkLength("size", style.Size), checkLength("edge width", style.EdgeWidth))) {
		return
	}
	radius := float64(cmp.Or(style.Size, 6) / 2)
	shape = shape.Transform(path.Scale(radius, radius))
	marker := scene.New(0, 0)
	if style.Fill != nil || style.Edge == nil {
		marker.Fill(shape, paintOr(style.Fill, color.Black))
	}
	if style.Edge != nil {
		marker.Stroke(shape, style.Edge, outline.Pen{Width: style.EdgeWidth})
	}
	if !ok(s, call, marker.Err()) {
		return
	}
	for _, p := range points {
		if !ok(s, call, checkPoint(p)) {
			return
		}
		s.Place(marker, path.Translate(p.X, p.Y))
	}
}

// path returns the shape that goes with the unit circle.
func (s Shape) path() (*path.Path, error) {
	switch s {
	case Circle:
		return path.Circle(0, 0, 1), nil
	case Square:
		return regular(4, 1.0/8), nil
	case Diamond:
		return regular(4, 0), nil
	case TriangleUp:
		return regular(3, 0), nil
	case TriangleDown:
		return regular(3, 1.0/2), nil
	case TriangleLeft:
		return regular(3, 3.0/4), nil
	case TriangleRight:
		return regular(3, 1.0/4), nil
	case Pentagon:
		return regular(5, 0), nil
	case Hexagon:
		return regular(6, 0), nil
	case Star:
		return rotated(5, 0, path.Pt(0, -1.5), path.Pt(0.337, -0.464)), nil
	case Plus, Cross:
		const reach, arm = 1.25, 0.2
		return rotated(4, float64(s-Plus)/8, path.Pt(-arm, -reach), path.Pt(arm, -reach), path.Pt(arm, -arm)), nil
	}
	return nil, fmt.Errorf("unknown shape %d", s)
}

// regular returns the polygon of area π that has a corner at the top before it is turned.
// It is n triangles, each of area r² sin(2π/n) / 2.
func regular(n int, turns float64) *path.Path {
	angle := 2 * math.Pi / float64(n)
	return rotated(n, turns, path.Pt(0, -math.Sqrt(angle/fp.Sin(angle))))
}

// rotated returns the polygon through n copies of some corners, spread round the origin.
func rotated(n int, turns float64, corners ...path.Point) *path.Path {
	var all []path.Point
	for i := range n {
		m := path.Rotate(float64(2 * math.Pi * (float64(turns) + float64(float64(i)/float64(n)))))
		for _, c := range corners {
			all = append(all, m.Apply(c))
		}
	}
	return path.Polygon(all...)
}
