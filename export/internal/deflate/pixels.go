package deflate

import "math/bits"

// Pixels is the Matcher for unfiltered rows of flat artwork, where the same few
// colours come back again and again. It steps a pixel at a time and tries three
// places: the pixel to the left, the one above, and the last of the same colour.
type Pixels struct {
	stride, size int
	whole        [maxMatch + 1]uint16 // lengths rounded down to whole pixels
	latest       [1 << pixelsBits]int32
}

const pixelsBits = 13

// NewPixels returns a Matcher for rows of stride bytes, each of which is one
// byte followed by pixels of size bytes. The size is from 1 to 4.
func NewPixels(stride, size int) *Pixels {
	p := &Pixels{stride: stride, size: size}
	for n := range p.whole {
		p.whole[n] = uint16(n - n%size)
	}
	return p
}

func (p *Pixels) reset(int) { clear(p.latest[:]) }

func (p *Pixels) match(tokens []token, src []byte, at int) ([]token, int) {
	for at < len(src) && len(tokens) < blockTokens {
		end := min(at+p.stride, len(src))
		tokens = p.matchRow(tokens, src, at, end)
		at = end
	}
	return tokens, at
}

func (p *Pixels) matchRow(tokens []token, src []byte, at, end int) []token {
	const word = 8
	size, n := p.size, len(tokens)
	tokens = withRoom(tokens, end-at+4)
	// The first pixel of all has no left neighbour.
	for start := min(max(at+1, size+1), end); at < start; at, n = at+1, n+1 {
		tokens[n] = token(src[at])
	}
	up := p.stride
	if up > at || up > windowSize {
		up = size
	}
	key := uint64(1<<32 - 1) // the bytes that a match must start with
	if size == 3 {
		key = 1<<24 - 1
	}
	for last := min(end-minMatch, len(src)-word); at <= last; {
		here := load64(src, at)
		latest := &p.latest[uint32(here&key)*hashFactor>>(32-pixelsBits)]
		far := at - int(*latest)
		*latest = int32(at)
		if far > windowSize {
			far = size
		}
		left, above, same := here^load64(src, at-size), here^load64(src, at-up), here^load64(src, at-far)
		if min(left&key, above&key, same&key) != 0 {
			t := tokens[n : n+4 : n+4]
			t[0], t[1], t[2], t[3] = token(byte(here)), token(byte(here>>8)), token(byte(here>>16)), token(byte(here>>24))
			at, n = at+size, n+size
			continue
		}

		limit := min(end-at, maxMatch)
		length, distance := p.extend(src, at, size, limit, left), size
		if length+size <= limit {
			if other := p.extend(src, at, far, limit, same); other > length {
				length, distance = other, far
			}
			if other := p.extend(src, at, up, limit, above); other > length {
				length, distance = other, up
			}
		}
		if length < minMatch {
			break // too near the end of the row
		}
		tokens[n], tokens[n+1] = lengthToken(length), distanceToken(distance)
		at, n = at+length, n+2
	}
	for ; at < end; at, n = at+1, n+1 {
		tokens[n] = token(src[at])
	}
	return tokens[:n]
}

// extend returns the length of a match whose first word differs as given.
func (p *Pixels) extend(src []byte, at, distance, limit int, difference uint64) int {
	n := bits.TrailingZeros64(difference) / 8
	if difference == 0 {
		n = commonLength(src, at-distance, at, limit)
	}
	return int(p.whole[min(n, limit)])
}
