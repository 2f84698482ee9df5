package png

import "encoding/binary"

// A colorType is PNG's number for a set of channels.
type colorType uint8

const (
	gray      colorType = 0
	rgb       colorType = 2
	indexed   colorType = 3
	grayAlpha colorType = 4
	rgba      colorType = 6
)

// channels lists those of red, green, blue and alpha that a type stores.
func (t colorType) channels() []int {
	switch t {
	case rgb:
		return []int{0, 1, 2}
	case grayAlpha:
		return []int{0, 3}
	case rgba:
		return []int{0, 1, 2, 3}
	}
	return []int{0}
}

// A format says how a file stores pixels.
type format struct {
	colorType colorType
	depth     int // bits a channel
	palette   *palette
}

func (f format) pixelBits() int { return f.depth * len(f.colorType.channels()) }

// pixelSize is the distance in bytes at which filters look for the pixel to the left.
func (f format) pixelSize() int { return max(f.pixelBits()/8, 1) }

// stride is the size of a row with the byte that names its filter.
func (f format) stride(width int) int { return 1 + (width*f.pixelBits()+7)/8 }

// Traits are what all the pixels of a picture have in common.
type traits struct{ opaque, gray bool }

func (t traits) and(u traits) traits { return traits{t.opaque && u.opaque, t.gray && u.gray} }

func (p pixel) traits() traits { return traits{opaque: p.alpha() == 0xff, gray: uint16(p^p>>8) == 0} }

// direct returns the smallest format that needs no palette.
func (t traits) direct(depth int) format {
	switch {
	case t.opaque && t.gray:
		return format{colorType: gray, depth: depth}
	case t.opaque:
		return format{colorType: rgb, depth: depth}
	case t.gray:
		return format{colorType: grayAlpha, depth: depth}
	}
	return format{colorType: rgba, depth: depth}
}

// paletteLimit returns the most colours at which a palette pays, in a picture
// of the given number of pixels.
func (t traits) paletteLimit(pixels int64) int {
	limit := int64(maxColors)
	if t.opaque && t.gray {
		limit = 16 // more would need eight bits, as grey does
	}
	return int(min(limit, pixels/16))
}

// chooseFormat returns the smallest format that holds every pixel of b.
func chooseFormat(b bitmap) format {
	if b.layout == deep {
		return deepTraits(b).direct(16)
	}
	t := shallowTraits(b)
	p := newPalette(t.paletteLimit(area(b.size)), b.layout)
	if p.addAll(b) {
		return p.format()
	}
	return t.direct(8)
}

// holds reports whether f can store the 8-bit pixels of b. A palette must be full.
func (f format) holds(b bitmap) bool {
	if f.colorType == indexed {
		return f.palette.addAll(b)
	}
	if f.colorType == rgba {
		return true
	}
	t := shallowTraits(b)
	return (t.opaque || f.colorType == grayAlpha) && (t.gray || f.colorType == rgb)
}

func shallowTraits(b bitmap) traits {
	t := traits{opaque: true, gray: true}
	for y := 0; y < b.size.Y && t != (traits{}); y++ {
		t = t.and(survey(b.row(y)))
	}
	return t
}

// surveyGo returns the traits of a row of 8-bit pixels.
func surveyGo(row []byte) traits {
	all, tint := ^uint64(0), uint64(0)
	for ; len(row) >= 8; row = row[8:] {
		pair := binary.LittleEndian.Uint64(row)
		all &= pair
		tint |= pair ^ pair>>8
	}
	t := traits{opaque: pixel(all&(all>>32)).alpha() == 0xff, gray: uint16(tint|tint>>32) == 0}
	if len(row) > 0 {
		t = t.and(loadPixel(row).traits())
	}
	return t
}

func deepTraits(b bitmap) traits {
	t := traits{opaque: true, gray: true}
	for y := range b.size.Y {
		for row := b.row(y); len(row) > 0; row = row[8:] {
			p := binary.LittleEndian.Uint64(row)
			t.opaque = t.opaque && p>>48 == 0xffff
			t.gray = t.gray && uint32(p^p>>16) == 0
		}
	}
	return t
}
