package flatten_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// awkward returns control points of the kinds that break flatness tests.
func awkward(random curvetest.Source) [][]path.Point {
	a, b, c := random.Point(), random.Point(), random.Point()
	along := func(fractions ...float64) (points []path.Point) {
		for _, f := range fractions {
			points = append(points, a.Lerp(b, f))
		}
		return points
	}
	return [][]path.Point{
		random.Points(3), random.Points(4),
		bezier.Curve{{}, {X: 1, Y: 1}, {Y: 1}, {X: 1}}.Transform(path.Matrix(a.X, a.Y, b.X, b.Y, 0, 0)), // a cusp
		{a, b, c, a}, {a, b, a}, {a, a, b, c}, {a, b, b, c}, {a, a, a, b}, {a, a, a, a},
		along(0, 2.5, -1.5, 1), along(0, 2, 1), along(0, -0.02, 1.02, 1),
		bezier.Curve(random.Points(4)).Transform(path.Translate(3e7, -3e7)),
	}
}

func pathOf(points []path.Point) *path.Path {
	s, p := path.Segment{Verb: path.Verb(len(points) - 1)}, new(path.Path)
	copy(s.Points[:], points)
	p.AppendSegment(s)
	return p
}

// dense samples a curve from its definition. With weights, the samples crowd
// towards the ends, where uneven ones put most of the curve.
func dense(points []path.Point, weights []float64) []path.Point {
	line := []path.Point{points[0]}
	for i := 1; i < 2000; i++ {
		t := float64(i) / 2000
		if weights != nil {
			t = 1 / (1 + math.Pow((1-t)/t, 5))
		}
		line = append(line, curvetest.At(points, weights, t))
	}
	return append(line, points[len(points)-1])
}

// fewest searches for the longest chords between samples that keep the tolerance.
func fewest(samples []path.Point, tolerance float64) (count int) {
	for ; len(samples) > 1; count++ {
		fits, fails := 1, len(samples)
		for fails-fits > 1 {
			end := (fits + fails) / 2
			chord := []path.Point{samples[0], samples[end]}
			if slices.ContainsFunc(samples[:end], func(p path.Point) bool { return curvetest.Distance(p, chord) > tolerance }) {
				fails = end
			} else {
				fits = end
			}
		}
		samples = samples[fits:]
	}
	return count
}

// A tally checks polylines against their curves and counts their segments.
type tally struct {
	used, fewest int
	worst        float64
}

func (c *tally) add(t *testing.T, line, points []path.Point, weights []float64, tolerance float64) {
	t.Helper()
	truth := dense(points, weights)
	gap := curvetest.Gap(line, truth) / tolerance
	if !(gap <= 1+1e-6) || line[0] != points[0] || line[len(line)-1] != points[len(points)-1] {
		t.Errorf("%v with weights %v is off by %v of the tolerance %v", points, weights, gap, tolerance)
	}
	c.used, c.fewest, c.worst = c.used+len(line)-1, c.fewest+fewest(truth, tolerance), max(c.worst, gap)
}

func (c *tally) report(t *testing.T) {
	ratio := float64(c.used) / float64(c.fewest)
	t.Logf("the worst gap is %.4f of the tolerance, with %.3f times the segments of a search", c.worst, ratio)
	if ratio > 1.05 {
		t.Fail()
	}
}

func TestToleranceHoldsForPaths(t *testing.T) {
	random, count := curvetest.NewSource(1), new(tally)
	for _, tolerance := range slices.Repeat([]float64{5, 0.5, 0.1, 0.02}, testtool.Cases(2, 6)) {
		for _, points := range awkward(random) {
			count.add(t, must(flatten.Path(pathOf(points), tolerance)).Points(), points, nil, tolerance)
		}
	}
	count.report(t)
}

func TestToleranceHoldsAtAnyDegree(t *testing.T) {
	random, count := curvetest.NewSource(2), new(tally)
	for i := range testtool.Cases(41, 123) {
		points, tolerance := random.Points(1+i%41), []float64{2, 0.3, 0.05}[i%3]
		count.add(t, must(flatten.Curve(points, tolerance)), points, nil, tolerance)
	}
	count.report(t)
}

func TestToleranceHoldsWithWeights(t *testing.T) {
	random, count := curvetest.NewSource(3), new(tally)
	for i := range testtool.Cases(30, 120) {
		points, tolerance := random.Points(2+i%10), []float64{0.5, 0.05}[i%2]
		weights := random.Weights(len(points), []float64{1.5, 10, 1e3}[i%3])
		count.add(t, must(flatten.Rational(must(bezier.NewRational(points, weights)), tolerance)), points, weights, tolerance)
	}
	count.report(t)
}

func TestTheMostUnevenWeights(t *testing.T) {
	// These weights only change the pace along the parabola y = x².
	points := []path.Point{{X: -1, Y: 1}, {Y: -1}, {X: 1, Y: 1}}
	for _, weights := range [][]float64{{1, 1e6, 1e12}, {1e12, 1e6, 1}} {
		line := must(flatten.Rational(must(bezier.NewRational(points, weights)), 1e-3))
		if gap := curvetest.Gap(line, dense(points, nil)); gap > 1e-3 || len(line) > 60 {
			t.Errorf("weights %v: off by %v with %d vertices", weights, gap, len(line))
		}
	}
}

func TestCircleTakesAlmostTheFewestChords(t *testing.T) {
	for _, tolerance := range []float64{1e-2, 1e-7} {
		line := must(flatten.Rational(must(bezier.Circle(0, 0, 10)), tolerance))
		for i, v := range line[1:] {
			if sag := 10 - v.Lerp(line[i], 0.5).Length(); sag > tolerance || math.Abs(v.Length()-10) > 1e-13 {
				t.Fatalf("the chord to %v sags by %v", v, sag)
			}
		}
		if least := math.Pi / math.Acos(1-tolerance/10); float64(len(line)-1) > 1.06*least {
			t.Errorf("%d chords, where %.1f would do", len(line)-1, least)
		}
	}
}

func TestReversedCurvesGetTheSameVertices(t *testing.T) {
	for _, points := range awkward(curvetest.NewSource(4)) {
		p := pathOf(points)
		if got, want := must(flatten.Path(p.Reverse(), 0.1)).Reverse(), must(flatten.Path(p, 0.1)); got.String() != want.String() {
			t.Errorf("%v:\n%v\n%v", p, got, want)
		}
	}
}

func TestScaleChangesNothing(t *testing.T) {
	c := bezier.Curve{{X: -1}, {X: 1.5, Y: 1}, {X: -1.5, Y: 1}, {X: 1}}
	want := bezier.Curve(must(flatten.Curve(c, 0x1p-10)))
	for _, k := range []float64{0x1p-900, 0x1p1023} {
		if m := path.Scale(k, k); !slices.Equal(must(flatten.Curve(c.Transform(m), k*0x1p-10)), want.Transform(m)) {
			t.Errorf("scaling by %g changes the vertices", k)
		}
	}
}

func TestPath(t *testing.T) {
	for data, want := range map[string]string{
		"":                          "",
		"M1 2M3 4L5 6ZM7 8":         "M1 2M3 4L5 6ZM7 8",
		"M0 0Q1 0 2 0ZQ0 1 0 2L3 3": "M0 0L2 0ZM0 0L0 2L3 3",
		"M1 1C1 1 1 1 1 1":          "M1 1L1 1",
		"M2289292.75 7C2289293 7 2289293 7 2289293 7": "M2289292.75 7L2289293 7",
	} {
		for _, tolerance := range []float64{1e-6, math.Inf(1)} {
			if got := must(flatten.Path(must(path.Parse(data)), tolerance)).String(); got != want {
				t.Errorf("%s: got %s, want %s", data, got, want)
			}
		}
	}
}

func TestErrorsLeaveTheDestinationAlone(t *testing.T) {
	arch := must(path.Parse("M0 0L1 0Q1 1 0 1Q1e9 1e9 2e9 0"))
	for _, test := range []struct {
		p         *path.Path
		tolerance float64
		want      string
	}{
		{arch, 0, "must be positive"}, {nil, -1, "must be positive"}, {arch, math.NaN(), "must be positive"},
		{arch, 1e-7, "too small to meet"}, {path.Circle(math.NaN(), 0, 1), 1, "path.Circle"},
	} {
		dst := path.Polyline(path.Pt(5, 5))
		if err := flatten.AppendPath(dst, test.p, test.tolerance); err == nil || !strings.Contains(err.Error(), test.want) || dst.String() != "M5 5" {
			t.Errorf("tolerance %v: got %v and %v, want an error with %q", test.tolerance, dst, err, test.want)
		}
	}
	for want, c := range map[string]bezier.Curve{"no control points": nil, "point 1": {{}, {X: math.Inf(1)}}, "too small": {{}, {X: 1e20}, {Y: 1}}} {
		if got, err := flatten.AppendCurve(make([]path.Point, 1), c, 1); err == nil || !strings.Contains(err.Error(), want) || len(got) != 1 {
			t.Errorf("got %v and %v, want an error with %q", got, err, want)
		}
	}
}

func TestAppendingReusesMemory(t *testing.T) {
	p, dst := path.Circle(0, 0, 100), new(path.Path)
	c, line := bezier.Curve(curvetest.NewSource(5).Points(12)), []path.Point(nil)
	if n := testing.AllocsPerRun(5, func() {
		dst.Reset()
		if err := flatten.AppendPath(dst, p, 0.01); err != nil {
			t.Fatal(err)
		}
		line = must(flatten.AppendCurve(line[:0], c, 0.01))
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkAppendCurve(b *testing.B) {
	for name, n := range map[string]int{"degree 2": 3, "degree 3": 4, "degree 6": 7} {
		b.Run(name, func(b *testing.B) {
			points, line, segments := curvetest.NewSource(6).Points(100+n), []path.Point(nil), 0
			for i := 0; b.Loop(); i = (i + 1) % 100 {
				line = must(flatten.AppendCurve(line[:0], points[i:i+n], 0.1))
				segments += len(line) - 1
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(segments), "ns/segment")
		})
	}
}
