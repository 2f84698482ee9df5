package exact

import (
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/raster/internal/pixel"
)

// A Color is premultiplied red, green, blue and alpha, 16 bits each from the low end. With
// that many, a mark of opacity 1/255 still moves a channel that is half a level from its own.
type Color uint64

const (
	// one is the weight that leaves a colour as it is.
	one = 1 << 16

	evenChannels = 0x0000ffff0000ffff
	evenBytes    = 0x00ff00ff00ff00ff
)

// Solid returns s as a Color.
func Solid(s pixel.Solid) Color {
	alpha := s.Alpha >> 7 // undoes pixel.ByteWeight
	return Widen(s.Opaque).times(weight(alpha * 257))
}

// Widen converts a pixel of 8 bits a channel.
func Widen(p uint32) Color {
	c := (Color(p) | Color(p)<<16) & evenChannels
	return (c | c<<8) & evenBytes * 257
}

// narrow undoes Widen, dividing by 257 as (v - v/256) / 256.
func (c Color) narrow() uint32 {
	c = (c - c>>8&evenBytes + 0x0080008000800080) >> 8 & evenBytes
	c = (c | c>>8) & evenChannels
	return uint32(c | c>>16)
}

// weight returns a channel as a fraction of one.
func weight(channel uint32) uint32 { return channel + channel>>15 }

func (c Color) alpha() uint32 { return weight(uint32(c >> 48)) }

func (c Color) opaque() bool { return c>>48 == 0xffff }

// luminance returns 0.2125 R + 0.7154 G + 0.0721 B as a weight.
func (c Color) luminance() uint32 {
	return weight(uint32((c&0xffff*13926 + c>>16&0xffff*46885 + c>>32&0xffff*4725) >> 16))
}

// times multiplies by a weight, two channels at a time, and rounds to the nearest.
func (c Color) times(weight uint32) Color {
	const half = 0x0000800000008000
	return (c&evenChannels*Color(weight)+half)>>16&evenChannels | (c>>16&evenChannels*Color(weight)+half)&^evenChannels
}

// over lays c over another colour. An opaque one stays opaque, and no channel overflows.
func (c Color) over(under Color) Color { return c + under.times(one-c.alpha()) }

// blend is over with a blend mode. The result is linear in the source's alpha, so only the
// blend of the opaque source has 8 bits, and faint marks still add up.
func (c Color) blend(under Color, mode display.Blend) Color {
	alpha := c >> 48
	if alpha == 0 {
		return under
	}
	straight := func(shift int) uint32 { return uint32(min((c>>shift&0xffff*0xff+alpha/2)/alpha, 0xff)) }
	result, source := [...]uint32{under.narrow()}, [...]uint32{straight(0) | straight(16)<<8 | straight(32)<<16 | 0xff<<24}
	pixel.Blend(result[:], source[:], mode, pixel.One)
	return Widen(result[0]).times(c.alpha()).over(under)
}

// A Part is the samples of a pixel that have one colour.
type Part struct {
	Mask  Mask
	Color Color
}

// AddPart adds samples to the parts, joining them to one of the last if it has their colour.
func AddPart(parts []Part, m Mask, c Color) []Part {
	for i := max(0, len(parts)-fewParts); i < len(parts); i++ {
		if parts[i].Color == c {
			parts[i].Mask = parts[i].Mask.Or(m)
			return parts
		}
	}
	return append(parts, Part{m, c})
}
