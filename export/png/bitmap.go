package png

import (
	"encoding/binary"
	"image"
)

// A layout says how a bitmap stores red, green, blue and alpha, in that order.
type layout uint8

const (
	premultiplied layout = iota // as image.RGBA
	straight                    // as image.NRGBA
	deep                        // as image.NRGBA64
)

func (l layout) channelSize() int {
	if l == deep {
		return 2
	}
	return 1
}

// A bitmap is a picture, or a strip of one, in memory.
type bitmap struct {
	pix    []byte
	stride int
	size   image.Point
	layout layout
}

func fromRGBA(m *image.RGBA) bitmap { return bitmap{m.Pix, m.Stride, m.Rect.Size(), premultiplied} }

func (b bitmap) row(y int) []byte { return b.pix[y*b.stride:][:4*b.layout.channelSize()*b.size.X] }

// strip returns count rows from top, or as many as there are.
func (b bitmap) strip(top, count int) bitmap {
	b.pix, b.size.Y = b.pix[top*b.stride:], min(count, b.size.Y-top)
	return b
}

// A pixel has 8 bits a channel, red lowest.
type pixel uint32

func loadPixel(b []byte) pixel { return pixel(binary.LittleEndian.Uint32(b)) }

func (p pixel) alpha() uint32 { return uint32(p >> 24) }

// straighten divides a premultiplied pixel by its alpha, rounding to nearest.
// A channel above alpha, which is invalid, counts as full.
func (p pixel) straighten() pixel {
	a := p.alpha()
	if a == 0 {
		return 0
	}
	// Multiplying by this divides exactly, for numbers below 2¹⁶.
	inverse := 1<<24/a + 1
	channel := func(c pixel) pixel { return pixel((min(uint32(c&0xff), a)*0xff + a/2) * inverse >> 24) }
	return channel(p) | channel(p>>8)<<8 | channel(p>>16)<<16 | p&0xff000000
}
