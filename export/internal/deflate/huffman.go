package deflate

import (
	"math/bits"
	"slices"
)

// MaxCodeBits is the length of the longest code, here and in WebP, which has the same codes.
const MaxCodeBits = 15

// CodeLengths sets lengths to those of a complete prefix code, none longer than
// limit, for symbols that occur counts times. Unused symbols get length zero.
func CodeLengths(lengths []uint8, counts []uint32, limit int) {
	const symbolBits = 16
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

	var room [2 * lengthSymbols]treeNode // so that only a larger alphabet than DEFLATE's allocates
	tree := slices.Grow(room[:0], 2*len(used))[:2*len(used)-1]
	for i, u := range used {
		tree[i].weight = uint32(u >> symbolBits)
	}
	perLength := leavesPerDepth(tree, len(used), limit)
	clear(lengths)
	for length := limit; length > 0; length-- {
		for _, u := range used[:perLength[length]] {
			lengths[u%(1<<symbolBits)] = uint8(length)
		}
		used = used[perLength[length]:]
	}
}

type treeNode struct {
	weight        uint32
	parent, depth uint16
}

// leavesPerDepth builds Huffman's tree over the first n nodes, whose weights ascend,
// and counts its leaves by depth after moving those below limit up.
func leavesPerDepth(tree []treeNode, n, limit int) (leaves [MaxCodeBits + 1]int) {
	// Inner nodes arise in ascending order too, so two queues replace a heap.
	leaf, inner, root := 0, n, 2*n-2
	for node := n; node <= root; node++ {
		for range 2 {
			child := inner
			if leaf < n && (inner == node || tree[leaf].weight <= tree[inner].weight) {
				child = leaf
				leaf++
			} else {
				inner++
			}
			tree[node].weight += tree[child].weight
			tree[child].parent = uint16(node)
		}
	}
	excess := -1 << limit // of Kraft's sum over one, in codes of the longest length
	for node := root - 1; node >= 0; node-- {
		tree[node].depth = tree[tree[node].parent].depth + 1
		if node < n {
			d := min(int(tree[node].depth), limit)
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

// CanonicalCodes sets codes to the code that RFC 1951 derives from lengths,
// each reversed, since the stream is filled from the low bit.
func CanonicalCodes(codes []uint32, lengths []uint8) {
	var count, next [MaxCodeBits + 1]uint16
	for _, n := range lengths {
		count[n]++
	}
	for n := 2; n <= MaxCodeBits; n++ {
		next[n] = (next[n-1] + count[n-1]) << 1
	}
	for symbol, n := range lengths {
		codes[symbol] = uint32(bits.Reverse16(next[n]) >> (16 - n))
		next[n]++
	}
}
