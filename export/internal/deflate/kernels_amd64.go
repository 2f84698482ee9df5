//go:build !purego

package deflate

import "golang.org/x/sys/cpu"

// The kernels work on whole vectors, so near the end of a slice their Go twins
// take over.

//go:noescape
func sumsAVX2(data *byte, size int) (plain, weighted uint32)

//go:noescape
func markRepeatsAVX2(marks *uint64, src *byte, words int)

//go:noescape
func widenAVX2(tokens *token, src *byte, n int)

//go:noescape
func commonLengthAVX2(a, b *byte, limit int) int

func commonLength(src []byte, from, at, limit int) int {
	if at+limit+32 > len(src) || !cpu.X86.HasAVX2 {
		return commonLengthGo(src, from, at, limit)
	}
	return min(commonLengthAVX2(&src[from], &src[at], limit), limit)
}

func sums(data []byte) (plain, weighted uint32) {
	n := len(data) &^ 31
	if n == 0 || !cpu.X86.HasAVX2 {
		return sumsGo(data)
	}
	plain, weighted = sumsAVX2(&data[0], n)
	restPlain, restWeighted := sumsGo(data[n:])
	return plain + restPlain, weighted + plain*uint32(len(data)-n) + restWeighted
}

func markRepeats(marks []uint64, src []byte) {
	if words := (len(src) - 1) / 64; words > 0 && cpu.X86.HasAVX2 {
		markRepeatsAVX2(&marks[:words][0], &src[0], words)
		marks, src = marks[words:], src[64*words:]
	}
	markRepeatsGo(marks, src)
}

func widen(tokens []token, src []byte, n int) {
	if n+widenSlack > min(len(src), len(tokens)) || !cpu.X86.HasAVX2 {
		widenGo(tokens, src, n)
		return
	}
	widenAVX2(&tokens[0], &src[0], n)
}
