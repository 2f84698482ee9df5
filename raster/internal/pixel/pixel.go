// Package pixel composites rows of pixels in integer arithmetic.
//
// A pixel is a uint32 of premultiplied red, green, blue and alpha, from the low
// byte up. A weight is a fraction with 15 bits, where One stands for 1: it moves
// any channel all the way. Rows are whole blocks of eight pixels. Each kernel that
// has an assembly version has a twin in Go, which gives the same bits.
package pixel

import (
	"image/color"
	"math/bits"
)

// One is the greatest weight.
const One = 1<<15 - 1

const evenBytes = 0x00ff00ff

// Premultiply returns c as a pixel.
func Premultiply(c color.NRGBA) uint32 {
	return scale(uint32(c.R)|uint32(c.G)<<8|uint32(c.B)<<16|0xff<<24, uint32(c.A))
}

// scale multiplies each channel by a/255, rounding to the nearest.
func scale(p, a uint32) uint32 {
	even, odd := p&evenBytes*a+0x00800080, p>>8&evenBytes*a+0x00800080
	return (even+even>>8&evenBytes)>>8&evenBytes | (odd+odd>>8&evenBytes)&^evenBytes
}

// ByteWeight returns a/255 as a weight.
func ByteWeight(a uint32) uint32 { return a * 257 >> 1 }

// A Solid is a colour in the form that is blended: mixing a pixel towards the
// opaque colour by alpha is source-over, with a single rounding.
type Solid struct {
	Opaque uint32
	Alpha  uint32 // a weight
}

// NewSolid prepares c for blending.
func NewSolid(c color.NRGBA) Solid {
	return Solid{uint32(c.R) | uint32(c.G)<<8 | uint32(c.B)<<16 | 0xff<<24, ByteWeight(uint32(c.A))}
}

// Weight returns how far a coverage mixes a pixel towards s.
func (s Solid) Weight(coverage uint32) uint32 { return (coverage*s.Alpha + 1<<14) >> 15 }

// Mix moves each channel of from towards that of to by a weight.
func Mix(from, to, weight uint32) uint32 { return NewTarget(to).Mix(from, uint64(weight)) }

// A Target is a pixel that many are mixed towards. The first and last channels of a pixel are
// far enough apart for their products with a weight, and turning it brings the others there.
type Target struct{ ends, middle uint64 }

const ends = 0xff0000ff

// NewTarget prepares p.
func NewTarget(p uint32) Target {
	return Target{uint64(p & ends), uint64(bits.RotateLeft32(p, 16) & ends)}
}

// Mix moves each channel of from towards that of t by a weight.
func (t Target) Mix(from uint32, weight uint64) uint32 {
	const half = 1<<14 | 1<<38
	rest := 1<<15 - weight
	return uint32((uint64(from&ends)*rest+t.ends*weight+half)>>15)&ends |
		bits.RotateLeft32(uint32((uint64(bits.RotateLeft32(from, 16)&ends)*rest+t.middle*weight+half)>>15)&ends, 16)
}

func fillGo(dst []uint32, p uint32) {
	block := [8]uint32{p, p, p, p, p, p, p, p}
	for ; len(dst) >= len(block); dst = dst[len(block):] {
		*(*[8]uint32)(dst) = block
	}
}

// FillMask sets every weight of mask.
func FillMask(mask []uint16, w uint16) {
	block := [8]uint16{w, w, w, w, w, w, w, w}
	for ; len(mask) >= len(block); mask = mask[len(block):] {
		*(*[8]uint16)(mask) = block
	}
}

func tintGo(dst []uint32, to, weight uint32) {
	if weight >= One-1 {
		fillGo(dst, to)
		return
	}
	// Mix is (from·rest + to·weight + 1<<14) >> 15. Taking the low seven bits of each term
	// apart gives the same in lanes of 16 bits, which hold half the channels of two pixels.
	const lanes, low7 = 0x00ff00ff00ff00ff, 0x007f007f007f007f
	w, rest := uint64(weight), uint64(1<<15-weight)
	term := func(to uint64) (high, low uint64) {
		low = to & lanes * (w & 0x7f)
		return to&lanes*(w>>7) + low>>7&lanes + 0x0080008000800080, low & low7
	}
	evenHigh, evenLow := term(uint64(to) * (1<<32 + 1))
	oddHigh, oddLow := term(uint64(to) * (1<<32 + 1) >> 8)
	restHigh, restLow := rest>>7, rest&0x7f
	mix := func(pair uint64) uint64 {
		even, odd := pair&lanes, pair>>8&lanes
		even = even*restHigh + evenHigh + (even*restLow+evenLow)>>7&lanes
		odd = odd*restHigh + oddHigh + (odd*restLow+oddLow)>>7&lanes
		return even>>8&lanes | odd&^lanes
	}
	for ; len(dst) >= 8; dst = dst[8:] {
		b := (*[8]uint32)(dst)
		p, q, r, s := pairAt(b, 0), pairAt(b, 2), pairAt(b, 4), pairAt(b, 6)
		if mixed := mix(p); p^q|(p^r)|(p^s) == 0 { // as it mostly is in flat artwork
			p, q, r, s = mixed, mixed, mixed, mixed
		} else {
			p, q, r, s = mixed, mix(q), mix(r), mix(s)
		}
		setPair(b, 0, p)
		setPair(b, 2, q)
		setPair(b, 4, r)
		setPair(b, 6, s)
	}
}

func pairAt(b *[8]uint32, i int) uint64 { return uint64(b[i]) | uint64(b[i+1])<<32 }

func setPair(b *[8]uint32, i int, pair uint64) { b[i], b[i+1] = uint32(pair), uint32(pair>>32) }

func lerpGo(dst, src []uint32, mask []uint16) {
	src, mask = src[:len(dst)], mask[:len(dst)]
	for i, w := range mask {
		if w == One {
			dst[i] = src[i]
		} else {
			dst[i] = Mix(dst[i], src[i], uint32(w))
		}
	}
}

func overGo(dst, src []uint32, mask []uint16) {
	src, mask = src[:len(dst)], mask[:len(dst)]
	for i, s := range src {
		if mask[i] != One {
			s = Mix(0, s, uint32(mask[i]))
		}
		if a := s >> 24; a == 0xff {
			dst[i] = s
		} else if a != 0 {
			dst[i] = s + scale(dst[i], 0xff-a)
		}
	}
}

// Plus adds src to dst, saturating each channel.
func Plus(dst, src []uint32) {
	saturate := func(sum uint32) uint32 { return (sum | sum>>8&0x00010001*0xff) & evenBytes }
	for i, s := range src[:len(dst)] {
		d := dst[i]
		dst[i] = saturate(d&evenBytes+s&evenBytes) | saturate(d>>8&evenBytes+s>>8&evenBytes)<<8
	}
}

// AlphaMask stores the alpha of each pixel as a weight.
func AlphaMask(mask []uint16, src []uint32) {
	for i, p := range src[:len(mask)] {
		mask[i] = uint16(ByteWeight(p >> 24))
	}
}

// LuminanceMask stores 0.2125 R + 0.7154 G + 0.0721 B of each pixel as a weight.
func LuminanceMask(mask []uint16, src []uint32) {
	// The factors are scaled by 256·One/255, so that white gives One.
	for i, p := range src[:len(mask)] {
		mask[i] = uint16((p&0xff*6990 + p>>8&0xff*23534 + p>>16&0xff*2372) >> 8)
	}
}
