//go:build !purego

package pixel

import "golang.org/x/sys/cpu"

// Fill sets every pixel of dst.
func Fill(dst []uint32, p uint32) {
	if cpu.X86.HasAVX2 {
		fillAVX2(dst, p)
	} else {
		fillGo(dst, p)
	}
}

// Tint mixes every pixel of dst towards one by a weight.
func Tint(dst []uint32, to, weight uint32) {
	if cpu.X86.HasAVX2 {
		tintAVX2(dst, to, weight)
	} else {
		tintGo(dst, to, weight)
	}
}

// Lerp mixes each pixel of dst towards that of src by its weight in mask.
func Lerp(dst, src []uint32, mask []uint16) {
	if cpu.X86.HasAVX2 {
		lerpAVX2(dst, src[:len(dst)], mask[:len(dst)])
	} else {
		lerpGo(dst, src, mask)
	}
}

// Over lays each pixel of src, times its weight in mask, over that of dst.
func Over(dst, src []uint32, mask []uint16) {
	if cpu.X86.HasAVX2 {
		overAVX2(dst, src[:len(dst)], mask[:len(dst)])
	} else {
		overGo(dst, src, mask)
	}
}

//go:noescape
func fillAVX2(dst []uint32, p uint32)

//go:noescape
func tintAVX2(dst []uint32, to, weight uint32)

//go:noescape
func lerpAVX2(dst, src []uint32, mask []uint16)

//go:noescape
func overAVX2(dst, src []uint32, mask []uint16)
