package deflate

// A Checksum is the Adler-32 of some data: in its low half one plus the sum of
// the bytes, and in its high half the sum of the low halves after each byte.
type Checksum uint32

const modulus = 65521

// EmptySum is the Checksum of no data.
const EmptySum Checksum = 1

// Sum returns the Checksum of data.
func Sum(data []byte) Checksum {
	// The weighted sum of this many bytes just fits 32 bits.
	const most = 5504
	c := EmptySum
	for len(data) > 0 {
		n := min(len(data), most)
		plain, weighted := sums(data[:n])
		c = c.Join(Checksum((weighted+uint32(n))%modulus<<16|(plain+1)%modulus), n)
		data = data[n:]
	}
	return c
}

// Join returns the Checksum of c's data followed by size bytes whose own is next.
func (c Checksum) Join(next Checksum, size int) Checksum {
	plain := uint64(c&0xffff) + modulus - 1
	low := (plain + uint64(next&0xffff)) % modulus
	high := (uint64(c>>16) + uint64(next>>16) + plain*uint64(size%modulus)) % modulus
	return Checksum(high<<16 | low)
}

// sumsGo returns the sum of the bytes, and their sum when the last counts once,
// the one before it twice, and so on.
func sumsGo(data []byte) (plain, weighted uint32) {
	// A product with four 16-bit lanes has their weighted sum in its top lane.
	const (
		lanes       = 0x00ff00ff00ff00ff
		ones        = 0x0001000100010001
		evenWeights = 0x0008000600040002
		oddWeights  = 0x0007000500030001
	)
	for ; len(data) >= 8; data = data[8:] {
		x := load64(data, 0)
		even, odd := x&lanes, x>>8&lanes
		weighted += 8*plain + uint32((even*evenWeights+odd*oddWeights)>>48)
		plain += uint32((even + odd) * ones >> 48)
	}
	for _, b := range data {
		plain += uint32(b)
		weighted += plain
	}
	return plain, weighted
}
