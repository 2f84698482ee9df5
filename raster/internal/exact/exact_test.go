package exact

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/coverage"
)

func randomMask(r *rand.Rand) Mask { return Mask{r.Uint64(), r.Uint64() & r.Uint64(), 0, ^r.Uint64()} }

func randomColor(r *rand.Rand) Color {
	return (Color(r.Uint64()) | 0xffff<<48).times([]uint32{0, 1, one, r.Uint32N(one), r.Uint32N(one)}[r.IntN(5)])
}

func TestEachColumnHasOneSample(t *testing.T) {
	for i, column := range slices.Sorted(slices.Values(sampleColumns[:])) {
		if int(column) != i {
			t.Fatalf("column %d has no sample", i)
		}
	}
}

func TestRampsCutWhereTheirSamplesLie(t *testing.T) {
	makeTables()
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		perX, perY, level := r.NormFloat64()*float64(r.IntN(3)), r.NormFloat64(), r.NormFloat64()/4
		ramp, rate := NewRamp(0, perX, perY), math.Hypot(perX, perY)
		below := ramp.Between(0, ramp.Rank(level))
		for i := range samples {
			x, y := Sample(i)
			if depth := (level - x*perX - y*perY) / rate; math.Abs(depth) > 0.06 && below.And(Only(i)).empty() == (depth > 0) {
				t.Fatalf("%gx + %gy < %g is wrong at (%g, %g)", perX, perY, level, x, y)
			}
		}
	}
}

// randomChain is rich in points on the pixel grid, and in level and upright edges.
func randomChain(r *rand.Rand, box coverage.Box, n int) coverage.Chain {
	points := make([]coverage.Point, n)
	for i := range points {
		p := coverage.Point{X: r.Int32N(box.X1 << sampleShift), Y: r.Int32N(box.Y1 << sampleShift)}
		switch last := points[max(i-1, 0)]; r.IntN(6) {
		case 0:
			p = coverage.Point{X: p.X &^ (samples - 1), Y: p.Y &^ (samples - 1)}
		case 1:
			p.X = last.X
		case 2:
			p.Y = max(last.Y-r.Int32N(2), 0)
		}
		points[i] = p
	}
	return coverage.Chain{Points: append(points, points[0]), Box: box}
}

func masksOf(c *Cover, masks []Mask) {
	for run := range c.Runs {
		for x := run.X0; x < run.X1; x++ {
			masks[c.index(x, run.Y)] = run.Mask
		}
	}
}

func TestCellsMatchTheirTwins(t *testing.T) {
	r, c := rand.New(rand.NewPCG(2, 2)), new(Cells)
	for i := range testtool.Cases(100, 3000) {
		page := coverage.Box{X1: []int32{4, 40, 300, coverage.MaxSide}[i%4], Y1: []int32{4, 30, 5000}[i%3]}
		x, y := r.Int32N(page.X1), r.Int32N(page.Y1)
		window := page.Intersect(coverage.Box{X0: x, Y0: y, X1: x + 50, Y1: y + tileRows})
		chain, rule := randomChain(r, page, 3+r.IntN(40)), path.FillRule(r.IntN(2))
		chains := slices.Repeat([]coverage.Chain{chain}, 1+r.IntN(2)*r.IntN(20))
		var got, want [50 * tileRows]Mask
		c.Fill(t.Context(), chains, rule, window, func(c *Cover) { masksOf(c, got[:]) })

		c.cover.reset(window)
		c.changes = c.changes[:1]
		for _, chain := range chains {
			walkGo(c, chain.Points, math.MaxInt)
		}
		sweepGo(c, int(window.Y1-window.Y0)*int(c.stride), rule == path.EvenOdd)
		if masksOf(&c.cover, want[:]); got != want {
			t.Fatalf("case %d differs from its twin", i)
		}
	}
}

func TestAShapeThatIsFilledInPartsStaysTheSame(t *testing.T) {
	r, c, window := rand.New(rand.NewPCG(3, 3)), new(Cells), coverage.Box{X1: 400, Y1: 2}
	chain := randomChain(r, window, 9)
	var once, often [800]Mask
	parts := 0
	c.Fill(t.Context(), []coverage.Chain{chain}, path.NonZero, window, func(c *Cover) { masksOf(c, once[:]) })
	c.Fill(t.Context(), slices.Repeat([]coverage.Chain{chain}, 2500), path.NonZero, window, func(c *Cover) { parts++; masksOf(c, often[:]) })
	if once != often || parts < 3 || cap(c.changes) > 3*maxChanges {
		t.Errorf("in %d parts, with room for %d changes, the masks are the same: %t", parts, cap(c.changes), once == often)
	}
}

func TestColorKernelsMatchTheirTwins(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range 300 {
		var got block
		for i := range got {
			got[i] = randomColor(r)
		}
		want, m, c, from := got, randomMask(r), randomColor(r), r.Uint32N(20)
		spans := []span{{from, from + 1 + r.Uint32N(9)}, {from + 10, from + 11 + r.Uint32N(99)}}
		tintSamples(&got, &m, c)
		tintSamplesGo(&want, &m, c)
		tintSpans(got[:], spans, c)
		if tintSpansGo(want[:], spans, c); got != want {
			t.Fatalf("tinting by %016x differs from its twin", c)
		}
		var pixels, twins [16]uint32
		narrow(pixels[:], got[:])
		narrowGo(twins[:], got[:])
		widen(got[:], pixels[:])
		if widenGo(want[:], twins[:]); pixels != twins || got != want {
			t.Fatal("converting differs from its twin")
		}
	}
}

// Every way to a pixel's mean must agree with painting its samples one by one.
func TestMeansAreThoseOfTheSamples(t *testing.T) {
	r, s := rand.New(rand.NewPCG(5, 5)), new(Stack)
	s.Start(coverage.Box{X1: 8, Y1: 1}, 0)
	for i := range 300 {
		var p pixelValue
		var want block
		for range 1 + r.IntN([]int{3, 100}[i%2]) {
			m, c := randomMask(r), randomColor(r)
			if r.IntN(4) == 0 {
				m, c = All(), c.times(one/8)
			}
			p = s.paint(p, m, c)
			tintSamplesGo(&want, &m, c)
		}
		if p.list == 0 {
			continue
		}
		for got, want := s.mean(p), want.mean(); got|want != 0; got, want = got>>16, want>>16 {
			if apart := int(got&0xffff) - int(want&0xffff); max(apart, -apart) > 64 {
				t.Fatalf("case %d: a channel is off by %d/65535", i, apart)
			}
		}
		if p.list&onBlock == 0 {
			var lit, twin [maxDepth + 1]uint32
			absorb(s.fragments, p.list, &s.transmittance, &lit)
			if absorbGo(s.fragments, p.list, &s.transmittance, &twin); lit != twin {
				t.Fatalf("case %d: the transmittance is %v, and the twin's %v", i, lit, twin)
			}
		}
	}
}

func TestMemoryIsBoundedHoweverManyEdgesCrossAPixel(t *testing.T) {
	r, s := rand.New(rand.NewPCG(6, 6)), new(Stack)
	s.Start(coverage.Box{X1: 8, Y1: 1}, 0)
	first := Part{Only(200), Widen(0xff0000ff)}
	s.PaintParts(0, 0, All(), []Part{first})
	for range 2 * leastHeap / 8 {
		s.PaintRow(0, 0, randomMask(r).Without(first.Mask), slices.Repeat([]Color{Widen(0x01000100)}, 4))
		if s.size() > leastHeap+1000 {
			t.Fatalf("the heap has grown to %d", s.size())
		}
	}
	if s.expand(&s.scratch[0], s.top().get(0)); s.scratch[0][200] != first.Color || cap(s.spare.fragments) == 0 {
		t.Errorf("after collecting, the first sample painted is %016x", s.scratch[0][200])
	}
}
