package outline_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

// repeated returns the shapes for 0 to n-1 as one path.
func repeated(n int, shape func(i float64) *path.Path) *path.Path {
	p := new(path.Path)
	for i := range n {
		p.Append(shape(float64(i)))
	}
	return p
}

// polar returns the polygon with n vertices at the given radius for each angle.
func polar(n int, turns float64, radius func(angle float64) float64) *path.Path {
	points := make([]path.Point, n)
	for i := range points {
		angle := 2 * math.Pi * turns * float64(i) / float64(n)
		points[i] = path.Rotate(angle).Apply(path.Pt(radius(angle), 0))
	}
	return path.Polygon(points...)
}

// BenchmarkScaling combines pairs of shapes with n segments each, which cross
// at most a few times n.
func BenchmarkScaling(b *testing.B) {
	comb := func(n int) (a, b *path.Path) {
		teeth := repeated(n/4, func(i float64) *path.Path { return path.Rectangle(0, 2*i, float64(n), 1) })
		teeth.Append(path.Rectangle(-1, 0, 2, float64(n/2)))
		return teeth, teeth.Transform(path.Translate(0.5, 0.5))
	}
	for _, c := range []struct {
		name   string
		shapes func(n int) (a, b *path.Path)
	}{
		{"waves", func(n int) (a, b *path.Path) {
			a = polar(n, 1, func(angle float64) float64 { return 100 + 5*math.Sin(angle*float64(n/10)) })
			return a, a.Transform(path.Rotate(20 / float64(n)))
		}},
		{"spikes", func(n int) (a, b *path.Path) {
			a = polar(n, 1, func(angle float64) float64 { return 100 + 99*math.Cos(angle*float64(n/2)) })
			return a, a.Transform(path.Rotate(4 / float64(n)))
		}},
		{"combs", comb},
		{"slanted_combs", func(n int) (a, b *path.Path) {
			a, b = comb(n)
			return a.Transform(path.Rotate(0.7)), b.Transform(path.Rotate(0.7))
		}},
		{"spirals", func(n int) (a, b *path.Path) {
			a = polar(n, float64(n/8), func(angle float64) float64 { return 1 + angle })
			return a, a.Transform(path.Translate(0.5, 0.25))
		}},
		{"discs", func(n int) (a, b *path.Path) {
			side, disc := math.Floor(math.Sqrt(float64(n/10))), polar(10, 1, func(float64) float64 { return 0.4 })
			a = repeated(n/10, func(i float64) *path.Path {
				return disc.Transform(path.Translate(math.Mod(i, side), math.Floor(i/side)))
			})
			return a, a.Transform(path.Translate(0.5, 0.1))
		}},
		{"overlapping_bars", func(n int) (a, b *path.Path) {
			a = repeated(n/4, func(i float64) *path.Path { return path.Rectangle(i, 0, float64(n), 1) })
			return a, a.Transform(path.Translate(0.5, 0.5))
		}},
	} {
		for _, n := range []int{1000, 10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", c.name, n), func(b *testing.B) {
				p, q := c.shapes(n)
				for b.Loop() {
					if _, err := outline.Xor(p, q, 1e-3); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func BenchmarkOffsetScaling(b *testing.B) {
	for _, n := range []int{1000, 10_000, 100_000} {
		for name, distance := range map[string]float64{"near": 1 / float64(n), "far": 0.5} {
			b.Run(fmt.Sprintf("%s/%d", name, n), func(b *testing.B) {
				p := coast(n)
				for b.Loop() {
					if _, err := outline.Offset(p, distance, roundCorners, 1e-3); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
