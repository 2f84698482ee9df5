package lookups

import (
	"cmp"
	"encoding/binary"
	"slices"

	gotext "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// TrimKerning returns a kern table whose last list of pairs claims no more than is there.
func TrimKerning(kern sfnt.Data) sfnt.Data {
	const header, pairSize = 14, 6
	at := 4
	for range kern.U16(2) - 1 {
		at += kern.U16(at + 2)
	}
	if kern.U16(0) != 0 || !kern.Has(at, header) || kern.U8(at+4) != 0 {
		return kern
	}
	pairs := kern.Count(at+header, kern.U16(at+6), pairSize)
	kern = kern.WithU16(at+6, pairs)
	binary.BigEndian.PutUint16(kern[at+2:], uint16(header+pairs*pairSize))
	return kern
}

// SortKerning sorts the lists of pairs, which the shaper searches by halves.
func SortKerning(kern gotext.Kernx) {
	order := func(a, b tables.Kernx0Record) int {
		return cmp.Or(cmp.Compare(a.Left, b.Left), cmp.Compare(a.Right, b.Right))
	}
	for _, subtable := range kern {
		if pairs, ok := subtable.Data.(gotext.Kern0); ok && !slices.IsSortedFunc(pairs, order) {
			slices.SortStableFunc(pairs, order)
		}
	}
}
