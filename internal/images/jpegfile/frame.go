package jpegfile

import (
	"errors"
	"fmt"
	"iter"
)

// maxScans bounds the work, as each scan of a few bytes can visit every block. Encoders
// write about ten, and Chromium stops at this many too.
const maxScans = 100

// A frame is the picture of a file, as coefficients.
type frame struct {
	width, height int
	progressive   bool
	planes        []plane
	across, down  int // the most blocks that a component has in a unit

	steps    [4]*[64]uint16
	tables   [2][4]table
	interval int // in units, or zero

	unusual    bool // the file leaves out its Huffman tables or its end marker
	incomplete bool // some of its data is missing or damaged
}

// A plane is a component with its blocks, for a whole number of units.
type plane struct {
	Component
	stepsIndex int
	scanned    bool
	blocks     []Block
	stride     int
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// header reads the size and the components of a file.
func header(file []byte) (*frame, error) {
	if len(file) < 2 || string(file[:2]) != Start {
		return nil, errors.New("it is not a JPEG file")
	}
	for s := range segments(file) {
		switch m := s.marker; {
		case m <= progressiveFrame:
			return newFrame(s.payload, m == progressiveFrame)
		case m < firstRestart && m&3 != 0:
			return nil, errors.New("the JPEG file is lossless, hierarchical or arithmetically coded")
		}
	}
	return nil, errors.New("the JPEG file ends before its picture starts")
}

func newFrame(p []byte, progressive bool) (*frame, error) {
	switch {
	case len(p) < 6 || len(p) < 6+3*int(p[5]):
		return nil, errors.New("the header of the JPEG file is cut short")
	case p[0] != 8:
		return nil, fmt.Errorf("the JPEG file has %d bits to a sample, not 8", p[0])
	case p[5] != 1 && p[5] != 3 && p[5] != 4:
		return nil, fmt.Errorf("the JPEG file has %d components, not 1, 3 or 4", p[5])
	}
	f := &frame{height: word(p[1:]), width: word(p[3:]), progressive: progressive, planes: make([]plane, p[5])}
	if f.width == 0 || f.height == 0 {
		return nil, fmt.Errorf("the JPEG file has %d by %d pixels", f.width, f.height)
	}
	for i := range f.planes {
		entry := p[6+3*i:]
		c := Component{ID: entry[0], Across: int(entry[1] >> 4), Down: int(entry[1] & 15), Chroma: i == 1 || i == 2}
		if min(c.Across, c.Down) < 1 || max(c.Across, c.Down) > 4 || entry[2] > 3 {
			return nil, errors.New("a component of the JPEG file has impossible parameters")
		}
		if len(f.planes) == 1 { // there is nothing to interleave with
			c.Across, c.Down = 1, 1
		}
		f.planes[i] = plane{Component: c, stepsIndex: int(entry[2])}
		f.across, f.down = max(f.across, c.Across), max(f.down, c.Down)
	}
	return f, nil
}

// samples returns the size of a plane, without what only fills its last units.
func (f *frame) samples(p *plane) (width, height int) {
	return ceilDiv(f.width*p.Across, f.across), ceilDiv(f.height*p.Down, f.down)
}

// units returns how many units across and down a scan of some planes has. With only one
// plane, each block is a unit.
func (f *frame) units(planes []*plane) (across, down int) {
	if len(planes) == 1 {
		width, height := f.samples(planes[0])
		return ceilDiv(width, 8), ceilDiv(height, 8)
	}
	return ceilDiv(f.width, 8*f.across), ceilDiv(f.height, 8*f.down)
}

// blocks yields those of a range of a scan's units, each with the index of its plane.
func (f *frame) blocks(planes []*plane, first, end int) iter.Seq2[int, *Block] {
	across, down := f.units(planes)
	return func(yield func(int, *Block) bool) {
		for unit := first; unit < min(end, across*down); unit++ {
			for i, p := range planes {
				w, h := p.Across, p.Down
				if len(planes) == 1 {
					w, h = 1, 1
				}
				for j := range w * h {
					if !yield(i, &p.blocks[(unit/across*h+j/w)*p.stride+unit%across*w+j%w]) {
						return
					}
				}
			}
		}
	}
}

// read takes the coefficients from the file that f is the header of.
func (f *frame) read(file []byte) error {
	for i := range f.planes {
		p := &f.planes[i]
		p.stride = ceilDiv(f.width, 8*f.across) * p.Across
		p.blocks = make([]Block, p.stride*ceilDiv(f.height, 8*f.down)*p.Down)
	}
	scans, ended := 0, false
	var precision [4][64]int8 // of each coefficient: 0 if it is unread, 1 if it is whole
	for s := range segments(file) {
		var err error
		switch s.marker {
		case quantizers:
			err = f.readSteps(s.payload)
		case huffmanTables:
			err = f.readTables(s.payload)
		case restartInterval:
			if len(s.payload) >= 2 {
				f.interval = word(s.payload)
			}
		case startOfScan:
			if scans++; scans > maxScans {
				return fmt.Errorf("the JPEG file has more than %d scans", maxScans)
			}
			err = f.readScan(s, &precision)
		case endOfImage:
			ended = true
		}
		if err != nil {
			return err
		}
	}
	if scans == 0 {
		return errors.New("the JPEG file ends before its pixels start")
	}
	// Only the end marker can say that a picture was meant to stay coarse.
	for i, p := range f.planes {
		for _, bits := range precision[i] {
			f.incomplete = f.incomplete || !p.scanned || !ended && bits != 1
		}
	}
	f.unusual = f.unusual || !ended
	return nil
}

func (f *frame) readSteps(p []byte) error {
	for len(p) > 0 {
		width, index := int(p[0]>>4)+1, p[0]&15
		if width > 2 || index > 3 || len(p) < 1+64*width {
			return errors.New("a quantization table of the JPEG file is damaged")
		}
		f.steps[index] = new([64]uint16)
		for i, b := range p[1 : 1+64*width] {
			f.steps[index][i/width] = f.steps[index][i/width]<<8 | uint16(b)
		}
		p = p[1+64*width:]
	}
	return nil
}

func (f *frame) readTables(p []byte) error {
	for len(p) > maxCodeLength {
		class, index, size := p[0]>>4, p[0]&15, 1+maxCodeLength
		for _, count := range p[1:size] {
			size += int(count)
		}
		if class > ac || index > 3 || size > len(p) {
			return errors.New("a Huffman table of the JPEG file is damaged")
		}
		f.tables[class][index], p = table(p[1:size]), p[size:]
	}
	return nil
}

// appendPicture appends the rest of a sequential file that holds some planes of f.
func (f *frame) appendPicture(dst []byte, planes []*plane) []byte {
	width, height := f.width, f.height
	components := make([]Component, len(planes))
	for i, p := range planes {
		components[i] = p.Component
		components[i].ID = byte(i + 1) // some files give two the same
	}
	if len(planes) == 1 {
		width, height = f.samples(planes[0])
		components[0].Across, components[0].Down = 1, 1
	}
	coder := NewCoder(AppendHeader(dst, width, height, components, 0), components)
	across, down := f.units(planes)
	for i, b := range f.blocks(planes, 0, across*down) {
		coder.Block(i, b)
	}
	return append(coder.Finish(), End...)
}
