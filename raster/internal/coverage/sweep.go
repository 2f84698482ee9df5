package coverage

import (
	"encoding/binary"
	"math/bits"

	"github.com/casteljau/casteljau/raster/internal/pixel"
)

// nextMark returns the first marked block at or after from, or len(marks). It may
// read the padding beyond them.
func nextMark(marks []byte, from int) int {
	for ; from < len(marks); from += 8 {
		if word := binary.LittleEndian.Uint64(marks[from : from+8]); word != 0 {
			return min(from+bits.TrailingZeros64(word)/8, len(marks))
		}
	}
	return len(marks)
}

// A Run is the coverage of a stretch of one row, from 0 to Full, in whole blocks.
type Run struct {
	X, Y     int32
	Coverage []uint16
}

// Runs returns what the chains of one shape in one band cover of window, whose sides
// are on blocks. The result is valid until the next call.
func (c *Cells) Runs(chains []Chain, mode Mode, window Box) []Run {
	if len(chains) == 0 {
		return nil
	}
	c.load(chains, mode, false)
	box := c.crop(window)
	if size := int(box.X1-box.X0) * int(box.Y1-box.Y0); size > len(c.mask) {
		c.mask = make([]uint16, max(size, int(box.X1-box.X0)*BandRows))
	}
	c.runs = c.runs[:0]
	free := c.mask
	for y := box.Y0; y < box.Y1; y++ {
		free = c.sweepRow(box.X0, box.X1, y, free)
	}
	return c.runs
}

// sweepRow appends the runs of one row, keeping their coverage in free, and
// returns what is left of that.
func (c *Cells) sweepRow(x0, x1, y int32, free []uint16) []uint16 {
	first := c.index(x0, y)
	sums := c.sums[first : first+int(x1-x0)]
	marks := c.marks[first/Block : (first+len(sums))/Block]
	var sum int32
	for from := nextMark(marks, 0); from < len(marks); {
		start, to := from, from
		// A run goes on through each gap that is covered at all.
		for from == to && from < len(marks) {
			for ; to < len(marks) && marks[to] != 0; to++ {
				marks[to] = 0
			}
			sum = resolveSums(free[(from-start)*Block:], sums[from*Block:to*Block], sum, c.wrap)
			from = nextMark(marks, to)
			if gap := uint16(resolve(sum, c.wrap)); gap != 0 {
				pixel.FillMask(free[(to-start)*Block:(from-start)*Block], gap)
				to = from
			}
		}
		n := (to - start) * Block
		c.runs, free = append(c.runs, Run{x0 + int32(start*Block), y, free[:n]}), free[n:]
	}
	return free
}

// resolveSumsGo stores the coverage of whole blocks, clears them, and returns the
// running sum.
func resolveSumsGo(coverage []uint16, sums []cell, sum int32, wrap uint) int32 {
	coverage = coverage[:len(sums)]
	for i, v := range sums {
		sum += v.height()
		sums[i], coverage[i] = 0, uint16(resolve(sum-v.area(), wrap))
	}
	return sum
}
