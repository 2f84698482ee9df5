package deflate

// The types of block.
const (
	storedBlock = iota
	fixedBlock
	dynamicBlock
)

// A histogram counts the symbols of a block.
type histogram struct {
	length    [lengthSymbols]uint32
	distance  [distanceSymbols]uint32
	extraBits int
}

func (h *histogram) count(tokens []token) {
	// Four tables, so that equal tokens in a row do not wait for one another.
	var counts [tokenKinds][4]uint32
	for ; len(tokens) >= 4; tokens = tokens[4:] {
		counts[tokens[0].kind()][0]++
		counts[tokens[1].kind()][1]++
		counts[tokens[2].kind()][2]++
		counts[tokens[3].kind()][3]++
	}
	for _, t := range tokens {
		counts[t.kind()][0]++
	}
	*h = histogram{}
	h.length[endOfBlock] = 1
	for kind := range firstDistance + distanceSymbols {
		c := &counts[kind]
		n := c[0] + c[1] + c[2] + c[3]
		switch {
		case kind < firstLength:
			h.length[kind] = n
		case kind < firstDistance:
			symbol, extra := lengthSymbol(kind - firstLength + minMatch)
			h.length[symbol] += n
			h.extraBits += extra * int(n)
		default:
			h.distance[kind-firstDistance] = n
			h.extraBits += distanceExtra(kind-firstDistance) * int(n)
		}
	}
}

// A code gives the number of bits for each symbol of a block.
type code struct {
	length   [lengthSymbols + 2]uint8 // the fixed code has two that are never sent
	distance [distanceSymbols]uint8
}

func (c *code) setFixed() {
	for symbol := range c.length {
		switch {
		case symbol < 144 || symbol >= 280:
			c.length[symbol] = 8
		case symbol < 256:
			c.length[symbol] = 9
		default:
			c.length[symbol] = 7
		}
	}
	for symbol := range c.distance {
		c.distance[symbol] = 5
	}
}

func (c *code) fit(h *histogram) {
	CodeLengths(c.length[:], h.length[:], MaxCodeBits)
	CodeLengths(c.distance[:], h.distance[:], MaxCodeBits)
}

// size returns the bits that the symbols counted in h take.
func (c *code) size(h *histogram) int {
	return h.extraBits + weigh(h.length[:], c.length[:]) + weigh(h.distance[:], c.distance[:])
}

func weigh(counts []uint32, lengths []uint8) (size int) {
	for symbol, n := range counts {
		size += int(n) * int(lengths[symbol])
	}
	return size
}

// writeBlock writes src, which tokens describe, as the smallest type of block.
func (w *BitWriter) writeBlock(src []byte, tokens []token, final bool) {
	var (
		h              histogram
		fixed, dynamic code
		head           header
	)
	h.count(tokens)
	fixed.setFixed()
	dynamic.fit(&h)
	fixedSize, dynamicSize := fixed.size(&h), dynamic.size(&h)+head.describe(&dynamic)
	switch {
	case len(src)+4 < min(fixedSize, dynamicSize)/8:
		w.writeStored(src, final)
	case fixedSize <= dynamicSize:
		w.startBlock(fixedBlock, final)
		w.writeSymbols(tokens, &fixed, fixedSize)
	default:
		w.startBlock(dynamicBlock, final)
		head.write(w)
		w.writeSymbols(tokens, &dynamic, dynamicSize)
	}
}

func (w *BitWriter) startBlock(blockType uint32, final bool) {
	if final {
		w.Write(blockType<<1|1, 3)
	} else {
		w.Write(blockType<<1, 3)
	}
}

// writeStored writes src uncompressed, in at least one block.
func (w *BitWriter) writeStored(src []byte, final bool) {
	for more := true; more; {
		n := min(len(src), 0xffff)
		more = n < len(src)
		w.startBlock(storedBlock, final && !more)
		w.align()
		w.Write(uint32(n), 16)
		w.Write(uint32(n)^0xffff, 16)
		w.out, src = append(w.out, src[:n]...), src[n:]
	}
}

// writeSymbols writes tokens and the end of the block, in at most size bits.
func (w *BitWriter) writeSymbols(tokens []token, c *code, size int) {
	var (
		lengthBits   [len(c.length)]uint32
		distanceBits [len(c.distance)]uint32
		codes        tokenCodes
	)
	CanonicalCodes(lengthBits[:], c.length[:])
	CanonicalCodes(distanceBits[:], c.distance[:])
	for literal := range firstLength {
		codes[literal] = tokenCode{bits: lengthBits[literal], count: uint16(c.length[literal])}
	}
	for length := minMatch; length <= maxMatch; length++ {
		symbol, extra := lengthSymbol(length)
		n := c.length[symbol]
		codes[lengthToken(length)] = tokenCode{
			bits:  lengthBits[symbol] | uint32(length-minMatch)&(1<<extra-1)<<n,
			count: uint16(n) + uint16(extra),
		}
	}
	for symbol, n := range c.distance {
		codes[firstDistance+symbol] = tokenCode{
			bits:  distanceBits[symbol],
			shift: uint16(n),
			count: uint16(n) + uint16(distanceExtra(symbol)),
		}
	}
	w.writeTokens(tokens, &codes, size)
	w.Write(lengthBits[endOfBlock], int(c.length[endOfBlock]))
}
