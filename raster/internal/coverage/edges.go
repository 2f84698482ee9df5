package coverage

// An edge is walked from left to right, in steps of one pixel along its major axis
// u. A step then crosses at most one boundary of the minor axis v, and so touches at
// most two cells. An edge that rises is mirrored, by complementing its row numbers,
// so that u and v always grow.
//
// Within a step, lengths are in 1/4096 pixel. The slope is a float32, whose rounding
// is the same on every processor and small enough for v to end exactly where the
// edge does. Each row therefore receives exactly its share of the height.
const (
	fineShift  = 12
	finePixels = 1 << fineShift
	toFine     = fineShift - subShift
)

// addGo sums the edges of chains, which lie inside c.box.
func (c *Cells) addGo(chains []Chain) {
	origin := Point{c.box.X0 << subShift, (c.box.Y0 - 1) << subShift}
	for i := range chains {
		points := chains[i].Points
		for j := 1; j < len(points); j++ {
			if p, q := points[j-1], points[j]; p.Y != q.Y {
				c.addEdge(p.X-origin.X, p.Y-origin.Y, q.X-p.X, q.Y-p.Y)
			}
		}
	}
}

// addEdge chooses with masks, not branches, where no processor could predict them.
func (c *Cells) addEdge(x, y, dx, dy int32) {
	sign, leftward := cell(dy>>31|1), dx>>31
	x, y, dx, dy = x+dx&leftward, y+dy&leftward, (dx^leftward)-leftward, (dy^leftward)-leftward
	mirror := dy >> 31
	y, dy = (y^mirror)-mirror, (dy^mirror)-mirror
	at, rowStep := int(y>>subShift^mirror)*c.stride+int(x>>subShift), (c.stride^int(mirror))-int(mirror)
	if dx <= dy {
		c.walkRows(at, rowStep, sign, newWalk(y, x, dy, dx))
	} else {
		c.walkColumns(at, rowStep, sign, newWalk(x, y, dx, dy))
	}
}

// A walk is an edge in terms of u and v, counted from the corner of its first cell.
type walk struct {
	u, length     int32   // in 1/256 pixel
	v, slope, run float32 // v has a half added, so that truncating it rounds
}

func newWalk(u, v, du, dv int32) walk {
	return walk{u & (subPixels - 1), du, float32(v&(subPixels-1)<<toFine) + 0.5,
		float32(dv<<toFine) / float32(du), float32(du) / float32(max(dv, 1))}
}

// advance returns v at a distance along u from the start.
func (w walk) advance(distance int32) int32 { return int32(float32(float32(distance)*w.slope) + w.v) }

// spill returns the extent of the part of a step that lies in its second cell.
func (w walk) spill(du, from, to int32) (u, v int32) {
	v = to - (from | (finePixels - 1)) - 1
	v &^= v >> 31
	return min(int32(float32(v)*w.run), du), v
}

// piece returns the cell for a height and the sum of the x at its two ends.
func piece(height, xs int32) cell {
	return cell(height*xs>>(2*fineShift+1-cellShift))<<32 + cell(height<<(cellShift-fineShift))
}

func (c *Cells) walkRows(at, rowStep int, sign cell, w walk) {
	sums, from := c.sums, int32(w.v)
	for done, next := int32(0), subPixels-w.u; done < w.length; done, next, at = next, next+subPixels, at+rowStep {
		end := min(next, w.length)
		height, to := (end-done)<<toFine, w.advance(end)
		spillHeight, spillWidth := w.spill(height, from, to)
		i := at + int(from>>fineShift)
		j := i - int(-spillWidth>>31)
		sums[i] += sign * piece(height-spillHeight, from&(finePixels-1)*2+to-from-spillWidth)
		sums[j] += sign * piece(spillHeight, spillWidth)
		if from = to; !c.dense {
			c.marks[uint(i)/Block], c.marks[uint(j)/Block] = 0xff, 0xff
		}
	}
}

func (c *Cells) walkColumns(at, rowStep int, sign cell, w walk) {
	sums, from := c.sums, int32(w.v)
	for done, next := int32(0), subPixels-w.u; done < w.length; done, next, at = next, next+subPixels, at+1 {
		end := min(next, w.length)
		left, right, to := (done-next+subPixels)<<toFine, (end-next+subPixels)<<toFine, w.advance(end)
		spillWidth, spillHeight := w.spill(right-left, from, to)
		i := at + int(from>>fineShift)*rowStep
		j := i + rowStep&int(-spillHeight>>31)
		sums[i] += sign * piece(to-from-spillHeight, left+right-spillWidth)
		sums[j] += sign * piece(spillHeight, 2*right-spillWidth)
		if from = to; !c.dense {
			c.marks[uint(i)/Block], c.marks[uint(j)/Block] = 0xff, 0xff
		}
	}
}
