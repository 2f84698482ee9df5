package lookups

import (
	"math"

	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// A coverage, the glyphs that a subtable starts from, is a list or a set of ranges.
// The filter that the shaper builds to skip lookups ignores ranges once any part of
// it is full, which loses kerning and substitutions in ordinary fonts ("VA" in
// Inter). It adds lists correctly, so every coverage is made a list.

// covered is a subtable that the library has parsed.
type covered interface{ Cov() tables.Coverage }

// listPadding follows the table, so that the longest list fits wherever it starts.
const listPadding = 2 * math.MaxUint16

// parse reads a subtable, with its coverage as a list of no more glyphs than it has records.
//
// The library has no way to set a coverage. So the header of this one is changed to
// that of a list of the right length, and the parser takes whatever follows for its
// glyphs. The true ones are then written over them.
func parse[T covered](r *reader, s subtable, records int, read func([]byte) (T, int, error)) (parsed T, err error) {
	header := s.Follow(s.U16(2))
	coverage, _, err := tables.ParseCoverage(header)
	if err != nil {
		return parsed, err
	}
	glyphs, saved := r.glyphs(coverage, records), [4]byte(header)
	defer copy(header, saved[:])
	copy(header, sfnt.Data{}.Append16(1, len(glyphs)))
	padded := r.table[len(r.table)-len(s.Data) : len(r.table)+max(0, 4+2*len(glyphs)-len(header))]
	parsed, _, err = read(padded)
	if err != nil {
		return parsed, err
	}
	list, ok := parsed.Cov().(tables.Coverage1)
	if !ok || len(list.Glyphs) != len(glyphs) {
		return parsed, errDamaged
	}
	copy(list.Glyphs, glyphs)
	return parsed, nil
}

// listFirst lists the first of a sequence of coverages, which is the one that is
// filtered on, unless reading them failed.
func (r *reader) listFirst(sequence []tables.Coverage, err error) error {
	if err != nil || len(sequence) == 0 {
		return errDamaged
	}
	sequence[0] = tables.Coverage1{Glyphs: r.glyphs(sequence[0], unbounded)}
	return nil
}

// glyphs returns the glyphs of a coverage by their index, up to a limit.
func (r *reader) glyphs(c tables.Coverage, limit int) (glyphs []tables.GlyphID) {
	switch c := c.(type) {
	case tables.Coverage1:
		glyphs = c.Glyphs
	case tables.Coverage2:
		for _, span := range c.Ranges {
			for glyph := int(span.StartGlyphID); glyph <= int(span.EndGlyphID) && len(glyphs) < limit; glyph++ {
				glyphs = append(glyphs, tables.GlyphID(glyph))
			}
		}
	}
	if !r.spend(len(glyphs)) {
		return nil
	}
	return glyphs[:min(len(glyphs), limit)]
}
