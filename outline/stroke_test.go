package outline_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

func stroked(t *testing.T, p *path.Path, pen outline.Pen, tolerance float64) *path.Path {
	t.Helper()
	s, err := outline.Stroke(p, pen, tolerance)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// hardPath is rich in cusps, loops, doubled control points, reversals and segments
// far shorter than a pen is wide.
func hardPath(rng *rand.Rand) *path.Path {
	p := path.Polyline(path.Pt(0, 0))
	for range 1 + rng.IntN(4) {
		o, size := p.Current(), []float64{0.3, 8, 60}[rng.IntN(3)]
		point := func() path.Point { return path.Pt(rng.NormFloat64(), rng.NormFloat64()).Mul(size) }
		a, b, c := point(), point(), point()
		switch rng.IntN(7) {
		case 0:
			a = path.Point{}
		case 1:
			b, c = a.Mul(-1.5), a.Mul(0.4)
		case 2:
			a = b.Add(c) // a cusp
		case 3:
			c = path.Point{}
		case 4:
			p.LineTo(o.X+a.X, o.Y+a.Y)
			continue
		case 5:
			p.QuadTo(o.X+a.X, o.Y+a.Y, o.X+b.X, o.Y+b.Y)
			continue
		}
		p.CubicTo(o.X+a.X, o.Y+a.Y, o.X+b.X, o.Y+b.Y, o.X+c.X, o.Y+c.Y)
	}
	if rng.IntN(3) == 0 {
		p.Close()
	}
	return p
}

func distanceTo(p *path.Path, q path.Point) float64 {
	nearest, _ := p.Nearest(q)
	return nearest.Sub(q).Length()
}

// With round caps and joins, a stroke is all that lies within half its width.
func TestRoundStrokeIsWithinToleranceOfTheDistance(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range testtool.Cases(15, 300) {
		p, radius, tolerance := hardPath(rng), []float64{0.2, 3, 25}[rng.IntN(3)], []float64{0.1, 0.01}[rng.IntN(2)]
		s := stroked(t, p, outline.Pen{Width: 2 * radius, Cap: outline.RoundCap, Join: outline.RoundJoin}, tolerance)
		measure := p.Measure()
		for i := range 200 {
			at, _ := measure.At(rng.Float64()*1.2*measure.Length() - 0.1*measure.Length())
			reach := []float64{radius - 1.05*tolerance, radius + 1.3*tolerance, 1.5 * radius * rng.Float64()}[i%3]
			q := at.Add(path.Rotate(7 * rng.Float64()).Apply(path.Pt(reach, 0)))
			if d := distanceTo(p, q) - radius; math.Abs(d) > tolerance && s.Contains(q, path.NonZero) != (d < 0) {
				t.Fatalf("%v, radius %g, tolerance %g: wrong at %v, %g beyond the edge", p, radius, tolerance, q, d)
			}
		}
	}
}

// obviousStroke builds a polyline's stroke from one polygon for each piece that the
// SVG specification names.
func obviousStroke(points []path.Point, closed bool, pen outline.Pen) (pieces []*path.Path) {
	r, n := pen.Width/2, len(points)
	along := func(i int) path.Point {
		d := points[(i+1)%n].Sub(points[i%n])
		return d.Mul(r / d.Length())
	}
	normal := func(d path.Point) path.Point { return path.Pt(d.Y, -d.X) }
	for i := range n {
		if i == n-1 && !closed {
			break
		}
		a, b, d := points[i], points[(i+1)%n], along(i)
		if !closed && pen.Cap == outline.SquareCap && i == 0 {
			a = a.Sub(d)
		}
		if !closed && i == n-2 {
			if pen.Cap == outline.SquareCap {
				b = b.Add(d)
			}
		} else {
			e := along(i + 1)
			side := math.Copysign(1, d.Cross(e))
			from, to := normal(d).Mul(side), normal(e).Mul(side)
			tip := from
			if cos := math.Sqrt((1 + d.Dot(e)/r/r) / 2); pen.Join == outline.MiterJoin && 1/cos <= pen.MiterLimit {
				tip = from.Add(to).Mul(0.5 / cos / cos)
			}
			pieces = append(pieces, path.Polygon(b, b.Add(from), b.Add(tip), b.Add(to)))
		}
		pieces = append(pieces, path.Polygon(a.Add(normal(d)), b.Add(normal(d)), b.Sub(normal(d)), a.Sub(normal(d))))
	}
	return pieces
}

func TestPolylineStrokeIsTheUnionOfItsPieces(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range testtool.Cases(100, 1500) {
		points := make([]path.Point, 3+rng.IntN(4))
		for j := range points {
			points[j] = path.Pt(rng.NormFloat64(), rng.NormFloat64()).Mul(10)
		}
		pen := outline.Pen{Width: []float64{2, 12, 60}[i%3], MiterLimit: 1 + 5*rng.Float64(),
			Cap: outline.Cap(2 * rng.IntN(2)), Join: outline.Join(2 * rng.IntN(2))}
		p, closed := path.Polyline(points...), rng.IntN(2) == 0
		if closed {
			p.Close()
		}
		s, pieces := stroked(t, p, pen, 1e-7), obviousStroke(points, closed, pen)
		for range 100 {
			q := points[rng.IntN(len(points))].Add(path.Pt(rng.NormFloat64(), rng.NormFloat64()).Mul(pen.Width / 2))
			want := false
			for _, piece := range pieces {
				want = want || piece.Contains(q, path.NonZero)
			}
			if s.Contains(q, path.NonZero) != want {
				t.Fatalf("%v with %+v: covering %v is not %v", p, pen, q, want)
			}
		}
	}
}

func TestPenWiderThanItsArcSweepsBothSectors(t *testing.T) {
	var arc path.Path
	arc.Arc(0, 0, 10, 10, 0, 1)
	s, rng := stroked(t, &arc, outline.Pen{Width: 60}, 0.001), rand.New(rand.NewPCG(5, 6))
	for range 3000 {
		angle, radius := rng.Float64()*math.Pi, rng.Float64()*100-50
		if math.Abs(radius*min(angle, math.Abs(angle-1), math.Pi-angle)) < 0.05 {
			continue
		}
		q := path.Rotate(angle).Apply(path.Pt(radius, 0))
		if want := angle < 1 && radius > -20 && radius < 40; s.Contains(q, path.NonZero) != want {
			t.Fatalf("covering the radius %g at the angle %g is not %v", radius, angle, want)
		}
	}
}

func TestMitersBesideCurvesAreWhole(t *testing.T) {
	const radius, tolerance = 10, 0.1
	rng := rand.New(rand.NewPCG(7, 8))
	for range 300 {
		// An arc of any tightness, bending either way, arrives at the origin along the x axis.
		size, bend, turn := math.Pow(10, 2.5*rng.Float64()), math.Copysign(1, rng.NormFloat64()), 0.5+2*rng.Float64()
		p := new(path.Path)
		p.Arc(0, bend*size, size, size, -bend*math.Pi, bend*math.Pi/2)
		p.LineTo(40*math.Cos(turn), 40*math.Sin(turn))
		length := radius * math.Tan(turn/2)
		for _, p := range []*path.Path{p, p.Reverse()} {
			s := stroked(t, p, outline.Pen{Width: 2 * radius, MiterLimit: 10}, tolerance)
			for _, share := range []float64{0.01, 0.3, 0.6} {
				if q := path.Pt(share*length, tolerance-radius); !s.Contains(q, path.NonZero) {
					t.Fatalf("the stroke of %v lacks %v", p, q)
				}
			}
		}
	}
}

func TestACuspUnderAWidePenIsADisc(t *testing.T) {
	for _, data := range []string{"M-1 0C1 0 1 0 0 0", "M-1 1C1 -1 -1 -1 1 1"} {
		for _, scale := range []float64{0.3, 1, 3} {
			p := parsed(t, data).Transform(path.Scale(scale, scale))
			s := stroked(t, p, outline.Pen{Width: 50}, 0.1)
			for i := range 100 {
				if q := path.Rotate(float64(i)).Apply(path.Pt(21, 0)); !s.Contains(q, path.NonZero) {
					t.Fatalf("the stroke of %v lacks %v", p, q)
				}
			}
		}
	}
}

func TestStrokeBounds(t *testing.T) {
	for _, c := range []struct {
		data string
		pen  outline.Pen
		want path.Rect
	}{
		{"M5 5", outline.Pen{Width: 4, Cap: outline.SquareCap}, path.Rect{}},
		{"M5 5L5 5", outline.Pen{Width: 4}, path.Rect{}},
		{"M5 5L5 5", outline.Pen{Width: 4, Cap: outline.SquareCap}, path.XYWH(3, 3, 4, 4)},
		{"M5 5C5 5 5 5 5 5", outline.Pen{Width: 4, Cap: outline.RoundCap, Dashes: []float64{1}}, path.XYWH(3, 3, 4, 4)},
		{"M0 0H10", outline.Pen{}, path.XYWH(0, -0.5, 10, 1)},
		{"M0 0L9 9", outline.Pen{Width: math.Sqrt2, Cap: outline.SquareCap, Dashes: []float64{0, 99}}, path.XYWH(-1, -1, 2, 2)},
		// A control point that rounding left beside its end grows no ear.
		{"M0 0C0 .01 100 0 200 0", outline.Pen{Width: 20}, path.XYWH(0, -10, 200, 20)},
	} {
		got := stroked(t, parsed(t, c.data), c.pen, 0.01).Bounds()
		if got.Min.Sub(c.want.Min).Length() > 0.03 || got.Max.Sub(c.want.Max).Length() > 0.03 {
			t.Errorf("%s with %+v has the bounds %v, want %v", c.data, c.pen, got, c.want)
		}
	}
}

func TestDash(t *testing.T) {
	for _, c := range []struct {
		data   string
		dashes []float64
		offset float64
		want   string
	}{
		{"M0 0H16", []float64{4, 2}, 0, "M0 0L4 0M6 0L10 0M12 0L16 0"},
		{"M0 0H16", []float64{4}, -1, "M1 0L5 0M9 0L13 0"},
		{"M0 0H16", []float64{4, 2}, 604, "M2 0L6 0M8 0L12 0M14 0L16 0"},
		{"M0 0H16", []float64{0, 0}, 0, "M0 0L16 0"},
		{"M0 0H4V8M0 1H8", []float64{6, 2}, 0, "M0 0L4 0L4 2M4 4L4 8M0 1L6 1"},
		{"M0 0H4V4", []float64{4, 2}, 0, "M0 0L4 0M4 2L4 4"},
		{"M0 0H4V4H0Z", []float64{5, 2}, 0, "M4 3L4 4L0 4M0 2L0 0L4 0L4 1"},
		{"M0 0H4V4H0Z", []float64{9, 9}, 0, "M0 0L4 0L4 4L3 4"},
		{"M0 0H4V4H0Z", []float64{99, 1}, 0, "M0 0L4 0L4 4L0 4L0 0Z"},
	} {
		if got, err := outline.Dash(parsed(t, c.data), c.dashes, c.offset); err != nil || got.String() != c.want {
			t.Errorf("%s by %v from %g = %v, %v; want %s", c.data, c.dashes, c.offset, got, err, c.want)
		}
	}
}

func TestDashesOfACircleStartAtEqualAngles(t *testing.T) {
	dashes, err := outline.Dash(path.Circle(0, 0, 100), []float64{10, 20}, 15)
	if err != nil {
		t.Fatal(err)
	}
	n := 0.0
	for s := range dashes.Segments() {
		if s.Verb == path.Line {
			t.Fatal("a curve became a line")
		}
		if s.Verb == path.Move {
			if want := path.Rotate(0.15 + 0.3*n).Apply(path.Pt(100, 0)); s.End().Sub(want).Length() > 0.003 {
				t.Errorf("dash %g starts at %v, want %v", n, s.End(), want)
			}
			n++
		}
	}
	if length := dashes.Length(); n != 21 || math.Abs(length-210) > 1e-6 {
		t.Errorf("%g dashes of %g in all", n, length)
	}
}

func TestStrokeErrors(t *testing.T) {
	line := parsed(t, "M0 0H1e6")
	failure := func(p *path.Path, pen outline.Pen, tolerance float64) error {
		_, err := outline.Stroke(p, pen, tolerance)
		return err
	}
	for want, err := range map[string]error{
		"tolerance is 0":   failure(line, outline.Pen{}, 0),
		"tolerance is NaN": failure(line, outline.Pen{}, math.NaN()),
		"too small":        failure(line, outline.Pen{}, 1e-12),
		"width is -1":      failure(line, outline.Pen{Width: -1}, 1),
		"miter limit":      failure(line, outline.Pen{MiterLimit: 0.5}, 1),
		"unknown cap":      failure(line, outline.Pen{Cap: 9}, 1),
		"dash length -2":   failure(line, outline.Pen{Dashes: []float64{1, -2}}, 1),
		"too fine":         failure(line, outline.Pen{Dashes: []float64{1e-3}}, 1),
		"path.Polygon":     failure(path.Polygon(path.Pt(math.NaN(), 0)), outline.Pen{}, 1),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
