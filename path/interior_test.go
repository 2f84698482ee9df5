package path_test

import (
	"math"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
)

func TestArea(t *testing.T) {
	for data, want := range map[string]float64{
		"": 0, "M0 0H4V3": 6, "M0 0V3H4Z": -6, "M0 0H4V4H0ZM1 1V2H2V1Z": 15, "M-1 1Q0 -1 1 1": 4. / 3, "M1e12 1e12h2v3h-2z": 6,
	} {
		if got := fromData(t, data).Area(); got != want {
			t.Errorf("%s: Area = %v, want %v", data, got, want)
		}
	}
}

func TestAreaAndWindingMatchAFinePolygon(t *testing.T) {
	random := curvetest.NewSource(3)
	for range testtool.Cases(6, 40) {
		p := tangle(random)
		line := append(curvetest.Trace(p, 500), p.Points()[0])
		for i := range 60 {
			q := random.Point()
			if i < len(p.Points()) {
				q.Y = p.Points()[i].Y // the ray passes through a vertex
			}
			area, angle := 0.0, 0.0
			for k, v := range line[1:] {
				a, b := line[k].Sub(q), v.Sub(q)
				area, angle = area+a.Cross(b)/2, angle+math.Atan2(a.Cross(b), a.Dot(b))
			}
			want := int(math.Round(angle / (2 * math.Pi)))
			if curvetest.Distance(q, line) > 0.01 &&
				(p.Winding(q) != want || p.Contains(q, path.NonZero) != (want != 0) || p.Contains(q, path.EvenOdd) != (want&1 == 1)) {
				t.Fatalf("%v winds %d times around %v, want %d", p, p.Winding(q), q, want)
			}
			if math.Abs(p.Area()-area) > 0.2 {
				t.Fatalf("%v: Area = %v, want %v", p, p.Area(), area)
			}
		}
	}
}

func TestASharedEdgeBelongsToOneShape(t *testing.T) {
	random := curvetest.NewSource(4)
	for i := range 300 {
		edge := path.Segment{Verb: path.Line + path.Verb(i%3), Points: [4]path.Point(random.Points(4))}
		edge.Points[0].Y, edge.Points[edge.Degree()].Y = -150, 150
		left := new(path.Path)
		left.AppendSegment(edge)
		right := left.Reverse()
		left.LineTo(-1e4, 0)
		right.LineTo(1e4, 0)
		if q := edge.At(random.Between(0.2, 0.8)); left.Winding(q)+right.Winding(q) != 1 {
			t.Fatalf("%v is in %v %d times and in %v %d times", q, left, left.Winding(q), right, right.Winding(q))
		}
	}
	square := path.Rectangle(0, 0, 2, 2)
	for q, want := range map[path.Point]int{{}: 1, {X: 1}: 1, {Y: 1}: 1, {X: 2, Y: 1}: 0, {X: 1, Y: 2}: 0, {X: math.NaN(), Y: 1}: 0} {
		if got := square.Winding(q); got != want {
			t.Errorf("Winding(%v) = %d, want %d", q, got, want)
		}
	}
}
