package coverage

import (
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/pixel"
)

// randomChain returns a closed chain in one band, rich in points on the pixel grid
// and in level and upright edges.
func randomChain(rng *rand.Rand, width int32) Chain {
	points := make([]Point, 3+rng.IntN(300), 320)
	low, high := Point{farthest, farthest}, Point{}
	for i := range points {
		p := Point{rng.Int32N(width<<subShift + 1), rng.Int32N(BandRows<<subShift + 1)}
		switch last := points[max(i-1, 0)]; rng.IntN(6) {
		case 0:
			p = Point{p.X &^ (subPixels - 1), p.Y &^ (subPixels - 1)}
		case 1:
			p.X = last.X
		case 2:
			p.Y = max(last.Y-rng.Int32N(2), 0)
		}
		points[i] = p
	}
	points[len(points)-1] = points[0]
	for _, p := range points {
		low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	return Chain{Points: points, Box: pixelBox(low, high)}
}

func TestEdgesMatchTheirTwinAndRowsBalance(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range testtool.Cases(20, 200) {
		width := []int32{3, 20, 100, 700, 5000}[i%5]
		chains := []Chain{randomChain(rng, width), randomChain(rng, width)}
		var c Cells
		c.load(chains, Mode{}, i%2 == 0)
		twin := c
		twin.sums, twin.marks = make([]cell, len(c.sums)), make([]byte, len(c.marks))
		if twin.addGo(chains); !slices.Equal(c.sums, twin.sums) {
			t.Fatalf("case %d: the sums differ from the twin's", i)
		}
		for y := c.box.Y0; y < c.box.Y1; y++ {
			if total := c.drain(c.index(c.box.X0, y), c.index(c.box.X1, y)); total != 0 {
				t.Fatalf("case %d: row %d sums to %d", i, y, total)
			}
		}
		if slices.ContainsFunc(c.sums, func(v cell) bool { return v != 0 }) {
			t.Fatalf("case %d: a cell is unmarked or outside the box", i)
		}
	}
}

func TestSweepsMatchTheirTwins(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range testtool.Cases(400, 2000) {
		blocks, rows, offset := 1+rng.IntN([]int{4, 150}[i%2]), 1+rng.IntN(3), rng.IntN(16)
		n := blocks * Block * rows
		s := solidSweep{
			pixels: make([]uint32, offset+n+Block)[offset:], sums: make([]cell, n), marks: make([]byte, n/Block+marksPadding),
			pixelStride: blocks * Block, sumStride: blocks * Block, blocks: blocks, rows: rows, dense: i%4 == 0,
			wrap:  uint(rng.IntN(2) * (31 - cellShift)),
			color: pixel.NewSolid(color.NRGBA{200, 30, uint8(i), uint8(min(255, rng.IntN(400)))}),
		}
		for j := range s.pixels {
			s.pixels[j] = rng.Uint32()
		}
		for range rng.IntN(12) {
			j := rng.IntN(n)
			s.sums[j] = cell(rng.Int32N(1<<17)-1<<16)<<32 + cell(rng.Int32N(9)-4)<<14
			s.marks[j/Block] = 0xff
		}

		got, want, sums := make([]uint16, n), make([]uint16, n), slices.Clone(s.sums)
		if resolveSums(got, sums, 77, s.wrap) != resolveSumsGo(want, slices.Clone(s.sums), 77, s.wrap) || !slices.Equal(got, want) {
			t.Fatalf("case %d: resolveSums differs from its twin", i)
		}
		// The plainest twin: every pixel, one at a time.
		painted := slices.Clone(s.pixels)
		for y := range rows {
			paintSumsGo(painted[y*s.pixelStride:], slices.Clone(s.sums[y*s.sumStride:][:s.sumStride]), 0, s.wrap, s.color)
		}
		twin := s
		twin.pixels, twin.sums, twin.marks = slices.Clone(s.pixels), slices.Clone(s.sums), slices.Clone(s.marks)
		s.run()
		twin.runGo()
		if !slices.Equal(s.pixels, painted) || !slices.Equal(twin.pixels, painted) || !slices.Equal(s.marks, twin.marks) {
			t.Fatalf("case %d: the sweep differs from its twin", i)
		}
		if empty := make([]cell, n); !slices.Equal(s.sums, empty) || !slices.Equal(sums, empty) {
			t.Fatalf("case %d: cells were not cleared", i)
		}
	}
}

func TestRoundMatchesItsTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	value := func() float64 {
		return []float64{rng.NormFloat64() * 1e3, float64(rng.IntN(99)-50) / 512, rng.NormFloat64() * 1e7,
			math.NaN(), math.Inf(1), 1 << 22, 1<<22 - 1e-4}[rng.IntN(2+rng.IntN(6))]
	}
	for range 2000 {
		src := make([]path.Point, 1+rng.IntN(9))
		for i := range src {
			src[i] = path.Pt(value(), value())
		}
		got, want := make([]Point, len(src)+3), make([]Point, len(src)+3)
		got[0], got[1] = round(got[2:], src)
		if want[0], want[1] = roundGo(want[2:], src); !slices.Equal(got, want) {
			t.Fatalf("%v gives %v, and the twin %v", src, got, want)
		}
	}
}
