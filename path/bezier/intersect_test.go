package bezier_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

// A meeting is T and U, and for an overlap EndT and EndU.
type meeting []float64

func wantMeetings(t *testing.T, what string, got []bezier.Intersection, tolerance float64, want ...meeting) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(x bezier.Intersection, m meeting) bool {
		end := m[len(m)-2:]
		return x.Overlap() == (len(m) == 4) &&
			max(math.Abs(x.T-m[0]), math.Abs(x.U-m[1]), math.Abs(x.EndT-end[0]), math.Abs(x.EndU-end[1])) <= tolerance
	}) {
		t.Errorf("%s: got %v, want %v", what, got[:min(len(got), 10)], want)
	}
}

// power returns the graph of k·xⁿ from x = -1 to 1.
func power(n int, k float64) bezier.Curve {
	p := make(bezier.Polynomial, n+1)
	for i := range p {
		p[i] = k * float64(1-(n-i)%2*2)
	}
	return p.Graph().Transform(path.Matrix(2, 0, 0, 1, -1, 0))
}

// disguises are maps that change no parameter, but every rounding.
func disguises() []path.Affine {
	return []path.Affine{
		{}, path.Rotate(0.7), path.Matrix(3, 1, -2, 5, 100, -70), path.Rotate(2).Then(path.Scale(1e200, 1e200)),
		path.Rotate(4).Then(path.Scale(1e-200, 1e-200)), path.Matrix(30, 10, 20, -50, 1e5, 3e5),
	}
}

func TestIntersectHardCases(t *testing.T) {
	axis, cusp, loop := curve(-1, 0, 1, 0), curve(0, 0, 1, 1, 0, 1, 1, 0), curve(0, 0, 3, 2, -1, 2, 2, 0)
	for _, test := range []struct {
		name      string
		a, b      bezier.Curve
		tolerance float64
		want      []meeting
	}{
		{"crossing lines", axis, curve(0.5, -1, 0.5, 3), 1e-11, []meeting{{0.75, 0.25}}},
		{"parallel lines", axis, curve(-1, 1e-6, 1, 1e-6), 0, nil},
		{"a T", axis, curve(0, 0, 0, 1), 1e-11, []meeting{{0.5, 0}}},
		{"end to end", axis, curve(1, 0, 2, 0), 0, []meeting{{1, 0}}},
		{"a corner", axis, curve(5, 5, 1, 0), 0, []meeting{{1, 1}}},
		{"overlapping lines", axis, curve(2, 0, 0, 0), 1e-11, []meeting{{0.5, 1, 1, 0.5}}},
		{"a line with doubled ends", axis, curve(-1, 0, -1, 0, 1, 0, 1, 0), 0, []meeting{{0, 0, 1, 1}}},
		{"a line that pauses", axis, curve(-1, 0, 1, 0, -1, 0, 1, 0), 0, []meeting{{0, 0, 1, 1}}},
		{"there and back", curve(-1, 0, 1, 0, -1, 0), axis, 1e-11, []meeting{{0, 0, 0.5, 0.5}, {0.5, 0.5, 1, 0}}},
		{"a point on a curve", power(2, 1), curve(0.5, 0.25), 1e-10, []meeting{{0.75, 0}}},
		{"a point off a curve", curve(0.5, 0.26, 0.5, 0.26), power(2, 1), 0, nil},
		{"a tangent", power(2, 1), axis, 1e-10, []meeting{{0.5, 0.5}}},
		{"a sloping tangent", power(2, 1), curve(-0.2, -0.21, 0.8, 0.39), 1e-10, []meeting{{0.65, 0.5}}},
		{"tangent parabolas", power(2, 1), power(2, 2).Sub(0.2, 1.2), 1e-10, []meeting{{0.5, 0.3}}},
		{"a near miss", power(2, 1), curve(-1, -1e-8, 1, -1e-8), 0, nil},
		{"a near tangent", power(2, 1), curve(-1, 1e-8, 1, 1e-8), 1e-7, []meeting{{0.49995, 0.49995}, {0.50005, 0.50005}}},
		{"an inflection", power(3, 1), axis, 1e-3, []meeting{{0.5, 0.5}}},
		{"contact of order 10", power(10, 1), power(10, -1), 0.05, []meeting{{0.5, 0.5}}},
		{"a shared start and tangent", power(2, 1).Sub(0.5, 1), curve(0, 0, 1, 0), 0, []meeting{{0, 0}}},
		{"across a cusp", cusp, curve(0, 0.75, 1, 0.75), 1e-5, []meeting{{0.5, 0.5}}},
		{"along a cusp", cusp, curve(0.5, 0, 0.5, 1), 1e-5, []meeting{{0.5, 0.75}}},
		{"a cusp and itself", cusp, cusp, 0, []meeting{{0, 0, 1, 1}}},
		{"a loop and itself", loop, loop.Elevate(), 0, []meeting{{0, 0, 1, 1}}},
		{"a loop and its reverse", loop, loop.Reverse(), 0, []meeting{{0, 1, 1, 0}}},
		{"a parabola at another pace", curve(0, 0, 0.5, 0, 1, 1), curve(0, 0, 0, 0, 1./6, 0, 0.5, 0, 1, 1), 0, []meeting{{0, 0, 1, 1}}},
		{"a copy a hair away", power(2, 1), power(2, 1).Transform(path.Translate(0, 1e-8)), 0, nil},
	} {
		for i, m := range disguises()[:testtool.Cases(2, len(disguises()))] {
			got := must(test.a.Transform(m).Intersect(test.b.Transform(m)))
			wantMeetings(t, fmt.Sprint(test.name, ", disguise ", i), got, test.tolerance, test.want...)
			if back := must(test.b.Transform(m).Intersect(test.a.Transform(m))); len(back) != len(got) {
				t.Errorf("%s, disguise %d, the other way round: %v", test.name, i, back)
			}
		}
	}
}

// crossings counts where two polylines cross. With self set, they are the same one.
func crossings(a, b []path.Point, self bool) int {
	straddles := func(p, q, r, s path.Point) bool { return q.Sub(p).Cross(r.Sub(p))*q.Sub(p).Cross(s.Sub(p)) < 0 }
	count := 0
	for i := 1; i < len(a); i++ {
		for j := 1; j < len(b) && (!self || j < i-1); j++ {
			if straddles(a[i-1], a[i], b[j-1], b[j]) && straddles(b[j-1], b[j], a[i-1], a[i]) {
				count++
			}
		}
	}
	return count
}

func TestIntersectionsMatchThoseOfPolylines(t *testing.T) {
	eachRational(300, 12, func(a bezier.Rational, random curvetest.Source) {
		b := weighted(random.Points(2+random.IntN(10)), random)
		check := func(found []bezier.Intersection, b bezier.Rational, self bool) {
			for _, x := range found {
				wantNear(t, "the point on the first curve", x.Point, a.At(x.T), 0)
				wantNear(t, "the point on the second curve", x.Point, b.At(x.U), 1e-11)
			}
			if len(found) != crossings(a.Sample(200), b.Sample(200), self) && len(found) != crossings(a.Sample(5000), b.Sample(5000), self) {
				t.Fatalf("%v and %v meet at %v, unlike their polylines", a, b, found)
			}
		}
		check(must(a.Intersect(b)), b, false)
		check(must(a.SelfIntersections()), a, true)
	})
}

func TestSharedStretchesAreOneOverlap(t *testing.T) {
	eachRational(120, 10, func(r bezier.Rational, random curvetest.Source) {
		a, b := random.Between(0.1, 0.4), random.Between(0.6, 0.9)
		first, _ := r.Split(b)
		_, last := r.Elevate().Split(a)
		overlaps := slices.DeleteFunc(must(first.Intersect(last.Reverse())), func(x bezier.Intersection) bool { return !x.Overlap() })
		wantMeetings(t, fmt.Sprint(r), overlaps, 1e-11, meeting{a / b, 1, 1, (1 - b) / (1 - a)})
	})
}

func TestBuiltTangenciesCountOnce(t *testing.T) {
	eachRational(200, 8, func(a bezier.Rational, random curvetest.Source) {
		b, s, u := weighted(random.Points(3+random.IntN(5)), random), random.Between(0.1, 0.9), random.Between(0.1, 0.9)
		frame := func(r bezier.Rational, t float64) path.Affine {
			p, v := r.At(t), r.Tangent(t)
			return path.Matrix(v.X, v.Y, -v.Y, v.X, p.X, p.Y)
		}
		out, _ := frame(b, u).Invert()
		found := slices.DeleteFunc(must(a.Intersect(b.Transform(out.Then(frame(a, s))))), func(x bezier.Intersection) bool {
			return math.Abs(x.T-s)+math.Abs(x.U-u) > 1e-4
		})
		wantMeetings(t, fmt.Sprint(a, b), found, 1e-9, meeting{s, u})
	})
}

func TestIntersectCircles(t *testing.T) {
	circle := must(bezier.Circle(0, 0, 5))
	for _, test := range []struct {
		other bezier.Rational
		want  bezier.Curve
	}{
		{must(bezier.Circle(6, 0, 5)), curve(3, 4, 3, -4)},
		{must(bezier.Circle(-6, 8, 5)), curve(-3, 4)},
		{must(bezier.Circle(0, 1, 4)), curve(0, 5)},
		{must(bezier.Circle(6, 0, 1)), curve(5, 0)}, // at the seam
		{must(bezier.Circle(4, 0, 1)), curve(5, 0)},
		{must(bezier.Circle(5, 5, 5)), curve(5, 0, 0, 5)},
		{must(bezier.Arc(0, 0, 5+1e-9, 5+1e-9, 1, 6)), nil},
	} {
		got := must(circle.Intersect(test.other))
		if !slices.EqualFunc(got, test.want, func(x bezier.Intersection, p path.Point) bool { return x.Point.Sub(p).Length() < 1e-11 }) {
			t.Errorf("got %v, want %v", got, test.want)
		}
	}
	got := must(circle.Intersect(must(bezier.Arc(0, 0, 5, 5, math.Pi, 2*math.Pi))))
	wantMeetings(t, "the same circle from another start", got, 1e-12, meeting{0, 0.5, 0.5, 1}, meeting{0.5, 0, 1, 0.5})
	wantMeetings(t, "a circle and itself", must(circle.SelfIntersections()), 0)
}

func TestSelfIntersections(t *testing.T) {
	half := math.Sqrt(3) / 4
	for name, test := range map[string]struct {
		c    bezier.Curve
		want []meeting
	}{
		"a loop":         {curve(-1, 0, 13./9, 1, -13./9, 1, 1, 0), []meeting{{0.25, 0.75}}},
		"a wide loop":    {curve(-1, 0, 5, 1, -5, 1, 1, 0), []meeting{{0.5 - half, 0.5 + half}}},
		"a cusp":         {curve(0, 0, 1, 1, 0, 1, 1, 0), nil},
		"almost a cusp":  {curve(0, 0, 1-1e-7, 1, 1e-7, 1, 1, 0), nil},
		"closed":         {curve(0, 0, 1, 1, -1, 1, 0, 0), nil},
		"there and back": {curve(0, 0, 2, 1, 0, 0), []meeting{{0, 1, 0.5, 0.5}}},
		"a point":        {curve(1, 1, 1, 1, 1, 1), nil},
		"a line":         {curve(0, 0, 0, 0, 1, 0, 3, 0, 3, 0), nil},
	} {
		for i, m := range disguises() {
			wantMeetings(t, fmt.Sprint(name, ", disguise ", i), must(test.c.Transform(m).SelfIntersections()), 1e-10, test.want...)
		}
	}
}

func TestUnevenWeightsMakeNoFalseOverlap(t *testing.T) {
	// This is all but a line, with a turn squeezed in at each end.
	r := must(bezier.NewRational(curve(0, 0, -1, 1, 5, 1, 4, 2), []float64{1, 1e-9, 1e-9, 1}))
	wantMeetings(t, "self-intersections", must(r.SelfIntersections()), 0)
}

func BenchmarkIntersect(b *testing.B) {
	wave := curve(0, 0, 1, 9, 2, -6, 3, 3)
	for name, pair := range map[string][2]bezier.Rational{
		"nine crossings": {wave.Rational(), wave.Transform(path.Matrix(0, 1, 1, 0, 0, 0)).Rational()},
		"tangent":        {power(2, 1).Rational(), power(2, -1).Sub(0.2, 1.1).Rational()},
		"overlap":        {wave.Rational(), wave.Sub(0.2, 1.2).Rational()},
		"circles apart":  {must(bezier.Circle(0, 0, 1)), must(bezier.Arc(0, 0, 1+1e-11, 1+1e-11, 1, 6))},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(pair[0].Intersect(pair[1]))
			}
		})
	}
}

// Control points on a tiny grid make shared ends, cusps, tangencies and retraced
// lines the common case.
func TestIntersectOnAGridIsSymmetricAndInvariant(t *testing.T) {
	random := curvetest.NewSource(7)
	onGrid := func() (c bezier.Curve) {
		for range 1 + random.IntN(6) {
			c = append(c, path.Pt(float64(random.IntN(3)), float64(random.IntN(3))))
		}
		return c
	}
	shape := func(found []bezier.Intersection) (counts [2]int) {
		for _, x := range found {
			if counts[0]++; x.Overlap() {
				counts[1]++
			}
		}
		return counts
	}
	for range testtool.Cases(300, 3000) {
		a, b, m := onGrid(), onGrid(), path.Matrix(3.1, 1, -2, 5.7, 10, -7)
		found := must(a.Intersect(b))
		for _, x := range found {
			wantNear(t, "the start", b.At(x.U), x.Point, 1e-11)
			wantNear(t, "the end", b.At(x.EndU), a.At(x.EndT), 1e-11)
		}
		if other := must(b.Reverse().Transform(m).Intersect(a.Elevate().Transform(m))); shape(found) != shape(other) {
			t.Errorf("%v and %v meet at %v, but in disguise at %v", a, b, found, other)
		}
		if self, other := must(a.SelfIntersections()), must(a.Reverse().Transform(m).SelfIntersections()); shape(self) != shape(other) {
			t.Errorf("%v meets itself at %v, but in disguise at %v", a, self, other)
		}
	}
}
