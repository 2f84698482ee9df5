package deflate

// The symbols that describe a code: 0 to 15 are lengths, and then come these.
const (
	repeatLast = 16 + iota // 3 to 6 times
	fewZeros               // 3 to 10
	manyZeros              // 11 to 138
	headerSymbols

	maxHeaderBits = 7
	// headerOrder is the order in which the lengths of these symbols are sent.
	headerOrder = "\x10\x11\x12\x00\x08\x07\x09\x06\x0a\x05\x0b\x04\x0c\x03\x0d\x02\x0e\x01\x0f"
)

// A header describes the code of a dynamic block.
type header struct {
	lengthCount, distanceCount, orderCount int

	steps     [lengthSymbols + distanceSymbols]headerStep
	stepCount int
	lengths   [headerSymbols]uint8
}

type headerStep struct{ symbol, extra, extraBits uint8 }

// describe makes h describe c, and returns its size in bits.
func (h *header) describe(c *code) int {
	lengths, distances := trimZeros(c.length[:]), trimZeros(c.distance[:])
	h.lengthCount, h.distanceCount = len(lengths), len(distances)
	var storage [len(h.steps)]uint8
	h.findRepeats(append(append(storage[:0], lengths...), distances...))

	var counts [headerSymbols]uint32
	extraBits := 0
	for _, step := range h.steps[:h.stepCount] {
		counts[step.symbol]++
		extraBits += int(step.extraBits)
	}
	codeLengths(h.lengths[:], counts[:], maxHeaderBits)
	h.orderCount = headerSymbols
	for h.orderCount > 4 && h.lengths[headerOrder[h.orderCount-1]] == 0 {
		h.orderCount--
	}
	return 5 + 5 + 4 + 3*h.orderCount + weigh(counts[:], h.lengths[:]) + extraBits
}

func trimZeros(lengths []uint8) []uint8 {
	for lengths[len(lengths)-1] == 0 {
		lengths = lengths[:len(lengths)-1]
	}
	return lengths
}

func (h *header) findRepeats(lengths []uint8) {
	h.stepCount = 0
	for i := 0; i < len(lengths); h.stepCount++ {
		length, n := lengths[i], 1
		for n < 138 && i+n < len(lengths) && lengths[i+n] == length {
			n++
		}
		step := &h.steps[h.stepCount]
		switch {
		case length == 0 && n >= 11:
			*step = headerStep{manyZeros, uint8(n - 11), 7}
		case length == 0 && n >= 3:
			*step = headerStep{fewZeros, uint8(n - 3), 3}
		case i > 0 && lengths[i-1] == length && n >= 3:
			n = min(n, 6)
			*step = headerStep{repeatLast, uint8(n - 3), 2}
		default:
			n = 1
			*step = headerStep{symbol: length}
		}
		i += n
	}
}

func (h *header) write(w *bitWriter) {
	w.write(uint32(h.lengthCount-257), 5)
	w.write(uint32(h.distanceCount-1), 5)
	w.write(uint32(h.orderCount-4), 4)
	for i := range h.orderCount {
		w.write(uint32(h.lengths[headerOrder[i]]), 3)
	}
	var codes [headerSymbols]uint32
	canonicalCodes(codes[:], h.lengths[:])
	for _, step := range h.steps[:h.stepCount] {
		w.write(codes[step.symbol], int(h.lengths[step.symbol]))
		w.write(uint32(step.extra), int(step.extraBits))
	}
}
