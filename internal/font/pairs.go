package font

import (
	"cmp"
	"iter"
	"slices"

	gotext "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/casteljau/casteljau/internal/font/lookups"
)

// A Pair is two glyphs, by their positions in a list, and what kerning adds to the advance of the first.
type Pair struct {
	First, Second int
	Advance       float64 // in ems
}

// Kerning yields the kerned pairs among some glyphs, in order. They come from GPOS or, if that has
// no kerning, from the kern table. Kerning that depends on other neighbours is left out.
func (f *Font) Kerning(glyphs []uint32) iter.Seq[Pair] {
	return func(yield func(Pair) bool) {
		store := f.positionStore()
		delta := func(outer, inner int) int { return round(store.delta(outer, inner)) }
		fill := func(first uint32, row []int32) { addOldKerning(f.face.layout().Kern, first, glyphs, row) }
		if pairs := lookups.NewPairs(f.face.tables["GPOS"], f.coords, glyphs, delta); pairs != nil {
			fill = pairs.Row
		}
		row := make([]int32, len(glyphs))
		for i, first := range glyphs {
			fill(first, row)
			for j, units := range row {
				if units != 0 && !yield(Pair{i, j, f.ems(int(units))}) {
					return
				}
			}
			clear(row)
		}
	}
}

func addOldKerning(kern gotext.Kernx, first uint32, glyphs []uint32, row []int32) {
	byLeft := func(r tables.Kernx0Record, glyph uint32) int { return cmp.Compare(uint32(r.Left), glyph) }
	for _, subtable := range kern {
		pairs, ok := subtable.Data.(gotext.SimpleKerns)
		if list, isList := subtable.Data.(gotext.Kern0); isList {
			_, ok = slices.BinarySearchFunc(list, first, byLeft)
		}
		if !ok || !subtable.IsHorizontal() || subtable.IsCrossStream() || subtable.IsVariation() {
			continue
		}
		for j, second := range glyphs {
			row[j] += int32(pairs.KernPair(gotext.GID(first), gotext.GID(second)))
		}
	}
}
