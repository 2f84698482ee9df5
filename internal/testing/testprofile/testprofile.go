// Package testprofile makes ICC profiles for tests that must not depend on installed ones.
package testprofile

import (
	"encoding/binary"
	"slices"

	"github.com/casteljau/casteljau/internal/images/icc"
)

// Swapped returns the profile of a space like sRGB, but with red and blue exchanged.
func Swapped() []byte {
	p := icc.SRGB()
	for entry := range slices.Chunk(p[132:132+12*int(p[131])], 12) {
		if string(entry[1:4]) == "XYZ" && entry[0] != 'g' {
			entry[0] ^= 'r' ^ 'b'
		}
	}
	return p
}

// Press returns the profile of an imaginary press, which like a real one mixes its
// greys and its black from all four inks.
func Press() []byte {
	const points = 5
	table := append([]byte("mft2\x00\x00\x00\x00\x03\x04"), points, 0)
	for i := range 9 { // a matrix, which is not used
		table = binary.BigEndian.AppendUint32(table, uint32(1-min(i%4, 1))<<16)
	}
	straight := []byte{0, 0, 0xff, 0xff}
	table = append(append(table, 0, 2, 0, 2), slices.Repeat(straight, 3)...)
	for i := range points * points * points {
		dark, a, b := points-1-i/points/points, i/points%points-2, i%points-2
		for _, percent := range [...]int{18*dark - 35*a - 25*b, 16*dark + 55*a - 10*b, 16*dark + 70*b, 5 * dark * dark} {
			table = binary.BigEndian.AppendUint16(table, uint16(min(max(percent, 0), 100)*0xffff/100))
		}
	}
	return icc.Assemble("prtrCMYKLab ", 2, []icc.Tag{{Name: "B2A0", Data: append(table, slices.Repeat(straight, 4)...)}})
}
