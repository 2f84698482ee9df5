//go:build !purego

package shade

func lookUp(dst []uint32, t []float64, colors []uint32, f *fold) {
	lookUpNEON(dst[:len(t)], t, colors, f)
}

//go:noescape
func linear(t []float64, l *line)

//go:noescape
func radial(t []float64, l *line, c *cone)

//go:noescape
func lookUpNEON(dst []uint32, t []float64, colors []uint32, f *fold)

//go:noescape
func sample(dst, texture []uint32, stride int, across, down *axis)
