package field

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
)

// A candidate is a chord as seen from a texel: the bits of the squared distance, with the lowest
// replaced by the chord's index. Such numbers compare as distances do, so min picks the nearest.
type candidate uint64

const (
	indexBits = 24
	maxChords = 1<<indexBits - 1
)

func newCandidate(squaredDistance float64, index int) candidate {
	return candidate(math.Float64bits(squaredDistance))&^maxChords | candidate(index)
}

func (c candidate) index() int { return int(c & maxChords) }

func (c candidate) distance() float64 { return math.Sqrt(math.Float64frombits(uint64(c &^ maxChords))) }

// findNearest finds for each texel the nearest chord of each of so many colours, among
// those within reach. It returns the candidate that stands where there is none.
func (g *generator) findNearest(reach float64, colors int) (none candidate) {
	none = newCandidate(reach*reach, 0)
	for color := range colors {
		g.nearest[color] = filled(g.nearest[color], g.width*g.height, none)
	}
	for i := range g.chords {
		g.offer(i, reach)
	}
	return none
}

// offer shows a chord to the texels within reach of it.
func (g *generator) offer(index int, reach float64) {
	c := &g.chords[index]
	nearest, direction, length := g.nearest[c.color], c.direction, c.length
	top, bottom := texelsAround(c.start.Y, c.end.Y, reach, g.height)
	left, right := texelsAround(c.start.X, c.end.X, reach, g.width)
	// The box of a long diagonal is mostly out of reach, and is narrowed row by row.
	diagonal := math.Abs(c.end.Y-c.start.Y) > reach && math.Abs(c.end.X-c.start.X) > reach
	for y := top; y < bottom; y++ {
		dy := float64(y) - c.start.Y
		from, to := left, right
		if diagonal {
			x := c.start.X + dy*direction.X/direction.Y
			from, to = texelsAround(x, x, reach/math.Abs(direction.Y), right)
			from = min(max(from, left), to)
		}
		dx := float64(from) - c.start.X
		along := fp.Dot(dx, direction.X, dy, direction.Y)
		across := fp.Dot(dx, direction.Y, -dy, direction.X)
		row := nearest[y*g.width+from : y*g.width+to]
		for x := range row {
			// This is max(-along, along-length, 0), without a branch.
			excess := math.Abs(along-float64(length*0.5)) - float64(length*0.5)
			excess = float64((excess + math.Abs(excess)) * 0.5)
			row[x] = min(row[x], newCandidate(fp.Dot(excess, excess, across, across), index))
			along += direction.X
			across += direction.Y
		}
	}
	g.watch.Step(1 + (bottom-top)*(right-left)/256)
}

// texelsAround returns the whole numbers from 0 up to limit that are within reach of the interval between a and b.
func texelsAround(a, b, reach float64, limit int) (from, to int) {
	if b < a {
		a, b = b, a
	}
	return ceiling(a-reach, limit), ceiling(b+reach, limit)
}

// ceiling rounds v up, to a number from 0 to limit.
func ceiling(v float64, limit int) int {
	switch {
	case v <= 0:
		return 0
	case v >= float64(limit):
		return limit
	}
	return int(math.Ceil(v))
}

// trueLevel returns the value for the distance to a texel's nearest chord.
func (g *generator) trueLevel(nearest candidate, inside bool) uint8 {
	if inside {
		return g.level(nearest.distance())
	}
	return g.level(-nearest.distance())
}

// findInside finds the texels whose centres are in the shape.
func (g *generator) findInside() {
	g.inside = filled(g.inside, g.width*g.height, false)
	g.scan(1, 0, func(x, y int) { g.inside[y*g.width+x] = !g.inside[y*g.width+x] })
	for y := range g.height {
		row := g.inside[y*g.width:][:g.width]
		for x := 1; x < len(row); x++ {
			row[x] = row[x] != row[x-1]
		}
	}
}

// scan takes samples at (x+offset)/density and (y+offset)/density. Wherever the outline crosses a
// row of them, it visits the first on the right. A sample is inside after an odd number of visits.
func (g *generator) scan(density int, offset float64, visit func(x, y int)) {
	columns, rows := density*g.width, density*g.height
	toSamples := func(v float64) float64 { return fp.MulAdd(v, float64(density), -offset) }
	for i := range g.chords {
		c := &g.chords[i]
		startX, startY := toSamples(c.start.X), toSamples(c.start.Y)
		top, bottom := texelsAround(startY, toSamples(c.end.Y), 0, rows)
		slope := c.direction.X / c.direction.Y
		for y := top; y < bottom; y++ {
			if x := ceiling(fp.MulAdd(float64(y)-startY, slope, startX), columns); x < columns {
				visit(x, y)
			}
		}
		g.watch.Step(1 + (bottom-top)/64)
	}
}
