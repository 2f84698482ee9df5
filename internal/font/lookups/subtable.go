package lookups

import (
	"errors"
	"math"
	"slices"

	"github.com/go-text/typesetting/font/opentype/tables"
)

var errDamaged = errors.New("the subtable is damaged")

// unbounded stands for the number of records in a subtable that does not index any by its coverage.
const unbounded = math.MaxUint16

func (r *reader) substitution(s subtable) (tables.GSUBLookup, error) {
	records := s.U16(4)
	switch format := s.U16(0); {
	case s.kind == 1 && format == 1:
		return parse(r, s, unbounded, tables.ParseSingleSubs)
	case s.kind == 1:
		return parse(r, s, records, tables.ParseSingleSubs)
	case s.kind == 2:
		return parse(r, s, records, tables.ParseMultipleSubs)
	case s.kind == 3:
		return parse(r, s, records, tables.ParseAlternateSubs)
	case s.kind == 4:
		return parse(r, s, records, tables.ParseLigatureSubs)
	case s.kind == 5 && format == 3:
		c, _, err := tables.ParseContextualSubs3(s.Data)
		return tables.ContextualSubs{Data: c}, r.listFirst(c.Coverages, err)
	case s.kind == 5:
		return parse(r, s, s.ruleSets(), tables.ParseContextualSubs)
	case s.kind == 6 && format == 3:
		c, _, err := tables.ParseChainedContextualSubs3(s.Data)
		return tables.ChainedContextualSubs{Data: c}, r.listFirst(c.InputCoverages, err)
	case s.kind == 6:
		return parse(r, s, s.ruleSets(), tables.ParseChainedContextualSubs)
	case s.kind == 8:
		plain, _, err := tables.ParseReverseChainSingleSubs(s.Data)
		if err != nil {
			return nil, err
		}
		c, err := parse(r, s, len(plain.SubstituteGlyphIDs), tables.ParseReverseChainSingleSubs)
		c.BacktrackCoverages, c.LookaheadCoverages = plain.BacktrackCoverages, plain.LookaheadCoverages
		return c, err
	}
	return nil, errDamaged
}

func (r *reader) position(s subtable) (tables.GPOSLookup, error) {
	marks := s.Follow(s.U16(8)).U16(0)
	switch format := s.U16(0); {
	case s.kind == 1 && format == 1:
		return parse(r, s, unbounded, tables.ParseSinglePos)
	case s.kind == 1:
		return parse(r, s, s.U16(6), tables.ParseSinglePos)
	case s.kind == 2 && format == 1:
		return parse(r, s, s.U16(8), tables.ParsePairPos)
	case s.kind == 2:
		return r.classPairs(s)
	case s.kind == 3:
		return parse(r, s, s.U16(4), tables.ParseCursivePos)
	case s.kind == 4:
		p, err := parse(r, s, marks, tables.ParseMarkBasePos)
		p.BaseCoverage = r.bases(s)
		return p, err
	case s.kind == 5:
		p, err := parse(r, s, marks, tables.ParseMarkLigPos)
		p.LigatureCoverage = r.bases(s)
		return p, err
	case s.kind == 6:
		p, err := parse(r, s, marks, tables.ParseMarkMarkPos)
		p.Mark2Coverage = r.bases(s)
		return p, err
	case s.kind == 7 && format == 3:
		c, _, err := tables.ParseContextualPos3(s.Data)
		return tables.ContextualPos{Data: c}, r.listFirst(c.Coverages, err)
	case s.kind == 7:
		return parse(r, s, s.ruleSets(), tables.ParseContextualPos)
	case s.kind == 8 && format == 3:
		c, _, err := tables.ParseChainedContextualPos3(s.Data)
		return tables.ChainedContextualPos{Data: c}, r.listFirst(c.InputCoverages, err)
	case s.kind == 8:
		return parse(r, s, s.ruleSets(), tables.ParseChainedContextualPos)
	}
	return nil, errDamaged
}

// ruleSets returns how many glyphs a contextual subtable has rules for.
func (s subtable) ruleSets() int {
	if s.U16(0) == 1 {
		return s.U16(4)
	}
	return unbounded
}

// bases returns the glyphs to which a subtable attaches marks, as far as it has anchors for them.
func (r *reader) bases(s subtable) tables.Coverage {
	c, _, err := tables.ParseCoverage(s.Follow(s.U16(4)))
	if err != nil {
		return tables.Coverage1{}
	}
	if records := s.Follow(s.U16(10)).U16(0); c.Len() > records {
		return tables.Coverage1{Glyphs: r.glyphs(c, records)}
	}
	return c
}

// classPairs reads kerning between classes of glyphs. A class for which there is
// no row or column is not kerned.
func (r *reader) classPairs(s subtable) (tables.GPOSLookup, error) {
	p, err := parse(r, s, unbounded, tables.ParsePairPosData2)
	if err != nil {
		return nil, err
	}
	p.ClassDef1, p.ClassDef2 = classesBelow(p.ClassDef1, s.U16(12)), classesBelow(p.ClassDef2, s.U16(14))
	return tables.PairPos{Data: p}, nil
}

func classesBelow(classes tables.ClassDef, count int) tables.ClassDef {
	var ranges []tables.ClassRangeRecord
	if classes != nil && classes.Extent() <= count {
		return classes
	}
	switch c := classes.(type) {
	case tables.ClassDef1:
		for i, class := range c.ClassValueArray {
			glyph := c.StartGlyphID + tables.GlyphID(i)
			ranges = append(ranges, tables.ClassRangeRecord{StartGlyphID: glyph, EndGlyphID: glyph, Class: class})
		}
	case tables.ClassDef2:
		ranges = c.ClassRangeRecords
	}
	return tables.ClassDef2{ClassRangeRecords: slices.DeleteFunc(ranges, func(r tables.ClassRangeRecord) bool { return int(r.Class) >= count })}
}
