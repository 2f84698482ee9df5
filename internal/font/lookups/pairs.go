package lookups

import (
	"math/bits"
	"slices"

	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// Pairs reads the kerning between some glyphs from a GPOS table. Shaping every pair
// would take quadratic time, even where few are kerned.
type Pairs struct {
	glyphs    []uint32
	positions map[int][]int // of each glyph in glyphs
	delta     func(outer, inner int) int
	// scripts holds the lookups of the kern feature for each script, without repeats.
	scripts [][]uint16
	lookups [][]pairSubtable
	sums    []int32 // of one script
}

// A pairSubtable lists pairs of glyphs or, if it has members, pairs of classes.
type pairSubtable struct {
	sfnt.Data
	coverage     tables.Coverage
	firstClasses tables.ClassDef
	members      [][]int // the positions of the glyphs in each second class
}

func (s pairSubtable) Cov() tables.Coverage { return s.coverage }

// NewPairs returns nil if the table has no kern feature. Delta gives the variation of a value.
func NewPairs(gpos sfnt.Data, coords []tables.Coord, glyphs []uint32, delta func(outer, inner int) int) *Pairs {
	const extension, pairKind, kern, latin = 9, 2, 0x6b65726e, 0x6c61746e
	r := newReader(gpos)
	p := &Pairs{glyphs: glyphs, positions: map[int][]int{}, delta: delta, sums: make([]int32, len(glyphs))}
	for i, glyph := range glyphs {
		p.positions[int(glyph)] = append(p.positions[int(glyph)], i)
	}
	for _, subtables := range r.lookups(extension) {
		subtables = slices.DeleteFunc(subtables, func(s subtable) bool { return s.kind != pairKind })
		p.lookups = append(p.lookups, parseAll(r, subtables, func(s subtable) (pairSubtable, error) { return p.parse(r, s) }))
	}
	layout := Vary(r.layout(), gpos, coords)
	for _, script := range layout.Scripts {
		var indices []uint16
		for _, feature := range script.GetLangSys(0xffff).FeatureIndices {
			if f := layout.Features[feature]; f.Tag == kern && r.spend(len(f.LookupListIndices)) {
				indices = append(indices, f.LookupListIndices...)
			}
		}
		slices.Sort(indices)
		indices = slices.DeleteFunc(slices.Compact(indices), func(i uint16) bool { return int(i) >= len(p.lookups) })
		if indices != nil && script.Tag == latin {
			p.scripts = slices.Insert(p.scripts, 0, indices)
		} else if indices != nil && !slices.ContainsFunc(p.scripts, func(s []uint16) bool { return slices.Equal(s, indices) }) {
			p.scripts = append(p.scripts, indices)
		}
	}
	if p.scripts == nil {
		return nil
	}
	return p
}

func (p *Pairs) parse(r *reader, s subtable) (parsed pairSubtable, err error) {
	parsed.Data = s.Data
	parsed.coverage, _, err = tables.ParseCoverage(s.Follow(s.U16(2)))
	if err != nil || s.U16(0) == 1 {
		return parsed, err
	}
	if !r.spend(s.U16(14) + len(p.glyphs)/16) {
		return parsed, errDamaged
	}
	// An absent list of classes leaves every glyph in class 0.
	parsed.firstClasses, _, _ = tables.ParseClassDef(s.Follow(s.U16(8)))
	secondClasses, _, _ := tables.ParseClassDef(s.Follow(s.U16(10)))
	parsed.members = make([][]int, s.U16(14))
	for i, glyph := range p.glyphs {
		if class := classOf(secondClasses, glyph); class < len(parsed.members) {
			parsed.members[class] = append(parsed.members[class], i)
		}
	}
	return parsed, nil
}

func classOf(classes tables.ClassDef, glyph uint32) int {
	if classes == nil {
		return 0
	}
	class, _ := classes.Class(tables.GlyphID(glyph))
	return int(class)
}

// Row sets the zeros of row to the kerning, in font units, between a first glyph and each
// of the glyphs. A pair takes it from the first script that has any, starting with Latin.
func (p *Pairs) Row(first uint32, row []int32) {
	for _, script := range p.scripts {
		covered := false
		for _, lookup := range script {
			covered = p.apply(p.lookups[lookup], first) || covered
		}
		if !covered {
			continue
		}
		for i, sum := range p.sums {
			if row[i] == 0 {
				row[i] = sum
			}
		}
		clear(p.sums)
	}
}

// apply adds a lookup to the sums, and reports whether it covers the glyph. Only the first
// subtable that has a pair counts, and one of classes has every pair.
func (p *Pairs) apply(lookup []pairSubtable, first uint32) (covered bool) {
	var listed map[int]bool
	add := func(positions []int, value int32) {
		for _, i := range positions {
			if !listed[i] {
				p.sums[i] += value
			}
		}
	}
	for _, s := range lookup {
		index, ok := s.Cov().Index(tables.GlyphID(first))
		if !ok {
			continue
		}
		covered = true
		size := recordSize(s.U16(4)) + recordSize(s.U16(6))
		if s.members != nil {
			class := classOf(s.firstClasses, first)
			if class >= s.U16(12) {
				continue
			}
			for second, positions := range s.members {
				if value := p.value(s, s.Data, 16+(class*len(s.members)+second)*size); value != 0 {
					add(positions, value)
				}
			}
			break
		}
		if index >= s.U16(8) {
			continue
		}
		if listed == nil {
			listed = map[int]bool{}
		}
		set := s.Follow(s.U16(10 + 2*index))
		for i := range set.Count(2, set.U16(0), 2+size) {
			at := 2 + i*(2+size)
			positions := p.positions[set.U16(at)]
			add(positions, p.value(s, set, at+2))
			for _, position := range positions {
				listed[position] = true
			}
		}
	}
	return covered
}

// recordSize returns the bytes of a value record, which has a field for each bit of its format.
func recordSize(format int) int { return 2 * bits.OnesCount8(uint8(format)) }

// value returns how far the two value records at at in parent move the second glyph
// away: the first's advance and the second's placement.
func (p *Pairs) value(s pairSubtable, parent sfnt.Data, at int) int32 {
	const xPlacement, xAdvance, variationIndex = 1, 4, 0x8000
	field := func(at, format, bit int) (value int) {
		if format&bit != 0 {
			value = parent.I16(at + recordSize(format&(bit-1)))
		}
		if device := bit << 4; format&device != 0 {
			table := parent.Follow(parent.U16(at + recordSize(format&(device-1))))
			if table.U16(4) == variationIndex {
				value += p.delta(table.U16(0), table.U16(2))
			}
		}
		return value
	}
	return int32(field(at, s.U16(4), xAdvance) + field(at+recordSize(s.U16(4)), s.U16(6), xPlacement))
}
