package raster_test

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"
	"runtime"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// blurredBox returns the true coverage at p of a rectangle under a Gaussian blur.
func blurredBox(r path.Rect, deviation float64, p path.Point) float64 {
	between := func(low, high, v float64) float64 {
		return (math.Erf((high-v)/deviation/math.Sqrt2) - math.Erf((low-v)/deviation/math.Sqrt2)) / 2
	}
	return between(r.Min.X, r.Max.X, p.X) * between(r.Min.Y, r.Max.Y, p.Y)
}

func TestBlurIsGaussian(t *testing.T) {
	for _, deviation := range []float64{2, 3.9, 4, 7.9, 8, 21, 63, 64, 300, 1e5} {
		t.Run(fmt.Sprint(deviation), func(t *testing.T) {
			// The two colours keep it from being a blur of alpha alone.
			left := path.XYWH(41.3-3*deviation, 30.6, 3*deviation, 4*deviation)
			right := path.XYWH(47, 50.2-2*deviation, 5*deviation, 2*deviation)
			m := draw(t, 100, 80, func(s *scene.Scene) {
				s.Blur(deviation, func() {
					s.Fill(left.Path(), red)
					s.Fill(right.Path(), blue)
				})
			})
			// Pixels are means over their area, which shows in the narrowest blur.
			compare(t, m, 2+4/deviation/deviation, func(p path.Point) levels {
				r, b := 255*blurredBox(left, deviation, p), 255*blurredBox(right, deviation, p)
				return levels{r, 0, b, r + b}
			})
		})
	}
}

func TestShadowFollowsTheTransform(t *testing.T) {
	box, shadow := path.XYWH(-20, -10, 40, 20), scene.Shadow{Offset: path.Pt(3.3, 30), Blur: 4, Color: color.NRGBA{0, 255, 0, 204}}
	for name, m := range map[string]path.Affine{
		"stretched": path.Scale(2, 0.7), "mirrored": path.Scale(-1, -1.5), "turned": path.Rotate(0.6), "skewed": path.Skew(0.5, 0.1),
	} {
		t.Run(name, func(t *testing.T) {
			m = m.Then(path.Translate(70.4, 70))
			got := draw(t, 140, 140, func(s *scene.Scene) {
				s.Transform(m, func() { s.DropShadow(shadow, func() { s.Fill(box.Path(), red) }) })
			})
			plain := pixelsOf(draw(t, 140, 140, func(s *scene.Scene) { s.Fill(box.Path().Transform(m), red) }))
			back, _ := m.Invert()
			compare(t, got, 2.5, func(p path.Point) levels {
				over := plain(p)[3]
				under := 204 * blurredBox(box, shadow.Blur, back.Apply(p).Sub(shadow.Offset)) * (1 - over/255)
				return levels{over, under, 0, over + under}
			})
		})
	}
}

func TestFiltersFollowExactAntialiasing(t *testing.T) {
	s := scene.New(60, 60)
	s.Blur(1, func() {
		s.Fill(parse(t, "M-20-20 80 80.7H-20Z"), ink)
		s.Fill(parse(t, "M-20-20 80 80.7V-20Z"), ink)
	})
	compare(t, render(t, s, raster.Options{ExactAntialias: true}), 0, func(path.Point) levels { return levels{3: 255} })
	if totalInk(render(t, s, raster.Options{})) > 60*60-5 {
		t.Error("the triangles have no seam to begin with")
	}
}

func blurredPoster(height float64) *scene.Scene {
	s := scene.New(1500, height)
	s.Blur(5, func() {
		s.Fill(path.Rectangle(10, 10, 900, height-20), red)
		s.Fill(path.Ellipse(900, height/2, 500, height/2), blue)
	})
	return s
}

func TestFilteredPosterIsStreamed(t *testing.T) {
	if !testtool.Exhaustive() {
		t.Skip("the poster is large")
	}
	const height = 60_000 // 360 MB as pixels, and as much again as the blur's input
	var before, now runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	err := raster.Strips(t.Context(), blurredPoster(height), raster.Options{Threads: 2}, raster.StripOptions{}, func(strip *image.RGBA) error {
		if strip.Rect.Min.Y%6400 != 0 {
			return nil
		}
		runtime.GC()
		if runtime.ReadMemStats(&now); now.HeapAlloc > before.HeapAlloc+110<<20 {
			return fmt.Errorf("%d MiB are held at row %d", now.HeapAlloc>>20, strip.Rect.Min.Y)
		}
		return nil
	})
	if err != nil {
		t.Error(err)
	}
}

func TestFiltersCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	strips := 0
	err := raster.Strips(ctx, blurredPoster(1e6), raster.Options{}, raster.StripOptions{}, func(*image.RGBA) error {
		strips++
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) || strips > 16 {
		t.Errorf("got %v after %d strips", err, strips)
	}
}
