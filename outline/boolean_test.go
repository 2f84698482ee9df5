package outline_test

import (
	"cmp"
	"flag"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

var pairsFlag = flag.Int("pairs", 0, "how many seeded pairs of shapes to combine, if not the usual number")

func pairCount() int { return cmp.Or(*pairsFlag, testtool.Cases(40, 400)) }

type operation struct {
	name   string
	apply  func(a, b *path.Path, tolerance float64) (*path.Path, error)
	inside func(a, b int) bool
}

func operations() []operation {
	removeOverlaps := func(rule path.FillRule) func(a, b *path.Path, tolerance float64) (*path.Path, error) {
		return func(a, b *path.Path, tolerance float64) (*path.Path, error) {
			both := a.Clone()
			both.Append(b)
			return outline.RemoveOverlaps(both, rule, tolerance)
		}
	}
	return []operation{
		{"Union", outline.Union, func(a, b int) bool { return a != 0 || b != 0 }},
		{"Intersection", outline.Intersection, func(a, b int) bool { return a != 0 && b != 0 }},
		{"Difference", outline.Difference, func(a, b int) bool { return a != 0 && b == 0 }},
		{"Xor", outline.Xor, func(a, b int) bool { return (a != 0) != (b != 0) }},
		{"RemoveOverlaps", removeOverlaps(path.NonZero), func(a, b int) bool { return a+b != 0 }},
		{"RemoveOverlaps", removeOverlaps(path.EvenOdd), func(a, b int) bool { return (a+b)%2 != 0 }},
	}
}

// checkPair compares every operation with point-in-path sampling of a and b,
// and returns how many points were judged.
func checkPair(t *testing.T, rng *rand.Rand, a, b *path.Path, tolerance float64) int {
	t.Helper()
	type sample struct {
		at   path.Point
		a, b int
	}
	ra, rb := newRegion(t, a, tolerance/50), newRegion(t, b, tolerance/50)
	var samples []sample
	for i := range 200 {
		p := []region{ra, rb}[i%2].sampleNear(rng, tolerance, []float64{20 * tolerance, 3}[i/2%2])
		if min(ra.distance(p), rb.distance(p)) > 1.02*tolerance {
			samples = append(samples, sample{p, ra.winding(p), rb.winding(p)})
		}
	}
	for _, op := range operations() {
		result, err := op.apply(a, b, tolerance)
		if err != nil {
			t.Fatalf("%s of %v and %v: %v", op.name, a, b, err)
		}
		got := newRegion(t, result, tolerance)
		for _, s := range samples {
			if w := got.winding(s.at); w < 0 || w > 1 || (w == 1) != op.inside(s.a, s.b) {
				t.Fatalf("%s of %v and %v winds %d times around %v: %v", op.name, a, b, w, s.at, result)
			}
		}
		got.checkClean(t, 1e-9)
	}
	return len(samples)
}

func TestBooleansAgreeWithSampling(t *testing.T) {
	pairs, judged := pairCount(), 0
	for seed := range uint64(pairs) {
		rng := rand.New(rand.NewPCG(seed, 1))
		curves, tolerance := seed%4 == 0, 1e-9
		if curves {
			tolerance = 1e-2
		}
		a, b := awkwardShape(rng, curves), awkwardShape(rng, curves)
		if rng.IntN(5) == 0 {
			b = a.Transform(path.Translate(1e-8*float64(rng.IntN(2)), 1e-8*float64(rng.IntN(2))))
		}
		if rng.IntN(2) == 0 { // leaves the coincidences true only to rounding
			m := path.Rotate(rng.Float64()).Then(path.Translate(0.1, -7.3))
			a, b = a.Transform(m), b.Transform(m)
		}
		judged += checkPair(t, rng, a, b, tolerance)
	}
	if t.Logf("%d pairs, %d points for each operation", pairs, judged); judged < 100*pairs {
		t.Error("too few points were far enough from the outlines to be judged")
	}
}

func TestCircleWithSquareThatStartsOnIt(t *testing.T) {
	const r, tolerance = 0.7, 1e-5
	circle, square := path.Circle(0, 0, r), path.Rectangle(0, 0, 1, 1).Transform(path.Translate(0, -r))
	checkPair(t, rand.New(rand.NewPCG(1, 1)), circle, square, tolerance)
	disc := math.Pi * r * r
	shared := disc/4 + (0.3*math.Sqrt(r*r-0.09)+r*r*math.Asin(0.3/r))/2
	for i, want := range []float64{disc + 1 - shared, shared, disc - shared, disc + 1 - 2*shared} {
		op := operations()[i]
		result, err := op.apply(circle, square, tolerance)
		if got := newRegion(t, result, 1).area(); err != nil || math.Abs(got-want) > 2*math.Pi*r*tolerance {
			t.Errorf("%s has the area %g and the error %v, want %g", op.name, got, err, want)
		}
	}
}

func TestBooleanResults(t *testing.T) {
	const square = "M0 0H4V4H0Z"
	for _, c := range []struct {
		name       string
		apply      func(a, b *path.Path, tolerance float64) (*path.Path, error)
		a, b, want string
	}{
		{"nothing", outline.Union, "", "", ""},
		{"no area", outline.Union, "M0 0L1 1L2 2Z", "M3 3", ""},
		{"open and anticlockwise", outline.Union, "M0 0V4H4V0", "", square},
		{"shared edge", outline.Union, square, "M4 0H6V4H4Z", "M0 0H6V4H0Z"},
		{"shared edge has no area", outline.Intersection, square, "M4 0H6V4H4Z", ""},
		{"equal", outline.Xor, square, "M0 0V4H4V0", ""},
		{"touching corners", outline.Union, square, "M4 4H5V5H4Z", square + "M4 4H5V5H4Z"},
		{"hole", outline.Difference, square, "M1 1H2V2H1Z", square + "M1 1V2H2V1Z"},
		{"hole that touches", outline.Difference, square, "M2 0L3 2H1Z", square + "M1 2H3L2 0Z"},
		{"bow tie", outline.Union, "M0 0L2 2V0L0 2Z", "", "M0 0L1 1L0 2ZM1 1L2 0V2Z"},
		{"decimals are kept", outline.Intersection, "M.1 .1H.7V.7H.1Z", "M.3 .2H.9V.9H.3Z", "M.3 .2H.7V.7H.3Z"},
		{"rounding leaves no crack", outline.Union, "M0 0H.3V1H0Z", "M.30000000000000004 0H1V1H.30000000000000004Z", "M0 0H1V1H0Z"},
		{"nor on a slope", outline.Union, "M0 0L.9 .3H0Z", "M.3 .1H.6V.2Z", "M0 0L.3 .1H.6V.2L.9 .3H0Z"},
		{"a gap of 1e-8 stays", outline.Union, square, "M4.00000001 0H6V4H4.00000001Z", square + "M4.00000001 0H6V4H4.00000001Z"},
	} {
		got, err := c.apply(parsed(t, c.a), parsed(t, c.b), 0.01)
		if want := parsed(t, c.want); err != nil || got.String() != want.String() {
			t.Errorf("%s: got %v, %v, want %v", c.name, got, err, want)
		}
	}
}

func TestBooleansAtAnyScale(t *testing.T) {
	for _, k := range []float64{0x1p-1060, 0x1p-500, 0x1p500, 0x1p1021} {
		scaled := func(data string) *path.Path {
			var points []path.Point
			for _, p := range parsed(t, data).Points() {
				points = append(points, p.Mul(k))
			}
			return path.Polygon(points...)
		}
		got, err := outline.Intersection(scaled("M-4 -4L4 4H-4"), scaled("M-4 4L4 -4H-4"), k/4)
		if want := scaled("M-4 -4L0 0L-4 4"); err != nil || got.String() != want.String() {
			t.Errorf("at the scale %g got %v, %v, want %v", k, got, err, want)
		}
	}
}

func TestBooleanErrors(t *testing.T) {
	square := path.Rectangle(0, 0, 1, 1)
	for _, op := range operations() {
		for _, c := range []struct {
			b         *path.Path
			tolerance float64
			want      string
		}{
			{square, 0, "tolerance is 0"},
			{square, -1, "tolerance is -1"},
			{square, math.NaN(), "tolerance is NaN"},
			{square, 1e-14, "tolerance is too small"},
			{path.Rectangle(0, 0, 1e15, 1), 0.1, "tolerance is too small"},
			{path.Rectangle(0, 0, math.Inf(1), 1), 0.1, "not finite"},
		} {
			_, err := op.apply(square, c.b, c.tolerance)
			if err == nil || !strings.HasPrefix(err.Error(), "outline."+op.name) || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: got the error %v, want %q", op.name, err, c.want)
			}
		}
	}
	if _, err := outline.RemoveOverlaps(square, 2, 1); err == nil {
		t.Error("an unknown fill rule was accepted")
	}
}
