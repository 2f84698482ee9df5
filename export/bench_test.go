package export_test

import (
	"fmt"
	"io"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/scene"
)

// BenchmarkScaling shows how the cost of each format grows with the data.
func BenchmarkScaling(b *testing.B) {
	for f := export.PNG; f <= export.PDF; f++ {
		for i, build := range []func(int) *scene.Scene{series, markers} {
			for _, n := range []int{100_000, 1_000_000} {
				b.Run(fmt.Sprint(f, "/", []string{"points", "markers"}[i], "/", n), func(b *testing.B) {
					s := build(n)
					b.ReportAllocs()
					for b.Loop() {
						if _, err := export.Encode(b.Context(), io.Discard, s, export.Options{Format: f, Threads: 1}); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
		}
	}
}
