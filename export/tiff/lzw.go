package tiff

// The codes of LZW. Those below clearCode are single bytes.
const (
	clearCode = 256
	endCode   = 257
	firstCode = 258
	codeLimit = 4094 // readers expect the table to be cleared by then
	firstBits = 9
)

// An lzw compresses as TIFF does: with the highest bit first, and with codes that grow a
// bit longer one step before they must. Package compress/lzw does not do that.
type lzw struct {
	// longer has, for a byte and a code, the code of that string followed by the byte, or 0.
	// The byte comes first so that a run stays within a few kilobytes of the table.
	longer [1 << 20]uint16
	keys   [codeLimit]uint32 // where each code is in it
	next   int

	out         []byte
	held        uint32 // in its low bits
	count, bits int
}

// append appends the compressed form of src, which is not empty.
func (z *lzw) append(dst, src []byte) []byte {
	z.out, z.count, z.bits = dst, 0, firstBits
	z.clear()
	code := uint32(src[0])
	for _, b := range src[1:] {
		key := (uint32(b)<<12 | code) % uint32(len(z.longer))
		if code = uint32(z.longer[key]); code == 0 {
			z.emit(key)
			code = uint32(b)
		}
	}
	z.emit(code) // a reader makes an entry for the last code too
	z.put(endCode)
	z.bits = 7
	z.put(0)
	return z.out
}

// emit writes the code in key, and makes an entry for it and the byte.
func (z *lzw) emit(key uint32) {
	z.put(key & 0xfff)
	z.longer[key], z.keys[z.next] = uint16(z.next), key
	switch z.next++; z.next {
	case codeLimit:
		z.clear()
	case 1 << z.bits:
		z.bits++
	}
}

func (z *lzw) clear() {
	z.put(clearCode)
	for _, key := range z.keys[:z.next] {
		z.longer[key] = 0
	}
	z.next, z.bits = firstCode, firstBits
}

func (z *lzw) put(code uint32) {
	z.held, z.count = z.held<<z.bits|code, z.count+z.bits
	for ; z.count >= 8; z.count -= 8 {
		z.out = append(z.out, byte(z.held>>(z.count-8)))
	}
}
