package font

import "github.com/casteljau/casteljau/internal/font/sfnt"

// forbidsEmbedding reports whether the fsType of a font forbids what documents do
// with it: to embed a subset of its outlines. Where an old font sets several of the
// first bits, the most generous counts.
func forbidsEmbedding(t sfnt.Tables) bool {
	const restricted, printable, editable, noSubsets, bitmapsOnly = 0x2, 0x4, 0x8, 0x100, 0x200
	fsType := t["OS/2"].U16(8)
	return fsType&(restricted|printable|editable) == restricted || fsType&(noSubsets|bitmapsOnly) != 0
}
