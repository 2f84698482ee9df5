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
	origin, g := Point{c.box.X0 << subShift, (c.box.Y0 - 1) << subShift}, grid{c.sums, c.marks}
	if c.dense {
		g.marks = nil
	}
	for i := range chains {
		points := chains[i].Points
		for j := 1; j < len(points); j++ {
			p, q := points[j-1], points[j]
			x, y, dx, dy := p.X-origin.X, p.Y-origin.Y, q.X-p.X, q.Y-p.Y
			switch {
			case dy == 0:
			case (p.X^q.X|(p.Y^q.Y))>>subShift == 0: // the walk would take one step, without a spill
				at := int(y>>subShift)*c.stride + int(x>>subShift)
				g.sums[at] += cell(dy>>31|1) * piece(int(max(dy, -dy))<<toFine, int(x&(subPixels-1)*2+dx)<<toFine)
				mark(g.marks, at)
			default:
				g.addEdge(c.stride, x, y, dx, dy)
			}
		}
	}
}

// A grid is the sums and the marks of Cells. It has no marks if those are dense.
type grid struct {
	sums  []cell
	marks []byte
}

func mark(marks []byte, at int) {
	if block := uint(at) / Block; block < uint(len(marks)) {
		marks[block] = 0xff
	}
}

// addEdge adds the edge that starts at (x, y), counted from the first cell. It chooses with
// masks, not branches, where no processor could predict them: n>>31 is all ones if n is
// negative, and with such a mask m, (n^m)-m is -n, and n&m is n.
func (g *grid) addEdge(stride int, x, y, dx, dy int32) {
	sign, leftward := cell(dy>>31|1), dx>>31
	x, y, dx, dy = x+dx&leftward, y+dy&leftward, (dx^leftward)-leftward, (dy^leftward)-leftward
	mirror := dy >> 31
	y, dy = (y^mirror)-mirror, (dy^mirror)-mirror
	at, rowStep := int(y>>subShift^mirror)*stride+int(x>>subShift), (stride^int(mirror))-int(mirror)
	sums := g.sums
	if dx <= dy {
		// A steep edge, whose u is y and whose v is x.
		w, u := newWalk(x, dy, dx), int(y&(subPixels-1))
		for done, next, from := 0, subPixels-u, int(w.v); done < int(dy); done, next, at = next, next+subPixels, at+rowStep {
			end := min(next, int(dy))
			height, to, i := (end-done)<<toFine, w.advance(end), at+from>>fineShift
			left, right := from&(finePixels-1), to-from&^(finePixels-1)
			if from = to; right > finePixels {
				spill := w.spill(height, right-finePixels)
				sums[i+1] += sign * piece(spill, right-finePixels)
				mark(g.marks, i+1)
				height, right = height-spill, finePixels
			}
			sums[i] += sign * piece(height, left+right)
			mark(g.marks, i)
		}
		return
	}
	// A shallow edge, whose u is x and whose v is y.
	w, u := newWalk(y, dx, dy), int(x&(subPixels-1))
	for left, next, from := u<<toFine, subPixels-u, int(w.v); next-subPixels < int(dx); left, next, at = 0, next+subPixels, at+1 {
		end := min(next, int(dx))
		right, to, i := (end-next+subPixels)<<toFine, w.advance(end), at+from>>fineShift*rowStep
		height, beyond := to-from, to-(from|(finePixels-1))-1
		if from = to; beyond > 0 {
			spill := w.spill(right-left, beyond)
			sums[i+rowStep] += sign * piece(beyond, 2*right-spill)
			mark(g.marks, i+rowStep)
			height, right = height-beyond, right-spill
		}
		sums[i] += sign * piece(height, left+right)
		mark(g.marks, i)
	}
}

// A walk is an edge in terms of u and v, counted from the corner of its first cell. With more
// than four fields, the compiler would not keep it in registers.
type walk struct {
	v     float32 // in fine units, with a half added so that truncating it rounds
	slope float32 // fine units of v for each 1/256 pixel of u
	run   float32 // du/dv, a pure number
}

func newWalk(v, du, dv int32) walk {
	return walk{float32(v&(subPixels-1)<<toFine) + 0.5, float32(dv<<toFine) / float32(du), float32(du) / float32(max(dv, 1))}
}

// advance returns v at a distance along u from the start.
func (w walk) advance(distance int) int { return int(float32(float32(distance)*w.slope) + w.v) }

// spill returns how much of a step lies in its second cell along u, given how much does along
// v. The step is du long. All are in fine units.
func (w walk) spill(du, v int) int { return min(int(float32(v)*w.run), du) }

// piece returns the cell for a height and the sum of the x at its two ends. Their
// product counts 1/2²⁴ of a pixel, and one more bit of shift halves it.
func piece(height, xs int) cell {
	return cell(height*xs>>(2*fineShift+1-cellShift))<<32 + cell(height<<(cellShift-fineShift))
}
