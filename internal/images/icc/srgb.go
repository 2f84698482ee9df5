package icc

import (
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/casteljau/casteljau/internal/fp"
)

// SRGBName is the description in the profile that [SRGB] returns.
const SRGBName = "sRGB IEC61966-2.1"

// SRGB returns a display profile of sRGB in version 2.1 of the format, which every
// reader and every part of PDF/A accepts. It has 2.5 kB.
func SRGB() []byte {
	const samples = 1024
	tone := be.AppendUint32([]byte("curv\x00\x00\x00\x00"), samples)
	for i := range samples {
		tone = be.AppendUint16(tone, uint16(fp.MulAdd(SRGBCurve(float64(i)/(samples-1)), 0xffff, 0.5)))
	}
	// The name is in ASCII, and has empty places for Unicode and for Apple's script codes.
	name := be.AppendUint32([]byte("desc\x00\x00\x00\x00"), uint32(len(SRGBName)+1))
	name = append(append(name, SRGBName...), make([]byte, 1+8+3+67)...)
	xyz := func(v Color) []byte { return appendXYZ([]byte("XYZ \x00\x00\x00\x00"), v) }
	m := SRGBPrimaries().toXYZ()
	return Assemble("mntrRGB XYZ ", 2, []Tag{
		{"desc", name}, {"cprt", []byte("text\x00\x00\x00\x00No copyright\x00")}, {"wtpt", xyz(d50)},
		{"rXYZ", xyz(m.column(0))}, {"gXYZ", xyz(m.column(1))}, {"bXYZ", xyz(m.column(2))},
		{"rTRC", tone}, {"gTRC", nil}, {"bTRC", nil},
	})
}

// A Tag without data shares that of the one before.
type Tag struct {
	Name string
	Data []byte
}

// Assemble returns a profile whose header names the class and the two spaces in kinds.
func Assemble(kinds string, version byte, tags []Tag) []byte {
	out := make([]byte, headerSize+4+len(tags)*tagEntrySize)
	out[8], out[9] = version, 0x10
	copy(out[12:], kinds)
	copy(out[24:], []byte{2000 >> 8, 2000 & 0xff, 0, 1, 0, 1}) // a fixed date
	copy(out[36:], "acsp")
	copy(out[68:], appendXYZ(nil, d50))
	be.PutUint32(out[headerSize:], uint32(len(tags)))
	var start, size int
	for i, t := range tags {
		if t.Data != nil {
			start, size = len(out), len(t.Data)
			out = append(append(out, t.Data...), make([]byte, -size&3)...)
		}
		copy(out[headerSize+4+i*tagEntrySize:], be.AppendUint32(be.AppendUint32([]byte(t.Name), uint32(start)), uint32(size)))
	}
	be.PutUint32(out, uint32(len(out)))
	return out
}

func appendXYZ(dst []byte, v Color) []byte {
	for _, x := range v[:3] {
		dst = be.AppendUint32(dst, uint32(fp.Int(math.Round(x*0x10000))))
	}
	return dst
}

// srgbFromXYZ returns the last stage of every conversion to sRGB.
var srgbFromXYZ = sync.OnceValue(func() stage {
	samples := make([]uint16, 4096)
	inverse := Curve(SRGBCurve).inverse()
	for i := range samples {
		samples[i] = uint16(fp.MulAdd(inverse(float64(i)/float64(len(samples)-1)), 0xffff, 0.5))
	}
	m, encode := SRGBPrimaries().toXYZ().inverse(), sampled(samples)
	return func(v Color) Color {
		v = m.apply(v)
		return Color{encode(v[0]), encode(v[1]), encode(v[2])}
	}
})

// ToSRGB returns the transform from the RGB space of p, whose channels become linear
// light through c.
func (p Primaries) ToSRGB(c Curve) (*Transform, error) {
	m := p.toXYZ()
	if !fp.AllFinite(slices.Concat(m[0][:], m[1][:], m[2][:])...) {
		return nil, errors.New("its primaries span no colour space")
	}
	return newTransform([]Curve{c, c, c}, m.apply, srgbFromXYZ()), nil
}

// Idle reports whether t, a transform to sRGB, starts from sRGB or its greys too. The
// many profiles of sRGB differ by their rounding, which is no reason to touch a pixel.
func (t *Transform) Idle() bool {
	if t.Channels() == 4 {
		return false
	}
	near := func(in [4]uint8, tolerance int) bool {
		out := t.Bytes(in)
		for i := range 3 {
			if d := int(out[i]) - int(in[i]); max(d, -d) > tolerance {
				return false
			}
		}
		return true
	}
	for level := range 256 {
		if v := uint8(level); !near([4]uint8{v, v, v}, 1) {
			return false
		}
	}
	// Next to a bright channel, an error of 0.001 in a primary lifts a dark one by 3.
	for i := 0; i < 4*4*4 && t.Channels() == 3; i++ {
		if !near([4]uint8{uint8(i & 3 * 85), uint8(i >> 2 & 3 * 85), uint8(i >> 4 * 85)}, 3) {
			return false
		}
	}
	return true
}
