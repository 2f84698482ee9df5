// Package band outlines what a pen sweeps beside a path, with cubics.
//
// Think of a rib that stands square to the path, on its outer side, and moves along it.
// Between two positions it sweeps a quadrilateral or, where it crosses its earlier self,
// two triangles. The outline that is built here is the sum of those pieces and of the
// joins, each taken clockwise. It crosses itself, but it winds a positive number of times
// around just what the pen covers, and package curved makes a plain outline of that.
//
// Coordinates must have been scaled to at most about 1.
package band

import (
	"errors"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/outline/internal/fit"
	"github.com/casteljau/casteljau/path"
)

// Shares of the tolerance. Together they are Share of it.
const (
	ribShare  = 1.0 / 8  // the chords between the tips of the ribs
	fitShare  = 7.0 / 16 // the cubics that follow those, or an arc
	kinkShare = 1.0 / 16 // passing over a slight corner, or a hook
	Share     = ribShare + fitShare + kinkShare
)

// speck is the size of a segment that only rounding has made. Its direction means nothing.
const speck = 0x1p-44

// maxRibs bounds the time and memory of one outline.
const maxRibs = 1 << 23

var errTooManyRibs = errors.New("the outline needs more than 8 million samples at this tolerance")

// A Pen says what to sweep.
type Pen struct {
	// Style gives the caps and the joins.
	Style *stroke.Style
	// Reach is the length of the rib, unless Varying is set.
	Reach float64
	// Varying gives that length at each fraction of the way along a subpath.
	Varying   func(along float64) float64
	Tolerance float64
}

// A builder grows an outline.
type builder struct {
	Pen
	outline Outline
	// line is the contour that is being built, and at is where it has got to.
	line []path.Segment
	at   path.Point
	// round is set if the pen covers just what is within its reach of the path. No rib is
	// then needed beyond its crossing with the next: other ribs are nearer to those points.
	round bool
	ribs  int // made so far
}

func newBuilder(pen Pen) *builder {
	return &builder{Pen: pen, outline: Outline{pivots: map[path.Point]bool{}, tolerance: pen.Tolerance}}
}

// Beside returns the far side of the band around closed contours. Its winding number is
// theirs, plus that of the band on their outer side.
func Beside(contours []contour.Contour, pen Pen) (*Outline, error) {
	b := newBuilder(pen)
	b.round = pen.Style.Join == stroke.RoundJoin
	for _, c := range contours {
		if c.Segments = b.tidy(c.Segments); len(c.Segments) > 0 {
			b.side(b.stretches(&c), true)
			b.close()
		}
	}
	return b.result()
}

// Around returns an outline of the stroke of the contours.
func Around(contours []contour.Contour, pen Pen) (*Outline, error) {
	b := newBuilder(pen)
	for _, c := range contours {
		b.round = pen.Varying == nil && pen.Style.Join == stroke.RoundJoin && (c.Closed || pen.Style.Cap == stroke.RoundCap)
		if c.Segments = b.tidy(c.Segments); len(c.Segments) == 0 {
			b.dot(c.Steps[0].Points[0])
			continue
		}
		there := b.stretches(&c)
		for _, stretches := range [2][]stretch{there, opposite(there)} {
			b.side(stretches, c.Closed)
			if c.Closed {
				b.close()
			} else {
				b.cap(*stretches[len(stretches)-1].last())
			}
		}
		b.close()
	}
	return b.result()
}

func (b *builder) result() (*Outline, error) {
	if b.ribs > maxRibs {
		return nil, errTooManyRibs
	}
	return &b.outline, nil
}

// tidy drops specks, and straightens the hooks that rounding leaves where a control point
// all but lies on its end. Either would swing the pen round.
func (b *builder) tidy(segments []path.Segment) []path.Segment {
	segments = slices.DeleteFunc(slices.Clone(segments), func(s path.Segment) bool { return contour.Size(&s) <= speck })
	for i := range segments {
		s := &segments[i]
		hook := min(b.Tolerance*kinkShare, contour.Size(s)/100)
		for _, end := range [2][2]int{{0, 1}, {s.Degree(), s.Degree() - 1}} {
			if s.Verb != path.Line && s.Points[end[1]].Sub(s.Points[end[0]]).Length() <= hook {
				s.Points[end[1]] = s.Points[end[0]]
			}
		}
	}
	return segments
}

// side adds the far side of the band along some stretches.
func (b *builder) side(stretches []stretch, closed bool) {
	n := len(stretches)
	joints := make([]joint, n) // at the end of each stretch
	for i := range n {
		if closed || i < n-1 {
			joints[i] = b.prepare(&stretches[i], &stretches[(i+1)%n])
		}
	}
	if len(b.line) == 0 {
		b.at = stretches[0].ribs[0].tip
	}
	var smooth []rib // one cubic may follow several segments
	for i, s := range stretches {
		if s.straight {
			b.lineTo(s.ribs[0].tip)
			b.lineTo(s.last().tip)
		} else {
			smooth = append(smooth[:max(len(smooth)-1, 0)], s.ribs...)
			if i < n-1 && joints[i].kind == seamless && !stretches[i+1].straight {
				continue
			}
			b.follow(smooth)
			smooth = smooth[:0]
		}
		b.join(joints[i])
	}
}

// follow adds what the rib sweeps from the first of some positions to the last.
func (b *builder) follow(ribs []rib) {
	b.lineTo(ribs[0].tip)
	for len(ribs) > 1 {
		n, twisted := 2, ribs[0].crosses(&ribs[1])
		for n < len(ribs) && ribs[n-1].crosses(&ribs[n]) == twisted {
			n++
		}
		if twisted {
			b.twist(ribs[:n])
		} else {
			b.line, b.at = b.appendTips(b.line, ribs[:n]), ribs[n-1].tip
		}
		ribs = ribs[n-1:]
	}
}

// twist adds ribs that cross, where the path bends more tightly than the pen reaches. The
// side goes by way of the crossings. The triangles beyond those become a contour of their
// own, which follows the tips backward in order to be clockwise.
func (b *builder) twist(ribs []rib) {
	first := len(b.line)
	for i := range ribs[1:] {
		if b.lineTo(ribs[i].crossing(&ribs[i+1])); !b.round {
			b.outline.pivots[b.at] = true
		}
	}
	if b.lineTo(ribs[len(ribs)-1].tip); !b.round && len(b.line) > first {
		back := slices.Clone(ribs)
		slices.Reverse(back)
		b.outline.add(b.appendTips(slices.Clone(b.line[first:]), back))
	}
}

// appendTips appends cubics that follow the tips of some ribs.
func (b *builder) appendTips(segments []path.Segment, ribs []rib) []path.Segment {
	points, tangents := make([]path.Point, len(ribs)), make([]path.Point, len(ribs))
	for i, r := range ribs {
		points[i], tangents[i] = r.tip, r.tangent
	}
	if b.Varying == nil { // a parallel curve has the tangents of the path
		return fit.Append(segments, points, tangents, b.Tolerance*fitShare)
	}
	for _, c := range contour.Stroked(path.Polyline(points...)) {
		if len(c.Segments) > 0 {
			segments = append(segments, fit.Refit(&c, b.Tolerance*fitShare)...)
		}
	}
	return segments
}

func (b *builder) lineTo(p path.Point) {
	if p != b.at {
		b.line, b.at = append(b.line, contour.Line(b.at, p)), p
	}
}

func (b *builder) close() {
	if len(b.line) > 0 {
		b.lineTo(b.line[0].Points[0])
		b.outline.add(b.line)
	}
	b.line = b.line[:0]
}

// cap leads from the tip of the last rib of a side to that of the first rib of the other.
func (b *builder) cap(end rib) {
	other := end.opposite()
	switch b.Style.Cap {
	case stroke.RoundCap:
		b.arc(end, math.Pi, other.tip)
	case stroke.SquareCap:
		b.lineTo(end.tip.Add(end.tangent.Mul(end.reach)))
		b.lineTo(other.tip.Add(end.tangent.Mul(end.reach)))
	}
	b.lineTo(other.tip)
}

// dot adds a subpath without length, which gets its caps along the x axis.
func (b *builder) dot(at path.Point) {
	end := newRib(at, path.Pt(1, 0), b.reachAt(0))
	b.at = end.tip
	b.cap(end)
	b.cap(end.opposite())
	b.close()
}
