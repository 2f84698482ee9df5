package exact

func fill(dst []Color, c Color) {
	dst[0] = c
	for n := 1; n < len(dst); n += min(n, 256) { // a short source stays in the cache
		copy(dst[n:], dst[:min(n, 256)])
	}
}

// widenGo and narrowGo convert whole blocks of eight pixels.
func widenGo(dst []Color, src []uint32) {
	dst = dst[:len(src)]
	for i, p := range src {
		dst[i] = Widen(p)
	}
}

func narrowGo(dst []uint32, src []Color) {
	src = src[:len(dst)]
	for i, c := range src {
		dst[i] = c.narrow()
	}
}

// tintSpansGo lays a colour over spans.
func tintSpansGo(dst []Color, spans []span, c Color) {
	for _, s := range spans {
		row := dst[s.from:s.to]
		for i, under := range row {
			row[i] = c.over(under)
		}
	}
}

// tintSamplesGo lays a colour over some samples.
func tintSamplesGo(b *block, m *Mask, c Color) {
	for i := range m.each {
		b[i] = c.over(b[i])
	}
}
