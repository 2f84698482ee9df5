package geometry

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// A tamer rewrites a path so that every reader strokes it alike. They differ on
// subpaths and segments of no length, and on turns much tighter than the pen.
type tamer struct {
	pen  *stroke.Style
	step float64 // of rounded coordinates

	out      *path.Path
	shortest float64 // of the legs whose direction shapes a cap or a join
	wasCut   bool    // a curve of this subpath was
	failed   bool    // only an outline will do
}

func (t *tamer) tame(p *path.Path) *path.Path {
	t.out = new(path.Path)
	var start path.Point
	var drawn bool     // the subpath has a segment
	var length float64 // of its control polygon
	for s := range p.Segments() {
		switch more, _ := polyline(s); {
		case s.Verb == path.Move:
			t.finish(start, drawn, length)
			start, drawn, length = s.End(), false, 0
		case more > 0:
			if length == 0 {
				t.out.MoveTo(start.X, start.Y)
			}
			drawn, length = true, length+more
			t.segment(s)
		case s.Verb == path.Close && length > 0:
			t.out.Close()
		default:
			drawn = true
		}
	}
	t.finish(start, drawn, length)
	return t.out
}

// finish ends a subpath. One that is a round dot gets a line too short to see.
func (t *tamer) finish(start path.Point, drawn bool, length float64) {
	wasCut := t.wasCut
	t.wasCut = false
	switch {
	case wasCut && length < 2*math.Pi*t.pen.Width:
		t.failed = true // readers leave a hole in a small loop
	case !drawn || t.pen.Cap == stroke.ButtCap:
	case t.pen.Cap == stroke.SquareCap:
		t.failed = t.failed || length < max(t.pen.Width/100, 2*t.step)
	case length < 2*t.step && t.pen.Dashes != nil:
		t.failed = true
	case length < 2*t.step:
		t.out.MoveTo(start.X-t.step, start.Y)
		t.out.LineTo(start.X+t.step, start.Y)
	}
}

func (t *tamer) segment(s path.Segment) {
	for i := range s.Degree() {
		if leg := s.Points[i+1].Sub(s.Points[i]).Length(); leg > 0 && (i != 1 || s.Verb == path.Quad) {
			t.shortest = min(t.shortest, leg)
		}
	}
	// Under a thin pen, the difference is too small to see.
	if s.Degree() == 1 || t.pen.Width <= 100*t.step || !t.tight(s, maxCuts) {
		t.out.AppendSegment(s)
	} else if t.pen.Join == stroke.RoundJoin && t.pen.Width <= widestCut*t.step {
		t.wasCut = true
		t.cut(s, maxCuts)
	} else {
		t.failed = true
	}
}

// widestCut is the widest pen, in steps, under which a tight curve is cut: three pixels.
// Where the inner edge of a piece runs backwards, readers take ink away from whatever
// else of the stroke lies there, and under a wider pen that gap shows.
const widestCut = 300

// maxCuts is how often a curve is halved in the search for a cusp.
const maxCuts = 10

// tight reports whether a curve turns far on a radius below the pen's.
func (t *tamer) tight(s path.Segment, cuts int) bool {
	const cos40 = 0.766
	length, cos := polyline(s)
	if cos > cos40 {
		return false
	}
	if radius := length / fp.Acos(cos); radius < 0.45*t.pen.Width || cuts == 0 {
		return true
	}
	left, right := s.Split(0.5)
	// An exact cusp in the middle is a corner between two harmless halves.
	a, b := left.Points[s.Degree()-1], right.Points[1]
	return b.Sub(a).Length() < t.step || t.tight(left, cuts-1) || t.tight(right, cuts-1)
}

// cut adds a tight curve in pieces, so that round joins draw its turns.
func (t *tamer) cut(s path.Segment, cuts int) {
	if length, _ := polyline(s); length < 4*t.step || cuts == 0 {
		t.out.LineTo(s.End().X, s.End().Y)
	} else if t.tight(s, cuts) {
		left, right := s.Split(0.5)
		t.cut(left, cuts-1)
		t.cut(right, cuts-1)
	} else {
		t.out.AppendSegment(s)
	}
}

// polyline returns the length of a segment's control polygon, and the cosine of
// the widest angle between the directions of its legs.
func polyline(s path.Segment) (length, cos float64) {
	var legs [3]path.Point
	cos = 1
	for i := range s.Degree() {
		leg := s.Points[i+1].Sub(s.Points[i])
		if n := leg.Length(); n > 0 {
			length, legs[i] = length+n, leg.Mul(1/n)
			for _, earlier := range legs[:i] {
				if earlier != (path.Point{}) {
					cos = min(cos, earlier.Dot(legs[i]))
				}
			}
		}
	}
	return length, cos
}
