package font

import (
	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// Flags in the gvar table.
const (
	sharedPoints       = 0x8000
	embeddedPeak       = 0x8000
	intermediateRegion = 0x4000
	privatePoints      = 0x2000
	tupleMask          = 0x0fff
)

// glyphDeltas returns how far the gvar table moves each of a glyph's points,
// whose contours end before the indices in ends. A damaged master is skipped.
func glyphDeltas(gvar sfnt.Data, glyph int, c coords, points []path.Point, ends []int) []path.Point {
	total := make([]path.Point, len(points))
	if gvar.U16(4) != len(c) || glyph >= gvar.U16(12) {
		return total
	}
	data, _ := sfnt.Glyphs{Data: gvar.From(gvar.U32(16)), Offsets: gvar.From(20), Long: gvar.U16(14)&1 != 0}.At(glyph)
	headers, bodies := &sfnt.Cursor{Data: data.From(4)}, &sfnt.Cursor{Data: data.From(data.U16(2))}
	var shared []int
	if data.U16(0)&sharedPoints != 0 {
		shared = readPointNumbers(bodies)
	}
	for range data.U16(0) & tupleMask {
		body := &sfnt.Cursor{Data: bodies.Next(headers.Word())}
		flags := headers.Word()
		scale := tupleInfluence(headers, flags, gvar.From(gvar.U32(8)), c)
		if scale == 0 || headers.Short || bodies.Short {
			continue
		}
		numbers := shared
		if flags&privatePoints != 0 {
			numbers = readPointNumbers(body)
		}
		for i, d := range tupleDeltas(body, numbers, points, ends) {
			total[i] = total[i].Add(d.Mul(scale))
		}
	}
	return total
}

func tupleInfluence(header *sfnt.Cursor, flags int, sharedPeaks sfnt.Data, c coords) float64 {
	size := 2 * len(c)
	peaks := sharedPeaks.Slice(flags&tupleMask*size, size)
	if flags&embeddedPeak != 0 {
		peaks = header.Next(size)
	}
	var limits sfnt.Data
	if flags&intermediateRegion != 0 {
		limits = header.Next(2 * size)
	}
	if peaks == nil {
		return 0
	}
	scale := 1.0
	for axis, v := range c {
		peak := peaks.I16(2 * axis)
		start, end := min(peak, 0), max(peak, 0)
		if limits != nil {
			start, end = limits.I16(2*axis), limits.I16(size+2*axis)
		}
		scale *= influence(int(v), start, peak, end)
	}
	return scale
}

// readPointNumbers returns the points that a master moves, or nil for all.
func readPointNumbers(c *sfnt.Cursor) []int {
	count := c.Byte()
	if count >= 0x80 {
		count = count&0x7f<<8 | c.Byte()
	}
	var numbers []int
	for last := 0; len(numbers) < count && !c.Short; {
		control := c.Byte()
		size := 1 + control>>7
		for range min(control&0x7f+1, count-len(numbers)) {
			last += int(c.Next(size).Uint(0, size))
			numbers = append(numbers, last)
		}
	}
	return numbers
}

func readDeltas(c *sfnt.Cursor, count int) []float64 {
	deltas := make([]float64, 0, count)
	for len(deltas) < count && !c.Short {
		control := c.Byte()
		size := [...]int{1, 2, 0, 4}[control>>6]
		for range min(control&0x3f+1, count-len(deltas)) {
			deltas = append(deltas, float64(c.Next(size).Int(0, size)))
		}
	}
	return deltas
}

// tupleDeltas returns one master's delta for every point.
func tupleDeltas(body *sfnt.Cursor, numbers []int, points []path.Point, ends []int) []path.Point {
	count := len(numbers)
	if numbers == nil {
		count = len(points)
	}
	values := readDeltas(body, 2*count)
	if body.Short {
		return nil
	}
	deltas, given := make([]path.Point, len(points)), make([]bool, len(points))
	for i := range count {
		n := i
		if numbers != nil {
			n = numbers[i]
		}
		if n < len(points) {
			deltas[n], given[n] = deltas[n].Add(path.Pt(values[i], values[count+i])), true
		}
	}
	start := 0
	for _, end := range ends {
		inferDeltas(deltas[start:end], given[start:end], points[start:end])
		start = end
	}
	return deltas
}

// inferDeltas moves each point of a contour that has no delta of its own with
// the nearest points before and after it that have one.
func inferDeltas(deltas []path.Point, given []bool, points []path.Point) {
	n := len(points)
	for before := range points {
		if !given[before] {
			continue
		}
		after := (before + 1) % n
		for !given[after] {
			after = (after + 1) % n
		}
		p, q, dp, dq := points[before], points[after], deltas[before], deltas[after]
		for i := (before + 1) % n; i != after; i = (i + 1) % n {
			deltas[i] = path.Pt(inferDelta(points[i].X, p.X, q.X, dp.X, dq.X), inferDelta(points[i].Y, p.Y, q.Y, dp.Y, dq.Y))
		}
	}
}

func inferDelta(v, a, b, deltaA, deltaB float64) float64 {
	switch {
	case deltaA == deltaB:
		return deltaA
	case a == b:
		return 0
	}
	return fp.Lerp(deltaA, deltaB, fp.Clamp((v-a)/(b-a), 0, 1))
}
