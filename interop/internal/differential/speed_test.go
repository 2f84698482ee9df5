package differential

import (
	"image"
	"testing"

	original "github.com/fogleman/gg"

	"github.com/casteljau/casteljau/interop/gg"
)

type stroker interface {
	DrawLine(x1, y1, x2, y2 float64)
	DrawRegularPolygon(n int, x, y, r, rotation float64)
	Stroke()
	Clip()
	Image() image.Image
}

// BenchmarkShortLines strokes lines on pixels that the program can see, which
// rules out batching, on pixels that it cannot, and through a clip.
func BenchmarkShortLines(b *testing.B) {
	for _, c := range []struct {
		name    string
		prepare func(dc stroker)
	}{
		{"private", func(stroker) {}},
		{"shared", func(dc stroker) { dc.Image() }},
		{"clipped", func(dc stroker) { dc.DrawRegularPolygon(1000, 512, 512, 500, 0); dc.Clip() }},
	} {
		for i, name := range []string{"ours", "gg"} {
			b.Run(c.name+"/"+name, func(b *testing.B) {
				for b.Loop() {
					dc := []stroker{gg.NewContext(1024, 1024), original.NewContext(1024, 1024)}[i]
					c.prepare(dc)
					for j := range 5000 {
						x, y := float64(j%997), float64(j*31%991)
						dc.DrawLine(x, y, x+20, y+13)
						dc.Stroke()
					}
					dc.Image()
				}
			})
		}
	}
}
