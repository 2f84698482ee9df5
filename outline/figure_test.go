package outline_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

func TestCrossings(t *testing.T) {
	const square = "M0 0H4V4H0Z"
	for _, c := range []struct{ name, a, b, want string }{
		{"nothing", "", square, "[]"},
		{"sides", "M-1 1H5", square, "[{{0 1} 1 15 1 15} {{4 1} 5 5 5 5}]"},
		{"open subpaths stay open", "M-1 1H5", "M0 0H4V4H0", "[{{4 1} 5 5 5 5}]"},
		{"vertices and the seam", square, "M0 -3V0L-4 3M4 7V4H9", "[{{0 0} 0 3 0 3} {{4 4} 8 11 8 11}]"},
		{"a touch", "M-1 0H1", "M-1 1Q-.5 0 0 0H0L0 2", "[{{0 0} 1 1.48 1 1.48}]"},
		{"a stretch round a corner", square, "M6 2H4V0H1V-1", "[{{1 0} 1 7 6 2}]"},
		{"itself", square, square, "[{{0 0} 0 0 16 16}]"},
		{"passed twice", "M0 0H2M1 -1V1", "M1 0L2 1", "[{{1 0} 1 0 1 0} {{1 0} 3 0 3 0}]"},
	} {
		got, err := outline.Crossings(parsed(t, c.a), parsed(t, c.b))
		for i := range got {
			for _, v := range []*float64{&got[i].Point.X, &got[i].Point.Y, &got[i].A, &got[i].B, &got[i].EndA, &got[i].EndB} {
				*v = math.Round(*v*100)/100 + 0
			}
		}
		if err != nil || fmt.Sprint(got) != c.want {
			t.Errorf("%s: got %v, %v, want %s", c.name, got, err, c.want)
		}
	}
}

func TestCrossingsAgreeWithPolylines(t *testing.T) {
	for seed := range uint64(pairCount() / 4) {
		rng := rand.New(rand.NewPCG(seed, 14))
		a, b := blob(rng), blob(rng).Transform(path.Translate(rng.Float64(), 0.3))
		want := 0
		straddles := func(s, u [2]path.Point) bool {
			return u[1].Sub(u[0]).Cross(s[0].Sub(u[0])) > 0 != (u[1].Sub(u[0]).Cross(s[1].Sub(u[0])) > 0)
		}
		others := newRegion(t, b, 1e-4).sides
		for _, s := range newRegion(t, a, 1e-4).sides {
			for _, u := range others {
				if straddles(s, u) && straddles(u, s) {
					want++
				}
			}
		}
		got, err := outline.Crossings(a, b)
		if err != nil || len(got) != want {
			t.Errorf("seed %d: got %v, %v, want %d crossings", seed, got, err, want)
		}
		for _, c := range got {
			p, _ := a.Measure().At(c.A)
			if q, _ := b.Measure().At(c.B); max(p.Sub(c.Point).Length(), q.Sub(c.Point).Length()) > 1e-9 {
				t.Errorf("seed %d: %v leads to %v and %v", seed, c, p, q)
			}
		}
	}
}

func TestParts(t *testing.T) {
	const square = "M0 0H4V4H0Z"
	for _, c := range []struct{ name, line, shape, inside, outside string }{
		{"through", "M-4 1H12", square, "M0 1H4", "M-4 1H0M4 1H12"},
		{"along the outline", "M-4 4H4V6", square, "M0 4H4", "M-4 4H0M4 4V6"},
		{"touching", "M-1 1L0 2L-1 3", square, "", "M-1 1L0 2L-1 3"},
		{"overlapping shapes", "M-4 1H12", "M0 0H3V4H0M1 0H4V4H1", "M0 1H4", "M-4 1H0M4 1H12"},
		{"whole", "M1 1Q2 2 3 1ZM2 2ZM9 9Z", square, "M1 1Q2 2 3 1ZM2 2Z", "M9 9Z"},
		{"over the seam", "M2 1H6V3H2Z", square, "M4 3H2V1H4", "M4 1H6V3H4"},
	} {
		for want, parts := range map[string]func(line, shape *path.Path, rule path.FillRule) (*path.Path, error){
			c.inside: outline.PartsInside, c.outside: outline.PartsOutside,
		} {
			if got := must(t)(parts(parsed(t, c.line), parsed(t, c.shape), path.NonZero)); got.String() != parsed(t, want).String() {
				t.Errorf("%s: got %v, want %s", c.name, got, want)
			}
		}
	}
}

func TestPartsAgreeWithSampling(t *testing.T) {
	for seed := range uint64(pairCount() / 4) {
		rng := rand.New(rand.NewPCG(seed, 15))
		line, shape := awkwardPair(rng, 1)
		rule := path.FillRule(seed % 2)
		in, out := must(t)(outline.PartsInside(line, shape, rule)), must(t)(outline.PartsOutside(line, shape, rule))
		if lost := line.Length() - in.Length() - out.Length(); math.Abs(lost) > 1e-8 {
			t.Fatalf("the parts of %v by %v lack the length %g", line, shape, lost)
		}
		edge := newRegion(t, shape, 1e-3)
		for inside, part := range map[bool]*path.Path{true: in, false: out} {
			m := part.Measure()
			for i := range 40 {
				if p, _ := m.At(m.Length() * float64(i) / 40); m.Length() > 0 && shape.Contains(p, rule) != inside && edge.distance(p) > 2e-3 {
					t.Fatalf("%v of %v is on the wrong side of %v", p, line, shape)
				}
			}
		}
	}
}

func TestRoundCorners(t *testing.T) {
	for _, c := range []struct {
		name, shape string
		radius      float64
		want        *path.Path
	}{
		{"rectangle", "M0 0H8V4H0Z", 1, path.RoundedRectangle(0, 0, 8, 4, 1, 1)},
		{"no room", "M0 0H8V4H0Z", 1e300, path.RoundedRectangle(0, 0, 8, 4, 2, 2)},
		{"open", "M0 0H2H4V-3", 5, parsed(t, "M0 0H1A3 3 0 0 0 4 -3")},
		{"doubling back", "M0 0H4H1", 1, parsed(t, "M0 0H4H1")},
		{"no corners", path.Circle(0, 0, 2).String(), 1, path.Circle(0, 0, 2)},
		// The centre is 1 from the line and 4 from the centre of the arc.
		{"line and arc", "M0 0H5A5 5 0 0 1 0 5", 1, parsed(t, "M0 0H3.87298335A1 1 0 0 1 4.84122918 1.25A5 5 0 0 1 0 5")},
	} {
		got := must(t)(outline.RoundCorners(parsed(t, c.shape), c.radius))
		if gap := curvetest.Gap(curvetest.Trace(got, 40), curvetest.Trace(c.want, 40)); gap > 5e-4 {
			t.Errorf("%s: got %v, which is %g from %v", c.name, got, gap, c.want)
		}
	}
}

func TestRoundedCornersAreSmooth(t *testing.T) {
	for seed := range uint64(pairCount() / 4) {
		rng := rand.New(rand.NewPCG(seed, 16))
		p := petals(rng)
		p.Close()
		got := must(t)(outline.RoundCorners(p, []float64{0.01, 0.2, 5}[seed%3]))
		var before path.Point
		for s := range got.Segments() {
			if s.Verb != path.Cubic {
				continue
			}
			if after := s.Points[1].Sub(s.Points[0]).Unit(); before != (path.Point{}) && after.Sub(before).Length() > 2e-3 {
				t.Fatalf("%v rounded has a corner at %v: %v", p, s.Points[0], got)
			}
			before = s.End().Sub(s.Points[2]).Unit()
		}
	}
}

func TestFigureErrors(t *testing.T) {
	bad, good := path.Circle(math.NaN(), 0, 1), path.Circle(0, 0, 1)
	second := func(_ *path.Path, err error) error { return err }
	_, err := outline.Crossings(good, bad)
	for want, err := range map[string]error{
		"Crossings: path.":       err,
		"PartsInside: path.":     second(outline.PartsInside(bad, good, path.NonZero)),
		"PartsOutside: unknown":  second(outline.PartsOutside(good, good, 2)),
		"RoundCorners: path.":    second(outline.RoundCorners(bad, 1)),
		"the radius is -1; it m": second(outline.RoundCorners(good, -1)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}

func TestRefitKeepsTheToleranceBothWays(t *testing.T) {
	for seed := range uint64(pairCount() / 4) {
		rng := rand.New(rand.NewPCG(seed, 17))
		p, tolerance := []*path.Path{blob(rng), scribble(rng), hardPath(rng).Transform(path.Scale(0.05, 0.05))}[seed%3], 0.02
		if p = recut(rng, p); seed%2 == 0 {
			p = must(t)(flatten.Path(p, tolerance/float64(1+rng.IntN(20))))
		}
		got := must(t)(outline.Refit(p, tolerance))
		for _, pair := range [2][2]*path.Path{{p, got}, {got, p}} {
			for s := range pair[0].Segments() {
				for _, u := range []float64{0.25, 0.5, 0.75, 1} {
					if d := distanceTo(pair[1], s.At(u)); d > tolerance {
						t.Fatalf("%v and its refit %v are %g apart", p, got, d)
					}
				}
			}
		}
		_, before := count(p)
		if _, after := count(got); after > before {
			t.Errorf("seed %d: %d segments became %d", seed, before, after)
		}
	}
}

func TestRefitKeepsCornersAndStraightLines(t *testing.T) {
	// Stems that run smoothly into curves, a shallow corner between curves, and sharp ones.
	letter := parsed(t, "M0 0H40C70 0 90 20 90 50V120Q80 150 50 160Q25 160 0 150Z")
	for _, fineness := range []float64{0.5, 0.1, 0.01} {
		const tolerance = 0.05
		got := must(t)(outline.Refit(must(t)(flatten.Path(letter, fineness*tolerance)), tolerance))
		text := got.String()
		if _, segments := count(got); segments > 9 || !strings.HasPrefix(text, "M0 0L40 0C") || !strings.Contains(text, " 90 50L90 120C") ||
			!strings.Contains(text, " 50 160C") || !strings.HasSuffix(text, " 0 150Z") {
			t.Errorf("flattened to %g of the tolerance, the letter becomes %v", fineness, got)
		}
	}
	for _, data := range []string{"M0 0L9 1L18 0L27 1", "M0 0L4 0L4 4ZM7 7Z", "M0 0Q5 9 9 0"} {
		if got := must(t)(outline.Refit(parsed(t, data), 0.01)); got.String() != data {
			t.Errorf("%s became %v", data, got)
		}
	}
	if _, segments := count(must(t)(outline.Refit(polar(500, 1, func(float64) float64 { return 50 }), 0.05))); segments > 4 {
		t.Errorf("a circle of 500 lines became %d segments", segments)
	}
}
