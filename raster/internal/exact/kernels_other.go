//go:build purego || !amd64

package exact

func sweep(c *Cells, marks []uint64, evenOdd bool) { sweepGo(c, marks, evenOdd) }

func widen(dst []Color, src []uint32) { widenGo(dst, src) }

func narrow(dst []uint32, src []Color) { narrowGo(dst, src) }

func tintSpans(dst []Color, stride int, cover *Cover, c Color) { tintSpansGo(dst, stride, cover, c) }

func tintSamples(b *block, m *Mask, c Color) { tintSamplesGo(b, m, c) }

func absorb(fragments []fragment, l list, light *light, lit *[maxDepth + 1]uint32) {
	absorbGo(fragments, l, light, lit)
}
