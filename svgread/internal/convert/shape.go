package convert

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// shape returns the outline of a shape element, or nil if it has none.
func (a attributes) shape() *path.Path {
	var p *path.Path
	switch a.node.Name {
	case "path":
		p = a.pathData(a.text("d"))
	case "rect":
		at, width, height := a.point("x", "y"), a.sizeOr("width", 0), a.sizeOr("height", 0)
		if rx, ry := a.radii(); width > 0 && height > 0 {
			p = path.RoundedRectangle(at.X, at.Y, width, height, rx, ry)
		}
	case "circle", "ellipse":
		if e, ok := a.ellipse(); ok {
			p = new(path.Path)
			e.Trace(p)
		}
	case "line":
		p = path.Polyline(a.point("x1", "y1"), a.point("x2", "y2"))
	case "polyline":
		p = a.points()
	case "polygon":
		p = a.points()
		p.Close()
	}
	if p.Empty() || !a.c.Budget.Spend(budget.Points, int64(len(p.Points()))) {
		return nil
	}
	return p
}

// ellipse returns the geometry of a circle or an ellipse, and whether it has an area.
func (a attributes) ellipse() (e display.Ellipse, ok bool) {
	if e.Center = a.point("cx", "cy"); a.node.Name == "circle" {
		r := a.sizeOr("r", 0)
		e.Radii = path.Pt(r, r)
	} else {
		e.Radii = path.Pt(a.radii())
	}
	return e, e.Radii.X > 0 && e.Radii.Y > 0
}

// radii returns rx and ry, of which one stands in for the other.
func (a attributes) radii() (rx, ry float64) {
	rx, hasX := a.size("rx")
	if ry = a.sizeOr("ry", rx); !hasX {
		rx = ry
	}
	return rx, ry
}

func (a attributes) points() *path.Path {
	p := new(path.Path)
	s := a.text("points")
	if !a.canStore(s) {
		return p
	}
	for s != "" {
		x, rest, okX := svgvalue.CutNumber(s)
		y, rest, okY := svgvalue.CutNumber(svgvalue.SkipSeparator(rest))
		if !okX || !okY {
			a.c.warn(a.node, scene.Invalid, "the points are drawn only up to %.20q", s)
			break
		}
		p.LineTo(x, y)
		s = svgvalue.SkipSeparator(rest)
	}
	return p
}

// pathData parses path data, as far as it is valid.
func (a attributes) pathData(data string) *path.Path {
	if data == "none" || !a.canStore(data) {
		return nil
	}
	p, err := path.Parse(data)
	if err != nil {
		p, err = path.Parse(svgvalue.BlankStrayCommas(data))
	}
	if err != nil {
		a.c.warn(a.node, scene.Invalid, "the path is drawn only up to a fault: %v", err)
	}
	if slices.ContainsFunc(p.Points(), func(q path.Point) bool { return max(math.Abs(q.X), math.Abs(q.Y)) > svgvalue.Max }) {
		a.c.warn(a.node, scene.Invalid, "a path with coordinates beyond %.2g is left out", svgvalue.Max)
		return nil
	}
	return p
}

// canStore checks long path data against the budget before it takes any memory.
func (a attributes) canStore(data string) bool {
	const perArc, perByte = 24, 3 // the most points that either can give
	b, marked := a.c.Budget, a.style.MarkerMid.URL != ""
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

func (o *object) drawShape(cv canvas, alpha float64) {
	s := o.style
	if cv.scene == nil {
		cv.include(o.outline.Bounds(), strokeReach(s, cv))
		return
	}
	if s.Hidden {
		return
	}
	for _, part := range s.PaintOrder {
		switch {
		case part == style.MarkerPart:
			o.drawMarkers(cv)
		case part == style.FillPart && o.node.Name != "line":
			cv.aliasedIf(s.Aliased, func() { o.fill(cv, s, o.outline, s.FillRule, alpha) })
		case part == style.StrokePart:
			cv.aliasedIf(s.Aliased && !o.hasThinStroke(cv), func() { o.stroke(cv, s, o.outline, alpha) })
		}
	}
}

// hasThinStroke reports whether the stroke is narrower than a pixel of the page.
// Without anti-aliasing, it could then fall between two rows and vanish.
func (o *object) hasThinStroke(cv canvas) bool {
	width := strokeWidth(o.style, o.whole) * o.c.pageScale
	if !o.style.NonScalingStroke {
		width *= cv.toPage.MaxScale()
	}
	return width < 0.999
}

func (cv canvas) aliasedIf(aliased bool, draw func()) {
	if aliased {
		cv.scene.Aliased(draw)
	} else {
		draw()
	}
}
