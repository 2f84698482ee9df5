// Package weld makes curves that run together identical, so that they are flattened
// alike. Flattened apart, they would weave through each other and leave slivers.
//
// Two curves can share a stretch, or all but share it, only between places where one
// of them ends. So the ends of all curves are gathered into knots, each curve is
// divided at the knots that it passes, and parts between the same two knots are compared.
package weld

import (
	"github.com/casteljau/casteljau/internal/curve/cubic"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
)

// maxRivals is how many different parts between two knots a new one is compared with.
const maxRivals = 16

// A Piece stands in for a contour between two of its parameters.
type Piece struct {
	path.Segment
	From, To float64
	// Intact says that the segment is one of the input, neither cut nor moved.
	Intact bool
}

// A part is a curve between two stops.
type part struct {
	curve    *path.Segment
	from, to stop
	// model is the part that this one is to be a copy of, which may be itself, or nil.
	model    *part
	backward bool // against the model
	// earlier is the part before this one in the list of its lower knot.
	earlier *part
}

// Contours returns the pieces of each closed contour, in which the stretches that curves
// share to within the reach are copies of the first of them. It returns nil if that
// would change nothing. No piece is farther than the reach from one of the curves.
func Contours(contours []contour.Contour, reach float64) [][]Piece {
	k := newKnots(contours, reach)
	parts := make([]part, 0, len(k.curves)+len(k.curves)/8)
	var stops []stop
	for curve, s := range k.curves {
		stops = k.stops(stops[:0], curve)
		for i := range stops[1:] {
			parts = append(parts, part{curve: s, from: stops[i], to: stops[i+1]})
		}
	}
	if !k.match(parts) {
		return nil
	}
	pieces := make([][]Piece, len(contours))
	for i, c := range contours {
		for j := range c.Segments {
			n := 0
			for n < len(parts) && parts[n].curve == &c.Segments[j] {
				n++
			}
			pieces[i], parts = k.appendPieces(pieces[i], c.Segments[j], float64(j), parts[:n]), parts[n:]
		}
	}
	return pieces
}

// shape returns the curve of a part, with its ends on its knots.
func (k *knots) shape(p *part) path.Segment {
	return contour.WithEnds(contour.Part(*p.curve, p.from.t, p.to.t), k.points[p.from.knot], k.points[p.to.knot])
}

// match gives models to the parts that run together, and ties their knots. It reports
// whether any part differs from its model.
func (k *knots) match(parts []part) (changed bool) {
	// The parts that are no copies are listed under the lower of their knots.
	latest := make([]*part, len(k.points))
	for i := range parts {
		p := &parts[i]
		low, high := min(p.from.knot, p.to.knot), max(p.from.knot, p.to.knot)
		for rival, n := latest[low], 0; rival != nil && n < maxRivals && p.model == nil; rival, n = rival.earlier, n+1 {
			if max(rival.from.knot, rival.to.knot) == high {
				changed = k.compare(p, rival) || changed
			}
		}
		if p.model == nil {
			p.earlier, latest[low] = latest[low], p
		}
	}
	return changed
}

// compare makes the rival the model of p if they run together, and reports whether
// that changes p.
func (k *knots) compare(p, rival *part) (changed bool) {
	model := k.shape(rival)
	if contour.Size(&model) <= 2*k.reach {
		return false
	}
	own, whole := k.shape(p), *p.curve
	for _, backward := range []bool{false, true} {
		if backward {
			own, whole = contour.Reversed(own), contour.Reversed(whole)
		}
		if own.Points[0] == model.Points[0] && k.together(&own, &model) {
			p.model, p.backward, rival.model = rival, backward, rival
			k.tied[p.from.knot], k.tied[p.to.knot] = true, true
			return whole != *rival.curve
		}
	}
	return false
}

// together reports whether two curves with the same ends are within reach of each other.
func (k *knots) together(a, b *path.Segment) bool {
	if p, q := cubic.Of(*a), cubic.Of(*b); k.near(p[1], q[1]) && k.near(p[2], q[2]) {
		return true
	}
	// A coarse look rejects most, which matters when the reach is tiny.
	for _, slack := range []float64{max(k.reach, contour.Size(a)/64), k.reach} {
		const flatShare = 1.0 / 16
		one, other := contour.Flatten(nil, a, slack*flatShare), contour.Flatten(nil, b, slack*flatShare)
		if !contour.Together(contour.Along(one), contour.Along(other), slack*(1-2*flatShare)) {
			return false
		}
	}
	return true
}

// appendPieces appends the pieces of the segment with the given index and parts.
func (k *knots) appendPieces(pieces []Piece, s path.Segment, index float64, parts []part) []Piece {
	done, at := 0.0, k.moved(s.Points[0])
	keep := func(t float64, end path.Point) {
		if t > done {
			kept := contour.WithEnds(contour.Part(s, done, t), at, end)
			pieces = append(pieces, Piece{kept, index + done, index + t, kept == s})
		}
	}
	for _, p := range parts {
		if p.model == nil {
			continue
		}
		keep(p.from.t, k.points[p.from.knot])
		model := k.shape(p.model)
		intact := model == *p.model.curve
		if p.backward {
			model = contour.Reversed(model)
		}
		pieces, done, at = append(pieces, Piece{model, index + p.from.t, index + p.to.t, intact}), p.to.t, model.End()
	}
	keep(1, k.moved(s.End()))
	return pieces
}
