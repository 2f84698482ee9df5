package shade

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

func TestGradientKernelsMatchTheirTwins(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	colors := make([]uint32, minEntries+2)
	for i := range colors {
		colors[i] = rng.Uint32()
	}
	for i := range 1000 {
		n := 8 * rng.IntN(5)
		l := line{float64(rng.IntN(999)), rng.NormFloat64() / 500, rng.NormFloat64(), rng.NormFloat64() / 500, rng.NormFloat64()}
		c := newCone(rng.Float64()/3, rng.Float64()/3, 1)
		got, want := make([]float64, n+2), make([]float64, n+2)
		linear(got[1:n+1], &l)
		if linearGo(want[1:n+1], &l); !slices.Equal(got, want) {
			t.Fatalf("linear gives %v, and its twin %v", got, want)
		}
		radial(got[1:n+1], &l, &c)
		if radialGo(want[1:n+1], &l, &c); !slices.Equal(got, want) {
			t.Fatalf("radial gives %v, and its twin %v", got, want)
		}

		got[rng.IntN(len(got))] = []float64{math.NaN(), math.Inf(1), -1e300, -1, 0, 1}[rng.IntN(6)]
		f := newFold(display.Spread(i%3), minEntries)
		pixels, twin := make([]uint32, n+2), make([]uint32, n+2)
		lookUp(pixels[1:], got[1:n+1], colors, &f)
		if lookUpGo(twin[1:], got[1:n+1], colors, &f); !slices.Equal(pixels, twin) {
			t.Fatalf("lookUp of %v differs from its twin", got)
		}
	}
}

func TestSampleMatchesItsTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range 2000 {
		texture := newTexture(1+rng.IntN(9), 1+rng.IntN(9))
		texture.repeats = i%2 == 0
		for j := range texture.pixels {
			texture.pixels[j] = rng.Uint32()
		}
		size := []float64{0.2, 2, 1e12}[i%3]
		m := path.Matrix(size*rng.NormFloat64(), size*rng.NormFloat64(), 0.1, -0.3, 5*rng.Float64(), 5*rng.Float64())
		s := NewSampler(texture, m, rng.IntN(4) > 0, rng.IntN(4) > 0)
		x, y, n := 8*rng.Int32N(3), rng.Int32N(9), 8*rng.IntN(5)
		got, want := make([]uint32, n+2), make([]uint32, n+2)
		s.Shade(got[1:n+1], x, y, nil)
		across, down := s.across.start(s.u, x, y), s.down.start(s.v, x, y)
		if sampleGo(want[1:n+1], texture.pixels, texture.stride(), &across, &down); !slices.Equal(got, want) {
			t.Fatalf("case %d: sample gives\n%08x, and its twin\n%08x", i, got, want)
		}
	}
}
