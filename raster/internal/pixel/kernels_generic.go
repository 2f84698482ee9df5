//go:build purego || !(amd64 || arm64)

package pixel

// Fill sets every pixel of dst.
func Fill(dst []uint32, p uint32) { fillGo(dst, p) }

// Tint mixes every pixel of dst towards one by a weight.
func Tint(dst []uint32, to, weight uint32) { tintGo(dst, to, weight) }

// Lerp mixes each pixel of dst towards that of src by its weight in mask.
func Lerp(dst, src []uint32, mask []uint16) { lerpGo(dst, src, mask) }

// Over lays each pixel of src, times its weight in mask, over that of dst.
func Over(dst, src []uint32, mask []uint16) { overGo(dst, src, mask) }
