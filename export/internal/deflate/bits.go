package deflate

import (
	"encoding/binary"
	"slices"
)

// A BitWriter collects bits in bytes, lowest first.
type BitWriter struct {
	out     []byte
	pending uint64
	count   uint // of pending bits; below 8 between calls
}

// Write appends a value that has count bits.
func (w *BitWriter) Write(value uint32, count int) {
	w.pending |= uint64(value) << w.count
	for w.count += uint(count); w.count >= 8; w.count -= 8 {
		w.out = append(w.out, byte(w.pending))
		w.pending >>= 8
	}
}

// align pads with zeros to a whole byte.
func (w *BitWriter) align() { w.Write(0, int(-w.count%8)) }

// Bytes returns all that was written, padded to a whole byte.
func (w *BitWriter) Bytes() []byte {
	w.align()
	return w.out
}

// A tokenCode says how one kind of token is written.
type tokenCode struct {
	bits  uint32
	shift uint16 // where the token's own extra bits go
	count uint16 // of bits, with those extra ones; at most 28
}

type tokenCodes [tokenKinds]tokenCode

func (codes *tokenCodes) encode(t token) (bits uint64, count uint) {
	c := &codes[t.kind()]
	return uint64(c.bits | uint32(t>>16)<<(c.shift%32)), uint(c.count)
}

// writeTokens writes tokens, which take at most size bits.
func (w *BitWriter) writeTokens(tokens []token, codes *tokenCodes, size int) {
	at := len(w.out)
	out := slices.Grow(w.out, size/8+16)
	out = out[:cap(out)]
	pending, count := w.pending, w.count
	// Two tokens and seven left-over bits fit one word, which is always stored
	// whole: that is cheaper than asking whether it is full.
	for i := 1; i < len(tokens); i += 2 {
		first, firstCount := codes.encode(tokens[i-1])
		second, secondCount := codes.encode(tokens[i])
		pending |= (first | second<<(firstCount%64)) << (count % 64)
		count += firstCount + secondCount
		binary.LittleEndian.PutUint64(out[at:at+8:at+8], pending)
		at += int(count / 8)
		pending >>= count & 56
		count %= 8
	}
	w.out, w.pending, w.count = out[:at], pending, count
	if len(tokens)%2 == 1 {
		last, n := codes.encode(tokens[len(tokens)-1])
		w.Write(uint32(last), int(n))
	}
}
