package outline_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

// checkSameArea fails unless got covers what the polygons of want do, but for points
// within the tolerance of their outline.
func checkSameArea(t *testing.T, rng *rand.Rand, what string, got, want *path.Path, tolerance float64) {
	t.Helper()
	truth, result := newRegion(t, want, 1), newRegion(t, got, tolerance)
	for i := range 100 {
		near := []region{truth, result}[i%2]
		if len(near.sides) == 0 {
			continue
		}
		p := near.sampleNear(rng, tolerance/2, []float64{4 * tolerance, 2}[i/2%2])
		if w := got.Winding(p); w != truth.winding(p) && truth.distance(p) > tolerance {
			t.Fatalf("%s winds %d times around %v, %g from the outline: %v", what, w, p, truth.distance(p), got)
		}
	}
}

// checkDistance fails unless the outline of got is where the excess is zero, and got covers
// just the points where it is negative.
func checkDistance(t *testing.T, rng *rand.Rand, what string, got *path.Path, shape region, excess func(path.Point) float64, reach, tolerance float64) {
	t.Helper()
	for range 60 {
		q := shape.sampleNear(rng, reach/4, 2*reach)
		if e, w := excess(q), got.Winding(q); math.Abs(e) > tolerance && (w != 0 || e < 0) && (w != 1 || e > 0) {
			t.Fatalf("%s winds %d times around %v, which is %g outside: %v", what, w, q, e, got)
		}
	}
	_, n := count(got)
	for s := range got.Segments() {
		if q := s.At(rng.Float64()); rng.IntN(n) < 60 && math.Abs(excess(q)) > tolerance {
			t.Fatalf("%s strays by %g at %v: %v", what, excess(q), q, got)
		}
	}
}

func TestCurvedOffsetKeepsItsDistance(t *testing.T) {
	const tolerance = 4e-3
	for seed := range uint64(pairCount() / 4) {
		rng := rand.New(rand.NewPCG(seed, 8))
		p := []*path.Path{blob(rng), petals(rng), awkwardShape(rng, false), joined(blob(rng), blob(rng))}[seed%4]
		distance := []float64{0.01, 0.1, 0.5, 1, 7, -0.01, -0.1, -0.5, -1}[rng.IntN(9)]
		shape := newRegion(t, must(t)(outline.RemoveOverlaps(p, path.NonZero, tolerance/200)), 1)
		if len(shape.sides) == 0 || seed%4 == 2 && shape.hasHair(1e-6) {
			continue
		}
		excess := func(q path.Point) float64 { return shape.distance(q)*float64(1-2*shape.winding(q)) - distance }
		got := must(t)(outline.OffsetCurves(p, distance, roundCorners, tolerance))
		checkDistance(t, rng, "the offset of "+p.String(), got, shape, excess, math.Abs(distance), tolerance)
	}
}

// needle returns a shape with a tip at (0, 100), whose sides all but touch, or cross a little.
func needle(rng *rand.Rand) *path.Path {
	off := func() float64 { return math.Pow(10, 0.5-4*rng.Float64()) * float64(2*rng.IntN(2)-1) }
	p := path.Polyline(path.Pt(-50, 0))
	switch rng.IntN(3) {
	case 0:
		p.QuadTo(off(), 50, 0, 100)
		p.QuadTo(off(), 50, 50, 0)
	case 1:
		p.CubicTo(0, 20, off(), 60, 0, 100)
		p.LineTo(0, 0)
	default: // it has a cusp if the control points are those of a crossed square
		x := 50 + off()
		p.CubicTo(x, 400.0/3, -x, 400.0/3, 50, 0)
	}
	p.Close()
	return p
}

func TestRoundJoinsGoAroundNearCusps(t *testing.T) {
	const tolerance = 0.01
	rng := rand.New(rand.NewPCG(1, 14))
	check := func(p *path.Path, distance float64, tip path.Point) {
		for name, grow := range offsetKinds() {
			got := must(t)(grow(p, distance, roundCorners, tolerance))
			if q, _ := got.Nearest(tip); q.Sub(tip).Length() < math.Abs(distance)-tolerance {
				t.Errorf("%s: %v, grown by %g, passes %g from its tip", name, p, distance, q.Sub(tip).Length())
			}
			for s := range got.Segments() {
				if q, _ := p.Nearest(s.End()); math.Abs(q.Sub(s.End()).Length()-math.Abs(distance)) > tolerance {
					t.Fatalf("%s: %v, grown by %g, strays to %g at %v", name, p, distance, q.Sub(s.End()).Length(), s.End())
				}
			}
		}
	}
	check(parsed(t, "M0 0Q50.1 50 50 100Q50 50 100 0Z"), 10, path.Pt(50, 100))
	check(parsed(t, "M0 0H20Q60.1 20 60 60Q60 20 100 0H120V120H0Z"), -10, path.Pt(60, 60))
	for range pairCount() / 2 {
		turn := path.Rotate(7 * rng.Float64())
		check(needle(rng).Transform(turn), 1+9*rng.Float64(), turn.Apply(path.Pt(0, 100)))
	}
}

func TestAnArcAsTightAsThePenLeavesOneCorner(t *testing.T) {
	corner := parsed(t, "M2 2H9a1 1 0 0 1 1 1V10")
	for i := range 18 {
		turn := path.Rotate(float64(i))
		pen := outline.Pen{Width: 2, Cap: outline.Cap(i % 2), Join: outline.Join(i % 3)}
		got := must(t)(outline.StrokeCurves(corner.Transform(turn), pen, []float64{0.1, 0.01, 0.003}[i/6]))
		near := 0
		for s := range got.Segments() {
			if s.Verb != path.Move && s.End() != s.Points[0] && s.End().Sub(turn.Apply(path.Pt(9, 3))).Length() < 0.1 {
				near++
			}
		}
		if near != 1 {
			t.Errorf("%+v: %d vertices at the inner corner of %v", pen, near, got)
		}
	}
}

// hasHair reports whether two vertices are so near that rounding decides what lies between them.
func (r region) hasHair(width float64) bool {
	for _, s := range r.sides {
		for _, u := range r.sides {
			if d := distanceToSide(s[0], u); d > 0 && d < width {
				return true
			}
		}
	}
	return false
}

func TestShrinkingShallowCrossings(t *testing.T) {
	const tolerance = 0.01
	for name, grow := range offsetKinds() {
		for _, apart := range []float64{0.05, 3, 9} {
			// The notches of two discs that overlap a little are deep and narrow.
			a := path.Circle(0, 0, 100)
			b := a.Transform(path.Rotate(0.3).Then(path.Translate(200-apart, 0)))
			shape := newRegion(t, must(t)(outline.Union(a, b, 2e-5)), 1)
			got := must(t)(grow(joined(a, b), -1.5, roundCorners, tolerance))
			for s := range got.Segments() {
				if q := s.At(0.5); math.Abs(q.X-100) < 2 && math.Abs(shape.distance(q)-1.5) > tolerance {
					t.Fatalf("%s: discs that overlap by %g shrink to %v, which is %g inside", name, apart, q, shape.distance(q))
				}
			}
		}
	}
}

func TestCurvedOffsetJoinsAgreeWithPolygons(t *testing.T) {
	const tolerance = 4e-3
	for seed := range uint64(pairCount() / 8) {
		rng := rand.New(rand.NewPCG(seed, 9))
		p, distance := petals(rng), []float64{0.03, 0.1, 0.3, -0.1, -0.3}[rng.IntN(5)]
		opts := outline.OffsetOptions{Join: outline.Join(2 * rng.IntN(2))}
		want := must(t)(outline.Offset(p, distance, opts, tolerance/50))
		checkSameArea(t, rng, "the offset of "+p.String(), must(t)(outline.OffsetCurves(p, distance, opts, tolerance)), want, tolerance)
	}
}

func TestCurvedOffsetFarBeyondTheDetail(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 10))
	for _, c := range []struct {
		p        *path.Path
		distance float64
	}{{coast(700), 0.5}, {path.Circle(0, 0, 1), -0.99}, {path.Circle(0, 0, 1), -1}, {path.Circle(0, 0, 1), -3},
		{joined(path.Circle(0, 0, 1), path.Circle(0, 0, 0.1).Reverse()), 0.5}} {
		shape := newRegion(t, c.p, 1e-5)
		excess := func(q path.Point) float64 { return shape.distance(q)*float64(1-2*shape.winding(q)) - c.distance }
		got := must(t)(outline.OffsetCurves(c.p, c.distance, roundCorners, 1e-3))
		checkDistance(t, rng, "a far offset", got, shape, excess, math.Abs(c.distance), 1e-3)
	}
}

func TestCurvedStrokeKeepsItsDistance(t *testing.T) {
	const tolerance = 4e-3
	for seed := range uint64(pairCount() / 4) {
		rng := rand.New(rand.NewPCG(seed, 11))
		p, reach := scribble(rng), []float64{0.02, 0.2, 0.5, 1, 5}[rng.IntN(5)]
		p.Close()
		if seed%2 == 0 {
			p = p.Measure().Slice(0, p.Length()*0.8)
		}
		if p.Length() == 0 {
			continue
		}
		line := newRegion(t, p, tolerance/50)
		if seed%2 == 0 {
			line.sides = line.sides[:len(line.sides)-1]
		}
		got := must(t)(outline.StrokeCurves(p, outline.Pen{Width: 2 * reach, Join: outline.RoundJoin, Cap: outline.RoundCap}, tolerance))
		checkDistance(t, rng, "the stroke of "+p.String(), got, line, func(q path.Point) float64 { return line.distance(q) - reach }, reach, tolerance)
	}
}

func TestCurvedStrokeAgreesWithPolygons(t *testing.T) {
	const tolerance = 1e-2
	for seed := range uint64(pairCount() / 8) {
		rng := rand.New(rand.NewPCG(seed, 12))
		p := []*path.Path{scribble(rng), hardPath(rng).Transform(path.Scale(0.1, 0.1))}[seed%2]
		pen := outline.Pen{Width: []float64{0.1, 0.5, 2}[rng.IntN(3)], Cap: outline.Cap(rng.IntN(3)), Join: outline.Join(rng.IntN(3))}
		if seed%5 == 0 {
			pen.Dashes = []float64{1.5, 0.7}
		}
		want := must(t)(outline.RemoveOverlaps(must(t)(outline.Stroke(p, pen, tolerance/20)), path.NonZero, 1e-6))
		checkSameArea(t, rng, fmt.Sprintf("the stroke of %v by %v", p, pen), must(t)(outline.StrokeCurves(p, pen, tolerance)), want, tolerance)
	}
}

func TestOffsetsAndStrokesAreShort(t *testing.T) {
	round := outline.Pen{Width: 10, Join: outline.RoundJoin, Cap: outline.RoundCap}
	square, line := path.Rectangle(0, 0, 40, 40), parsed(t, "M0 0H40")
	for _, c := range []struct {
		name, verbs string
		result      *path.Path
		area        float64
	}{
		{"miters", "MLLLZ", must(t)(outline.OffsetCurves(square, 5, outline.OffsetOptions{}, 0.01)), 2500},
		{"round joins", "MLCLCLCLCZ", must(t)(outline.OffsetCurves(square, 5, roundCorners, 0.01)), 2400 + 25*math.Pi},
		{"circle", "MCCCCZ", must(t)(outline.OffsetCurves(path.Circle(0, 0, 10), 5, roundCorners, 0.01)), 225 * math.Pi},
		{"round caps", "MLCCLCCZ", must(t)(outline.StrokeCurves(line, round, 0.01)), 400 + 25*math.Pi},
		{"square caps", "MLLLZ", must(t)(outline.StrokeCurves(line, outline.Pen{Width: 10, Cap: outline.SquareCap}, 0.01)), 500},
		{"dot", "MCCCCZ", must(t)(outline.StrokeCurves(parsed(t, "M1 1Z"), round, 0.01)), 25 * math.Pi},
		{"frame", "MLLLZMLLLZ", must(t)(outline.StrokeCurves(square, outline.Pen{Width: 10}, 0.01)), 1600},
		{"taper", "MLLZ", must(t)(outline.VariableStroke(line, outline.Pen{Width: 10}, func(f float64) float64 { return f }, 0.01)), 200},
	} {
		verbs := strings.Map(func(r rune) rune {
			if r < 'A' || r > 'Z' {
				return -1
			}
			return r
		}, c.result.String())
		if verbs != c.verbs || math.Abs(c.result.Area()-c.area) > 0.01*c.result.Length() {
			t.Errorf("%s: got %v with the area %g, want %s with %g", c.name, c.result, c.result.Area(), c.verbs, c.area)
		}
	}
}

// The truth is the union of the quadrilaterals between many positions of the pen.
func TestVariableStrokeAgreesWithSlices(t *testing.T) {
	const tolerance, slices = 1e-2, 1000
	profiles := []func(float64) float64{
		func(f float64) float64 { return math.Sin(math.Pi * f) },
		func(f float64) float64 { return 1 + 0.5*math.Cos(20*f) },
		func(f float64) float64 { return math.Abs(1 - 2*f) },
		func(f float64) float64 { return 0.5 + math.Floor(2*f-1e-9)/4 },
	}
	for seed := range uint64(max(pairCount()/50, 4)) {
		rng := rand.New(rand.NewPCG(seed, 13))
		p, profile := blob(rng).Measure().Slice(0, 3+2*rng.Float64()), profiles[seed%4]
		m := p.Measure()
		var left, right []path.Point
		for i := range slices + 1 {
			at, tangent := m.At(m.Length() * float64(i) / slices)
			across := path.Pt(tangent.Y, -tangent.X).Mul(0.15 * profile(float64(i)/slices))
			left, right = append(left, at.Add(across)), append(right, at.Sub(across))
		}
		want := must(t)(outline.RemoveOverlaps(repeated(slices, func(f float64) *path.Path {
			i := int(f)
			return path.Polygon(left[i], left[i+1], right[i+1], right[i])
		}), path.NonZero, 1e-6))
		got := must(t)(outline.VariableStroke(p, outline.Pen{Width: 0.3}, profile, tolerance))
		checkSameArea(t, rng, "the stroke of "+p.String(), got, want, tolerance)
		if _, segments := count(got); segments > 36 {
			t.Errorf("seed %d: the stroke has %d segments", seed, segments)
		}
	}
}

func TestAStrokeThinnerThanTheToleranceStays(t *testing.T) {
	got := must(t)(outline.StrokeCurves(path.Circle(0, 0, 10), outline.Pen{Width: 0.01}, 1))
	if contours, _ := count(got); contours != 2 || math.Abs(got.Area()/(0.2*math.Pi)-1) > 0.25 {
		t.Errorf("got %d contours with the area %g", contours, got.Area())
	}
}

func TestVariableStrokeErrors(t *testing.T) {
	for want, c := range map[string]struct {
		pen     outline.Pen
		profile func(float64) float64
	}{
		"is nil":    {},
		"dashes":    {outline.Pen{Dashes: []float64{1}}, math.Sqrt},
		"gives NaN": {outline.Pen{}, func(f float64) float64 { return math.Sqrt(0.5 - f) }},
		"gives -":   {outline.Pen{}, math.Log},
	} {
		if _, err := outline.VariableStroke(parsed(t, "M0 0H9"), c.pen, c.profile, 0.01); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}

// Gentle curves are followed by way of a few normals, so what lies between those needs a close look.
func TestStrokesOfGentleCurvesKeepTheirDistance(t *testing.T) {
	worst := 0.0
	for seed := range uint64(pairCount()) {
		rng := rand.New(rand.NewPCG(seed, 15))
		p, at, heading := path.Polyline(path.Point{}), path.Point{}, 0.0
		for range 1 + rng.IntN(3) {
			turn, size := 3*rng.Float64()-1.5, 0.3+3*rng.Float64()
			step := func(turned float64) path.Point {
				at = at.Add(path.Rotate(heading + turned).Apply(path.Pt(size*(0.3+0.1*rng.Float64()), 0)))
				return at
			}
			a, b, c := step(0), step(turn*(0.3+0.4*rng.Float64())), step(turn)
			p.CubicTo(a.X, a.Y, b.X, b.Y, c.X, c.Y)
			heading += turn + []float64{0, 0.002, -0.02}[rng.IntN(3)]
		}
		radius, tolerance := 0.1+rng.Float64(), []float64{0.03, 0.01, 0.001}[seed%3]
		got := must(t)(outline.StrokeCurves(p, outline.Pen{Width: 2 * radius, Join: outline.RoundJoin, Cap: outline.RoundCap}, tolerance))
		for s := range got.Segments() {
			for i := range 13 {
				q := s.At(float64(i) / 13)
				nearest, _ := p.Nearest(q)
				worst = max(worst, math.Abs(nearest.Sub(q).Length()-radius)/tolerance)
			}
		}
		if worst > 1 {
			t.Fatalf("the stroke of %v with the radius %g strays by %g tolerances", p, radius, worst)
		}
	}
	t.Logf("the worst error is %.2f tolerances", worst)
}
