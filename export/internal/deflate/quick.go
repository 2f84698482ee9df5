package deflate

// Quick is the Matcher for long runs of drawing commands. Those are mostly numbers that do
// not repeat, so searching hard gains little: it tries only the latest place that starts
// with the same six bytes.
type Quick struct {
	latest [1 << quickBits]int32 // by hash
}

const (
	quickBits = 14
	quickKey  = 6
)

func (q *Quick) reset(int) { clear(q.latest[:]) }

func quickHash(word uint64) uint64 {
	return word << (64 - 8*quickKey) * 0x9e3779b97f4a7c15 >> (64 - quickBits)
}

func (q *Quick) match(tokens []token, src []byte, at int) ([]token, int) {
	n := len(tokens)
	tokens = withRoom(tokens, min(len(src)-at, blockTokens)+2)
	for at < len(src) && n < blockTokens {
		if at+16 > len(src) {
			tokens[n], n, at = token(src[at]), n+1, at+1
			continue
		}
		word := load64(src, at)
		slot := &q.latest[quickHash(word)]
		from := int(*slot)
		*slot = int32(at)
		if (load64(src, from)^word)<<(64-8*quickKey) != 0 || uint(at-from-1) >= windowSize {
			tokens[n], n, at = token(byte(word)), n+1, at+1
			continue
		}
		length := commonLength(src, from, at, min(len(src)-at, maxMatch))
		tokens[n], tokens[n+1], n = lengthToken(length), distanceToken(at-from), n+2
		q.latest[quickHash(word>>8)], q.latest[quickHash(word>>16)] = int32(at+1), int32(at+2)
		at += length
	}
	return tokens[:n], at
}
