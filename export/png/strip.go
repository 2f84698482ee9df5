package png

import (
	"bytes"
	"math"
	"math/bits"
	"slices"

	"github.com/casteljau/casteljau/export/internal/deflate"
)

// stripRows returns the height of the strips that are compressed independently,
// a power of two. It shapes the file, so it depends on nothing but the picture.
func stripRows(width int) int {
	rowsFor := func(pixels int) int { return 1 << bits.Len(uint(pixels/width)) }
	return max(rowsFor(3<<16), min(16, rowsFor(1<<20)))
}

// A part is a compressed strip.
type part struct {
	data []byte
	sum  deflate.Checksum // of the filtered rows
	size int              // of the filtered rows
}

// A method is a way to compress a strip.
type method struct {
	matcher  deflate.Matcher
	filtered bool
	// handicap is the percentage added to the cost of a sample. Unfiltered rows
	// gain more than filtered ones from the history that a sample lacks, and a
	// near tie should go to the faster method.
	handicap int
}

// A compressor turns strips into parts, one at a time.
type compressor struct {
	format format
	stride int

	rows, residues, pair []byte

	encoder deflate.Encoder
	pixels  *deflate.Pixels
	strings deflate.Strings
}

func newCompressor(f format, width int) *compressor {
	size := f.pixelSize()
	if size > 4 {
		size /= 2
	}
	stride := f.stride(width)
	return &compressor{format: f, stride: stride, pixels: deflate.NewPixels(stride, size)}
}

// compress returns the part for a strip, appending its data to dst.
func (c *compressor) compress(dst []byte, strip bitmap, final bool) part {
	m := c.choose(strip)
	c.rows = c.appendRows(c.rows[:0], strip, m.filtered)
	return part{c.encoder.Append(dst, c.rows, m.matcher, final), deflate.Sum(c.rows), len(c.rows)}
}

// appendRows appends the rows of b as the file stores them.
func (c *compressor) appendRows(dst []byte, b bitmap, filtered bool) []byte {
	start := len(dst)
	dst = slices.Grow(dst, b.size.Y*c.stride)[:start+b.size.Y*c.stride]
	if filtered {
		c.pair = slices.Grow(c.pair[:0], 2*c.stride)[:2*c.stride]
	}
	var above []byte
	for y := range b.size.Y {
		out := dst[start+y*c.stride:][:c.stride]
		if !filtered {
			out[0] = filterNone
			c.format.pack(out[1:], b.row(y), b.layout)
			continue
		}
		row := c.pair[y%2*c.stride:][:c.stride]
		c.format.pack(row[1:], b.row(y), b.layout)
		filterRow(out, row, above, c.format.pixelSize())
		above = row
	}
	return dst
}

// choose tries the ways to compress on a sample of the strip.
//
// Unfiltered rows suit flat artwork, whose edges repeat a few blends. Filtered
// rows suit photographs and piles of translucent shapes. The slow search for
// strings wins only on gradients, so it is tried only when the sample is smooth.
func (c *compressor) choose(strip bitmap) method {
	const smallStrip, window = 1 << 15, 1 << 15
	rows := strip.size.Y
	if rows*c.stride <= smallStrip {
		c.sample(strip, 1, rows)
	} else {
		c.sample(strip, min(max(rows/24, 1), 3), max(3, 2048/c.stride))
	}
	methods := []method{{c.pixels, false, 0}, {deflate.Runs{}, true, 2}, {deflate.Runs{}, false, -2}}
	if c.format.pixelSize() > 1 {
		methods = methods[:2] // a run of pixels is no run of bytes
	}
	best := c.cheapest(methods...)
	if !smooth(c.residues) {
		return best
	}
	// A search shows what it can do only once it has rows to look back on.
	c.sample(strip, 1, 2*window/c.stride+1)
	return c.cheapest(best, method{&c.strings, false, 0}, method{&c.strings, true, 25})
}

// sample sets rows and residues to evenly spaced groups of the strip's rows,
// unfiltered and filtered.
func (c *compressor) sample(strip bitmap, groups, height int) {
	c.rows, c.residues = c.rows[:0], c.residues[:0]
	for i := range groups {
		group := strip.strip(max((2*i+1)*strip.size.Y/(2*groups)-height/2, 0), height)
		c.rows, c.residues = c.appendRows(c.rows, group, false), c.appendRows(c.residues, group, true)
	}
}

// cheapest returns the method that makes the sample smallest.
func (c *compressor) cheapest(methods ...method) (best method) {
	least := math.MaxInt
	for _, m := range methods {
		sample := c.rows
		if m.filtered {
			sample = c.residues
		}
		cost := c.encoder.Cost(sample, m.matcher)
		if cost += cost / 100 * m.handicap; cost < least {
			best, least = m, cost
		}
	}
	return best
}

// smooth reports whether most residues that are not zero are 1 or -1.
func smooth(residues []byte) bool {
	count := func(b byte) int { return bytes.Count(residues, []byte{b}) }
	return 2*(count(1)+count(0xff)) > len(residues)-count(0)
}
