package icc

import "github.com/casteljau/casteljau/internal/fp"

// A stage is one step of a conversion.
type stage func(Color) Color

func curveStage(curves []Curve) stage {
	return func(v Color) Color {
		for i, c := range curves {
			v[i] = c(v[i])
		}
		return v
	}
}

// affine returns the stage that applies m and adds an offset.
func affine(m matrix, offset Color) stage {
	return func(v Color) Color {
		v = m.apply(v)
		return Color{v[0] + offset[0], v[1] + offset[1], v[2] + offset[2]}
	}
}

// A grid holds colours at evenly spaced points of its input.
type grid struct {
	points  []int // along each input
	strides [4]int
	outputs int
	samples []uint16
	// diagonal says that greys lie along the diagonal of each cell, as they do in every
	// space but L*a*b*. Interpolating in tetrahedra around it then keeps them grey.
	diagonal bool
}

func (g *grid) at(v Color) (out Color) {
	var fractions Color
	start := 0
	for i, n := range g.points {
		var interval int
		interval, fractions[i] = locate(v[i], n)
		start += interval * g.strides[i]
	}
	g.add(&out, &fractions, 0, start, 1.0/0xffff)
	return out
}

// add adds to out, with a weight, what is interpolated along the inputs from axis on
// in the cell whose first corner is at start.
func (g *grid) add(out, fractions *Color, axis, start int, weight float64) {
	switch left := len(g.points) - axis; {
	case left == 0:
		for i, s := range g.samples[start : start+g.outputs] {
			out[i] += float64(weight * float64(s))
		}
	case left == 3 && g.diagonal:
		// The tetrahedron's corners are met by stepping along the largest fraction first.
		order := [3]int{axis, axis + 1, axis + 2}
		for _, i := range [...]int{0, 1, 0} {
			if fractions[order[i]] < fractions[order[i+1]] {
				order[i], order[i+1] = order[i+1], order[i]
			}
		}
		previous := 1.0
		for _, i := range order {
			g.add(out, fractions, len(g.points), start, weight*(previous-fractions[i]))
			start, previous = start+g.strides[i], fractions[i]
		}
		g.add(out, fractions, len(g.points), start, weight*previous)
	default:
		g.add(out, fractions, axis+1, start, weight*(1-fractions[axis]))
		g.add(out, fractions, axis+1, start+g.strides[axis], weight*fractions[axis])
	}
}

// A table is a tag that converts through a grid, to the connection space or from it.
type table struct {
	reader
	inputs, outputs int
	fromLab         bool
	fromXYZ         bool
}

// read returns the stages of t, and whether they encode L*a*b* as version 2 did.
func (t *table) read() (stages []stage, legacy bool) {
	kind := t.kind()
	if in, out := int(t.unsigned(1)), int(t.unsigned(1)); in != t.inputs || out != t.outputs {
		t.fail("takes %d channels to %d, not %d to %d", in, out, t.inputs, t.outputs)
	}
	switch outward := t.fromLab || t.fromXYZ; {
	case kind == "mft1":
		return t.fixedOrder(1), false
	case kind == "mft2":
		return t.fixedOrder(2), true
	case kind == "mAB " && !outward, kind == "mBA " && outward:
		return t.optionalParts(outward), false
	}
	t.fail("has the unknown type %q", kind)
	return nil, false
}

// fixedOrder reads a table of version 2, with samples of the given width: a matrix that
// counts only for XYZ, curves, a grid and curves.
func (t *table) fixedOrder(width int) (stages []stage) {
	points := make([]int, t.inputs)
	n := int(t.unsigned(1))
	for i := range points {
		points[i] = n
	}
	t.bytes(1)
	if m := t.matrix(); t.fromXYZ {
		stages = append(stages, m.apply)
	}
	before, after := 256, 256
	if width == 2 {
		before, after = int(t.unsigned(2)), int(t.unsigned(2))
	}
	if min(before, after) < 2 {
		t.fail("has a curve of fewer than two samples")
	}
	return append(stages,
		t.curves(t.inputs, func() Curve { return sampled(t.samples(before, width)) }),
		t.grid(points, width),
		t.curves(t.outputs, func() Curve { return sampled(t.samples(after, width)) }))
}

// optionalParts reads a table of version 4. Starting at the connection space, its parts
// are curves, a matrix, curves, a grid and curves, each at an offset or left out.
func (t *table) optionalParts(outward bool) []stage {
	device := t.inputs
	if outward {
		device = t.outputs
	}
	gridded := false
	parts := [...]func() stage{
		func() stage { return t.curves(3, t.curve) },
		func() stage { return affine(t.matrix(), Color{t.fixed(), t.fixed(), t.fixed()}) },
		func() stage { return t.curves(3, t.curve) },
		func() stage {
			gridded = true
			points := make([]int, 16)
			for i := range points {
				points[i] = int(t.unsigned(1))
			}
			return t.grid(points[:t.inputs], int(t.unsigned(4)>>24))
		},
		func() stage { return t.curves(device, t.curve) },
	}
	var stages []stage
	for i := range parts {
		if !outward {
			i = len(parts) - 1 - i
		}
		t.at = 12 + 4*i
		if t.at = t.size(); t.at != 0 {
			stages = append(stages, parts[i]())
		}
	}
	if !gridded && device != 3 {
		t.fail("has no grid")
	}
	return stages
}

func (t *table) curves(n int, read func() Curve) stage {
	curves := make([]Curve, n)
	for i := range curves {
		curves[i] = read()
	}
	return curveStage(curves)
}

func (t *table) matrix() (m matrix) {
	for i := range 9 {
		m[i/3][i%3] = t.fixed()
	}
	return m
}

func (t *table) grid(points []int, width int) stage {
	g := &grid{points: points, outputs: t.outputs, diagonal: !t.fromLab}
	count := t.outputs
	for i := len(points) - 1; i >= 0; i-- {
		if points[i] < 2 || count > maxSize/points[i] || width < 1 || width > 2 {
			t.fail("has a grid of an impossible size")
			return nil
		}
		g.strides[i], count = count, count*points[i]
	}
	g.samples = t.samples(count, width)
	return g.at
}

// encoding returns the stages between XYZ and the numbers from 0 to 1 that stand for
// the connection space in a table.
func encoding(lab, legacy bool) (decode, encode stage) {
	scale := func(v Color, k float64) Color {
		return Color{float64(v[0] * k), float64(v[1] * k), float64(v[2] * k)}
	}
	if !lab {
		const top = 0xffff / float64(0x8000)
		return func(v Color) Color { return scale(v, top) }, func(v Color) Color { return scale(v, 1/top) }
	}
	top := 1.0
	if legacy {
		top = 0xffff / float64(0xff00)
	}
	decode = func(v Color) Color {
		v = scale(v, top)
		return xyzFromLab(Color{float64(100 * v[0]), fp.MulAdd(255, v[1], -128), fp.MulAdd(255, v[2], -128)})
	}
	return decode, func(v Color) Color {
		v = labFromXYZ(v)
		return scale(Color{v[0] / 100, (v[1] + 128) / 255, (v[2] + 128) / 255}, 1/top)
	}
}
