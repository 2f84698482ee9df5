package coverage

// The edge walk adds one edge to the cells of the pixels that it crosses.
//
// # What a cell receives
//
// Take the piece of an edge that lies in one pixel, with the signed height h, and its
// ends at x0 and x1 from the pixel's left side. It raises the winding number of all that
// lies to its right, over the height h. For every later pixel of the row that is an area
// of h. For its own pixel it is h less the trapezium to its left:
//
//	+---+-------+
//	|    \      |      height: h
//	|     \     |      area:   h·(x0+x1)/2
//	+------+----+
//	   x0  x1
//
// So a pixel's coverage is the running sum of the heights, less its own area. Sums do
// not depend on their order, which is why edges need no sorting.
//
// # How an edge is cut into pieces
//
// An edge is walked from left to right, in steps of one pixel along its major axis
// u. A step then crosses at most one boundary of the minor axis v, and so touches at
// most two cells. What falls in the second is the step's spill. An edge that rises is
// mirrored, so that u and v always grow: negating y turns row r into row -r-1, which is ^r.
//
// # Units
//
//	points, and u along an edge      1/256 pixel     subShift
//	lengths within a step, and v     1/4096 pixel    fineShift
//	heights and areas in a cell      1/65536 pixel   cellShift
//
// # Bounds
//
// An edge is at most a band high, 2¹⁴ in 1/256 pixel, and v changes no faster than y. So v
// stays under 2¹⁹ fine units, where a float32 is exact to 2⁻⁵. It is computed afresh for each
// step, by one division, one product and one sum. Their three roundings stay under the half
// that is added before truncating, so v ends exactly where the edge does, and each row
// receives exactly its share of the height. A length along u may pass 2²⁴ and be rounded,
// but alike as the divisor and as the last step's factor. IEEE 754 fixes all these
// roundings, so they are the same on every processor.
//
// In a piece, h ≤ 2¹² and x0+x1 ≤ 2¹³. Both fit a signed 16-bit lane, which the assembly
// relies on, and their product is at most 2²⁵. A cell's halves have 31 bits and a sign, and
// a whole pixel is 2¹⁶, so they hold 32,767 windings.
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

// addEdge adds the edge that starts at (x, y), counted from the first cell. It chooses with
// masks, not branches, where no processor could predict them: n>>31 is all ones if n is
// negative, and with such a mask m, (n^m)-m is -n, and n&m is n.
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
	u, length int32   // in 1/256 pixel
	v         float32 // in fine units, with a half added so that truncating it rounds
	slope     float32 // fine units of v for each 1/256 pixel of u
	run       float32 // du/dv, a pure number
}

func newWalk(u, v, du, dv int32) walk {
	return walk{u & (subPixels - 1), du, float32(v&(subPixels-1)<<toFine) + 0.5,
		float32(dv<<toFine) / float32(du), float32(du) / float32(max(dv, 1))}
}

// advance returns v at a distance along u from the start.
func (w walk) advance(distance int32) int32 { return int32(float32(float32(distance)*w.slope) + w.v) }

// spill returns the extent of the part of a step that lies in its second cell. The step
// is du long and takes v from one value to another, all in fine units.
func (w walk) spill(du, from, to int32) (u, v int32) {
	v = to - (from | (finePixels - 1)) - 1 // past the next multiple of a pixel
	v &^= v >> 31                          // or zero
	return min(int32(float32(v)*w.run), du), v
}

// piece returns the cell for a height and the sum of the x at its two ends. Their
// product counts 1/2²⁴ of a pixel, and one more bit of shift halves it.
func piece(height, xs int32) cell {
	return cell(height*xs>>(2*fineShift+1-cellShift))<<32 + cell(height<<(cellShift-fineShift))
}

// walkRows walks a steep edge, whose u is y and whose v is x. Without a spill, j is i and
// the second piece is zero.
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

// walkColumns walks a shallow edge, whose u is x and whose v is y.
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
