package webp

import (
	"math/bits"
	"slices"

	"github.com/casteljau/casteljau/export/internal/deflate"
	"github.com/casteljau/casteljau/internal/cancel"
)

// A stream is the contents of a VP8L chunk: a header, transforms, and an image.
type stream struct {
	deflate.BitWriter
	watch *cancel.Watch
}

func newStream(watch *cancel.Watch, m bitmap, translucent bool) *stream {
	const signature, version = 0x2f, 0
	s := &stream{watch: watch}
	s.Write(signature, 8)
	s.Write(uint32(m.width-1), sideBits)
	s.Write(uint32(m.height()-1), sideBits)
	s.flag(translucent)
	s.Write(version, 3)
	return s
}

func (s *stream) flag(set bool) {
	if set {
		s.Write(1, 1)
	} else {
		s.Write(0, 1)
	}
}

func (s *stream) startTransform(kind uint32) {
	s.flag(true)
	s.Write(kind, 2)
}

// finish writes what the transforms have made of the picture, and returns the stream.
func (s *stream) finish(m bitmap) []byte {
	s.flag(false) // no further transform
	s.image(m, true)
	return s.Bytes()
}

// The alphabets, each of which has a prefix code. After its 256 values, that of green goes
// on with the lengths of back references, and then with the slots of the colour cache.
const (
	green = iota
	red
	blue
	alpha
	distances
	alphabets

	firstLength = 256
	firstSlot   = firstLength + 24
)

// image writes the picture itself, or the data of a transform.
func (s *stream) image(m bitmap, isPicture bool) {
	copies := findCopies(s.watch, m)
	var best *coding
	for _, cacheBits := range [...]int{0, 4, 7, 10} {
		if c := s.fit(m, copies, cacheBits); best == nil || c.size < best.size {
			best = c
		}
	}
	s.flag(best.cacheBits > 0)
	if best.cacheBits > 0 {
		s.Write(uint32(best.cacheBits), 4)
	}
	if isPicture {
		s.flag(false) // one set of codes serves all of it
	}
	var codes [alphabets][]uint32
	for a, lengths := range best.lengths {
		s.describe(best.counts[a], lengths)
		codes[a] = make([]uint32, len(lengths))
		deflate.CanonicalCodes(codes[a], lengths)
	}
	s.symbols(m, copies, best.cacheBits, func(a int, symbol, extra uint32, extraBits int) {
		if n := best.lengths[a][symbol]; n > 0 {
			s.Write(codes[a][symbol], int(n))
		}
		s.Write(extra, extraBits)
	})
}

// A coding is the prefix codes of an image, for one size of the colour cache.
type coding struct {
	cacheBits int
	counts    [alphabets][]uint32
	lengths   [alphabets][]uint8
	size      int64 // in bits, but for the extra ones, which are the same in every coding
}

func (s *stream) fit(m bitmap, copies []backReference, cacheBits int) *coding {
	c := &coding{cacheBits: cacheBits}
	slots := 1 << cacheBits &^ 1 // no bits mean no cache
	for a, size := range [alphabets]int{firstSlot + slots, 256, 256, 256, 40} {
		c.counts[a], c.lengths[a] = make([]uint32, size), make([]uint8, size)
	}
	s.symbols(m, copies, cacheBits, func(a int, symbol, _ uint32, _ int) { c.counts[a][symbol]++ })
	var descriptions stream
	for a, counts := range c.counts {
		if _, sole := soleSymbol(counts); !sole {
			deflate.CodeLengths(c.lengths[a], counts, deflate.MaxCodeBits)
		}
		for symbol, n := range counts {
			c.size += int64(n) * int64(c.lengths[a][symbol])
		}
		descriptions.describe(counts, c.lengths[a])
	}
	c.size += 8 * int64(len(descriptions.Bytes()))
	return c
}

// soleSymbol reports whether no symbol occurs but one below 256. That then takes no bits.
func soleSymbol(counts []uint32) (symbol int, sole bool) {
	occurs := func(n uint32) bool { return n > 0 }
	symbol = max(slices.IndexFunc(counts, occurs), 0)
	return symbol, symbol < 256 && !slices.ContainsFunc(counts[symbol+1:], occurs)
}

// describe writes a prefix code, which is done as in DEFLATE but for the order.
func (s *stream) describe(counts []uint32, lengths []uint8) {
	const order = "\x11\x12\x00\x01\x02\x03\x04\x05\x10\x06\x07\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f"
	symbol, sole := soleSymbol(counts)
	s.flag(sole)
	if sole {
		s.flag(false) // no second symbol
		s.flag(true)  // the first has 8 bits
		s.Write(uint32(symbol), 8)
		return
	}
	var code deflate.LengthCode
	code.Fit(lengths)
	code.WriteSelf(&s.BitWriter, order)
	s.flag(false) // every symbol's length follows
	code.WriteLengths(&s.BitWriter, lengths)
}

// symbols passes the symbols of an image to emit, each with the extra bits that follow it.
func (s *stream) symbols(m bitmap, copies []backReference, cacheBits int, emit func(alphabet int, symbol, extra uint32, extraBits int)) {
	const cacheFactor = 0x1e35a7bd
	cache := make([]uint32, 1<<cacheBits)
	slotOf := func(p uint32) uint32 { return p * cacheFactor >> (32 - cacheBits) }
	for at := 0; at < len(m.pixels); {
		s.watch.Step(1)
		if len(copies) > 0 && int(copies[0].at) == at {
			c := copies[0]
			symbol, extra, extraBits := prefixOf(c.length)
			emit(green, firstLength+symbol, extra, extraBits)
			symbol, extra, extraBits = prefixOf(c.distanceCode)
			emit(distances, symbol, extra, extraBits)
			for _, p := range m.pixels[at:][:c.length] {
				cache[slotOf(p)] = p
			}
			at, copies = at+int(c.length), copies[1:]
			continue
		}
		p := m.pixels[at]
		if slot := slotOf(p); cacheBits > 0 && cache[slot] == p {
			emit(green, firstSlot+slot, 0, 0)
		} else {
			cache[slot] = p
			emit(green, p>>8&0xff, 0, 0)
			emit(red, p>>16&0xff, 0, 0)
			emit(blue, p&0xff, 0, 0)
			emit(alpha, p>>24, 0, 0)
		}
		at++
	}
}

// prefixOf splits a length or a distance code. Less one, its two highest binary digits and
// their place make the symbol, and the lower digits are the extra bits.
func prefixOf(value int32) (symbol, extra uint32, extraBits int) {
	v := uint32(value - 1)
	extraBits = max(bits.Len32(v)-2, 0)
	return 2*uint32(extraBits) + v>>extraBits, v & (1<<extraBits - 1), extraBits
}
