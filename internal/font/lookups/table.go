// Package lookups reads the GSUB and GPOS tables into the form that the shaper of
// go-text/typesetting takes. That library's own reader drops a whole table for one
// subtable whose counts disagree, as they do in many ordinary fonts. Here each part
// stands or falls alone, and what can be mended is.
package lookups

import (
	"cmp"
	"iter"
	"slices"

	gotext "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// Substitutions reads a GSUB table, and reports whether all of it could be used.
// An absent table has no lookups.
func Substitutions(table sfnt.Data) (gsub gotext.GSUB, whole bool) {
	const extension = 7
	r := newReader(table)
	gsub.Layout = r.layout()
	for options, subtables := range r.lookups(extension) {
		gsub.Lookups = append(gsub.Lookups, gotext.GSUBLookup{LookupOptions: options, Subtables: parseAll(r, subtables, r.substitution)})
	}
	return gsub, !r.lost
}

// Positions is [Substitutions] for a GPOS table.
func Positions(table sfnt.Data) (gpos gotext.GPOS, whole bool) {
	const extension = 9
	r := newReader(table)
	gpos.Layout = r.layout()
	for options, subtables := range r.lookups(extension) {
		gpos.Lookups = append(gpos.Lookups, gotext.GPOSLookup{LookupOptions: options, Subtables: parseAll(r, subtables, r.position)})
	}
	if gpos.Lookups == nil && table != nil && !r.lost {
		// The shaper takes nil for no table, and would then place marks itself.
		gpos.Lookups = []gotext.GPOSLookup{}
	}
	return gpos, !r.lost
}

// A reader reads one table.
type reader struct {
	table sfnt.Data // a copy, which listing a coverage changes for a moment
	room  int       // in glyphs; bounds the work and memory that a damaged table can take
	lost  bool
}

func newReader(table sfnt.Data) *reader {
	r := &reader{room: 1 << 24}
	if table.U16(0) == 1 && table.Has(0, 10) {
		r.table = append(make(sfnt.Data, 0, len(table)+listPadding), table...)
	} else {
		r.lost = table != nil
	}
	return r
}

// spend reports whether there is room for n more.
func (r *reader) spend(n int) bool {
	r.room = max(r.room-n, -1)
	r.lost = r.lost || r.room < 0
	return r.room >= 0
}

// count returns how many of the records that follow a count at at are there.
func (r *reader) count(d sfnt.Data, at, size int) int {
	n := d.Count(at+2, d.U16(at), size)
	r.lost = r.lost || n < d.U16(at)
	if !r.spend(n) {
		return 0
	}
	return n
}

// list returns the subtable whose offset is at at in the header.
func (r *reader) list(at int) sfnt.Data {
	list := r.table.Follow(r.table.U16(at))
	r.lost = r.lost || r.table.U16(at) != 0 && len(list) < 2
	return list
}

func (r *reader) layout() (l gotext.Layout) {
	scripts, features := r.list(4), r.list(6)
	for i := range r.count(features, 0, 6) {
		feature := tables.Feature{LookupListIndices: r.indices(features.Follow(features.U16(6+6*i)), 2)}
		l.Features = append(l.Features, gotext.Feature{Feature: feature, Tag: gotext.Tag(features.Uint(2+6*i, 4))})
	}
	for i := range r.count(scripts, 0, 6) {
		script := r.script(scripts.Follow(scripts.U16(6+6*i)), len(l.Features))
		l.Scripts = append(l.Scripts, gotext.Script{Script: script, Tag: gotext.Tag(scripts.Uint(2+6*i, 4))})
	}
	slices.SortStableFunc(l.Scripts, func(a, b gotext.Script) int { return cmp.Compare(a.Tag, b.Tag) })
	return l
}

// indices returns the 16-bit numbers that follow their count at at.
func (r *reader) indices(d sfnt.Data, at int) []uint16 {
	indices := make([]uint16, r.count(d, at, 2))
	for i := range indices {
		indices[i] = uint16(d.U16(at + 2 + 2*i))
	}
	return indices
}

func (r *reader) script(d sfnt.Data, features int) (s tables.Script) {
	language := func(d sfnt.Data) tables.LangSys {
		l := tables.LangSys{RequiredFeatureIndex: 0xffff,
			FeatureIndices: slices.DeleteFunc(r.indices(d, 4), func(i uint16) bool { return int(i) >= features })}
		if d.Has(2, 2) && d.U16(2) < features {
			l.RequiredFeatureIndex = uint16(d.U16(2))
		}
		return l
	}
	if d.U16(0) != 0 {
		s.DefaultLangSys = new(language(d.From(d.U16(0))))
	}
	for i := range r.count(d, 2, 6) {
		s.LangSysRecords = append(s.LangSysRecords, tables.TagOffsetRecord{Tag: gotext.Tag(d.Uint(4+6*i, 4))})
		s.LangSys = append(s.LangSys, language(d.Follow(d.U16(8+6*i))))
	}
	return s
}

// A subtable runs from its start to the end of the table.
type subtable struct {
	sfnt.Data
	kind int
}

// lookups yields each lookup, with the subtables that its extensions stand for.
func (r *reader) lookups(extension int) iter.Seq2[gotext.LookupOptions, []subtable] {
	return func(yield func(gotext.LookupOptions, []subtable) bool) {
		list := r.list(8)
		for i := range r.count(list, 0, 2) {
			d := list.Follow(list.U16(2 + 2*i))
			r.lost = r.lost || list.U16(2+2*i) != 0 && !d.Has(0, 6)
			subtables := make([]subtable, r.count(d, 4, 2))
			for j := range subtables {
				s := subtable{d.Follow(d.U16(6 + 2*j)), d.U16(0)}
				if s.kind == extension {
					s = subtable{s.Follow(s.U32(4)), s.U16(2)}
				}
				subtables[j] = s
			}
			if !yield(gotext.LookupOptions{Flag: uint16(d.U16(2)), MarkFilteringSet: uint16(d.U16(6 + 2*len(subtables)))}, subtables) {
				return
			}
		}
	}
}

// parseAll leaves out the subtables that cannot be read.
func parseAll[T covered](r *reader, subtables []subtable, parse func(subtable) (T, error)) []T {
	parsed := make([]T, 0, len(subtables))
	for _, s := range subtables {
		err := sfnt.Guard(func() error {
			const leastCost = 64
			if !r.spend(leastCost) {
				return errDamaged
			}
			p, err := parse(s)
			if err == nil {
				parsed = append(parsed, p)
			}
			return err
		})
		r.lost = r.lost || err != nil
	}
	return parsed
}

// Vary returns the layout of a table at an instance of its font, where a feature
// variation may give some features other lookups. The shaper is not left to do
// this, since it then forgets the lookups of all the other features.
func Vary(l gotext.Layout, table sfnt.Data, coords []tables.Coord) gotext.Layout {
	if table.U16(2) == 0 {
		return l
	}
	r, variations := &reader{room: 1 << 22}, table.Follow(table.U32(10))
	for i := range variations.Count(8, variations.U32(4), 8) {
		if !r.holds(variations.Follow(variations.U32(8+8*i)), coords) {
			continue
		}
		l.Features = slices.Clone(l.Features)
		changes := variations.Follow(variations.U32(12 + 8*i))
		for j := range r.count(changes, 4, 6) {
			if feature := changes.U16(6 + 6*j); feature < len(l.Features) {
				l.Features[feature].LookupListIndices = r.indices(changes.Follow(changes.U32(8+6*j)), 2)
			}
		}
		break
	}
	return l
}

// holds reports whether an instance meets all of a set of conditions.
func (r *reader) holds(set sfnt.Data, coords []tables.Coord) bool {
	for i := range r.count(set, 0, 4) {
		condition, v := set.Follow(set.U32(2+4*i)), 0
		if axis := condition.U16(2); axis < len(coords) {
			v = int(coords[axis])
		}
		if condition.U16(0) != 1 || v < condition.I16(4) || v > condition.I16(6) {
			return false
		}
	}
	return true
}
