//go:build !purego

package filter

import "golang.org/x/sys/cpu"

// The assembly takes at least a block of eight. Where the length is no multiple of
// that, its last block overlaps the one before.
func vectorized(length int) bool { return cpu.X86.HasAVX2 && length >= 8 }

func convolve(dst, src []float32, step int, weights []float32) {
	if vectorized(len(dst)) {
		convolveAVX2(dst, src[:len(dst)+(len(weights)-1)*step], step, weights)
	} else {
		convolveGo(dst, src, step, weights)
	}
}

func widen(dst []float32, pixels []byte, bit int) {
	if vectorized(len(dst)) {
		widenAVX2(dst, pixels[:4*len(dst)], bit)
	} else {
		widenGo(dst, pixels, bit)
	}
}

func narrow(dst []uint32, planes *[4][]float32, scales *[4]float32) {
	if vectorized(len(dst)) {
		narrowAVX2(dst, planes, scales)
	} else {
		narrowGo(dst, planes, scales)
	}
}

func recode(dst, src, alphas []float32, t *table) {
	if vectorized(len(dst)) {
		recodeAVX2(dst, src[:len(dst)], alphas[:len(dst)], t, tableSteps)
	} else {
		recodeGo(dst, src, alphas, t)
	}
}

//go:noescape
func recodeAVX2(dst, src, alphas []float32, t *table, steps float32)

//go:noescape
func convolveAVX2(dst, src []float32, step int, weights []float32)

//go:noescape
func widenAVX2(dst []float32, pixels []byte, bit int)

//go:noescape
func narrowAVX2(dst []uint32, planes *[4][]float32, scales *[4]float32)
