package geometry

import (
	"iter"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// A Glyph is a glyph of a run, placed in output space.
type Glyph struct {
	display.Glyph
	Transform path.Affine // from its outline
	Far       bool        // it reaches far from the page: use [Frame.Fill]
}

// Glyphs yields the glyphs of op, but for those that lie far out of sight.
func (f Frame) Glyphs(op *display.Op) iter.Seq[Glyph] {
	return func(yield func(Glyph) bool) {
		toOutput := f.Map(op)
		near := f.Near(op.Bounds.Transform(f.Transform))
		for i, g := range op.Run.Glyphs {
			placed := Glyph{Glyph: g, Transform: op.Run.Transform(i).Then(toOutput)}
			if !near {
				box := op.Run.Font.Outline(g.ID).Bounds().Transform(placed.Transform)
				if placed.Far = !f.Near(box); placed.Far && !box.Overlaps(f.Visible) {
					continue
				}
			}
			if !yield(placed) {
				return
			}
		}
	}
}

// Joined returns the glyphs of op as one shape, which covers what any of them does.
func (f Frame) Joined(op *display.Op) Shape {
	return f.Fill(op.Run.Outline(), path.NonZero, f.Map(op))
}

// Clusters yields glyphs in groups that each stand for the text of their first.
func Clusters(glyphs []Glyph) iter.Seq[[]Glyph] {
	return func(yield func([]Glyph) bool) {
		for start, end := 0, 1; start < len(glyphs); end++ {
			if end == len(glyphs) || glyphs[end].Text != "" {
				if !yield(glyphs[start:end]) {
					return
				}
				start = end
			}
		}
	}
}

// A Span is the stretch of the baseline that a cluster takes up.
type Span struct {
	First   Glyph   // the first that is not a mark; the span starts at its origin
	Advance float64 // in ems
}

// Measure returns the span of a cluster.
func Measure(font display.Font, cluster []Glyph) Span {
	s := Span{First: cluster[0]}
	for _, g := range cluster {
		if s.Advance == 0 && font.Advance(g.ID) != 0 {
			s.First = g
		}
		s.Advance += font.Advance(g.ID)
	}
	return s
}
