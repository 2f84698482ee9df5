package jpegfile

import (
	"iter"
	"slices"
	"sync"
)

// A table defines a Huffman code as a file does: 16 counts of the codes of each length,
// and then their symbols in order.
type table []byte

const maxCodeLength = 16

// The classes of table.
const dc, ac = 0, 1

// typicalTables returns the tables of annex K, by class and then for luminance and
// chrominance. Between them they code any block, and Motion JPEG leaves them unsaid.
var typicalTables = sync.OnceValue(func() [2][2]table {
	sizes := "\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b"
	// An AC symbol is a run of zeros and a size from 1 to 10. Those that are too rare to
	// be listed have the longest codes, in order.
	withRare := func(counts, common string) table {
		symbols := []byte(common)
		for s := range byte(0xff) {
			if size := s & 15; size >= 1 && size <= 10 && !slices.Contains(symbols, s) {
				symbols = append(symbols, s)
			}
		}
		return append(table(counts), symbols...)
	}
	return [2][2]table{dc: {
		table("\x00\x01\x05\x01\x01\x01\x01\x01\x01\x00\x00\x00\x00\x00\x00\x00" + sizes),
		table("\x00\x03\x01\x01\x01\x01\x01\x01\x01\x01\x01\x00\x00\x00\x00\x00" + sizes),
	}, ac: {
		withRare("\x00\x02\x01\x03\x03\x02\x04\x03\x05\x05\x04\x04\x00\x00\x01\x7d",
			"\x01\x02\x03\x00\x04\x11\x05\x12\x21\x31\x41\x06\x13\x51\x61\x07\x22\x71\x14\x32\x81\x91\xa1\x08"+
				"\x23\x42\xb1\xc1\x15\x52\xd1\xf0\x24\x33\x62\x72\x82"),
		withRare("\x00\x02\x01\x02\x04\x04\x03\x04\x07\x05\x04\x04\x00\x01\x02\x77",
			"\x00\x01\x02\x03\x11\x04\x05\x21\x31\x06\x12\x41\x51\x07\x61\x71\x13\x22\x32\x81\x08\x14\x42\x91"+
				"\xa1\xb1\xc1\x09\x23\x33\x52\xf0\x15\x62\x72\xd1\x0a\x16\x24\x34\xe1\x25\xf1"),
	}}
})

type code struct {
	bits   uint32
	length uint8
}

// codes yields each symbol with its code. Codes count up, and double with their length.
func (t table) codes() iter.Seq2[byte, code] {
	return func(yield func(byte, code) bool) {
		symbols, c := t[maxCodeLength:], code{}
		for _, count := range t[:maxCodeLength] {
			c = code{c.bits << 1, c.length + 1}
			for _, s := range symbols[:count] {
				if !yield(s, c) {
					return
				}
				c.bits++
			}
			symbols = symbols[count:]
		}
	}
}

// A bitReader takes bits from the data between two restart markers.
type bitReader struct {
	data   []byte
	held   uint64 // in its top bits
	count  int    // negative once more were taken than there are
	broken bool   // a code or a position was impossible
}

func (r *bitReader) failed() bool { return r.broken || r.count < 0 }

// peek returns the next 16 bits, with zeros past the end.
func (r *bitReader) peek() uint32 {
	for r.count < 48 && len(r.data) > 0 {
		b := r.data[0]
		if r.data = r.data[1:]; b == 0xff && len(r.data) > 0 {
			r.data = r.data[1:] // the zero that tells it from a marker
		}
		r.held, r.count = r.held|uint64(b)<<(56-r.count), r.count+8
	}
	return uint32(r.held >> 48)
}

// bits takes up to 16 bits.
func (r *bitReader) bits(n int) int {
	v := r.peek() >> (16 - n)
	r.held, r.count = r.held<<n, r.count-n
	return int(v)
}

// signed takes a number whose magnitude has n bits. The negative ones come first.
func (r *bitReader) signed(n int) int {
	v := r.bits(n)
	if n > 0 && v < 1<<(n-1) {
		v -= 1<<n - 1
	}
	return v
}

// symbol takes a code of t. Those of each length follow on from the shorter ones, so
// taking those off the next bits in turn finds the length and the place within it.
func (r *bitReader) symbol(t table) int {
	rest, first := int(r.peek()), maxCodeLength
	for i, count := range t[:maxCodeLength] {
		unused := maxCodeLength - 1 - i
		if rest>>unused < int(count) {
			r.bits(i + 1)
			return int(t[first+rest>>unused])
		}
		rest, first = rest-int(count)<<unused, first+int(count)
	}
	r.broken = true
	return 0
}
