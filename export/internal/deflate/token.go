package deflate

import "math/bits"

// Limits of the format.
const (
	minMatch   = 3
	maxMatch   = 258
	windowSize = 1 << 15

	endOfBlock      = 256
	lengthSymbols   = 286 // literals and the end of a block included
	distanceSymbols = 30
)

// A token is a literal, the length of a match, or the distance that follows a
// length. Its low half indexes one table of all three kinds, so counting and
// writing tokens take no branches. Its high half holds a distance's extra bits.
type token uint32

// Where each kind of token starts in that table. Literals come first.
const (
	firstLength   = 256
	firstDistance = 512
	tokenKinds    = 1024 // a power of two, so that a mask replaces the bounds check
)

func (t token) kind() uint32 { return uint32(t) % tokenKinds }

func lengthToken(length int) token { return token(firstLength + length - minMatch) }

func distanceToken(distance int) token {
	d := uint32(distance - 1)
	extra := uint32(bits.Len32(d|2)-2) % 32
	return token(firstDistance + 2*extra + d>>extra | d&(1<<extra-1)<<16)
}

// lengthSymbol returns the symbol for a match length and the number of extra
// bits after it, which are the low bits of length - minMatch.
func lengthSymbol(length int) (symbol, extra int) {
	if length == maxMatch {
		return lengthSymbols - 1, 0
	}
	n := length - minMatch
	extra = bits.Len(uint(n|4)) - 3
	return endOfBlock + 1 + 4*extra + n>>extra, extra
}

// distanceExtra returns the number of extra bits after a distance symbol.
func distanceExtra(symbol int) int { return max(symbol/2-1, 0) }
