//go:build purego || !(amd64 || arm64)

package shade

func linear(t []float64, l *line) { linearGo(t, l) }

func radial(t []float64, l *line, c *cone) { radialGo(t, l, c) }

func lookUp(dst []uint32, t []float64, colors []uint32, f *fold) { lookUpGo(dst, t, colors, f) }

func sample(dst, texture []uint32, stride int, across, down *axis) {
	sampleGo(dst, texture, stride, across, down)
}
