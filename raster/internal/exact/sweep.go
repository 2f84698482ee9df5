package exact

import (
	"encoding/binary"
	"math/bits"
)

// windings holds the winding number of each sample as a sign and binary digits, with a mask
// for each. Unlike a two's complement, that carries only between 1 and 2, which is rare.
type windings struct {
	negative Mask // arbitrary where the number is zero
	odd      Mask
	more     Mask // where any of the higher digits is set
	used     int  // of those
	higher   [31]Mask
}

// add steps the numbers of some samples by one: down where down is set, and otherwise up.
func (w *windings) add(changed, down Mask) {
	inside := w.odd.Or(w.more)
	w.negative = w.negative.And(inside).Or(down.Without(inside))
	// A digit carries if it was set and the number grows, or was clear and it shrinks.
	shrinks := w.negative.xor(down)
	carry := changed.And(w.odd.xor(shrinks))
	if w.odd = w.odd.xor(changed); carry.empty() {
		return
	}
	w.more = Mask{}
	for i := 0; i < w.used || !carry.empty(); i++ {
		digit := w.higher[i]
		w.higher[i], carry = digit.xor(carry), carry.And(digit.xor(shrinks))
		w.more, w.used = w.more.Or(w.higher[i]), max(w.used, i+1)
	}
}

// sweepGo turns the changes of the first cells into c.cover, and clears them.
func sweepGo(c *Cells, cells int, evenOdd bool) {
	var w windings
	var last edge
	for word := 0; word < cells; word += 8 {
		for marks := binary.LittleEndian.Uint64(c.marks[word:]) & 0x0101010101010101; marks != 0; marks &= marks - 1 {
			cell := uint32(word + bits.TrailingZeros64(marks)/8)
			at := c.cover.index(c.box.X0+int32(cell%c.stride), c.box.Y0+int32(cell/c.stride))
			if last.to = at; last.mask.full() {
				c.cover.spans = append(c.cover.spans, last.span)
			} else if !last.mask.empty() {
				c.cover.edges = append(c.cover.edges, last)
			}
			for i := c.first[cell]; i != 0; {
				change := &c.changes[i]
				if evenOdd {
					w.odd = w.odd.xor(change.changed)
				} else {
					w.add(change.changed, change.down)
				}
				i, change.changed, change.next = change.next, Mask{}, 0
			}
			c.first[cell], c.marks[cell], last.from, last.mask = 0, 0, at, w.odd.Or(w.more)
		}
	}
}
