package mathfont

import (
	"math"
	"slices"
	"testing"

	"codeberg.org/go-fonts/latin-modern/lmmath"

	"github.com/casteljau/casteljau/internal/font"
)

// In Latin Modern Math, as fontTools reads it, parts overlap by at least 20 units, and have these
// start connectors, end connectors and lengths. Extenders have a star.
//
//	(  0 249 1495,  498 498 498 *,  249 0 1495
//	{  0 374 750,   748 748 748 *,  374 374 1500,  748 748 748 *,  374 0 750
//	→  0 169 507,   337 337 337 *,  169 0 507
func TestConnectorsOverlapByWhatTheTableAllows(t *testing.T) {
	parsed, err := font.ParseFirst(lmmath.TTF)
	if err != nil {
		t.Fatal(err)
	}
	f, err := New(parsed)
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		r            rune
		size, length float64
		cuts         []float64 // the middle of each overlap
	}{
		{'(', 2970, 2970, []float64{1485}},                  // the least overlap
		{'(', 2800, 2800, []float64{1400}},                  // 190
		{'(', 1000, 2741, []float64{1370.5}},                // the most, which is a whole connector
		{'(', 2971, 2990, []float64{1370.5, 1619.5}},        // an extender is needed, and even whole connectors leave it too long
		{'(', 3448, 3448, []float64{1485, 1963}},            // 1495 + 498 + 1495 - 2·20
		{'{', 4000, 4000, []float64{688, 1312, 2688, 3312}}, // four overlaps of 124
		{'→', 1200, 1200, []float64{469.25, 730.75}},        // two of 75.5
		// This is 468 shorter than with the least overlaps. The three pairs of connectors can overlap by
		// 229, 478 and 229 more, and each takes half of that: 134.5, 259 and 134.5 in all.
		{'(', 3458, 3458, []float64{1427.75, 1729, 2030.25}},
	} {
		d := Direction(test.r == '→')
		a, ok := f.Char(test.r, 0).Assemble(d, test.size/1000, 100)
		if !ok || math.Abs(1000*a.Length-test.length) > 1e-6 {
			t.Fatalf("%c of %g is %g long, want %g", test.r, test.size, 1000*a.Length, test.length)
		}
		var along []float64
		for _, p := range a.Outline.Points() {
			along = append(along, 1000*map[Direction]float64{Horizontal: p.X, Vertical: -p.Y}[d])
		}
		for _, cut := range append(test.cuts, 0, test.length) {
			if !slices.ContainsFunc(along, func(v float64) bool { return math.Abs(v-cut) < 1e-6 }) {
				t.Errorf("%c of %g has no part that ends at %g", test.r, test.size, cut)
			}
		}
	}
	if _, ok := f.Char('(', 0).Assemble(Vertical, 100, 100); ok {
		t.Error("200 parts keep a limit of 100")
	}
}
