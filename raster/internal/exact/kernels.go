package exact

func fill(dst []Color, c Color) {
	dst[0] = c
	for n := 1; n < len(dst); n *= 2 {
		copy(dst[n:], dst[:n])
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

// tintSpansGo lays a colour over the spans of a cover, whose box starts at dst[0].
func tintSpansGo(dst []Color, stride int, cover *Cover, c Color) {
	for _, s := range cover.spans {
		x, y := cover.at(s.from)
		row := dst[int(y-cover.box.Y0)*stride+int(x-cover.box.X0):][:s.to-s.from]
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
