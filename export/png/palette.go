package png

import "bytes"

const (
	maxColors = 256
	slotBits  = 12
)

// A palette numbers colours in the order in which they were added.
type palette struct {
	colors []pixel // never grows beyond its capacity
	layout layout
	slots  [1 << slotBits]uint16 // a hash table of indices plus one
}

func newPalette(limit int, l layout) *palette {
	return &palette{colors: make([]pixel, 0, limit), layout: l}
}

// slot returns the slot that c has or would take.
func (p *palette) slot(c pixel) *uint16 {
	for i := uint32(c) * 0x9e3779b1 >> (32 - slotBits); ; i++ {
		if slot := &p.slots[i%(1<<slotBits)]; *slot == 0 || p.colors[*slot-1] == c {
			return slot
		}
	}
}

// add reports whether there was room for c.
func (p *palette) add(c pixel) bool {
	slot := p.slot(c)
	if *slot == 0 && len(p.colors) < cap(p.colors) {
		p.colors = append(p.colors, c)
		*slot = uint16(len(p.colors))
	}
	return *slot != 0
}

// addAll reports whether there was room for the colours of b.
func (p *palette) addAll(b bitmap) bool {
	for y := range b.size.Y {
		row := b.row(y)
		if y > 0 && bytes.Equal(row, b.row(y-1)) {
			continue
		}
		for last := ^loadPixel(row); len(row) >= 4; row = row[4:] {
			if c := loadPixel(row); c != last {
				if last = c; !p.add(c) {
					return false
				}
			}
		}
	}
	return true
}

func (p *palette) format() format {
	depth := 1
	for 1<<depth < len(p.colors) {
		depth *= 2
	}
	return format{colorType: indexed, depth: depth, palette: p}
}

// pack stores the indices of a row's pixels, which must all be in p, in depth bits each.
func (p *palette) pack(dst, row []byte, depth int) {
	last, index := ^loadPixel(row), byte(0)
	for i := range dst {
		var packed byte
		for shift := 8 - depth; shift >= 0 && len(row) >= 4; shift, row = shift-depth, row[4:] {
			if c := loadPixel(row); c != last {
				last, index = c, byte(*p.slot(c)-1)
			}
			packed |= index << (shift & 7)
		}
		dst[i] = packed
	}
}

// chunks returns the data of the PLTE and tRNS chunks.
func (p *palette) chunks() (colors, alphas []byte) {
	for _, c := range p.colors {
		if p.layout == premultiplied {
			c = c.straighten()
		}
		colors = append(colors, byte(c), byte(c>>8), byte(c>>16))
		alphas = append(alphas, byte(c.alpha()))
	}
	for len(alphas) > 0 && alphas[len(alphas)-1] == 0xff {
		alphas = alphas[:len(alphas)-1]
	}
	return colors, alphas
}
