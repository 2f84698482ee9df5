package exact

import "github.com/casteljau/casteljau/raster/internal/coverage"

// An edge adds one to the winding number of every sample to its right, or takes one if it
// rises. In a row of pixels, it is level with some rows of samples. Of those it counts for
// none on its left, for a half-plane in each pixel that it crosses, and for all on its right.
// A cell receives the difference between one of these and the one before.
//
// What a pixel receives depends on the edge's ends alone: not on the box, nor on which way
// the edge ran. That is why two shapes that share an edge get complementary masks.
//
// The cross product of the edge with the way to a pixel's centre is exact. Divided by the
// edge's longer extent, it is the depth that the function area takes. Both that and the
// edge's x are linear, and have fraction bits. Far from the edge they may wrap around, but
// they are right again wherever they are used.
const (
	depthPoint = 40
	xPoint     = 32
)

// walkGo adds edges until there are more changes than a limit, and returns how many.
func walkGo(c *Cells, points []coverage.Point, limit int) (n int) {
	left, top := c.box.X0<<sampleShift, c.box.Y0<<sampleShift
	for ; n+1 < len(points) && len(c.changes) <= limit; n++ {
		p, q, down := points[n], points[n+1], Mask{}
		if q.Y < p.Y {
			p, q, down = q, p, All()
		}
		c.addEdge(int64(p.X-left), int64(p.Y-top), int64(q.X-p.X), int64(q.Y-p.Y), down)
	}
	return n
}

// addEdge adds the edge that falls from (x, y), counted from the box's corner.
func (c *Cells) addEdge(x, y, dx, dy int64, down Mask) {
	const centre, half, toColumn = samples / 2, 1 << (depthPoint - 1), xPoint + sampleShift
	width, top, end := int64(c.stride-1), max(y, 0), min(y+dy, int64(c.box.Y1-c.box.Y0)<<sampleShift)
	if top >= end {
		return
	}
	across := max(dx, -dx)
	perExtent, perY := int64(1<<depthPoint/float64(max(across, dy))), int64(float64(dx<<xPoint)/float64(dy))
	slope := int((min(across, dy)*perExtent*slopes + half) >> depthPoint)
	areas, ranking := &areas[slope], &rankings[direction(slope, dy >= across, dx > 0)]

	for enter := (x<<xPoint + (top-y)*perY) >> toColumn; top < end; {
		row := top &^ (samples - 1)
		bottom := min(row+samples, end)
		rows := firstRows[bottom-row].Without(firstRows[top-row])
		leave := (x<<xPoint + (bottom-y)*perY) >> toColumn
		column, past := min(max(min(enter, leave), 0), width), min(max(enter, leave)+1, width)
		cell := uint32(row>>sampleShift)*c.stride + uint32(column)
		var before Mask
		for ; column < past; column, cell = column+1, cell+1 {
			cross := (column<<sampleShift+centre-x)*dy - (row+centre-y)*dx
			here := ranking.first(int(areas[deepest+(cross*perExtent+half)>>depthPoint])).And(rows)
			c.add(cell, here.xor(before), before.xor(down))
			before = here
		}
		c.add(cell, rows.xor(before), down)
		top, enter = bottom, leave
	}
}

// add joins a change to the first of a cell, where steps in opposite directions cancel. If
// two go the same way, it becomes the first itself.
func (c *Cells) add(cell uint32, changed, down Mask) {
	i := c.first[cell]
	if i != 0 {
		first := &c.changes[i]
		opposed := first.down.xor(down).And(first.changed)
		if first.changed.xor(opposed).And(changed).empty() {
			first.changed, first.down = first.changed.xor(changed), down.xor(opposed)
			return
		}
	}
	c.first[cell], c.marks[cell] = uint32(len(c.changes)), 0xff
	c.changes = append(c.changes, change{changed: changed, down: down, next: i})
}
