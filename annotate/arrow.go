package annotate

import (
	"cmp"
	"fmt"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/solidcolor"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A Head is a shape at an end of an arrow.
type Head uint8

// The heads. Each reaches exactly to the end of its path, except that a dot is centred there.
const (
	NoHead Head = iota
	TriangleHead
	BarbedHead // a triangle with a notch in its base
	OpenHead   // two strokes
	BarHead    // one stroke across the line, as on a dimension
	DotHead
)

// Heads are the ends of an arrow.
type Heads struct {
	// Start and End are the heads. If both are NoHead, End is a TriangleHead.
	Start, End Head
	// Size is the length of a head. Zero means 5 plus three widths of the pen, and
	// the least is three widths.
	Size float64
}

// Arrow strokes p with a head at either end or both. The line is shortened so that it
// does not poke through a head, and a translucent paint is even where they meet. On a
// curve, a head is turned so that the line enters the middle of its base. Heads that are
// longer than the path shrink to fit.
func Arrow(s *scene.Scene, p *path.Path, paint scene.Paint, pen outline.Pen, heads Heads) {
	if heads.Start == NoHead && heads.End == NoHead {
		heads.End = TriangleHead
	}
	arrow(s, "annotate.Arrow", p, paint, pen, heads)
}

func arrow(s *scene.Scene, call string, p *path.Path, paint scene.Paint, pen outline.Pen, heads Heads) {
	_, penErr := stroke.NewStyle(pen)
	ink, paintErr := display.Straight(paint)
	if !ok(s, call, cmp.Or(p.Err(), penErr, paintErr, checkLength("size", heads.Size), heads.Start.check(), heads.End.check())) {
		return
	}
	width := cmp.Or(pen.Width, 1)
	line, tips := heads.fit(p.Measure(), width)
	if solidcolor.Is(paint) && ink.A == 0xff {
		s.Stroke(line, paint, pen)
		s.Fill(tips, paint)
		return
	}
	// What is filled as one path is painted once, wherever its parts overlap.
	whole, err := outline.Stroke(line, pen, width/500)
	if !ok(s, call, err) {
		return
	}
	if whole.Area() < 0 {
		whole = whole.Reverse()
	}
	whole.Append(tips)
	s.Fill(whole, paint)
}

func (h Head) check() error {
	if h > DotHead {
		return fmt.Errorf("unknown head %d", h)
	}
	return nil
}

// A tip is a head with its point at the origin, for a line that lies along the positive
// x axis. The line leaves its path at x = neck, and goes straight on to x = end, where
// the head is wide enough to hide any cap.
type tip struct {
	shape     *path.Path // clockwise
	neck, end float64
}

// tip needs a size of at least three widths. At that size, a triangle is one width wide
// at 0.42 of its length, and a square cap that starts at 0.6 reaches to 0.43.
func (h Head) tip(size, width float64) tip {
	at := func(x, y float64) path.Point { return path.Pt(x, y).Mul(size) }
	switch h {
	case TriangleHead:
		return tip{path.Polygon(at(0, 0), at(1, -0.4), at(1, 0.4)), size, at(0.6, 0).X}
	case BarbedHead:
		return tip{path.Polygon(at(0, 0), at(1, -0.4), at(0.72, 0), at(1, 0.4)), at(0.72, 0).X, at(0.6, 0).X}
	case OpenHead:
		// The strokes have a slope of 1/2, so their inner edges meet √5 widths from the point.
		const root5 = 2.23606797749979
		inward, w := path.Pt(1, 2).Mul(width/root5), path.Pt(width, 0)
		upper := at(0.85, -0.425).Add(inward)
		shape := path.Polygon(at(0, 0), at(0.85, -0.425), upper, w.Mul(root5), path.Pt(upper.X, -upper.Y), at(0.85, 0.425))
		return tip{shape, at(0.75, 0).X, w.Mul(1.6).X}
	case BarHead:
		return tip{path.Rectangle(0, at(0, -0.5).Y, width, size), at(0.5, 0).X, float64(0.6 * width)}
	case DotHead:
		return tip{shape: path.Circle(0, 0, at(0.3, 0).X)}
	}
	return tip{shape: new(path.Path)}
}

// fit returns the line that is left of a path, and the heads.
func (h Heads) fit(m *path.Measure, width float64) (line, tips *path.Path) {
	line, tips = new(path.Path), new(path.Path)
	length := m.Length()
	if !(length > 0) { // there is no direction to point in
		return line, tips
	}
	size := max(cmp.Or(h.Size, 5+float64(3*width)), 3*width)
	start, end := h.Start.tip(size, width), h.End.tip(size, width)
	shrink := min(length/(start.neck+end.neck), 1)
	if shrink < 1 {
		start, end = h.Start.tip(size*shrink, width*shrink), h.End.tip(size*shrink, width*shrink)
	}
	first, from := start.place(m, 0, 1)
	last, to := end.place(m, length, -1)
	tips.Append(start.shape.Transform(first))
	tips.Append(end.shape.Transform(last))
	if shrink < 1 {
		return line, tips
	}
	extended := start.neck == 0
	for segment := range m.Slice(min(from, to), max(from, to)).Segments() {
		if extended {
			line.AppendSegment(segment)
			continue
		}
		line, extended = path.Polyline(first.Apply(path.Pt(start.end, 0)), segment.End()), true
	}
	if end.neck > 0 {
		p := last.Apply(path.Pt(end.end, 0))
		line.LineTo(p.X, p.Y)
	}
	return line, tips
}

// place returns the map that puts a tip at one end of a path, which lies inward of it in a
// direction, and the distance along the path at which the line meets its neck.
func (t tip) place(m *path.Measure, end, inward float64) (path.Affine, float64) {
	point, tangent := m.At(end)
	along := tangent.Mul(inward)
	// A chord is no longer than its arc, so these steps approach the neck from the near side.
	distance := t.neck
	var chord path.Point
	for range 8 {
		neck, _ := m.At(end + float64(inward*distance))
		chord = neck.Sub(point)
		distance = min(distance+max(t.neck-chord.Length(), 0), 2*t.neck, m.Length())
	}
	if l := chord.Length(); l > 0 && l < 1.01*t.neck { // and otherwise the path loops or jumps there
		along = chord.Unit()
	}
	return axes(point, along), end + float64(inward*distance)
}
