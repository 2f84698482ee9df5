package path_test

import (
	"math"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/path"
)

func fromData(t *testing.T, data string) *path.Path {
	t.Helper()
	p, err := path.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// tangle returns one open subpath with every kind of segment, a doubled control
// point and a cusp.
func tangle(random curvetest.Source) *path.Path {
	v := random.Points(10)
	p := path.Polyline(v[0], v[1])
	p.QuadTo(v[2].X, v[2].Y, v[3].X, v[3].Y)
	p.AppendSegment(path.Segment{Verb: path.Cubic, Points: [4]path.Point(v[3:])})
	p.AppendSegment(path.Segment{Verb: path.Cubic, Points: [4]path.Point{v[6], v[6], v[7], v[8]}})
	p.AppendSegment(path.Segment{Verb: path.Cubic, Points: [4]path.Point{v[8], v[0], v[9], v[0].Add(v[9]).Sub(v[8])}})
	return p
}

func TestLengthMatchesClosedForms(t *testing.T) {
	for data, want := range map[string]float64{
		"":                                     0,
		"M1 1Q1 1 1 1Z":                        0,
		"M0 0H3V4ZM50 50h1":                    13,
		"M-1 1Q0 -1 1 1":                       math.Sqrt(5) + math.Asinh(2)/2,
		"M0 0Q30 0 10 0":                       26,
		"M0 0C1 1 0 1 1 0":                     2*math.Sqrt2 - 1,
		"M0 0C1e200 1e200 0 1e200 1e200 0":     (2*math.Sqrt2 - 1) * 1e200,
		"M0 0C1e-200 1e-200 0 1e-200 1e-200 0": (2*math.Sqrt2 - 1) * 1e-200,
	} {
		for _, angle := range []float64{0, 1} {
			p := fromData(t, data).Transform(path.Rotate(angle))
			if got := p.Length(); !(math.Abs(got-want) <= 1e-12*want) || p.Measure().Length() != got {
				t.Errorf("%s: Length = %v and %v, want %v", data, got, p.Measure().Length(), want)
			}
		}
	}
}

func TestMeasureMatchesAFinePolyline(t *testing.T) {
	random := curvetest.NewSource(1)
	for range 20 {
		p := tangle(random)
		m, line, distance := p.Measure(), curvetest.Trace(p, 5000), 0.0
		for i := 1; i < len(line)-1; i++ {
			if distance += line[i].Sub(line[i-1]).Length(); i%333 != 0 {
				continue
			}
			point, tangent := m.At(distance)
			step := line[i+1].Sub(line[i-1])
			if point.Sub(line[i]).Length() > 1e-4 || tangent.Sub(step.Mul(1/step.Length())).Length() > 1e-2 {
				t.Fatalf("%v at %v: got %v heading %v, want %v heading %v", p, distance, point, tangent, line[i], step)
			}
			if got := m.Locate(point); math.Abs(got-distance) > 1e-6 {
				t.Fatalf("%v: located %v at %v, want %v", p, point, got, distance)
			}
		}
		from, to := random.Between(0, m.Length()), random.Between(0, m.Length())
		part := m.Slice(from, to)
		start, _ := m.At(from)
		if math.Abs(part.Length()-math.Abs(to-from)) > 1e-9 || part.Points()[0].Sub(start).Length() > 1e-12 {
			t.Fatalf("%v from %v to %v is %v, of length %v", p, from, to, part, part.Length())
		}
	}
}

func TestMeasureAtEdges(t *testing.T) {
	for _, test := range []struct {
		data     string
		distance float64
		want     [2]path.Point
	}{
		{"", 1, [2]path.Point{{}, {X: 1}}},
		{"M2 3Z", 1, [2]path.Point{{X: 2, Y: 3}, {X: 1}}},
		{"M0 0L0 0H4V4", -1, [2]path.Point{{}, {X: 1}}},
		{"M0 0H4V4", 4, [2]path.Point{{X: 4}, {Y: 1}}},
		{"M0 0H4V4L4 4M9 9", math.Inf(1), [2]path.Point{{X: 4, Y: 4}, {Y: 1}}},
		{"M0 0H4M7 7V0", 4, [2]path.Point{{X: 7, Y: 7}, {Y: -1}}},
		{"M0 0C0 0 0 5 5 5", 0, [2]path.Point{{}, {Y: 1}}},
		{"M0 0C0 5 5 5 5 5", 99, [2]path.Point{{X: 5, Y: 5}, {X: 1}}},
	} {
		if point, tangent := fromData(t, test.data).Measure().At(test.distance); [2]path.Point{point, tangent} != test.want {
			t.Errorf("%s at %v: got %v, %v, want %v", test.data, test.distance, point, tangent, test.want)
		}
	}
}

func TestMeasureSlice(t *testing.T) {
	const two = "M0 0H4V4H0ZM9 0H13V4H9V0Z"
	for _, test := range []struct {
		from, to float64
		want     string
	}{
		{-1, 99, "M0 0L4 0L4 4L0 4ZM9 0L13 0L13 4L9 4L9 0Z"},
		{0, 16, "M0 0L4 0L4 4L0 4Z"},
		{2, 16, "M2 0L4 0L4 4L0 4L0 0"},
		{0, 14, "M0 0L4 0L4 4L0 4L0 2"},
		{14, 18, "M0 2L0 0M9 0L11 0"},
		{16, 20, "M9 0L13 0"},
		{6, 1, "M4 2L4 0L1 0"},
		{5, 5, ""},
		{40, 50, ""},
	} {
		if got := fromData(t, two).Measure().Slice(test.from, test.to).String(); got != test.want {
			t.Errorf("from %v to %v: got %s, want %s", test.from, test.to, got, test.want)
		}
	}
}

func TestNearestMatchesAFinePolyline(t *testing.T) {
	random := curvetest.NewSource(2)
	for range 100 {
		p, q := tangle(random), random.Point()
		line := curvetest.Trace(p, 2000)
		got, ok := p.Nearest(q)
		if !ok || math.Abs(got.Sub(q).Length()-curvetest.Distance(q, line)) > 1e-4 || curvetest.Distance(got, line) > 1e-4 {
			t.Fatalf("%v: the nearest point to %v is not %v", p, q, got)
		}
	}
	if got, ok := fromData(t, "M1 1").Nearest(path.Point{}); ok {
		t.Errorf("a path without segments has the point %v", got)
	}
}

func TestMeasuringPassesErrorsOn(t *testing.T) {
	nan := math.NaN()
	bad, good := path.Polyline(path.Pt(0, 0), path.Pt(nan, 1)), path.Circle(0, 0, 1)
	badPoint, _ := bad.Measure().At(0)
	noPoint, _ := good.Measure().At(nan)
	for i, v := range []float64{bad.Length(), bad.Area(), bad.Measure().Length(), bad.Measure().Locate(path.Point{}), badPoint.X, noPoint.X} {
		if !math.IsNaN(v) {
			t.Errorf("value %d is %v, want NaN", i, v)
		}
	}
	for i, p := range []*path.Path{bad.Reverse(), bad.Measure().Slice(0, 1), good.Measure().Slice(0, nan), path.Spline(bad.Points()...)} {
		if p.Err() == nil {
			t.Errorf("path %d has no error", i)
		}
	}
	for _, convert := range []func(*path.Path, float64) (*path.Path, error){(*path.Path).Simplify, (*path.Path).Quadratics} {
		for p, tolerance := range map[*path.Path]float64{bad: 1, good: 0, nil: nan} {
			if _, err := convert(p, tolerance); err == nil {
				t.Errorf("%v was converted with the tolerance %v", p, tolerance)
			}
		}
	}
}

func TestMeasuringTheLargestCoordinatesEnds(t *testing.T) {
	for _, data := range []string{"M-1e308 0C1e308 1e308 -1e308 -1e308 1e308 0L0 0", "M0 0C7e307 0 7e307 1 7e307 2L0 0"} {
		p := fromData(t, data)
		m := p.Measure()
		m.At(1)
		m.Slice(1, 1e308)
		m.Locate(path.Point{})
		p.Winding(path.Pt(1, 1))
		if length := m.Length(); !(length > 1e308) {
			t.Errorf("%s: the length is %v", data, length)
		}
	}
}

func BenchmarkMeasureAt(b *testing.B) {
	m := tangle(curvetest.NewSource(1)).Measure()
	for i := 0; b.Loop(); i++ {
		m.At(m.Length() * float64(i%1000) / 1000)
	}
}
