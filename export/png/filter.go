package png

import "encoding/binary"

// PNG's numbers for the filters in use.
const (
	filterNone  = 0
	filterSub   = 1
	filterPaeth = 4
)

// filterRow stores a filtered copy of row in dst. Each of the three starts with
// the byte that names the filter. The first row of a strip has none above it.
func filterRow(dst, row, above []byte, pixelSize int) {
	if above == nil {
		copy(dst, row[:1+pixelSize])
		dst[0] = filterSub
		// Paeth's predictor is the byte to the left when the two above are equal.
		paeth(dst[1+pixelSize:], row[1+pixelSize:], row[1:], row, row)
		return
	}
	dst[0] = filterPaeth
	for i := 1; i <= pixelSize; i++ {
		dst[i] = row[i] - above[i]
	}
	paeth(dst[1+pixelSize:], row[1+pixelSize:], row[1:], above[1+pixelSize:], above[1:])
}

// paethGo fills dst with what is left of each byte of here after subtracting
// the one of its three neighbours that is closest to left + above - corner.
func paethGo(dst, here, left, above, corner []byte) {
	n := len(dst)
	here, left, above, corner = here[:n], left[:n], above[:n], corner[:n]
	word := func(b []byte, i int) uint64 { return binary.LittleEndian.Uint64(b[i : i+8 : i+8]) }
	i := 0
	for ; i+8 <= n; i += 8 {
		a, b, c := word(left, i), word(above, i), word(corner, i)
		switch {
		case a == c:
			a = b
		case b != c:
			a = predict(a, b, c) | predict(a>>8, b>>8, c>>8)<<8
		}
		const high = 0x8080808080808080
		x := word(here, i)
		binary.LittleEndian.PutUint64(dst[i:i+8:i+8], ((x|high)-(a&^high))^((x^^a)&high))
	}
	for ; i < n; i++ {
		dst[i] = here[i] - byte(predict(uint64(left[i]), uint64(above[i]), uint64(corner[i])))
	}
}

// predict applies Paeth's predictor to the even bytes of three words.
//
// With the left and upper bytes ordered as low and high, the estimate is as far
// from high as the corner is from low. So high wins if the corner lies below a
// third of the way from low to high, and low wins if it lies above two thirds.
func predict(left, above, corner uint64) uint64 {
	const lanes, signs = 0x00ff00ff00ff00ff, 0x8000800080008000
	atLeast := func(x, y uint64) uint64 { return ((x | signs) - y) & signs >> 15 * 0xff }
	a, b, c := left&lanes, above&lanes, corner&lanes
	low := a ^ (a^b)&atLeast(a, b)
	high := a ^ b ^ low
	result := c ^ (c^low)&atLeast(3*c, low+2*high)
	return result ^ (result^high)&atLeast(2*low+high, 3*c)
}
