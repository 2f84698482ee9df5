package curved

import (
	"math"

	"github.com/casteljau/casteljau/internal/boxtree"
	"github.com/casteljau/casteljau/internal/cancel"
	"github.com/casteljau/casteljau/internal/curve/cubic"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
)

// workPerChord is how many pairs of spans may be tested for each chord. Beyond that the curves
// lie so densely that few vertices could be spared.
const workPerChord = 8

// A stepped is a piece of a contour, divided into equal steps whose chords keep the tolerance.
type stepped struct {
	// curve has a line's ends twice each. Its parameters on its contour run from one to the other.
	curve    cubic.Curve
	from, to float64
	flat     int // the index of its contour
	steps    int
	// sag bounds the distance between a step and its chord. That of k steps is k² times as much.
	sag float64
	// needed says for each step whether the polygon needs the vertex at its start.
	needed []bool
}

// A span is some steps of a piece. They lie within sag of its chord.
type span struct {
	piece       *stepped
	from, to    int
	start, end  path.Point
	direction   path.Point // of the chord, as a unit vector
	length, sag float64
}

// A sparsifier finds the vertices that the polygons need. Where a curve keeps clear of all
// others, its chord decides every question of topology as the curve would. So pieces are halved
// only while they may be near each other, and most keep two or three of their dozens of chords.
type sparsifier struct {
	margin float64 // spans that are nearer than this are not clear of each other
	work   int     // that is left
	watch  *cancel.Watch
}

// markNeeded marks the vertices that are needed among so many in all.
func (c *combiner) markNeeded(pieces []stepped, total int) {
	needed := make([]bool, total)
	rest := needed
	for i := range pieces {
		p := &pieces[i]
		p.needed, rest = rest[:p.steps], rest[p.steps:]
		p.needed[0] = true
	}
	s := sparsifier{margin: 2 * c.tolerance, work: workPerChord * total, watch: c.watch}
	if total < 2*len(pieces) || !s.separateAll(pieces) {
		for i := range needed {
			needed[i] = true
		}
	}
}

// separateAll reports false if it runs out of work.
func (s *sparsifier) separateAll(pieces []stepped) bool {
	spans := make([]span, len(pieces))
	boxes := make([]path.Rect, len(pieces))
	for i := range pieces {
		p := &pieces[i]
		s.watch.Step(1)
		spans[i].set(p, 0, p.steps, p.curve[0], p.curve[3])
		boxes[i] = boxtree.Around(p.curve[:]...).Outset(s.margin / 2)
		s.unloop(&spans[i])
	}
	return boxtree.NewWatched(s.watch, boxes).Pairs(func(i, j int) bool {
		s.separate(&spans[i], &spans[j])
		return s.work > 0
	})
}

// unloop halves a span until no part of it can turn back on itself.
func (s *sparsifier) unloop(a *span) {
	if a.single() || a.length > a.drift()+s.margin {
		return
	}
	var first, second span
	a.halve(&first, &second)
	s.unloop(&first)
	s.unloop(&second)
	s.separate(&first, &second)
}

// separate halves two spans until their parts are clear of each other, or are single steps.
func (s *sparsifier) separate(a, b *span) {
	s.work--
	s.watch.Step(1)
	if a.single() || !b.single() && b.sag > a.sag {
		a, b = b, a
	}
	if a.single() || s.work < 0 || s.clear(a, b) {
		return
	}
	var first, second span
	a.halve(&first, &second)
	s.separate(&first, b)
	s.separate(&second, b)
}

// clear reports whether two spans keep apart, but for an end at which one continues the other.
func (s *sparsifier) clear(a, b *span) bool {
	if a.end == b.start || b.end == a.start {
		// Both must move on along the bisector of their chords, which is half the turn from each.
		cos := math.Sqrt((1 + a.direction.Dot(b.direction)) / 2)
		return cos*a.length > a.drift()+s.margin && cos*b.length > b.drift()+s.margin
	}
	gap := a.sag + b.sag + s.margin
	return a.clearOfChord(b, gap) || b.clearOfChord(a, gap)
}

// clearOfChord reports whether the chord of b lies beyond one side of the rectangle that has a
// gap all round the chord of a.
func (a *span) clearOfChord(b *span, gap float64) bool {
	p, q := b.start.Sub(a.start), b.end.Sub(a.start)
	acrossP, acrossQ := a.direction.Cross(p), a.direction.Cross(q)
	if acrossP > gap && acrossQ > gap || acrossP < -gap && acrossQ < -gap {
		return true
	}
	alongP, alongQ := a.direction.Dot(p), a.direction.Dot(q)
	return alongP < -gap && alongQ < -gap || alongP > a.length+gap && alongQ > a.length+gap
}

func (a *span) single() bool { return a.to-a.from == 1 }

// drift bounds how far the velocity differs from the chord, if the span takes a unit of time.
// With the greatest acceleration A that is A/2, and the sag is A/8.
func (a *span) drift() float64 { return float64(4 * a.sag) }

func (a *span) set(piece *stepped, from, to int, start, end path.Point) {
	chord, steps := end.Sub(start), float64(to-from)
	a.piece, a.from, a.to, a.start, a.end = piece, from, to, start, end
	a.length = math.Sqrt(chord.Dot(chord))
	a.direction = chord.Mul(1 / (a.length + 0x1p-500))
	a.sag = float64(piece.sag * steps * steps)
}

// halve marks the middle vertex of a as needed, and sets the spans on both sides of it.
func (a *span) halve(first, second *span) {
	middle := (a.from + a.to) / 2
	a.piece.needed[middle] = true
	point := a.piece.vertex(middle)
	first.set(a.piece, a.from, middle, a.start, point)
	second.set(a.piece, middle, a.to, point, a.end)
}

// vertex returns the start of a step.
func (p *stepped) vertex(step int) path.Point {
	if step == 0 {
		return p.curve[0]
	}
	return contour.Step(&p.curve, step, p.steps)
}
