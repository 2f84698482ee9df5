// Package geometry reads the outlines of shapes, the pens that stroke them, and the
// vertices that markers stand on.
package geometry

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
)

// Outline returns the outline of a shape element, or nil if it has none.
func Outline(e document.Element) *path.Path {
	var p *path.Path
	switch e.Node.Name {
	case "path":
		p = PathData(e, e.Value("d"))
	case "rect":
		at, width, height := e.Point("x", "y"), e.SizeOr("width", 0), e.SizeOr("height", 0)
		if rx, ry := radii(e); width > 0 && height > 0 {
			p = path.RoundedRectangle(at.X, at.Y, width, height, rx, ry)
		}
	case "circle", "ellipse":
		if ellipse, ok := Ellipse(e); ok {
			p = new(path.Path)
			ellipse.Trace(p)
		}
	case "line":
		p = path.Polyline(e.Point("x1", "y1"), e.Point("x2", "y2"))
	case "polyline":
		p = points(e)
	case "polygon":
		p = points(e)
		p.Close()
	}
	if p.Empty() || !e.Docs.Budget.Spend(budget.Points, int64(len(p.Points()))) {
		return nil
	}
	return p
}

// Ellipse returns the geometry of a circle or an ellipse, and whether it has an area.
func Ellipse(e document.Element) (ellipse display.Ellipse, ok bool) {
	ellipse.Center = e.Point("cx", "cy")
	if e.Node.Name == "circle" {
		r := e.SizeOr("r", 0)
		ellipse.Radii = path.Pt(r, r)
	} else {
		ellipse.Radii = path.Pt(radii(e))
	}
	return ellipse, ellipse.Radii.X > 0 && ellipse.Radii.Y > 0
}

// radii returns rx and ry, of which one stands in for the other.
func radii(e document.Element) (rx, ry float64) {
	rx, hasX := e.Size("rx")
	if ry = e.SizeOr("ry", rx); !hasX {
		rx = ry
	}
	return rx, ry
}

func points(e document.Element) *path.Path {
	p := new(path.Path)
	s := e.Value("points")
	if !canStore(e, s) {
		return p
	}
	for s != "" {
		x, rest, okX := svgvalue.CutNumber(s)
		y, rest, okY := svgvalue.CutNumber(svgvalue.SkipSeparator(rest))
		if !okX || !okY {
			e.Docs.Warn(e.Node, scene.Invalid, "the points are drawn only up to %.20q", s)
			break
		}
		p.LineTo(x, y)
		s = svgvalue.SkipSeparator(rest)
	}
	return p
}

// PathData parses path data, as far as it is valid.
func PathData(e document.Element, data string) *path.Path {
	if data == "none" || !canStore(e, data) {
		return nil
	}
	p, err := path.Parse(data)
	if err != nil {
		p, err = path.Parse(svgvalue.BlankStrayCommas(data))
	}
	if err != nil {
		e.Docs.Warn(e.Node, scene.Invalid, "the path is drawn only up to a fault: %v", err)
	}
	if slices.ContainsFunc(p.Points(), func(q path.Point) bool { return max(math.Abs(q.X), math.Abs(q.Y)) > svgvalue.Max }) {
		e.Docs.Warn(e.Node, scene.Invalid, "a path with coordinates beyond %.2g is left out", svgvalue.Max)
		return nil
	}
	return p
}

// canStore checks long path data against the budget before it takes any memory.
func canStore(e document.Element, data string) bool {
	const perArc, perByte = 24, 3 // the most points that either can give
	b, marked := e.Docs.Budget, e.Style.MarkerMid.URL != ""
	if size := int64(len(data)); size*perByte <= b.Left[budget.Points] && (!marked || size <= b.Left[budget.DrawnNodes]) {
		return true
	}
	var points, steps int64
	for command := range svgvalue.PathSteps(data) {
		switch command | 0x20 {
		case 'a':
			points += perArc
		case 'c', 's':
			points += 3
		case 'q', 't':
			points += 2
		default:
			points++
		}
		if steps++; !b.Afford(budget.Points, points) || marked && !b.Afford(budget.DrawnNodes, 2*steps) {
			return false
		}
	}
	return true
}
