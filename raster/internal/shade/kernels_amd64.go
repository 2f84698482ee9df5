//go:build !purego

package shade

import "golang.org/x/sys/cpu"

func linear(t []float64, l *line) {
	if cpu.X86.HasAVX2 {
		linearAVX2(t, l)
	} else {
		linearGo(t, l)
	}
}

func radial(t []float64, l *line, c *cone) {
	if cpu.X86.HasAVX2 {
		radialAVX2(t, l, c)
	} else {
		radialGo(t, l, c)
	}
}

func lookUp(dst []uint32, t []float64, colors []uint32, f *fold) {
	if cpu.X86.HasAVX2 {
		lookUpAVX2(dst[:len(t)], t, colors, f)
	} else {
		lookUpGo(dst, t, colors, f)
	}
}

func sample(dst, texture []uint32, stride int, across, down *axis) {
	if cpu.X86.HasAVX2 {
		sampleAVX2(dst, texture, stride, across, down)
	} else {
		sampleGo(dst, texture, stride, across, down)
	}
}

//go:noescape
func linearAVX2(t []float64, l *line)

//go:noescape
func radialAVX2(t []float64, l *line, c *cone)

//go:noescape
func lookUpAVX2(dst []uint32, t []float64, colors []uint32, f *fold)

//go:noescape
func sampleAVX2(dst, texture []uint32, stride int, across, down *axis)
