package pixel

import (
	"encoding/binary"
	"unsafe"

	"golang.org/x/sys/cpu"
)

func asBytes(pixels []uint32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(pixels))), 4*len(pixels))
}

// Store writes pixels in the layout of an image.RGBA.
func Store(dst []byte, src []uint32) {
	if !cpu.IsBigEndian {
		copy(dst, asBytes(src))
		return
	}
	for i, p := range src {
		binary.LittleEndian.PutUint32(dst[4*i:], p)
	}
}

// Load reads pixels in the layout of an image.RGBA.
func Load(dst []uint32, src []byte) {
	if !cpu.IsBigEndian {
		copy(asBytes(dst), src)
		return
	}
	for i := range dst {
		dst[i] = binary.LittleEndian.Uint32(src[4*i:])
	}
}
