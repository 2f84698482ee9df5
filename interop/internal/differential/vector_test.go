package differential

import (
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-fonts/latin-modern/lmroman10regular"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"github.com/casteljau/casteljau/interop/sfntpath"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
)

// rasterizeWithVector draws a glyph as the documentation of package sfnt does.
func rasterizeWithVector(segments sfnt.Segments, origin float32, size int) *image.Alpha {
	z := vector.NewRasterizer(size, size)
	for _, s := range segments {
		var v [6]float32
		for i, arg := range s.Args {
			v[2*i], v[2*i+1] = float32(arg.X)/64+origin/4, float32(arg.Y)/64+origin
		}
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			z.MoveTo(v[0], v[1])
		case sfnt.SegmentOpLineTo:
			z.LineTo(v[0], v[1])
		case sfnt.SegmentOpQuadTo:
			z.QuadTo(v[0], v[1], v[2], v[3])
		case sfnt.SegmentOpCubeTo:
			z.CubeTo(v[0], v[1], v[2], v[3], v[4], v[5])
		}
	}
	m := image.NewAlpha(z.Bounds())
	z.Draw(m, m.Rect, image.Opaque, image.Point{})
	return m
}

func worstDifference(a, b *image.Alpha) (worst uint8) {
	for i, v := range a.Pix {
		worst = max(worst, max(v, b.Pix[i])-min(v, b.Pix[i]))
	}
	return worst
}

func TestGlyphsMatchImageVector(t *testing.T) {
	const size, origin = 80, 60
	for _, data := range [][]byte{goregular.TTF, lmroman10regular.TTF} { // quadratics and cubics
		f, err := sfnt.Parse(data)
		must(t, err)
		var worst uint8
		for r := '!'; r <= '~'; r++ {
			index, err := f.GlyphIndex(nil, r)
			must(t, err)
			segments, err := f.LoadGlyph(nil, index, fixed.I(56), nil)
			must(t, err)
			got := image.NewAlpha(image.Rect(0, 0, size, size))
			must(t, raster.Mask(got, sfntpath.FromSegments(segments).Transform(path.Translate(origin/4, origin)), path.NonZero))
			worst = max(worst, worstDifference(got, rasterizeWithVector(segments, origin, size)))
		}
		// Package vector flattens curves to about a third of a pixel.
		if t.Logf("the worst pixel differs by %d", worst); worst > 85 {
			t.Fail()
		}
	}
}

func TestPolygonsMatchImageVector(t *testing.T) {
	const size = 600 // large enough for package vector to use floating point
	rng := rand.New(rand.NewPCG(1, 1))
	var worst uint8
	for range 30 {
		var segments sfnt.Segments
		n := 3 + rng.IntN(20)
		for i := range n { // a star, which does not cross itself
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
			radius := 64 * (50 + 240*rng.Float64())
			at := fixed.Point26_6{X: fixed.Int26_6(64*300 + radius*cos), Y: fixed.Int26_6(64*300 + radius*sin)}
			segments = append(segments, sfnt.Segment{Op: sfnt.SegmentOpLineTo, Args: [3]fixed.Point26_6{at}})
		}
		segments = append(segments, segments[0])
		segments[0].Op = sfnt.SegmentOpMoveTo
		got := image.NewAlpha(image.Rect(0, 0, size, size))
		must(t, raster.Mask(got, sfntpath.FromSegments(segments), path.NonZero))
		worst = max(worst, worstDifference(got, rasterizeWithVector(segments, 0, size)))
	}
	if t.Logf("the worst pixel differs by %d", worst); worst > 3 {
		t.Fail()
	}
}
