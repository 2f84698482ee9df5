package outline_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

type curvedOperation struct {
	name   string
	apply  func(path.FillRule, float64, ...*path.Path) (*path.Path, error)
	inside func(first bool, covering, shapes int) bool
}

func curvedOperations() []curvedOperation {
	return []curvedOperation{
		{"UnionCurves", outline.UnionCurves, func(_ bool, covering, _ int) bool { return covering > 0 }},
		{"IntersectionCurves", outline.IntersectionCurves, func(_ bool, covering, shapes int) bool { return covering == shapes }},
		{"DifferenceCurves", outline.DifferenceCurves, func(first bool, covering, _ int) bool { return first && covering == 1 }},
		{"XorCurves", outline.XorCurves, func(_ bool, covering, _ int) bool { return covering%2 == 1 }},
	}
}

// checkCurved compares every operation with point-in-path sampling of the shapes, and
// returns how many points were judged.
func checkCurved(t *testing.T, rng *rand.Rand, rule path.FillRule, tolerance float64, shapes ...*path.Path) int {
	t.Helper()
	type sample struct {
		at       path.Point
		first    bool
		covering int
	}
	all := newRegion(t, joined(shapes...), tolerance/50)
	var samples []sample
	for i := range 120 {
		if p := all.sampleNear(rng, tolerance, []float64{10 * tolerance, 3}[i%2]); all.distance(p) > 1.02*tolerance {
			s := sample{at: p, first: shapes[0].Contains(p, rule)}
			for _, shape := range shapes {
				if shape.Contains(p, rule) {
					s.covering++
				}
			}
			samples = append(samples, s)
		}
	}
	for _, op := range curvedOperations() {
		result, err := op.apply(rule, tolerance, shapes...)
		if err != nil {
			t.Fatalf("%s of %v: %v", op.name, shapes, err)
		}
		for _, s := range samples {
			if w := result.Winding(s.at); w*w > 1 || (w != 0) != op.inside(s.first, s.covering, len(shapes)) {
				t.Fatalf("%s of %q by rule %d winds %d times around %v: %v", op.name, shapes, rule, w, s.at, result)
			}
		}
		for s := range result.Segments() {
			if p := s.At(rng.Float64()); all.distance(p) > tolerance {
				t.Fatalf("%s of %q strays to %v: %v", op.name, shapes, p, result)
			}
		}
	}
	return len(samples)
}

func TestCurvesAgreeWithSampling(t *testing.T) {
	const tolerance = 1e-2
	judged := 0
	for seed := range uint64(pairCount()) {
		rng := rand.New(rand.NewPCG(seed, 6))
		a, b := awkwardPair(rng, tolerance)
		shapes := []*path.Path{a, b}
		if seed%8 == 0 {
			shapes = append(shapes, recut(rng, a), awkwardShape(rng, true))
		}
		judged += checkCurved(t, rng, path.FillRule(rng.IntN(2)), tolerance, shapes...)
		if seed%8 == 1 {
			checkPair(t, rng, a, b, tolerance)
		}
	}
	if t.Logf("%d pairs, %d points for each operation", pairCount(), judged); judged < 40*pairCount() {
		t.Error("too few points were far enough from the outlines to be judged")
	}
}

func TestCurvesAreCutWhereTheyCross(t *testing.T) {
	for _, apart := range []float64{150, 20, 1, 0.1, 0.03} {
		a := path.Circle(0, 0, 100)
		b := path.Circle(0, 0, 100).Transform(path.Translate(apart*0.8, apart*0.6))
		for i, op := range curvedOperations() {
			result := must(t)(op.apply(path.NonZero, 0.01, a, b))
			if contours, segments := count(result); contours != []int{1, 1, 1, 2}[i] || segments > contours*16 {
				t.Errorf("%s of circles %g apart has %d segments in %d contours", op.name, apart, segments, contours)
			}
			for s := range result.Segments() {
				for _, p := range []path.Point{s.At(0.3), s.End()} {
					if d := min(distanceTo(a, p), distanceTo(b, p)); d > 1e-9 {
						t.Fatalf("%s of circles %g apart is %g off them at %v", op.name, apart, d, p)
					}
				}
			}
		}
	}
}

func TestCurvedResults(t *testing.T) {
	const square, drop = "M0 0H4V4H0Z", "M9 1Q8 0 7 1L7 1C6 3 10 3 9 1Z" // the drop runs anticlockwise
	union, difference := outline.UnionCurves, outline.DifferenceCurves
	for _, c := range []struct {
		name         string
		apply        func(path.FillRule, float64, ...*path.Path) (*path.Path, error)
		shapes, want string
	}{
		{"nothing", union, "", ""},
		{"no area", union, "M0 0L1 1L2 2Z|M3 3|M0 0Q1 1 2 0Q1 1 0 0", ""},
		{"untouched", union, drop + "|M4 4H2H0V0H4V4Z", drop + "M4 4H2H0V0H4V4Z"},
		{"covered", union, "M1 1Q2 0 3 1Z|" + square, square},
		{"open", union, "M0 0Q1 1 2 0", "M0 0Q1 1 2 0Z"},
		{"shared edge", union, square + "|M4 0H6V4H4Z", "M0 0H6V4H0Z"},
		{"three in a row", union, square + "|M3 0H6V4H3Z|M5 0V4H7V0Z", "M0 0H7V4H0Z"},
		{"a hole is reversed", difference, square + "|M1 2Q2 0 3 2Z", square + "M1 2H3Q2 0 1 2Z"},
		{"with its outer contour", difference, "M0 0V4H4V0Z|M1 1V2H2V1Z|M1.5 1H3V2H1.5Z", "M0 0V4H4V0ZM1 1H3V2H1Z"},
		{"cut curve", outline.IntersectionCurves, "M0 0Q4 8 8 0Z|M0 -1H4V9H0Z", "M4 4V0H0Q2 4 4 4Z"},
		{"thin lines stay", outline.IntersectionCurves, square + "|M3.999 0H6V4H3.999Z", "M4 0V4H3.999V0Z"},
		{"equal", outline.XorCurves, drop + "|" + drop, ""},
		{"equal thrice", outline.XorCurves, drop + "|" + drop + "|" + drop, drop},
	} {
		var shapes []*path.Path
		for data := range strings.SplitSeq(c.shapes, "|") {
			shapes = append(shapes, parsed(t, data))
		}
		got, err := c.apply(path.NonZero, 0.01, shapes...)
		if want := parsed(t, c.want); err != nil || got.String() != want.String() {
			t.Errorf("%s: got %v, %v, want %v", c.name, got, err, want)
		}
	}
}

func TestSharedCurvesLeaveNoSlivers(t *testing.T) {
	dome, rest := parsed(t, "M0 0C0 80 100 80 100 0Z"), parsed(t, "M0 0C0 40 25 60 50 60C75 60 100 40 100 0V100H0Z")
	for name, unite := range map[string]func() (*path.Path, error){
		"polygons": func() (*path.Path, error) { return outline.Union(dome, rest, 0.01) },
		"curves":   func() (*path.Path, error) { return outline.UnionCurves(path.NonZero, 0.01, dome, rest) },
	} {
		square := must(t)(unite())
		if contours, segments := count(square); contours != 1 || segments != 4 || math.Abs(square.Area()) != 1e4 {
			t.Errorf("%s: the union is %v", name, square)
		}
	}
	for name, grow := range offsetKinds() {
		if area := must(t)(grow(joined(dome.Reverse(), rest), -2, roundCorners, 0.01)).Area(); area != 9216 {
			t.Errorf("%s: the shrunk square has the area %g", name, area)
		}
	}
	for _, start := range []float64{0, 0.3, math.Pi / 4, 4, -0.5} {
		disc, slice := path.Circle(0, 0, 100), path.Polyline(path.Point{})
		slice.Arc(0, 0, 100, 100, start, 1)
		curves := must(t)(outline.DifferenceCurves(path.NonZero, 0.01, disc, slice))
		for _, p := range []*path.Path{curves, must(t)(outline.Difference(disc, slice, 0.01))} {
			if contours, _ := count(p); contours != 1 || math.Abs(p.Area()-1e4*(math.Pi-0.5)) > 6 {
				t.Errorf("a disc less a slice from %g has %d contours and the area %g", start, contours, p.Area())
			}
		}
		if _, segments := count(curves); segments > 10 {
			t.Errorf("a disc less a slice from %g is %v", start, curves)
		}
		if whole := must(t)(outline.UnionCurves(path.NonZero, 0.01, slice, disc)); whole.String() != disc.String() {
			t.Errorf("a disc and its slice from %g make %v", start, whole)
		}
	}
}

// However two copies of a shape are cut and nudged, their union is about as short as they are.
func TestNearlySharedCurvesStayShort(t *testing.T) {
	const tolerance = 0.01
	for seed := range uint64(pairCount() / 4) {
		rng := rand.New(rand.NewPCG(seed, 7))
		a := blob(rng).Transform(path.Scale(30, 30))
		b := recut(rng, a).Transform(nudge(rng, tolerance))
		contours, segments := count(must(t)(outline.UnionCurves(path.NonZero, tolerance, a, b)))
		if _, given := count(joined(a, b)); contours != 1 || segments > given+6 {
			t.Errorf("seed %d: %d segments became %d in %d contours", seed, given, segments, contours)
		}
	}
}

func TestCurvesAtAnyScale(t *testing.T) {
	a, b := parsed(t, "M0 0Q4 8 8 0Z"), path.Circle(6, 1, 2)
	for name, f := range toleranceFunctions() {
		want := must(t)(f(joined(a, b), 1, 1.0/64))
		for _, k := range []float64{0x1p-900, 0x1p900} {
			got := must(t)(f(joined(a, b).Transform(path.Scale(k, k)), k, k/64))
			if !slices.Equal(got.Transform(path.Scale(1/k, 1/k)).Points(), want.Points()) {
				t.Errorf("%s at the scale %g gives %v, want %v", name, k, got, want)
			}
		}
	}
}

// toleranceFunctions are those that keep curves, with a length for those that take one.
func toleranceFunctions() map[string]func(p *path.Path, length, tolerance float64) (*path.Path, error) {
	return map[string]func(*path.Path, float64, float64) (*path.Path, error){
		"XorCurves": func(p *path.Path, _, tolerance float64) (*path.Path, error) {
			return outline.XorCurves(path.EvenOdd, tolerance, nil, p)
		},
		"RemoveOverlapsCurves": func(p *path.Path, _, tolerance float64) (*path.Path, error) {
			return outline.RemoveOverlapsCurves(p, path.NonZero, tolerance)
		},
		"OffsetCurves": func(p *path.Path, length, tolerance float64) (*path.Path, error) {
			return outline.OffsetCurves(p, length, roundCorners, tolerance)
		},
		"StrokeCurves": func(p *path.Path, length, tolerance float64) (*path.Path, error) {
			return outline.StrokeCurves(p, outline.Pen{Width: length}, tolerance)
		},
		"VariableStroke": func(p *path.Path, length, tolerance float64) (*path.Path, error) {
			return outline.VariableStroke(p, outline.Pen{Width: length}, math.Sqrt, tolerance)
		},
		"Refit": func(p *path.Path, _, tolerance float64) (*path.Path, error) { return outline.Refit(p, tolerance) },
	}
}

func TestCurvedErrors(t *testing.T) {
	disc := path.Circle(0, 0, 1)
	for name, f := range toleranceFunctions() {
		for _, c := range []struct {
			p         *path.Path
			tolerance float64
			want      string
		}{
			{disc, 0, "tolerance is 0"},
			{disc, math.NaN(), "tolerance is NaN"},
			{disc, math.Inf(1), "tolerance is +Inf"},
			{disc, 1e-11, "too small"},
			{path.Circle(math.NaN(), 0, 1), 0.1, "not finite"},
		} {
			if _, err := f(c.p, 1, c.tolerance); err == nil || !strings.HasPrefix(err.Error(), "outline."+name) || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: got the error %v, want %q", name, err, c.want)
			}
		}
		if got, err := f(nil, 1, 0.1); err != nil || !got.Empty() {
			t.Errorf("%s of nothing is %v, %v", name, got, err)
		}
	}
	if _, err := outline.UnionCurves(2, 1, disc); err == nil {
		t.Error("an unknown fill rule was accepted")
	}
	many := slices.Repeat([]*path.Path{disc}, 100)
	if _, err := outline.UnionCurves(path.NonZero, 1e-10, many...); err == nil || !strings.Contains(err.Error(), "chords") {
		t.Errorf("got the error %v for too many chords", err)
	}
}
