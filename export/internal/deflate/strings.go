package deflate

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Strings is the Matcher for text and for data of no known form. It follows
// chains of earlier places with the same four bytes, and puts a match off when
// the next byte starts a better one.
type Strings struct {
	latest   []int32  // by hash: one more than the last position, or zero
	back     []uint16 // by position in the window: how far back its chain goes on
	shift    uint8    // from a product to a hash
	inserted int      // positions below this are in the chains
}

const (
	keySize     = 4
	chainLimit  = 32   // places tried for each match
	lazyLimit   = 16   // a match that is never put off
	tooFar      = 1024 // for the shortest match, which then costs more than its literals
	stringsBits = 16
)

func (s *Strings) reset(size int) {
	n := min(bits.Len(uint(size)), stringsBits)
	s.latest = slices.Grow(s.latest[:0], 1<<n)[:1<<n]
	clear(s.latest)
	s.back = slices.Grow(s.back[:0], min(size, windowSize))[:min(size, windowSize)]
	s.shift, s.inserted = uint8(32-n), 0
}

func (s *Strings) match(tokens []token, src []byte, at int) ([]token, int) {
	for at < len(src) && len(tokens) < blockTokens {
		length, distance := s.longest(src, at, keySize-1)
		if distance == 0 || length == keySize && distance > tooFar {
			tokens = append(tokens, token(src[at]))
			at++
			continue
		}
		for length < lazyLimit {
			next, nextDistance := s.longest(src, at+1, length)
			if nextDistance == 0 || gain(next, nextDistance) <= gain(length, distance)+2 {
				break
			}
			tokens = append(tokens, token(src[at]))
			at, length, distance = at+1, next, nextDistance
		}
		tokens = append(tokens, lengthToken(length), distanceToken(distance))
		at += length
		if length == maxMatch && distance <= 8 {
			s.inserted = at - 8 // the rest of a run would add only the same keys
		}
	}
	return tokens, at
}

// gain estimates the bits that a match saves, but for a constant.
func gain(length, distance int) int { return 4*length - bits.Len(uint(distance)) }

// longest returns the best match at src[at:] that is longer than beat, or a
// distance of zero.
func (s *Strings) longest(src []byte, at, beat int) (length, distance int) {
	limit := min(len(src)-at, maxMatch)
	if limit <= beat {
		return 0, 0
	}
	s.insert(src, at)
	length = beat
	for tries, from := chainLimit, at; tries > 0; tries-- {
		step := int(s.back[uint(from)%windowSize])
		if from -= step; step == 0 || at-from >= windowSize {
			break
		}
		if load32(src, from+length-3) != load32(src, at+length-3) {
			continue
		}
		n := commonLength(src, from, at, limit)
		if n > length && (distance == 0 || gain(n, at-from) > gain(length, distance)) {
			length, distance = n, at-from
			if n == limit {
				break
			}
		}
	}
	return length, distance
}

// insert adds the positions up to and including last to the chains.
func (s *Strings) insert(src []byte, last int) {
	for at := s.inserted; at <= last; at++ {
		latest := &s.latest[load32(src, at)*hashFactor>>(s.shift%32)]
		step := at + 1 - int(*latest)
		if *latest == 0 || step >= windowSize {
			step = 0
		}
		s.back[uint(at)%windowSize], *latest = uint16(step), int32(at+1)
	}
	s.inserted = last + 1
}

// hashFactor is 2³² divided by the golden ratio, made odd.
const hashFactor = 0x9e3779b1

func load32(b []byte, at int) uint32 { return binary.LittleEndian.Uint32(b[at : at+4 : at+4]) }
func load64(b []byte, at int) uint64 { return binary.LittleEndian.Uint64(b[at : at+8 : at+8]) }

// commonLengthGo counts the bytes, up to limit, on which src[from:] and src[at:] agree.
func commonLengthGo(src []byte, from, at, limit int) int {
	a, b := src[from:from+limit], src[at:at+limit]
	n := 0
	for ; n+8 <= limit; n += 8 {
		if x := load64(a, n) ^ load64(b, n); x != 0 {
			return n + bits.TrailingZeros64(x)/8
		}
	}
	for n < limit && a[n] == b[n] {
		n++
	}
	return n
}
