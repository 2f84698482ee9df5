// Package deflate compresses data in the formats of RFC 1950 and RFC 1951.
//
// It exists so that files are the same bytes in every build. The output of
// compress/flate may change with the Go version, and that of a dependency with
// the version that the user's module selects. All arithmetic here is integer.
//
// A [Matcher] turns bytes into literals and matches. There is one for text and
// two much faster ones for the rows of a picture.
package deflate

import (
	"encoding/binary"
	"slices"
)

// ZlibHeader starts a zlib stream. The big-endian [Checksum] of the data ends it.
const ZlibHeader = "\x78\x5e"

// blockTokens is the number of tokens after which a block ends: enough to pay
// for its header, and few enough to stay in the cache.
const blockTokens = 1 << 15

// AppendZlib appends src to dst as a zlib stream.
func AppendZlib(dst, src []byte) []byte {
	var e Encoder
	dst = e.Append(append(dst, ZlibHeader...), src, new(Strings), true)
	return binary.BigEndian.AppendUint32(dst, uint32(Sum(src)))
}

// A Matcher finds repetition. Its memory is reused from one input to the next.
type Matcher interface {
	// reset prepares for an input of the given size.
	reset(size int)
	// match appends tokens for src[from:to], stopping at the end of src or soon
	// after there are blockTokens of them.
	match(tokens []token, src []byte, from int) (_ []token, to int)
}

// An Encoder holds buffers that can be reused. Its zero value is ready.
type Encoder struct{ tokens []token }

// Append compresses src and appends it to dst as a part of a deflate stream.
// Parts are whole bytes and do not refer to one another, so they can be made in
// any order. The last one must be final.
func (e *Encoder) Append(dst, src []byte, m Matcher, final bool) []byte {
	w := BitWriter{out: dst}
	// Matchers hold positions in 32 bits.
	const most = 1 << 30
	for ; len(src) > most; src = src[most:] {
		e.writeBlocks(&w, src[:most], m, false)
	}
	e.writeBlocks(&w, src, m, final)
	if !final && w.count > 0 {
		w.writeStored(nil, false)
	}
	w.align()
	return w.out
}

func (e *Encoder) writeBlocks(w *BitWriter, src []byte, m Matcher, final bool) {
	m.reset(len(src))
	e.tokens = slices.Grow(e.tokens[:0], min(len(src), 2*blockTokens))
	for from, more := 0, true; more; {
		var to int
		e.tokens, to = m.match(e.tokens[:0], src, from)
		more = to < len(src)
		w.writeBlock(src[from:to], e.tokens, final && !more)
		from = to
	}
}

// Cost returns the bits that src would be compressed to, without the headers of
// blocks, which would distort a comparison between small samples.
func (e *Encoder) Cost(src []byte, m Matcher) (size int) {
	m.reset(len(src))
	for at := 0; at < len(src); {
		var (
			h histogram
			c code
		)
		e.tokens, at = m.match(e.tokens[:0], src, at)
		h.count(e.tokens)
		c.fit(&h)
		size += c.size(&h)
	}
	return size
}

// withRoom returns tokens extended by at least n, to be filled by index.
func withRoom(tokens []token, n int) []token {
	tokens = slices.Grow(tokens, n)
	return tokens[:cap(tokens)]
}
