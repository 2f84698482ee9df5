// Package exif reads the one thing in Exif data that changes how an image looks.
package exif

import (
	"bytes"
	"encoding/binary"
)

// Upright is the orientation of an image that is shown as it is stored.
const Upright = 1

// Orientation returns which of the eight orientations data records.
func Orientation(data []byte) int {
	const headerSize, entrySize, orientationTag = 8, 12, 0x112
	tiff := bytes.TrimPrefix(data, []byte("Exif\x00\x00"))
	if len(tiff) < headerSize {
		return Upright
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := tiff[min(uint64(order.Uint32(tiff[4:])), uint64(len(tiff)-2)):]
	entries := directory[2:]
	for n := order.Uint16(directory); n > 0 && len(entries) >= entrySize; n, entries = n-1, entries[entrySize:] {
		if v := order.Uint16(entries[8:]); order.Uint16(entries) == orientationTag && v >= 1 && v <= 8 {
			return int(v)
		}
	}
	return Upright
}
