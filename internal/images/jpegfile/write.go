package jpegfile

import (
	"math/bits"
	"slices"
	"sync"
)

// A Block holds the coefficients of 8 by 8 samples, in zigzag order.
type Block [64]int16

// A Component is one channel of a frame.
type Component struct {
	ID           byte
	Across, Down int // its blocks in each unit of the frame
	// Steps are what the coefficients were divided by, in zigzag order.
	Steps [64]uint16
	// Chroma selects the Huffman tables that suit differences of colour.
	Chroma bool
}

func (c *Component) tables() int {
	if c.Chroma {
		return 1
	}
	return 0
}

// The markers that a file begins and ends with.
const (
	Start = "\xff\xd8"
	End   = "\xff\xd9"
)

// AppendHeader appends all that comes between the application segments of a sequential
// file and the data of its one scan, which has a restart marker after every interval of
// so many units, or none for zero.
func AppendHeader(dst []byte, width, height int, components []Component, interval int) []byte {
	marker, n := byte(baselineFrame), byte(len(components))
	frame, scan := []byte{8, byte(height >> 8), byte(height), byte(width >> 8), byte(width), n}, []byte{n}
	for i, c := range components {
		first := slices.IndexFunc(components, func(other Component) bool { return other.Steps == c.Steps })
		frame, scan = append(frame, c.ID, byte(c.Across<<4|c.Down), byte(first)), append(scan, c.ID, byte(c.tables()*0x11))
		if first < i {
			continue
		}
		steps, wide := []byte{byte(i)}, slices.Max(c.Steps[:]) > 0xff
		for _, step := range c.Steps {
			if wide {
				marker, steps[0], steps = extendedFrame, 0x10|byte(i), append(steps, byte(step>>8))
			}
			steps = append(steps, byte(step))
		}
		dst = appendSegment(dst, quantizers, steps)
	}
	dst = appendSegment(dst, marker, frame)
	for class, pair := range typicalTables() {
		for i, t := range pair {
			if slices.ContainsFunc(components, func(c Component) bool { return c.tables() == i }) {
				dst = appendSegment(dst, huffmanTables, append([]byte{byte(class<<4 | i)}, t...))
			}
		}
	}
	if interval > 0 {
		dst = appendSegment(dst, restartInterval, []byte{byte(interval >> 8), byte(interval)})
	}
	return appendSegment(dst, startOfScan, append(scan, 0, 63, 0))
}

// AppendRestart appends the marker that follows the interval of an index.
func AppendRestart(dst []byte, index int) []byte {
	return append(dst, 0xff, firstRestart+byte(index%8))
}

var typicalCodes = sync.OnceValue(func() *[2][2][256]code {
	var codes [2][2][256]code
	for class, pair := range typicalTables() {
		for i, t := range pair {
			for symbol, c := range t.codes() {
				codes[class][i][symbol] = c
			}
		}
	}
	return &codes
})

// A Coder appends the blocks of one interval to a scan.
type Coder struct {
	components []Component
	codes      *[2][2][256]code
	previous   [4]int // the first coefficient of each component's last block
	out        []byte
	held       uint64 // in its low bits
	count      int
}

// NewCoder returns a coder that appends to dst.
func NewCoder(dst []byte, components []Component) *Coder {
	return &Coder{components: components, codes: typicalCodes(), out: dst}
}

// The symbols that are not a run and a size.
const endOfBlock, sixteenZeros = 0x00, 0xf0

// Block adds a block of a component.
func (c *Coder) Block(component int, b *Block) {
	const most = 1<<10 - 1 // that samples of 8 bits give, and that the tables code
	tables := c.components[component].tables()
	first := min(max(int(b[0]), -most-1), most)
	c.number(&c.codes[dc][tables], 0, first-c.previous[component])
	c.previous[component] = first
	codes, zeros := &c.codes[ac][tables], 0
	for _, v := range b[1:] {
		if v == 0 {
			zeros++
			continue
		}
		for ; zeros >= 16; zeros -= 16 {
			c.put(codes[sixteenZeros])
		}
		c.number(codes, zeros, min(max(int(v), -most), most))
		zeros = 0
	}
	if zeros > 0 {
		c.put(codes[endOfBlock])
	}
}

func (c *Coder) number(codes *[256]code, zeros, v int) {
	size := bits.Len(uint(max(v, -v)))
	if v < 0 {
		v += 1<<size - 1
	}
	symbol := codes[zeros<<4|size]
	c.put(code{symbol.bits<<size | uint32(v), symbol.length + uint8(size)})
}

func (c *Coder) put(v code) {
	c.held, c.count = c.held<<v.length|uint64(v.bits), c.count+int(v.length)
	for ; c.count >= 8; c.count -= 8 {
		b := byte(c.held >> (c.count - 8))
		if c.out = append(c.out, b); b == 0xff {
			c.out = append(c.out, 0)
		}
	}
}

// Finish fills the last byte with ones, and returns the data.
func (c *Coder) Finish() []byte {
	c.put(code{0x7f, 7})
	return c.out
}
