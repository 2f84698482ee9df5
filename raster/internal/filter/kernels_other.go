//go:build purego || !amd64

package filter

func convolve(dst, src []float32, step int, weights []float32) { convolveGo(dst, src, step, weights) }

func widen(dst []float32, pixels []byte, bit int) { widenGo(dst, pixels, bit) }

func narrow(dst []uint32, planes *[4][]float32, scales *[4]float32) { narrowGo(dst, planes, scales) }

func recode(dst, src, alphas []float32, t *table) { recodeGo(dst, src, alphas, t) }
