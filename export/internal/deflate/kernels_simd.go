//go:build (amd64 || arm64) && !purego

package deflate

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

// hasSIMD reports whether the kernels can run: they need AVX2, or NEON, which every arm64 has.
var hasSIMD = runtime.GOARCH == "arm64" || cpu.X86.HasAVX2

// The kernels work on whole vectors, so near the end of a slice their Go twins
// take over.

//go:noescape
func sumsSIMD(data *byte, size int) (plain, weighted uint32)

//go:noescape
func markRepeatsSIMD(marks *uint64, src *byte, words int)

//go:noescape
func widenSIMD(tokens *token, src *byte, n int)

//go:noescape
func commonLengthSIMD(a, b *byte, limit int) int

func commonLength(src []byte, from, at, limit int) int {
	if at+limit+32 > len(src) || !hasSIMD {
		return commonLengthGo(src, from, at, limit)
	}
	return min(commonLengthSIMD(&src[from], &src[at], limit), limit)
}

func sums(data []byte) (plain, weighted uint32) {
	n := len(data) &^ 31
	if n == 0 || !hasSIMD {
		return sumsGo(data)
	}
	plain, weighted = sumsSIMD(&data[0], n)
	restPlain, restWeighted := sumsGo(data[n:])
	return plain + restPlain, weighted + plain*uint32(len(data)-n) + restWeighted
}

func markRepeats(marks []uint64, src []byte) {
	if words := (len(src) - 1) / 64; words > 0 && hasSIMD {
		markRepeatsSIMD(&marks[:words][0], &src[0], words)
		marks, src = marks[words:], src[64*words:]
	}
	markRepeatsGo(marks, src)
}

func widen(tokens []token, src []byte, n int) {
	if n+widenSlack > min(len(src), len(tokens)) || !hasSIMD {
		widenGo(tokens, src, n)
		return
	}
	widenSIMD(&tokens[0], &src[0], n)
}
