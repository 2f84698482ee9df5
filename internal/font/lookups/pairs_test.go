package lookups

import (
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// A field of a table is a number of 16 bits, a tag, or the offset of a child table.
type field struct {
	numbers []int
	tag     string
	child   sfnt.Data
}

func numbers(values ...int) field { return field{numbers: values} }

func child(fields ...field) field { return field{child: assemble(fields...)} }

func assemble(fields ...field) (table sfnt.Data) {
	offsets := make([]int, len(fields))
	for i, f := range fields {
		offsets[i] = len(table)
		table = append(table, f.tag...).Append16(f.numbers...)
		if f.child != nil {
			table = table.Append16(0)
		}
	}
	for i, f := range fields {
		if f.child != nil {
			table = append(table.WithU16(offsets[i], len(table)), f.child...)
		}
	}
	return table
}

func TestPairsFollowTheRulesOfGPOS(t *testing.T) {
	const advance, placement, advanceDevice, pairKind = 4, 1, 0x40, 2
	covering := func(glyphs ...int) field { return child(numbers(1, len(glyphs)), numbers(glyphs...)) }
	lookup := func(subtables ...field) field {
		return child(append([]field{numbers(pairKind, 0, len(subtables))}, subtables...)...)
	}
	// list kerns one first glyph. Each record is a second glyph and its values.
	list := func(first, format1, format2, count int, records ...field) field {
		return child(numbers(1), covering(first), numbers(format1, format2, 1), child(append([]field{numbers(count)}, records...)...))
	}
	// The first glyphs 1 and 2 are in the classes 1 and 0, and the second glyphs 2 and 3 in class 1.
	classes := child(numbers(2), covering(1, 2), numbers(advance, 0), child(numbers(1, 1, 1, 1)), child(numbers(1, 2, 2, 1, 1)),
		numbers(2, 2, 0, -5, 0, -10))
	script := func(feature int) field { return child(child(numbers(0, 0xffff, 2, feature, 2)), numbers(0)) }
	gpos := assemble(numbers(1, 0),
		child(numbers(2), field{tag: "cyrl"}, script(1), field{tag: "latn"}, script(0)),
		child(numbers(3), field{tag: "kern"}, child(numbers(0, 3, 0, 1, 1)), field{tag: "kern"}, child(numbers(0, 1, 2)), field{tag: "cpsp"}, child(numbers(0, 1, 3))),
		child(numbers(4),
			lookup(list(1, advance, 0, 1, numbers(3, 0)), classes, list(1, advance, 0, 1, numbers(1, 99))),
			lookup(list(2, placement|advance|advanceDevice, placement, 1, numbers(2, 77, -100), child(numbers(6, 7, 0x8000)), numbers(-1000))),
			lookup(list(1, advance, 0, 2, numbers(2, 55, 4, 44))),
			lookup(list(1, advance, 0, 1, numbers(2, 33)))))
	glyphs := []uint32{1, 2, 3, 4, 2}
	pairs := NewPairs(gpos, nil, glyphs, func(outer, inner int) int { return 10000*outer + inner })
	for first, want := range map[uint32][]int32{
		// An exception of zero hides the class, which hides a later list. Latin hides Cyrillic.
		1: {0, -10, 0, 44, -10},
		// Lookups add up, each once, with the variation and the second glyph's placement.
		2: {0, 58902, -5, 0, 58902},
		3: {0, 0, 0, 0, 0},
	} {
		got := make([]int32, len(glyphs))
		pairs.Row(first, got)
		if !slices.Equal(got, want) {
			t.Errorf("glyph %d is kerned by %v, want %v", first, got, want)
		}
	}
	for length := range gpos { // damage must not panic
		if pairs := NewPairs(gpos[:length], nil, glyphs, func(int, int) int { return 0 }); pairs != nil {
			pairs.Row(1, make([]int32, len(glyphs)))
			pairs.Row(2, make([]int32, len(glyphs)))
		}
	}
}
