package exact

import (
	"github.com/casteljau/casteljau/internal/grow"
	"github.com/casteljau/casteljau/raster/internal/coverage"
)

// addChains lists the events of the edges. If limited, it gives up past maxEvents.
func (c *Cells) addChains(chains []coverage.Chain, limited bool) bool {
	box := c.cover.box
	left, top, height := box.X0<<sampleShift, box.Y0<<sampleShift, (box.Y1-box.Y0)<<sampleShift
	c.events = append(c.events[:0], event{})
	for i := range chains {
		if chains[i].Box.Y1 <= box.Y0 || chains[i].Box.Y0 >= box.Y1 {
			continue
		}
		points := chains[i].Points
		for j := 1; j < len(points); j++ {
			p, q, sign := points[j-1], points[j], int32(0)
			if q.Y < p.Y {
				p, q, sign = q, p, -1
			}
			if max(p.Y-top, 0) < min(q.Y-top, height) {
				c.addEdge(int64(p.X-left), int64(p.Y-top), int64(q.X-p.X), int64(q.Y-p.Y), sign)
				if limited && len(c.events) > maxEvents {
					return false
				}
			}
		}
	}
	return true
}

// addEdge adds the edge that falls from (x, y), counted from the box's corner. What a pixel
// receives depends on the edge's ends alone: not on the box, nor on which way the edge ran.
//
// The cross product of the edge with the way to a pixel's centre is exact. Divided by the
// edge's longer extent, it is the depth that the function area takes.
func (c *Cells) addEdge(x, y, dx, dy int64, sign int32) {
	const centre, point = samples / 2, 40
	box := &c.cover.box
	width, height := int64(box.X1-box.X0), int64(box.Y1-box.Y0)<<sampleShift
	across := max(dx, -dx)
	perExtent := 1 << point / max(across, dy)
	slope := int((min(across, dy)*perExtent*slopes + 1<<(point-1)) >> point)
	areas, masks := &areas[slope], uint16(direction(slope, dy >= across, dx > 0)*ranks)
	perY := dx << 32 / dy

	top, end := max(y, 0), min(y+dy, height)
	events := grow.Room(c.events, int(width+2*(height>>sampleShift)+2))
	for enter := x + (top-y)*perY>>32; top < end; {
		row := top &^ (samples - 1)
		bottom := min(row+samples, end)
		leave := x + (bottom-y)*perY>>32
		column, past := min(max(min(enter, leave)>>sampleShift, 0), width), min(max(enter, leave)>>sampleShift+1, width)
		cell := uint32(row>>sampleShift<<(c.cover.shift&31) + column)
		cross := (column<<sampleShift+centre-x)*dy - (row+centre-y)*dx
		e := event{top: uint16(top - row), bottom: uint16(bottom - row), sign: sign}
		for ; column < past; column, cell, cross = column+1, cell+1, cross+dy<<sampleShift {
			depth := (cross*perExtent + 1<<(point-1)) >> point
			e.to = masks + areas[max(0, min(samples+depth, 2*samples))]
			events = c.link(events, cell, e)
			e.from = e.to
		}
		e.to = samples
		events = c.link(events, cell, e)
		top, enter = bottom, leave
	}
	c.events = events
}

func (c *Cells) link(events []event, cell uint32, e event) []event {
	e.next, c.first[cell] = c.first[cell], uint32(len(events))
	c.marks[cell/64] |= 1 << (cell % 64)
	return append(events, e)
}
