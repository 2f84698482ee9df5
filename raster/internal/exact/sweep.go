package exact

import "math/bits"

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

// sweepGo turns the events of the marked cells into c.cover, and clears those cells.
func sweepGo(c *Cells, marks []uint64, evenOdd bool) {
	var w windings
	var last edge
	for i, word := range marks {
		for marks[i] = 0; word != 0; word &= word - 1 {
			cell := uint32(i*64 + bits.TrailingZeros64(word))
			if last.to = cell; last.mask.full() {
				c.cover.spans = append(c.cover.spans, last.span)
			} else if !last.mask.empty() {
				c.cover.edges = append(c.cover.edges, last)
			}
			for next := c.first[cell]; next != 0; next = c.events[next].next {
				e := &c.events[next]
				from, rises := halfPlanes[e.from], uint64(e.sign)
				changed := from.xor(halfPlanes[e.to]).And(halfPlanes[e.bottom]).Without(halfPlanes[e.top])
				if evenOdd {
					w.odd = w.odd.xor(changed)
				} else {
					w.add(changed, from.xor(Mask{rises, rises, rises, rises}))
				}
			}
			c.first[cell], last.from, last.mask = 0, cell, w.odd.Or(w.more)
		}
	}
}
