package path_test

import (
	"math"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

func TestReverse(t *testing.T) {
	for data, want := range map[string]string{
		"":                             "",
		"M1 1M2 2Z":                    "M2 2ZM1 1",
		"M0 0L1 0Q2 0 2 1C2 2 1 3 0 3": "M0 3C1 3 2 2 2 1Q2 0 1 0L0 0",
		"M0 0L1 0L1 1ZM5 5L6 6":        "M6 6L5 5M0 0L1 1L1 0Z",
		"M0 0Q1 0 1 1Z":                "M0 0L1 1Q1 0 0 0Z",
		"M0 0Q1 0 1 1Q0 1 0 0Z":        "M0 0Q0 1 1 1Q1 0 0 0Z",
	} {
		if got := fromData(t, data).Reverse(); got.String() != want || got.Reverse().String() != data {
			t.Errorf("%s: got %s and then %s, want %s", data, got, got.Reverse(), want)
		}
	}
}

func curvesOf(p *path.Path) (curves []bezier.Curve) {
	for s := range p.Segments() {
		if s.Degree() > 1 {
			curves = append(curves, s.Points[:s.Degree()+1])
		}
	}
	return curves
}

func TestSplinesAreSmoothAndPassThePoints(t *testing.T) {
	random := curvetest.NewSource(5)
	for i := range 100 {
		points := random.Points(3 + i%9)
		points[1] = points[0].Lerp(points[1], random.Weights(1, 1000)[0])
		open, closed := curvesOf(path.Spline(points...)), curvesOf(path.ClosedSpline(append(points, points[0], points[0])...))
		if len(open) != len(points)-1 || len(closed) != len(points) || math.Abs(open[0].Curvature(0)) > 1e-6 {
			t.Fatalf("%v gives %v and %v", points, open, closed)
		}
		for _, curves := range [][]bezier.Curve{open, append(closed, closed[0])} {
			for k, c := range curves[1:] {
				if loops, _ := c.SelfIntersections(); c[0] != points[(k+1)%len(points)] || !curves[k].Joint(c, 1e-9).G1 || len(loops) > 0 {
					t.Fatalf("%v: cubic %d misses its point, or has a corner or a loop", points, k+1)
				}
			}
		}
	}
	a, b := path.Pt(1, 2), path.Pt(3, 4)
	if got := []string{path.ClosedSpline().String(), path.Spline(a, a).String(), path.Spline(a, b, b).String()}; !slices.Equal(got, []string{"", "M1 2", "M1 2L3 4"}) {
		t.Errorf("short splines: %q", got)
	}
}

func TestSimplify(t *testing.T) {
	for data, want := range map[string]string{
		"M0 0L1 0.05L2 0L2 2":              "M0 0L2 0L2 2",
		"M0 0L9 0L5 0":                     "M0 0L9 0L5 0",
		"M0 0H1H2Q3 0 3 1V2V3M7 7M8 8h1":   "M0 0L2 0Q3 0 3 1L3 3M7 7M8 8L9 8",
		"M0 0H2H4V4H0V2ZM9 9h0.01v0.01Z":   "M0 0L4 0L4 4L0 4ZM9 9Z",
		"M0 0L1e300 0L2e300 0L2e300 1e300": "M0 0L2e+300 0L2e+300 1e+300",
	} {
		if got, err := fromData(t, data).Simplify(0.1); err != nil || got.String() != want {
			t.Errorf("%s: got %v, %v, want %s", data, got, err, want)
		}
	}
}

func TestSimplifyKeepsTheTolerance(t *testing.T) {
	walk, zigzag := curvetest.NewSource(6).Points(1000), make([]path.Point, 1000)
	for i := 1; i < len(walk); i++ {
		walk[i] = walk[i-1].Add(walk[i].Mul(0.01))
		zigzag[i] = path.Pt(float64(i), float64(i/4%2*i)) // makes the recursion deep
	}
	for _, points := range [][]path.Point{walk, zigzag} {
		got, err := path.Polyline(points...).Simplify(2)
		if gap := curvetest.Gap(got.Points(), points); err != nil || gap > 2 || len(got.Points()) > 550 {
			t.Errorf("%d vertices are off by %v: %v", len(got.Points()), gap, err)
		}
	}
}

func TestQuadratics(t *testing.T) {
	random := curvetest.NewSource(7)
	for i := range testtool.Cases(8, 60) {
		c, tolerance := bezier.Curve(random.Points(4)), random.Between(0.05, 10)
		switch i % 4 {
		case 0:
			c[1] = c[0]
		case 1:
			c = c[:3].Elevate()
			c[2] = c[2].Add(random.Point().Mul(0.05))
		}
		p, _ := c.Path(1)
		got, err := p.Quadratics(tolerance)
		if gap := curvetest.Gap(curvetest.Trace(got, 100), curvetest.Trace(p, 500)); err != nil || gap > tolerance {
			t.Fatalf("%v is off by %v with the tolerance %v: %v", p, gap, tolerance, err)
		}
		quads := curvesOf(got)
		if i%4 > 0 && quads[0].Tangent(0).Sub(c.Tangent(0)).Length() > 1e-9 || quads[len(quads)-1].Tangent(1).Sub(c.Tangent(1)).Length() > 1e-9 {
			t.Fatalf("%v has other end directions than %v", got, p)
		}
		for k, q := range quads[1:] {
			if q.Degree() != 2 || quads[k][1].Lerp(q[1], 0.5).Sub(q[0]).Length() > 1e-12 {
				t.Fatalf("point %d of %v cannot be implied", k+1, got)
			}
		}
	}
	if got, _ := fromData(t, "M0 0C0 2 1 3 3 3L4 4Z").Quadratics(1e-9); len(got.Verbs()) != 4 {
		t.Errorf("an elevated quadratic became %v", got)
	}
	if _, err := path.Circle(0, 0, 1).Quadratics(1e-16); err == nil {
		t.Error("a tolerance below rounding was accepted")
	}
}
