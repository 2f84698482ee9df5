//go:build !(amd64 || arm64) || purego

package deflate

func sums(data []byte) (plain, weighted uint32) { return sumsGo(data) }
func markRepeats(marks []uint64, src []byte)    { markRepeatsGo(marks, src) }
func widen(tokens []token, src []byte, n int)   { widenGo(tokens, src, n) }

func commonLength(src []byte, from, at, limit int) int { return commonLengthGo(src, from, at, limit) }
