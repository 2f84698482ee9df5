package vector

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
