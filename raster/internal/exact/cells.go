package exact

import (
	"context"
	"math/bits"

	"github.com/casteljau/casteljau/internal/grow"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/coverage"
)

// maxEvents is how many events a shape may have in a window before that is halved.
const maxEvents = 1 << 20

// An event is a change in the winding numbers of a pixel's samples from those of the pixel
// on its left. Within the sample rows from top to bottom, an edge counted for the samples of
// one half-plane there, and counts for those of another here. An edge thus goes from no
// samples, by way of the pixels that it crosses, to all of them.
// Assembly reads the fields by their offsets.
type event struct {
	next        uint32 // in the same cell, or zero
	from, to    uint16 // in halfPlanes
	top, bottom uint16
	sign        int32 // -1 for an edge that rises, and otherwise 0
}

// Cells finds what one shape covers. A sweep leaves it empty, ready for the next.
type Cells struct {
	// The cells lie row after row, and each row has one more than the box, where the edges
	// beyond it bring the winding numbers back to zero. So one pass sweeps them all.
	first  []uint32 // the first event of each cell, or zero
	marks  []uint64 // a bit for each cell that has one
	events []event
	cover  Cover
}

// A Cover is what a shape covers of a box. Assembly reads the fields by their offsets.
type Cover struct {
	spans []span // covered wholly
	edges []edge // covered in part
	box   coverage.Box
	shift uint // a row has 1<<shift cells
}

// A span is consecutive cells of one row.
type span struct{ from, to uint32 }

// An edge is cells that all have the same mask: more than one along a level edge.
type edge struct {
	mask Mask
	span
}

// at returns the pixel of a cell.
func (c *Cover) at(cell uint32) (x, y int32) {
	return c.box.X0 + int32(cell&(1<<(c.shift&31)-1)), c.box.Y0 + int32(cell>>(c.shift&31))
}

// A Run is pixels of one row with the same samples covered.
type Run struct {
	X0, X1, Y int32
	Mask      Mask
}

// Covered returns how much of each pixel is covered, as a weight of package pixel.
func (r *Run) Covered() uint32 { return min(r.Mask.count()<<(15-sampleShift), coverage.Full) }

// Runs yields all that is covered, in no particular order.
func (c *Cover) Runs(yield func(Run) bool) {
	run := func(s span, m Mask) Run {
		x, y := c.at(s.from)
		return Run{x, x + int32(s.to-s.from), y, m}
	}
	for _, s := range c.spans {
		if !yield(run(s, All())) {
			return
		}
	}
	for _, e := range c.edges {
		if !yield(run(e.span, e.mask)) {
			return
		}
	}
}

func (c *Cover) reset(box coverage.Box) {
	c.spans, c.edges, c.box, c.shift = c.spans[:0], c.edges[:0], box, uint(bits.Len32(uint32(box.X1-box.X0)))
}

// Fill tells use what the chains of one shape in one band cover of window. To bound the
// memory for a shape with very many edges, it does so in several parts, between which it
// can be cancelled.
func (c *Cells) Fill(ctx context.Context, chains []coverage.Chain, rule path.FillRule, window coverage.Box, use func(*Cover)) {
	if len(chains) == 0 {
		return
	}
	box := coverage.Bounds(chains).Intersect(window)
	if box.Empty() {
		return
	}
	makeTables()
	c.cover.reset(box)
	cells := int(box.Y1-box.Y0) << c.cover.shift
	if cells > len(c.first) {
		c.first, c.marks = make([]uint32, 2*cells), make([]uint64, cells/32+1)
	}
	marks := c.marks[:(cells+63)/64]
	// One pixel has at most two events for each edge, which the edges' own limit bounds.
	if c.addChains(chains, box.X1-box.X0 > 1 || box.Y1-box.Y0 > 1) {
		room := min(len(c.events), cells) + 1
		c.cover.spans, c.cover.edges = grow.Room(c.cover.spans, room), grow.Room(c.cover.edges, room)
		sweep(c, marks, rule == path.EvenOdd)
		use(&c.cover)
		return
	}
	clear(c.first[:cells])
	clear(marks)
	for _, half := range halves(box) {
		if ctx.Err() == nil {
			c.Fill(ctx, chains, rule, half, use)
		}
	}
}

// halves cuts between rows if it can, as an edge counts in every column to its right.
func halves(b coverage.Box) [2]coverage.Box {
	first, second := b, b
	if b.Y1-b.Y0 > 1 {
		first.Y1 = (b.Y0 + b.Y1) / 2
		second.Y0 = first.Y1
	} else {
		first.X1 = (b.X0 + b.X1) / 2
		second.X0 = first.X1
	}
	return [...]coverage.Box{first, second}
}

// Whole returns the cover of the pixels that are painted at all in runs, which lie in window.
func (c *Cells) Whole(runs []coverage.Run, window coverage.Box) *Cover {
	c.cover.reset(window)
	for _, run := range runs {
		first := uint32(run.Y-window.Y0)<<c.cover.shift + uint32(run.X-window.X0)
		for i := 0; i < len(run.Coverage); i++ {
			from := i
			for i < len(run.Coverage) && run.Coverage[i] != 0 {
				i++
			}
			if i > from {
				c.cover.spans = append(c.cover.spans, span{first + uint32(from), first + uint32(i)})
			}
		}
	}
	return &c.cover
}
