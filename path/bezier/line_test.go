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

func TestIntersectLine(t *testing.T) {
	for name, test := range map[string]struct {
		c, line bezier.Curve
		want    []meeting
	}{
		"beyond the two points": {power(2, 1), curve(2, 0.25, 3, 0.25), []meeting{{0.25, -2.5}, {0.75, -1.5}}},
		"a tangent":             {power(2, 1), curve(-0.2, -0.21, 0.8, 0.39), []meeting{{0.65, 0.5}}},
		"both ends":             {power(2, 1), curve(-1, 1, 1, 1), []meeting{{0, 0}, {1, 1}}},
		"a miss":                {power(2, 1), curve(0, -1e-8, 1, -1e-8), nil},
		"in the line":           {curve(0, 0, 5, 5, 2, 2), curve(0, 0, 1, 1), []meeting{{0, 0, 1, 2}}},
	} {
		for i, m := range disguises() {
			line := test.line.Transform(m)
			wantMeetings(t, fmt.Sprint(name, ", disguise ", i), must(test.c.Transform(m).IntersectLine(line[0], line[1])), 1e-10, test.want...)
		}
	}
	wantError(t, second(power(2, 1).IntersectLine(path.Pt(1, 1), path.Pt(1, 1))), "two different, finite points")
}

func TestLinesAgreeWithLongSegments(t *testing.T) {
	eachRational(200, 25, func(r bezier.Rational, random curvetest.Source) {
		line := bezier.Curve{path.Pt(-200, random.Between(-50, 50)), path.Pt(200, random.Between(-50, 50))}
		var want []meeting
		for _, x := range must(r.Intersect(line.Rational())) {
			want = append(want, meeting{x.T, x.U})
		}
		wantMeetings(t, fmt.Sprint(r), must(r.IntersectLine(line[0], line[1])), 1e-11, want...)
	})
}

func TestClippingKeepsWhatIsInside(t *testing.T) {
	eachRational(testtool.Cases(16, 100), 8, func(r bezier.Rational, random curvetest.Source) {
		box, p, q := path.XYWH(-40, -30, 70, 80), random.Point(), random.Point()
		check := func(parts []bezier.Rational, inside func(v path.Point) bool) {
			got, want, samples := 0.0, 0.0, r.Sample(10000)
			for _, part := range parts {
				if got += part.Length(); !inside(part.At(0.5)) {
					t.Fatalf("the part %v is outside", part)
				}
			}
			for i, v := range samples[1:] {
				if inside(v) {
					want += v.Sub(samples[i]).Length()
				}
			}
			wantClose(t, "the length inside", got, want, 0.4)
		}
		check(must(r.ClipRect(box)), box.Contains)
		check(must(r.ClipLine(p, q)), func(v path.Point) bool { return q.Sub(p).Cross(v.Sub(p)) > 0 })
	})
}

func TestClipRectOnEdges(t *testing.T) {
	arch, inf := curve(0, 0, 1, 2, 2, 0), math.Inf(1)
	for name, test := range map[string]struct {
		c    bezier.Curve
		box  path.Rect
		want []bezier.Curve
	}{
		"touching from inside":  {arch, path.XYWH(0, 0, 2, 1), []bezier.Curve{arch}},
		"touching from outside": {arch, path.XYWH(0, 1, 2, 1), nil},
		"touching a corner":     {curve(0, 0.3, 0.3, 0), path.XYWH(0.1, 0.2, 1, 1), nil},
		"along an edge":         {curve(-1, 0, 3, 0), path.XYWH(0, 0, 2, 1), []bezier.Curve{curve(0, 0, 2, 0)}},
		"infinite":              {arch, path.Rect{Min: path.Pt(1, -inf), Max: path.Pt(inf, inf)}, []bezier.Curve{curve(1, 1, 1.5, 1, 2, 0)}},
		"inside out":            {arch, path.Rect{Min: path.Pt(2, 2)}, nil},
	} {
		if got := must(test.c.ClipRect(test.box)); !slices.EqualFunc(got, test.want, slices.Equal) {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
	wantError(t, second(arch.ClipRect(path.XYWH(0, 0, math.NaN(), 1))), "NaN")
}
