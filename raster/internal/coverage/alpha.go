package coverage

import "github.com/casteljau/casteljau/raster/internal/pixel"

// denseAlphaWidth is the width up to which sweeping every cell is faster than finding the marked ones.
const denseAlphaWidth = 256

// PaintAlpha lays what the chains of one shape in one band cover of a window over rows
// of alpha bytes, which start at the page's corner.
func (c *Cells) PaintAlpha(chains []Chain, mode Mode, window Box, alpha []uint8, stride int) {
	if len(chains) == 0 {
		return
	}
	if box := Bounds(chains); box.X1-box.X0 > denseAlphaWidth {
		for _, run := range c.Runs(chains, mode, window.Aligned()) {
			width := min(len(run.Coverage), int(window.X1-run.X))
			pixel.CoverAlpha(alpha[int(run.Y)*stride+int(run.X):], run.Coverage, pixel.Rows{Width: width, Count: 1})
		}
		return
	}
	// Every row sums to zero, so a small shape's rows are swept as one.
	c.load(chains, mode, true)
	box := c.crop(Box{c.box.X0, window.Y0, c.box.X1, window.Y1})
	if box.Empty() {
		return
	}
	first, end := c.index(box.X0, box.Y0), c.index(box.X0, box.Y1)
	if end-first > len(c.mask) {
		c.mask = make([]uint16, c.stride*BandRows)
	}
	if resolveSums(c.mask, c.sums[first:end], 0, c.wrap); !c.dense {
		clear(c.marks[first/Block : end/Block])
	}
	pixel.CoverAlpha(alpha[int(box.Y0)*stride+int(box.X0):], c.mask, pixel.Rows{Width: int(min(box.X1, window.X1) - box.X0),
		Count: int(box.Y1 - box.Y0), AlphaStride: stride, CoverageStride: c.stride})
}
