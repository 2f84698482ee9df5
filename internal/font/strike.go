package font

import (
	"slices"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
)

// A strike is a set of bitmaps for one size.
type strike struct {
	ppemX, ppemY int
	depth        int // bits to a pixel; zero for image files
	glyph        func(glyph int) bitmap
}

// A bitmap is one glyph of a strike, with its place in pixels and y up. It has neither
// data nor depth if the strike lacks the glyph.
type bitmap struct {
	data          sfnt.Data
	depth, stride int // bits to a pixel and to a row; zero for an image file
	width, height int // zero if only the file says
	left, bottom  int
	advance       int
	composite     bool        // of other glyphs, which is not supported
	toEms         path.Affine // from its pixels, counted from its bottom left corner
}

func readStrikes(t sfnt.Tables) []strike {
	const maxStrikes = 256
	var strikes []strike
	sbix := t["sbix"]
	for i := range sbix.Count(8, min(sbix.U32(4), maxStrikes), 4) {
		d := sbix.Follow(sbix.U32(8 + 4*i))
		strikes = append(strikes, strike{d.U16(0), d.U16(0), 0, func(glyph int) bitmap { return sbixBitmap(d, glyph) }})
	}
	for _, tags := range [][2]string{{"CBLC", "CBDT"}, {"EBLC", "EBDT"}, {"bloc", "bdat"}} {
		index, data := t[tags[0]], t[tags[1]]
		for i := range index.Count(8, min(index.U32(4), maxStrikes), 48) {
			size := index.From(8 + 48*i)
			if depth := size.U8(46); data != nil && slices.Contains([]int{1, 2, 4, 8, 32}, depth) {
				depth %= 32
				strikes = append(strikes, strike{size.U8(44), size.U8(45), depth, func(glyph int) bitmap {
					return indexedBitmap(index.From(size.U32(0)), size.U32(8), data, glyph, depth)
				}})
			}
		}
	}
	return strikes
}

func sbixBitmap(strike sfnt.Data, glyph int) bitmap {
	glyphs := sfnt.Glyphs{Data: strike, Offsets: strike.From(4), Long: true}
	d, _ := glyphs.At(glyph)
	if d.Tag(4) == "dupe" {
		d, _ = glyphs.At(d.U16(8))
	}
	return bitmap{data: d.From(8), left: d.I16(0), bottom: d.I16(2)}
}

func indexedBitmap(ranges sfnt.Data, count int, data sfnt.Data, glyph, depth int) bitmap {
	for i := range ranges.Count(0, count, 8) {
		if first := ranges.U16(8 * i); glyph >= first && glyph <= ranges.U16(8*i+2) {
			subtable := ranges.From(ranges.U32(8*i + 4))
			b := decodeBitmap(subtable.U16(2), depth, locateBitmap(subtable, data.From(subtable.U32(4)), glyph, first), subtable.From(12))
			if b.depth == depth && 8*len(b.data) >= b.stride*b.height {
				return b
			}
		}
	}
	return bitmap{}
}

// locateBitmap returns a glyph's part of data, by an index subtable.
func locateBitmap(subtable, data sfnt.Data, glyph, first int) sfnt.Data {
	body, i := subtable.From(8), glyph-first
	search := func(list sfnt.Data, size int) bool {
		for i = range list.Count(4, list.U32(0), size) {
			if list.U16(4+i*size) == glyph {
				return true
			}
		}
		return false
	}
	start, end := 0, 0
	switch format := subtable.U16(0); {
	case format == 1:
		start, end = body.U32(4*i), body.U32(4*i+4)
	case format == 3:
		start, end = body.U16(2*i), body.U16(2*i+2)
	case format == 4 && search(body, 4):
		start, end = body.U16(6+4*i), body.U16(10+4*i)
	case format == 2, format == 5 && search(body.From(12), 2):
		if size := body.U32(0); i < data.Count(0, i+1, size) {
			start, end = i*size, (i+1)*size
		}
	}
	return data.Slice(start, end-start)
}

// decodeBitmap splits off the metrics that some formats start with. The others
// share those of their index subtable.
func decodeBitmap(format, depth int, d, metrics sfnt.Data) bitmap {
	if len(d) == 0 {
		return bitmap{}
	}
	switch format {
	case 1, 2, 8, 17:
		metrics, d = d, d.From(5)
	case 6, 7, 9, 18:
		metrics, d = d, d.From(8)
	}
	b := bitmap{data: d, depth: depth, width: metrics.U8(1), height: metrics.U8(0),
		left: metrics.Int(2, 1), bottom: metrics.Int(3, 1) - metrics.U8(0), advance: metrics.U8(4)}
	switch {
	case format >= 17 && format <= 19:
		b.data, b.depth = d.Slice(4, d.U32(0)), 0
	case depth == 0:
		return bitmap{}
	case format == 1, format == 6:
		b.stride = (b.width*depth + 7) &^ 7
	case format == 2, format == 5, format == 7:
		b.stride = b.width * depth
	case format == 8, format == 9:
		b.composite = true
	default:
		return bitmap{}
	}
	return b
}
