package deflate

import "math/bits"

// Runs is the Matcher for filtered rows. It finds only runs of one byte, which
// on such data is both faster and smaller than a search: the literals are cheap,
// and short matches cost more than they save.
type Runs struct{}

const (
	minRun   = 5       // repeats that are worth a match
	runChunk = 1 << 13 // bytes examined at once
)

func (Runs) reset(int) {}

func (Runs) match(tokens []token, src []byte, at int) ([]token, int) {
	if at == 0 && len(src) > 0 {
		tokens, at = append(tokens, token(src[0])), 1
	}
	for at < len(src) && len(tokens) < blockTokens {
		tokens, at = matchRuns(tokens, src, at)
	}
	return tokens, at
}

// matchRuns appends the tokens for about a chunk of src, from at.
func matchRuns(tokens []token, src []byte, at int) ([]token, int) {
	// Bit i of repeats says that chunk[i] equals the byte before it.
	var repeats [runChunk/64 + 1]uint64
	chunk := src[at:min(at+runChunk, len(src))]
	markRepeats(repeats[:], src[at-1:at+len(chunk)])

	n := len(tokens)
	tokens = withRoom(tokens, len(chunk)+widenSlack)
	done, inRun := 0, false
	var lastStarts uint64
	for w := range (len(chunk) + 64) / 64 {
		// A run of r repeats leaves r - minRun + 1 bits in starts.
		here, next := repeats[w], repeats[min(w+1, len(repeats)-1)]
		starts := here & (here>>1 | next<<63) & (here>>2 | next<<62) & (here>>3 | next<<61) & (here>>4 | next<<60)
		for edges := starts ^ (starts<<1 | lastStarts>>63); edges != 0; edges &= edges - 1 {
			edge := 64*w + bits.TrailingZeros64(edges)
			if inRun {
				edge += minRun - 1
				n = putRun(tokens, n, edge-done)
			} else {
				widen(tokens[n:], chunk[done:], edge-done)
				n += edge - done
			}
			done, inRun = edge, !inRun
		}
		lastStarts = starts
	}
	widen(tokens[n:], chunk[done:], len(chunk)-done)
	return tokens[:n+len(chunk)-done], at + len(chunk)
}

// putRun stores matches that repeat the last byte length times at tokens[n:],
// and returns the index after them.
func putRun(tokens []token, n, length int) int {
	const previousByte = firstDistance
	for ; length > maxMatch; n += 2 {
		part := min(maxMatch, length-minMatch)
		tokens[n], tokens[n+1] = lengthToken(part), previousByte
		length -= part
	}
	tokens[n], tokens[n+1] = lengthToken(length), previousByte
	return n + 2
}

// widenSlack is the number of tokens past the last that widen may overwrite.
const widenSlack = 32

// widenGo stores the first n bytes of src as literals.
func widenGo(tokens []token, src []byte, n int) {
	tokens = tokens[:n]
	for i, b := range src[:n] {
		tokens[i] = token(b)
	}
}

// markRepeatsGo sets bit i of marks, which starts clear, where src[i+1] equals src[i].
func markRepeatsGo(marks []uint64, src []byte) {
	const low7, gather = 0x7f7f7f7f7f7f7f7f, 0x0102040810204080
	i := 0
	for ; i+9 <= len(src); i += 8 {
		x := load64(src, i) ^ load64(src, i+1)
		zeros := ^(x&low7 + low7 | x | low7) >> 7 // one in each byte that is zero
		marks[i/64] |= zeros * gather >> 56 << (i % 64)
	}
	for ; i+1 < len(src); i++ {
		if src[i] == src[i+1] {
			marks[i/64] |= 1 << (i % 64)
		}
	}
}
