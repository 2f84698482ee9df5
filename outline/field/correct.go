package field

import (
	"math/bits"
	"slices"

	"github.com/casteljau/casteljau/internal/fp"
)

// A cell is the square between the centres of four texels, which a shader interpolates. It has
// the index of the one at its top left.
type cell struct {
	inside samples // the shape
	// near holds the samples within a quarter of a texel of the outline, where errors hardly show.
	near        samples
	nearIsKnown bool
}

// samples has a bit for each of 8 by 8 points of a cell, and a byte for each row of them.
type samples uint64

const (
	everySample = ^samples(0)
	firstColumn = samples(0x0101010101010101)

	// The costs of a cell. A wrong sample near the outline costs 1.
	flawCost      = 32 // of any other wrong sample: a speck, a hole or a notch
	clashCost     = 12
	tolerableCost = 10

	correctionPasses = 3
)

// sampleShape finds the samples that are inside the shape.
func (g *generator) sampleShape() {
	g.cells = filled(g.cells, g.width*g.height, cell{})
	g.scan(8, 0.5, func(x, y int) { g.cells[y>>3*g.width+x>>3].inside ^= samples(0xff<<(x&7)&0xff) << (y & 7 * 8) })
	for row := range slices.Chunk(g.cells, max(g.width, 1)) {
		for x := 1; x < len(row); x++ {
			row[x].inside ^= row[x-1].inside >> 7 & firstColumn * 0xff
		}
	}
}

// flaws counts those of a cell's wrong samples that are not near the outline.
func (g *generator) flaws(i int, wrong samples) int {
	c := &g.cells[i]
	if wrong != 0 && !c.nearIsKnown {
		c.near, c.nearIsKnown = g.findNear(i%g.width, i/g.width), true
	}
	return bits.OnesCount64(uint64(wrong &^ c.near))
}

// findNear returns the samples of a cell that have both inside and outside within two samples of them.
func (g *generator) findNear(x, y int) samples {
	if g.levelsPerUnit < 4 {
		return everySample // one level is as wide as that
	}
	var anyInside, anyOutside [3]samples // for the cells above, here and below, looking sideways only
	for i := range 3 {
		row := g.cells[min(max(y+i-1, 0), g.height-1)*g.width:]
		left, here, right := row[max(x-1, 0)].inside, row[x].inside, row[min(x+1, g.width-1)].inside
		anyInside[i], anyOutside[i] = spreadSideways(left, here, right), spreadSideways(^left, ^here, ^right)
	}
	return spreadUpAndDown(anyInside) & spreadUpAndDown(anyOutside)
}

func spreadSideways(left, here, right samples) samples {
	const one, two = firstColumn, firstColumn * 3 // the first columns
	return here | here<<1&^one | here<<2&^two | here&^one>>1 | here&^two>>2 |
		left>>7&one | left>>6&two | right&one<<7 | right&two<<6
}

func spreadUpAndDown(column [3]samples) samples {
	above, here, below := column[0], column[1], column[2]
	return here | here<<8 | here<<16 | here>>8 | here>>16 | above>>56 | above>>48 | below<<56 | below<<48
}

// correct changes texels to lower the costs of cells, and returns how many flawed samples are left.
func (g *generator) correct() (flaws int) {
	// Rounding to levels moves the outline too, and no texel can help that.
	tolerable := tolerableCost + int(64/g.levelsPerUnit)
	var costly []int
	for y := range g.height - 1 {
		g.watch.Step(1 + g.width/16)
		for i := y * g.width; i < (y+1)*g.width-1; i++ {
			if g.cost(i) > tolerable {
				costly = append(costly, i)
			}
		}
	}
	for range correctionPasses {
		for _, i := range costly {
			for _, corner := range [4]int{i, i + 1, i + g.width, i + g.width + 1} {
				if g.cost(i) > tolerable {
					g.improve(corner)
				}
			}
		}
	}
	for _, i := range costly {
		flaws += g.flaws(i, g.wrong(i))
	}
	return flaws
}

// improve gives a texel the channels that cost least in the cells around it. Its median, which
// is its distance, stays: the other two channels may change places, join it, or go to their extremes.
func (g *generator) improve(at int) {
	g.watch.Step(16)
	around := make([]int, 0, 4)
	x, y := at%g.width, at/g.width
	for row := max(y-1, 0); row < min(y+1, g.height-1); row++ {
		for column := max(x-1, 0); column < min(x+1, g.width-1); column++ {
			around = append(around, row*g.width+column)
		}
	}
	best, least := g.texels[at], 1<<30
	try := func(t texel) {
		g.texels[at] = t
		sum := 0
		for _, i := range around {
			sum += g.cost(i)
			if sum >= least {
				return
			}
		}
		best, least = t, sum
	}
	low, middle, high := slices.Min(best[:]), uint8(best.median()), slices.Max(best[:])
	try(best)
	for _, below := range slices.Compact([]uint8{middle, low, 0}) {
		for _, above := range slices.Compact([]uint8{middle, high, 255}) {
			try(texel{below, middle, above})
			try(texel{below, above, middle})
			try(texel{middle, below, above})
			try(texel{middle, above, below})
			try(texel{above, below, middle})
			try(texel{above, middle, below})
		}
	}
	// Where that leaves a flaw, as in a gap narrower than a texel, the shape matters more than the distance.
	if kept := best; least > flawCost {
		for channel, value := range kept {
			for _, shift := range [...]float64{-0.125, 0.125, -0.25, 0.25, -0.5, 0.5} {
				shifted := kept
				shifted[channel] = uint8(fp.Clamp(fp.MulAdd(shift, g.levelsPerUnit, float64(value)), 0, 255))
				try(shifted)
			}
		}
	}
	g.texels[at] = best
}

func (g *generator) cost(i int) int {
	a, b, c, d := &g.texels[i], &g.texels[i+1], &g.texels[i+g.width], &g.texels[i+g.width+1]
	wrong := g.wrong(i)
	cost := bits.OnesCount64(uint64(wrong)) + flawCost*g.flaws(i, wrong)
	if g.clash(a, b) || g.clash(a, c) || g.clash(a, d) || g.clash(b, c) {
		cost += clashCost
	}
	return cost
}

// clash reports whether the median halfway between two texels is no distance, which
// would show in an outline or a glow. A distance changes by at most the way travelled, so it is
// within half a diagonal of the mean of the two.
func (g *generator) clash(a, b *texel) bool {
	if *a == *b {
		return false
	}
	sum := func(channel int) int { return int(a[channel]) + int(b[channel]) }
	twiceOff := median(sum(0), sum(1), sum(2)) - a.median() - b.median()
	return float64(max(twiceOff, -twiceOff)-2) > cellDiagonal*g.levelsPerUnit
}

// wrong returns the samples of a cell that a shader would put on the wrong side of the outline.
func (g *generator) wrong(i int) samples {
	a, b, c, d := &g.texels[i], &g.texels[i+1], &g.texels[i+g.width], &g.texels[i+g.width+1]
	red := aboveHalf(a[0], b[0], c[0], d[0])
	green := aboveHalf(a[1], b[1], c[1], d[1])
	blue := aboveHalf(a[2], b[2], c[2], d[2])
	return (red&green | green&blue | blue&red) ^ g.cells[i].inside
}

// aboveHalf returns the samples where bilinear interpolation between four values is above 127.5.
//
// The weights are odd sixteenths in each direction, so 256 times a sample is a whole number of 16
// bits, and a uint64 holds those of four rows. Adding 127 sets the top bit of the ones above 256·127.5.
func aboveHalf(topLeft, topRight, bottomLeft, bottomRight uint8) (above samples) {
	switch {
	case topLeft&topRight&bottomLeft&bottomRight >= 128:
		return everySample
	case topLeft|topRight|bottomLeft|bottomRight < 128:
		return 0
	}
	const lanes = 0x0001_0001_0001_0001
	// These are the weights of the bottom values in the even rows, and then in the odd ones.
	for odd, down := range [2]uint64{0x000d_0009_0005_0001, 0x000f_000b_0007_0003} {
		left := uint64(topLeft)*(16*lanes-down) + uint64(bottomLeft)*down
		right := uint64(topRight)*(16*lanes-down) + uint64(bottomRight)*down
		value, step := 15*left+right+127*lanes, 2*(right-left)
		var rows uint64
		for range 8 {
			rows = rows>>1 | value&(0x8000*lanes)
			value += step
		}
		above |= samples(rows >> (8 - 8*odd))
	}
	return above
}
