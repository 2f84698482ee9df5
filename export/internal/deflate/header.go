package deflate

import "iter"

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

// A LengthCode is the way to send the lengths of a code: with runs shortened, and in a
// small code of their own.
type LengthCode struct {
	lengths   [headerSymbols]uint8
	extraBits int
	counts    [headerSymbols]uint32
}

// Fit makes c the best code for sending lengths.
func (c *LengthCode) Fit(lengths []uint8) {
	*c = LengthCode{}
	for step := range stepsOf(lengths) {
		c.counts[step.symbol]++
		c.extraBits += int(step.extraBits)
	}
	CodeLengths(c.lengths[:], c.counts[:], maxHeaderBits)
}

// sent returns the symbols of an order whose own lengths must be sent.
func (c *LengthCode) sent(order string) string {
	for len(order) > 4 && c.lengths[order[len(order)-1]] == 0 {
		order = order[:len(order)-1]
	}
	return order
}

// WriteSelf describes c, with its symbols in the given order.
func (c *LengthCode) WriteSelf(w *BitWriter, order string) {
	order = c.sent(order)
	w.Write(uint32(len(order)-4), 4)
	for i := range len(order) {
		w.Write(uint32(c.lengths[order[i]]), 3)
	}
}

// WriteLengths sends the lengths that c was fitted to.
func (c *LengthCode) WriteLengths(w *BitWriter, lengths []uint8) {
	var codes [headerSymbols]uint32
	CanonicalCodes(codes[:], c.lengths[:])
	for step := range stepsOf(lengths) {
		w.Write(codes[step.symbol], int(c.lengths[step.symbol]))
		w.Write(uint32(step.extra), int(step.extraBits))
	}
}

type headerStep struct{ symbol, extra, extraBits uint8 }

func stepsOf(lengths []uint8) iter.Seq[headerStep] {
	return func(yield func(headerStep) bool) {
		for i := 0; i < len(lengths); {
			length, n := lengths[i], 1
			for n < 138 && i+n < len(lengths) && lengths[i+n] == length {
				n++
			}
			var step headerStep
			switch {
			case length == 0 && n >= 11:
				step = headerStep{manyZeros, uint8(n - 11), 7}
			case length == 0 && n >= 3:
				step = headerStep{fewZeros, uint8(n - 3), 3}
			case i > 0 && lengths[i-1] == length && n >= 3:
				n = min(n, 6)
				step = headerStep{repeatLast, uint8(n - 3), 2}
			default:
				n = 1
				step = headerStep{symbol: length}
			}
			if !yield(step) {
				return
			}
			i += n
		}
	}
}

// A header describes the code of a dynamic block.
type header struct {
	LengthCode
	lengthCount, distanceCount int
	both                       [lengthSymbols + distanceSymbols]uint8
}

// describe makes h describe c, and returns its size in bits.
func (h *header) describe(c *code) int {
	lengths, distances := trimZeros(c.length[:]), trimZeros(c.distance[:])
	h.lengthCount, h.distanceCount = len(lengths), len(distances)
	h.Fit(append(append(h.both[:0], lengths...), distances...))
	return 5 + 5 + 4 + 3*len(h.sent(headerOrder)) + weigh(h.counts[:], h.lengths[:]) + h.extraBits
}

func trimZeros(lengths []uint8) []uint8 {
	for lengths[len(lengths)-1] == 0 {
		lengths = lengths[:len(lengths)-1]
	}
	return lengths
}

func (h *header) write(w *BitWriter) {
	w.Write(uint32(h.lengthCount-257), 5)
	w.Write(uint32(h.distanceCount-1), 5)
	h.WriteSelf(w, headerOrder)
	h.WriteLengths(w, h.both[:h.lengthCount+h.distanceCount])
}
