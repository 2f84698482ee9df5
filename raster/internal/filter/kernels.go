package filter

// Each of these has a version in assembly that does the same operations in the same
// order, and so gives the same bits.

// convolveGo stores in dst[i] the sum of weights[j]·src[i+j·step].
func convolveGo(dst, src []float32, step int, weights []float32) {
	i := 0
	for ; i+8 <= len(dst); i += 8 {
		var s0, s1, s2, s3, s4, s5, s6, s7 float32
		for j, w := range weights {
			v := (*[8]float32)(src[i+j*step:])
			s0, s1, s2, s3 = s0+float32(w*v[0]), s1+float32(w*v[1]), s2+float32(w*v[2]), s3+float32(w*v[3])
			s4, s5, s6, s7 = s4+float32(w*v[4]), s5+float32(w*v[5]), s6+float32(w*v[6]), s7+float32(w*v[7])
		}
		*(*[8]float32)(dst[i:]) = [8]float32{s0, s1, s2, s3, s4, s5, s6, s7}
	}
	for ; i < len(dst); i++ {
		var sum float32
		for j, w := range weights {
			sum += float32(w * src[i+j*step])
		}
		dst[i] = sum
	}
}

// widenGo stores the channel of each pixel that starts at a bit, as a fraction.
func widenGo(dst []float32, pixels []byte, bit int) {
	for i := range dst {
		dst[i] = float32(pixels[4*i+bit/8]) * (1.0 / 255)
	}
}

// narrowGo rounds four planes to pixels. Alpha is limited to 1, and the colours to
// alpha, before they are scaled.
func narrowGo(dst []uint32, planes *[4][]float32, scales *[4]float32) {
	r, g, b, a := planes[0][:len(dst)], planes[1][:len(dst)], planes[2][:len(dst)], planes[alpha][:len(dst)]
	for i := range dst {
		most := unit(a[i])
		round := func(v, scale float32) uint32 { return uint32(int32(float32(upTo(v, most)*scale) + 0.5)) }
		dst[i] = round(r[i], scales[0]) | round(g[i], scales[1])<<8 | round(b[i], scales[2])<<16 | round(most, scales[alpha])<<24
	}
}

// recodeGo takes a premultiplied channel through a table of its straight values.
func recodeGo(dst, src, alphas []float32, t *table) {
	src, alphas = src[:len(dst)], alphas[:len(dst)]
	for i, a := range alphas {
		if i > 0 && a == alphas[i-1] && src[i] == src[i-1] { // as in all flat artwork
			dst[i] = dst[i-1]
		} else {
			dst[i] = t.at(unit(src[i]/a)) * a
		}
	}
}
