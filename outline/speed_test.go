package outline_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text"
)

// scatteredDiscs returns discs of radius 10 to 40, 300 of them to a square of side 1000.
func scatteredDiscs(n int) *path.Path {
	rng, side := rand.New(rand.NewPCG(1, 2)), 1000*math.Sqrt(float64(n)/300)
	return repeated(n, func(float64) *path.Path {
		return path.Circle(side*rng.Float64(), side*rng.Float64(), 10+30*rng.Float64())
	})
}

func BenchmarkFigures(b *testing.B) {
	word, err := text.NewLayout("Hamburgefonstiv", text.Style{Font: variableFont(b, 400), Size: 100})
	if err != nil {
		b.Fatal(err)
	}
	const tolerance = 0.01
	for _, c := range []struct {
		name string
		p    *path.Path
	}{{"circles", joined(path.Circle(0, 0, 100), path.Circle(80, 30, 100))}, {"word", word.Path()}, {"discs", scatteredDiscs(300)}} {
		for _, kind := range []struct {
			name string
			run  func() (*path.Path, error)
		}{
			{"RemoveOverlaps", func() (*path.Path, error) { return outline.RemoveOverlaps(c.p, path.NonZero, tolerance) }},
			{"RemoveOverlapsCurves", func() (*path.Path, error) { return outline.RemoveOverlapsCurves(c.p, path.NonZero, tolerance) }},
			{"Offset", func() (*path.Path, error) { return outline.Offset(c.p, 2, roundCorners, tolerance) }},
			{"OffsetCurves", func() (*path.Path, error) { return outline.OffsetCurves(c.p, 2, roundCorners, tolerance) }},
		} {
			b.Run(c.name+"/"+kind.name, func(b *testing.B) {
				for b.Loop() {
					must(b)(kind.run())
				}
			})
		}
	}
}

func BenchmarkCurvedScaling(b *testing.B) {
	for _, c := range []struct {
		name  string
		shape func(n int) *path.Path
	}{
		{"discs", scatteredDiscs},
		{"rings", func(n int) *path.Path {
			return repeated(n, func(i float64) *path.Path { return path.Circle(0, 0, 100+100*i/float64(n)).Transform(path.Rotate(i)) })
		}},
		{"copies", func(n int) *path.Path {
			return repeated(n, func(i float64) *path.Path { return path.Circle(i*1e-9, 0, 30) })
		}},
	} {
		for _, n := range []int{10, 100, 1000} {
			b.Run(fmt.Sprintf("%s/%d", c.name, n), func(b *testing.B) {
				p := c.shape(n)
				for b.Loop() {
					must(b)(outline.RemoveOverlapsCurves(p, path.EvenOdd, 0.01))
				}
			})
		}
	}
}

// BenchmarkStrokeCurves outlines an icon in the manner of common stroke sets, and a free curve.
func BenchmarkStrokeCurves(b *testing.B) {
	icon, err := path.Parse("M15 21v-8a1 1 0 0 0-1-1h-4a1 1 0 0 0-1 1v8M3 9l9-7 9 7v10a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2z")
	if err != nil {
		b.Fatal(err)
	}
	for name, p := range map[string]*path.Path{"icon": icon, "curve": blob(rand.New(rand.NewPCG(1, 2))).Transform(path.Scale(8, 8))} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(b)(outline.StrokeCurves(p, outline.Pen{Width: 2, Cap: outline.RoundCap, Join: outline.RoundJoin}, 0.01))
			}
		})
	}
}
