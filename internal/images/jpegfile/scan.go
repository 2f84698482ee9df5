package jpegfile

import (
	"errors"
	"iter"
	"slices"
)

// A scan carries some bits of some coefficients of some planes.
type scan struct {
	planes      []*plane
	tables      [][2]table // for each plane, by class
	first, last int        // of the coefficients
	shift       int        // the lowest bit that it carries
	refines     bool       // it carries only that bit

	// These start anew in each interval.
	bitReader
	previous [4]int // the first coefficient of each plane's last block
	empty    int    // how many more blocks have no new coefficients
}

var errScanHeader = errors.New("the header of a scan in the JPEG file is damaged")

func (f *frame) readScan(segment segment, precision *[4][64]int8) error {
	p := segment.payload
	if len(p) == 0 || p[0] == 0 || len(p) < 4+2*int(p[0]) {
		return errScanHeader
	}
	s := scan{last: 63}
	if rest := p[1+2*int(p[0]):]; f.progressive {
		s = scan{first: int(rest[0]), last: int(rest[1]), refines: rest[2]>>4 != 0, shift: int(rest[2] & 15)}
		if s.first > s.last || s.last > 63 || s.shift > 13 || s.first == 0 && s.last > 0 || s.first > 0 && p[0] > 1 {
			return errScanHeader
		}
	}
	for entry := range slices.Chunk(p[1:1+2*int(p[0])], 2) {
		i := 0
		for i < len(f.planes) && (f.planes[i].ID != entry[0] || slices.Contains(s.planes, &f.planes[i])) {
			i++
		}
		if i == len(f.planes) {
			return errScanHeader
		}
		if err := f.join(&s, &f.planes[i], [2]byte{dc: entry[1] >> 4, ac: entry[1] & 15}); err != nil {
			return err
		}
		for k := s.first; k <= s.last; k++ {
			precision[i][k] = int8(s.shift + 1)
		}
	}
	f.decode(&s, segment.coded)
	return nil
}

// join adds a plane to s, with the Huffman tables of the given indices.
func (f *frame) join(s *scan, p *plane, indices [2]byte) error {
	if !p.scanned {
		if f.steps[p.stepsIndex] == nil {
			return errors.New("the JPEG file lacks a quantization table")
		}
		p.Steps, p.scanned = *f.steps[p.stepsIndex], true
	}
	var tables [2]table
	for class, index := range indices {
		switch needed := [2]bool{dc: s.first == 0 && !s.refines, ac: s.last > 0}[class]; {
		case !needed:
		case index <= 3 && f.tables[class][index] != nil:
			tables[class] = f.tables[class][index]
		case index <= 1:
			tables[class], f.unusual = typicalTables()[class][index], true
		default:
			return errors.New("the JPEG file lacks a Huffman table")
		}
	}
	s.planes, s.tables = append(s.planes, p), append(s.tables, tables)
	return nil
}

// decode reads the data of s. Damage loses the rest of its interval.
func (f *frame) decode(s *scan, coded []byte) {
	across, down := f.units(s.planes)
	units, interval, next := across*down, f.interval, 0
	if interval == 0 {
		interval = units
	}
	for index, data := range intervals(coded) {
		if index >= ceilDiv(units, interval) {
			break
		}
		s.bitReader, s.previous, s.empty = bitReader{data: data}, [4]int{}, 0
		for i, b := range f.blocks(s.planes, index*interval, (index+1)*interval) {
			before := *b
			if s.block(i, b); s.failed() {
				*b = before
				break
			}
		}
		f.incomplete = f.incomplete || s.failed() || index != next
		next = index + 1
	}
	f.incomplete = f.incomplete || next < ceilDiv(units, interval)
}

// intervals yields the data between restart markers, each with its index. The markers
// count in eights, which shows if some are lost.
func intervals(coded []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		index, start := 0, 0
		for at := 1; at < len(coded); at++ {
			if coded[at-1] == 0xff && isRestart(coded[at]) {
				if !yield(index, coded[start:max(at-1, start)]) {
					return
				}
				index, start = index+1+(int(coded[at])-index)&7, at+1
			}
		}
		yield(index, coded[start:])
	}
}

func (s *scan) block(plane int, b *Block) {
	switch {
	case s.first > 0:
	case s.refines:
		b[0] |= int16(s.bits(1) << s.shift)
	default:
		s.previous[plane] += s.signed(s.symbol(s.tables[plane][dc]) & 15)
		b[0] = int16(s.previous[plane] << s.shift)
	}
	if s.last > 0 {
		s.rest(s.tables[plane][ac], b)
	}
}

// rest reads the coefficients after the first. Each symbol passes over a run of those that
// are zero, and sets the next, or else ends this block and perhaps some after it.
func (s *scan) rest(t table, b *Block) {
	k := max(s.first, 1)
	for ; s.empty == 0 && k <= s.last; k++ {
		symbol := s.symbol(t)
		zeros, size := symbol>>4, symbol&15
		if size == 0 && symbol != sixteenZeros {
			if s.empty = 1; s.first > 0 {
				s.empty = 1<<zeros + s.bits(zeros)
			}
			break
		}
		v := s.signed(size)
		if k = s.pass(b, k, zeros); k <= s.last {
			b[k] = int16(v << s.shift)
		} else if v != 0 {
			s.broken = true
		}
	}
	if s.empty > 0 {
		s.pass(b, k, len(b))
		s.empty--
	}
}

// pass returns the index, from k on, of the zero that has so many before it. When a scan
// refines, each other coefficient on the way is followed by its next bit.
func (s *scan) pass(b *Block, k, zeros int) int {
	if !s.refines {
		return k + zeros
	}
	for ; k <= s.last && (b[k] != 0 || zeros > 0); k++ {
		switch {
		case b[k] == 0:
			zeros--
		case s.bits(1) == 0:
		case b[k] > 0:
			b[k] += 1 << s.shift
		default:
			b[k] -= 1 << s.shift
		}
	}
	return k
}
