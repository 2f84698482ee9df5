package svg

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// upright returns a JPEG file that viewers show as it is stored, which is how a
// scene draws it. That is the same file, unless its Exif data asks for a turn.
func upright(file []byte) []byte {
	const app1, startOfScan = 0xe1, 0xda
	for at := 2; at+4 <= len(file) && file[at] == 0xff && file[at+1] != startOfScan; {
		if file[at+1] == 0xff { // padding
			at++
			continue
		}
		end := min(at+2+max(int(binary.BigEndian.Uint16(file[at+2:])), 2), len(file))
		if tiff, ok := bytes.CutPrefix(file[at+4:end], []byte("Exif\x00\x00")); ok && file[at+1] == app1 && turns(tiff) {
			return slices.Concat(file[:at], file[end:])
		}
		at = end
	}
	return file
}

// turns reports whether Exif data has an orientation other than the stored one.
func turns(tiff []byte) bool {
	const orientation, entrySize = 0x112, 12
	if len(tiff) < 8 {
		return false
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := tiff[min(uint64(order.Uint32(tiff[4:])), uint64(len(tiff)-2)):]
	entries := directory[2:]
	for n := order.Uint16(directory); n > 0 && len(entries) >= entrySize; n, entries = n-1, entries[entrySize:] {
		if order.Uint16(entries) == orientation {
			return order.Uint16(entries[8:]) != 1
		}
	}
	return false
}
