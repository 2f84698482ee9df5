package path

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
)

// Rectangle returns the rectangle with a corner at (x, y) and the given size.
// Like every shape here, it runs clockwise when its size is positive.
func Rectangle(x, y, width, height float64) *Path {
	small := new(smallPath)
	p := &small.Path
	p.verbs, p.points = small.verbRoom[:0], small.pointRoom[:0]
	p.check("Rectangle", x, y, width, height)
	p.polyline(Point{x, y}, Point{x + width, y}, Point{x + width, y + height}, Point{x, y + height})
	p.Close()
	return p
}

// Path returns the outline of r, to draw or clip with.
func (r Rect) Path() *Path {
	p := lines("Rect.Path", []Point{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}})
	p.Close()
	return p
}

// RoundedRectangle returns a rectangle whose corners are quarter ellipses with
// the radii rx and ry, each limited to half the side.
func RoundedRectangle(x, y, width, height, rx, ry float64) *Path {
	if rx == 0 && ry == 0 && fp.AllFinite(x, y, width, height) {
		return Rectangle(x, y, width, height)
	}
	p := new(Path)
	if !p.check("RoundedRectangle", x, y, width, height, rx, ry) || !p.checkRadii("RoundedRectangle", rx, ry) {
		return p
	}
	r := XYWH(x, y, width, height)
	rx, ry = min(rx, float64(r.Dx()/2)), min(ry, float64(r.Dy()/2))
	if rx == 0 || ry == 0 {
		return Rectangle(x, y, width, height)
	}
	const quarter = math.Pi / 2
	left, top, right, bottom := r.Min.X+rx, r.Min.Y+ry, r.Max.X-rx, r.Max.Y-ry
	p.MoveTo(left, top-ry)
	p.Arc(right, top, rx, ry, -quarter, quarter)
	p.Arc(right, bottom, rx, ry, 0, quarter)
	p.Arc(left, bottom, rx, ry, quarter, quarter)
	p.Arc(left, top, rx, ry, 2*quarter, quarter)
	p.Close()
	return p
}

// Circle returns the circle with centre (cx, cy), to the accuracy of [Path.Arc].
func Circle(cx, cy, radius float64) *Path { return ellipse("Circle", cx, cy, radius, radius) }

// Ellipse returns the ellipse with centre (cx, cy) and radii rx and ry, to the
// accuracy of [Path.Arc].
func Ellipse(cx, cy, rx, ry float64) *Path { return ellipse("Ellipse", cx, cy, rx, ry) }

// unitCircle spares each marker of a scatter plot its trigonometry.
var unitCircle = func() (p Path) {
	p.Arc(0, 0, 1, 1, 0, 2*math.Pi)
	p.Close()
	return p
}()

func ellipse(call string, cx, cy, rx, ry float64) *Path {
	var invalid Path
	if !invalid.check(call, cx, cy, rx, ry) || !invalid.checkRadii(call, rx, ry) {
		return invalid.Clone()
	}
	return unitCircle.Transform(Matrix(rx, 0, 0, ry, cx, cy))
}

// Polyline returns the open path of lines through the points.
func Polyline(points ...Point) *Path { return lines("Polyline", points) }

// Polygon returns the closed path of lines through the points.
func Polygon(points ...Point) *Path {
	p := lines("Polygon", points)
	p.Close()
	return p
}

func lines(call string, points []Point) *Path {
	p := &Path{verbs: make([]Verb, 0, len(points)+1), points: make([]Point, 0, len(points))}
	for _, point := range points {
		p.check(call, point.X, point.Y)
	}
	p.polyline(points...)
	return p
}

func (p *Path) polyline(points ...Point) {
	for _, point := range points {
		p.LineTo(point.X, point.Y)
	}
}
