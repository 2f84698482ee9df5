//go:build !purego

package pixel

// Fill sets every pixel of dst. The compiler's own wide stores are enough for it.
func Fill(dst []uint32, p uint32) { fillGo(dst, p) }

// Tint mixes every pixel of dst towards one by a weight.
func Tint(dst []uint32, to, weight uint32) {
	if weight >= One-1 {
		fillGo(dst, to)
	} else {
		tintNEON(dst, to, weight)
	}
}

// Lerp mixes each pixel of dst towards that of src by its weight in mask.
func Lerp(dst, src []uint32, mask []uint16) { lerpNEON(dst, src[:len(dst)], mask[:len(dst)]) }

// Over lays each pixel of src, times its weight in mask, over that of dst.
func Over(dst, src []uint32, mask []uint16) { overNEON(dst, src[:len(dst)], mask[:len(dst)]) }

//go:noescape
func tintNEON(dst []uint32, to, weight uint32)

//go:noescape
func lerpNEON(dst, src []uint32, mask []uint16)

//go:noescape
func overNEON(dst, src []uint32, mask []uint16)
