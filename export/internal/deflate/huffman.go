package deflate

import (
	"math/bits"
	"slices"
)

const maxCodeBits = 15

// codeLengths sets lengths to those of a complete prefix code, none longer than
// limit, for symbols that occur counts times. Unused symbols get length zero.
func codeLengths(lengths []uint8, counts []uint32, limit int) {
	const symbolBits = 9
	var storage [lengthSymbols]uint64
	used := storage[:0] // count<<symbolBits | symbol: no two are equal, so any sort agrees
	for symbol, n := range counts {
		if n > 0 {
			used = append(used, uint64(n)<<symbolBits|uint64(symbol))
		}
	}
	// Some readers reject a code of fewer than two symbols.
	for symbol := 0; len(used) < 2; symbol++ {
		if counts[symbol] == 0 {
			used = append(used, uint64(symbol))
		}
	}
	slices.Sort(used)

	var weights [2 * lengthSymbols]uint32
	for i, u := range used {
		weights[i] = uint32(u >> symbolBits)
	}
	perLength := leavesPerDepth(&weights, len(used), limit)
	clear(lengths)
	for length := limit; length > 0; length-- {
		for _, u := range used[:perLength[length]] {
			lengths[u%(1<<symbolBits)] = uint8(length)
		}
		used = used[perLength[length]:]
	}
}

// leavesPerDepth builds Huffman's tree over the first n weights, which ascend,
// and counts its leaves by depth after moving those below limit up.
func leavesPerDepth(weights *[2 * lengthSymbols]uint32, n, limit int) (leaves [maxCodeBits + 1]int) {
	// Inner nodes arise in ascending order too, so two queues replace a heap.
	var parent, depth [2 * lengthSymbols]uint16
	leaf, inner, root := 0, n, 2*n-2
	for node := n; node <= root; node++ {
		for range 2 {
			child := inner
			if leaf < n && (inner == node || weights[leaf] <= weights[inner]) {
				child = leaf
				leaf++
			} else {
				inner++
			}
			weights[node] += weights[child]
			parent[child] = uint16(node)
		}
	}
	excess := -1 << limit // of Kraft's sum over one, in codes of the longest length
	for node := root - 1; node >= 0; node-- {
		depth[node] = depth[parent[node]] + 1
		if node < n {
			d := min(int(depth[node]), limit)
			leaves[d]++
			excess += 1 << (limit - d)
		}
	}
	// Push the deepest leaf that can move down a level, and make one of the
	// longest codes its sibling.
	for ; excess > 0; excess-- {
		d := limit - 1
		for leaves[d] == 0 {
			d--
		}
		leaves[d]--
		leaves[d+1] += 2
		leaves[limit]--
	}
	return leaves
}

// canonicalCodes sets codes to the code that RFC 1951 derives from lengths,
// each reversed, since the stream is filled from the low bit.
func canonicalCodes(codes []uint32, lengths []uint8) {
	var count, next [maxCodeBits + 1]uint16
	for _, n := range lengths {
		count[n]++
	}
	for n := 2; n <= maxCodeBits; n++ {
		next[n] = (next[n-1] + count[n-1]) << 1
	}
	for symbol, n := range lengths {
		codes[symbol] = uint32(bits.Reverse16(next[n]) >> (16 - n))
		next[n]++
	}
}
