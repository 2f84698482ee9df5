package outline_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

var roundCorners = outline.OffsetOptions{Join: outline.RoundJoin}

func offsetRegion(t *testing.T, p *path.Path, distance float64, options outline.OffsetOptions, tolerance float64) region {
	t.Helper()
	result, err := outline.Offset(p, distance, options, tolerance)
	if err != nil {
		t.Fatalf("offset of %v by %g: %v", p, distance, err)
	}
	return newRegion(t, result, 1)
}

// checkRoundOffset compares a round offset with the signed distance from the shape.
func checkRoundOffset(t *testing.T, rng *rand.Rand, p *path.Path, distance, tolerance float64) {
	t.Helper()
	clean, err := outline.RemoveOverlaps(p, path.NonZero, tolerance/20)
	if err != nil {
		t.Fatal(err)
	}
	shape, got := newRegion(t, clean, 1), offsetRegion(t, p, distance, roundCorners, tolerance)
	if clean.Empty() {
		return
	}
	excess := func(q path.Point) float64 { return shape.distance(q)*float64(1-2*shape.winding(q)) - distance }
	for range 200 {
		q := shape.sampleNear(rng, math.Abs(distance)/4, 3*math.Abs(distance))
		if e := excess(q); math.Abs(e) > tolerance && (got.winding(q) == 1) != (e < 0) {
			t.Fatalf("offset of %v by %g is wrong at %v, which is %g outside", p, distance, q, e)
		}
	}
	for i := 0; i < len(got.sides); i += 1 + len(got.sides)/300 {
		if s := got.sides[i]; max(math.Abs(excess(s[0])), math.Abs(excess(s[0].Lerp(s[1], 0.5)))) > tolerance {
			t.Fatalf("offset of %v by %g has the stray side %v", p, distance, s)
		}
	}
	got.checkClean(t, 1e-9)
}

// petals returns curves that keep to a quadrant each, and so do not cross.
func petals(rng *rand.Rand) *path.Path {
	p := new(path.Path)
	p.MoveTo(1, 0)
	for i := range 4 {
		at := func(turn, radius float64) path.Point {
			return path.Rotate((float64(i) + turn) * math.Pi / 2).Apply(path.Pt(radius, 0))
		}
		p.AppendSegment(path.Segment{Verb: path.Cubic, Points: [4]path.Point{
			1: at(0.3, 4*rng.Float64()), 2: at(0.7, 4*rng.Float64()), 3: at(1, 1)}})
	}
	return p
}

func TestRoundOffsetKeepsItsDistance(t *testing.T) {
	for seed := range uint64(pairCount() / 2) {
		rng := rand.New(rand.NewPCG(seed, 3))
		p := awkwardShape(rng, false)
		if seed%3 == 0 {
			p = petals(rng)
		}
		checkRoundOffset(t, rng, p, []float64{0.01, 0.1, 0.5, 1, 7, -0.01, -0.1, -0.5}[rng.IntN(8)], 2e-3)
	}
}

func TestOffsetRoundsTheTipOfAHair(t *testing.T) {
	p := parsed(t, "M3.99999999999 1.99999999999H0.99999999999V1H3.99999999999ZM1 2H1e-11V1.99999999999H1Z")
	checkRoundOffset(t, rand.New(rand.NewPCG(1, 1)), p, 0.5, 2e-3)
}

// coast returns a polygon with n vertices and rough sides, about 2 wide.
func coast(n int) *path.Path {
	rng := rand.New(rand.NewPCG(1, 4))
	points := make([]path.Point, n)
	for i := range points {
		points[i] = path.Rotate(2 * math.Pi * float64(i) / float64(n)).Apply(path.Pt(1+10*rng.Float64()/float64(n), 0))
	}
	return path.Polygon(points...)
}

func TestOffsetFarBeyondTheDetail(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 5))
	distances := []float64{-0.5}
	if testtool.Exhaustive() {
		distances = []float64{3, 0.5, -0.5, -0.99, -3}
	}
	for _, distance := range distances {
		checkRoundOffset(t, rng, coast(800), distance, 1e-3)
	}
	for _, distance := range []float64{-0.999, -1, -1.001, -5} {
		checkRoundOffset(t, rng, path.Circle(0, 0, 1), distance, 1e-4)
	}
}

func TestOffsetResults(t *testing.T) {
	const square = "M0 0H4V4H0Z"
	bevel := outline.OffsetOptions{Join: outline.BevelJoin}
	for _, c := range []struct {
		name, shape string
		distance    float64
		options     outline.OffsetOptions
		want        string
	}{
		{name: "nothing", distance: 1},
		{name: "no area", shape: "M0 0H4", distance: 1},
		{name: "zero", shape: square + "M2 0H6V4H2Z", want: "M0 0H6V4H0Z"},
		{name: "grow", shape: square, distance: 0.1, want: "M-.1 -.1H4.1V4.1H-.1Z"},
		{name: "anticlockwise", shape: "M0 0V4H4V0Z", distance: 1, want: "M-1 -1H5V5H-1Z"},
		{name: "shrink", shape: square, distance: -1.5, want: "M1.5 1.5H2.5V2.5H1.5Z"},
		{name: "shrink to a point", shape: square, distance: -2},
		{name: "shrink past nothing", shape: square, distance: -30},
		{name: "hole closes", shape: square + "M1 1V2H2V1Z", distance: 1, want: "M-1 -1H5V5H-1Z"},
		{name: "parts merge", shape: square + "M6 0H8V4H6Z", distance: 1, want: "M-1 -1H9V5H-1Z"},
		{name: "neck parts", shape: "M0 0H4V1.5H6V0H10V4H6V2.5H4V4H0Z", distance: -1, want: "M1 1H3V3H1ZM7 1H9V3H7Z"},
		{"bevel", square, 1, bevel, "M-1 0L0 -1H4L5 0V4L4 5H0L-1 4Z"},
		{"miter limit", square, 1, outline.OffsetOptions{MiterLimit: 1.4}, "M-1 0L0 -1H4L5 0V4L4 5H0L-1 4Z"},
		{"inner bevel", "M0 0H8V4H4V8H0Z", -1, bevel, "M1 1H7V3H4L3 4V7H1Z"},
	} {
		got, err := outline.Offset(parsed(t, c.shape), c.distance, c.options, 0.01)
		if want := parsed(t, c.want); err != nil || got.String() != want.String() {
			t.Errorf("%s: got %v, %v, want %v", c.name, got, err, want)
		}
	}
}

func TestJoinsFollowTheTangentsOfCurves(t *testing.T) {
	const distance, tolerance = 10, 0.01
	lens := parsed(t, "M0 0Q5 -5 10 0Q5 5 0 0") // the tips are right angles
	miter := offsetRegion(t, lens, distance, outline.OffsetOptions{}, tolerance)
	for _, tip := range []path.Point{{X: -distance * math.Sqrt2}, {X: 10 + distance*math.Sqrt2}} {
		if !slices.ContainsFunc(miter.polygons[0], func(p path.Point) bool { return p.Sub(tip).Length() < tolerance }) {
			t.Errorf("no miter ends at %v", tip)
		}
	}
	bevel := offsetRegion(t, lens, distance, outline.OffsetOptions{Join: outline.BevelJoin}, tolerance)
	if left := path.Polygon(bevel.polygons[0]...).Bounds().Min.X; math.Abs(left+distance/math.Sqrt2) > tolerance {
		t.Errorf("the bevel is at %g, want %g", left, -distance/math.Sqrt2)
	}
}

func TestCurvesStayRoundWithEveryJoin(t *testing.T) {
	for _, join := range []outline.Join{outline.MiterJoin, outline.RoundJoin, outline.BevelJoin} {
		for _, s := range offsetRegion(t, path.Circle(0, 0, 1), 99, outline.OffsetOptions{Join: join}, 0.01).sides {
			if max(math.Abs(s[0].Length()-100), math.Abs(s[0].Lerp(s[1], 0.5).Length()-100)) > 0.01 {
				t.Fatalf("with join %d the side %v is off the circle", join, s)
			}
		}
	}
}

func TestOffsetErrors(t *testing.T) {
	square := path.Rectangle(0, 0, 1, 1)
	for _, c := range []struct {
		p                   *path.Path
		distance, tolerance float64
		options             outline.OffsetOptions
		want                string
	}{
		{square, math.NaN(), 1, roundCorners, "distance is NaN"},
		{square, math.Inf(1), 1, roundCorners, "distance is +Inf"},
		{square, 1, 0, roundCorners, "tolerance is 0"},
		{square, 1e15, 1e-3, roundCorners, "round joins need more"},
		{square, 1e15, 1e-3, outline.OffsetOptions{}, "tolerance is too small"},
		{square, 1, 1, outline.OffsetOptions{Join: 9}, "unknown join"},
		{square, 1, 1, outline.OffsetOptions{MiterLimit: 0.5}, "miter limit"},
		{path.Rectangle(0, 0, 1e308, 1e308), 1, 1e305, roundCorners, "is not within"},
		{path.Circle(math.NaN(), 0, 1), 1, 1, roundCorners, "not finite"},
	} {
		if _, err := outline.Offset(c.p, c.distance, c.options, c.tolerance); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got the error %v, want %q", err, c.want)
		}
	}
}
