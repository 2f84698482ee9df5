package boolean

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/path"
)

// Package mesh has the fuller tests. On a small lattice, many edges overlap or meet at each point.
func TestTrianglesAreClockwiseAndAddUpToTheRegion(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	odd := func(winding, _ int32) bool { return winding&1 != 0 }
	for i := range 200 {
		polygon, rule := make(Polygon, 3+i%17), []Rule{Union, odd}[i%2]
		for j := range polygon {
			polygon[j] = path.Pt(float64(random.IntN(7)), float64(random.IntN(7)))
		}
		vertices, indices, err := Triangles(nil, []Polygon{polygon}, rule, 1e-3, MaxCrossings)
		region, regionErr := Combine(nil, []Polygon{polygon}, nil, rule, 1e-3, MaxCrossings)
		if err != nil || regionErr != nil {
			t.Fatal(err, regionErr)
		}
		sum := 0.0
		for v := range slices.Chunk(indices, 3) {
			area := vertices[v[1]].Sub(vertices[v[0]]).Cross(vertices[v[2]].Sub(vertices[v[0]])) / 2 // exact, at 24 bits
			if area <= 0 {
				t.Fatalf("%v has a triangle of area %g", polygon, area)
			}
			sum += area
		}
		if want := Path(region).Area(); math.Abs(sum-want) > 1e-4 {
			t.Fatalf("%v has triangles of area %g, want %g", polygon, sum, want)
		}
	}
}
