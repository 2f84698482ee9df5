package mathfont

import (
	"slices"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// A lookup is one subtable of glyph substitutions.
type lookup struct {
	kind int
	sfnt.Data
}

// The kinds of substitution.
const (
	single    = 1
	alternate = 3
	extension = 7
)

// scriptForms returns the substitutions of the feature ssty, which gives scripts
// sturdier glyphs. Reading them here spares a formula the loading of a shaper.
func scriptForms(gsub sfnt.Data) []lookup {
	const most = 64 // of lookups, and of subtables in each; real fonts have one or two
	features, lookups := gsub.Follow(gsub.U16(6)), gsub.Follow(gsub.U16(8))
	var indices []int
	for i := range features.Count(2, features.U16(0), 6) {
		if features.Tag(2+6*i) != "ssty" {
			continue
		}
		feature := features.Follow(features.U16(6 + 6*i))
		for j := range min(feature.U16(2), most) {
			if index := feature.U16(4 + 2*j); len(indices) < most && !slices.Contains(indices, index) {
				indices = append(indices, index)
			}
		}
	}
	var found []lookup
	for _, index := range indices {
		table := lookups.Follow(lookups.U16(2 + 2*index))
		for j := range min(table.U16(4), most) {
			l := lookup{table.U16(0), table.Follow(table.U16(6 + 2*j))}
			if l.kind == extension {
				l = lookup{l.U16(2), l.Follow(l.U32(4))}
			}
			found = append(found, l)
		}
	}
	return found
}

func (f *Font) scriptForm(id uint32, level int) uint32 {
	for _, l := range f.scriptForms {
		i, ok := covered(l.Follow(l.U16(2)), id)
		switch {
		case !ok || level == 0:
		case l.kind == single && l.U16(0) == 1:
			return uint32(uint16(int(id) + l.I16(4)))
		case l.kind == single:
			return uint32(l.U16(6 + 2*i))
		case l.kind == alternate:
			if forms := l.Follow(l.U16(6 + 2*i)); forms.U16(0) > 0 {
				return uint32(forms.U16(2 * min(level, forms.U16(0))))
			}
		}
	}
	return id
}
