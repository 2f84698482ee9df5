package exact

import "github.com/casteljau/casteljau/raster/internal/coverage"

// A Cover is what a shape covers of a window, whose pixels it counts row after row.
// Assembly reads the fields by their offsets.
type Cover struct {
	spans  []span // covered wholly
	edges  []edge // covered in part
	window coverage.Box
}

// A span is consecutive pixels of one row.
type span struct{ from, to uint32 }

// An edge is pixels that all have the same mask: more than one along a level edge.
type edge struct {
	mask Mask
	span
}

func (c *Cover) reset(window coverage.Box) {
	c.spans, c.edges, c.window = c.spans[:0], c.edges[:0], window
}

func (c *Cover) index(x, y int32) uint32 {
	return uint32((y-c.window.Y0)*(c.window.X1-c.window.X0) + x - c.window.X0)
}

// A Run is pixels of one row with the same samples covered.
type Run struct {
	X0, X1, Y int32
	Mask      Mask
}

// Runs yields all that is covered, in no particular order.
func (c *Cover) Runs(yield func(Run) bool) {
	width := uint32(c.window.X1 - c.window.X0)
	run := func(s span, m Mask) Run {
		x := c.window.X0 + int32(s.from%width)
		return Run{x, x + int32(s.to-s.from), c.window.Y0 + int32(s.from/width), m}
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

// PaintAlpha lays what is covered over rows of alpha bytes, which start at the page's corner.
func (c *Cover) PaintAlpha(alpha []uint8, stride int) {
	for run := range c.Runs {
		row, covered := alpha[int(run.Y)*stride:][run.X0:run.X1], run.Mask.count()
		for x, a := range row {
			row[x] = a + uint8((uint32(0xff-a)*covered+samples/2)>>sampleShift)
		}
	}
}

// SetWhole makes c the pixels that are painted at all in runs, which lie in window.
func (c *Cover) SetWhole(runs []coverage.Run, window coverage.Box) {
	c.reset(window)
	for _, run := range runs {
		first := c.index(run.X, run.Y)
		for i := 0; i < len(run.Coverage); i++ {
			from := i
			for i < len(run.Coverage) && run.Coverage[i] != 0 {
				i++
			}
			if i > from {
				c.spans = append(c.spans, span{first + uint32(from), first + uint32(i)})
			}
		}
	}
}
