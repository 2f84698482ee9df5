package coverage

// addGo sums the edges between consecutive points. They lie inside c.box, short
// of its last column.
//
// Each edge is walked from left to right along its major axis, so that a step
// crosses at most one more pixel boundary. That case is computed always, with an
// area of zero when there is no crossing: cheaper than a branch that no processor
// can predict. An edge that rises is mirrored, by complementing its row numbers.
func (c *Cells) addGo(points []Point) {
	originX, originY := c.box.X0<<subShift, c.box.Y0<<subShift
	for i := 1; i < len(points); i++ {
		p, q := points[i-1], points[i]
		if p.Y == q.Y {
			continue
		}
		sign := int64((q.Y-p.Y)>>31 | 1)
		if q.X < p.X {
			p, q = q, p
		}
		mirror := (q.Y - p.Y) >> 31
		x, dx := int64(p.X-originX), int64(q.X-p.X)
		y, dy := int64((p.Y-originY)^mirror-mirror), int64((q.Y-p.Y)^mirror-mirror)
		row, step := int(int32(y>>subShift)^mirror)*c.stride, (c.stride^int(mirror))-int(mirror)
		if dx <= dy {
			c.addSteep(row, step, x, y&(subPixels-1), dx, dy, sign)
		} else {
			c.addShallow(row, step, x, y&(subPixels-1), dx, dy, sign)
		}
	}
}

// addSteep walks rows. In each, the edge's height is shared among three cells so
// that its centre of mass lies at the edge's mean x; corner is the triangle beyond
// the first pixel.
func (c *Cells) addSteep(row, step int, x, y, dx, dy, sign int64) {
	slope := int64(uint32(dx<<16) / uint32(dy))                  // 16 fraction bits
	steepness := sign * int64(uint32(dy<<15)/uint32(max(dx, 1))) // 15
	x <<= 16                                                     // 24
	for height := min(subPixels-y, dy); dy > 0; height = min(subPixels, dy) {
		at, left := row+int(x>>24), x&(1<<24-1)
		run := height * slope
		beyond := max(left+run-1<<24, 0) >> 8
		moment := sign * height * (2*left + run) >> 17
		corner := beyond * beyond * steepness >> 32
		cells := (*[3]int32)(c.sums[at:])
		cells[0] += int32(sign*height<<8 - moment + corner)
		cells[1] += int32(moment - 2*corner)
		cells[2] += int32(corner)
		if !c.dense {
			c.marks[uint(at)/Block], c.marks[uint(at+2)/Block] = 0xff, 0xff
		}
		x, dy, row = x+run, dy-height, row+step
	}
}

// addShallow walks columns. In each, spill is the part of the edge's height that
// falls in the next row. The slope is rounded up and y held to its end, so that
// each row receives exactly its share of the height.
func (c *Cells) addShallow(row, step int, x, y, dx, dy, sign int64) {
	slope := (dy<<32 + dx - 1) / dx // 32 fraction bits
	flatness := dx << 16 / dy       // 16
	fine, end := y<<32, (y+dy)<<8   // 40 and 16
	y <<= 8
	column, left := int(x>>subShift), x&(subPixels-1)
	for ; y < end; column, left = column+1, 0 {
		right := min(subPixels, left+dx)
		fine += (right - left) * slope
		next := min(fine>>24, end)
		spill := max(next-(y|0xffff)-1, 0)
		moment := sign * (next - y) * (left + right) >> 9
		spillMoment := sign * (spill * (right<<25 - spill*flatness) >> 33)
		at := row + int(y>>16)*step + column
		below := at
		if spill > 0 {
			below += step
		}
		c.sums[at] += int32(sign*(next-y-spill) - moment + spillMoment)
		c.sums[at+1] += int32(moment - spillMoment)
		c.sums[below] += int32(sign*spill - spillMoment)
		c.sums[below+1] += int32(spillMoment)
		if !c.dense {
			c.marks[uint(at)/Block], c.marks[uint(at+1)/Block] = 0xff, 0xff
			c.marks[uint(below)/Block], c.marks[uint(below+1)/Block] = 0xff, 0xff
		}
		y, dx = next, dx-(right-left)
	}
}
