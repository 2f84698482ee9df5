package raster_test

import (
	"context"
	"errors"
	"image"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func TestExtremePens(t *testing.T) {
	line := path.Polyline(path.Pt(0, 50), path.Pt(100, 50))
	for name, c := range map[string]struct {
		path *path.Path
		pen  outline.Pen
		want float64
	}{
		"no miter limit": {path.Rectangle(10, 10, 50, 50), outline.Pen{Width: 4, MiterLimit: math.MaxFloat64}, 800},
		"wide dashes":    {line, outline.Pen{Width: 1e9, Dashes: []float64{10}}, 5000},
		"wide dots":      {line, outline.Pen{Width: 1e12, Cap: outline.RoundCap, Dashes: []float64{0, 5}}, 10000},
		"wide circle":    {path.Circle(50, 50, 10), outline.Pen{Width: 1e12}, 10000},
	} {
		t.Run(name, func(t *testing.T) {
			if got := totalInk(draw(t, 100, 100, func(s *scene.Scene) { s.Stroke(c.path, ink, c.pen) })); math.Abs(got-c.want) > 1 {
				t.Errorf("the ink is %g, want %g", got, c.want)
			}
		})
	}
}

func TestNestedPatternsTakeLittleMemory(t *testing.T) {
	s := scene.New(10, 10)
	s.Fill(path.Rectangle(0, 0, 10, 10), blue)
	for range 30 {
		tile := s
		s = scene.New(10, 10)
		s.Fill(path.Rectangle(0, 0, 10, 10), scene.Pattern{Tile: tile, Transform: path.Scale(0.91, 0.91)})
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	compare(t, render(t, s, raster.Options{}), 0, func(path.Point) levels { return levels{0, 0, 255, 255} })
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 100<<20 {
		t.Errorf("drawing took %d MiB", (after.TotalAlloc-before.TotalAlloc)>>20)
	}
}

func TestAPanicInProgressReachesTheCaller(t *testing.T) {
	for _, threads := range []int{1, 4} {
		calls := 0
		func() {
			defer func() {
				if got := recover(); got != "oops" || calls != 3 {
					t.Errorf("%d threads: recovered %v after %d calls", threads, got, calls)
				}
			}()
			render(t, scene.New(1000, 2000), raster.Options{Threads: threads, Progress: func(int, int) {
				if calls++; calls >= 3 {
					panic("oops")
				}
			}})
		}()
	}
}

// A countdown is a context that is cancelled once it has been asked often enough.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestShapesThatMissATileCanBeCancelled(t *testing.T) {
	// The tile is within the pen's reach, but no edge comes near it.
	s, ring := scene.New(1000, 1000), path.Circle(500, 500, 400)
	for range 200 {
		s.Stroke(ring, ink, outline.Pen{MiterLimit: 1000, Dashes: []float64{0.5}})
	}
	err := raster.Draw(&countdown{t.Context(), 20}, image.NewRGBA(image.Rect(0, 0, 1, 1)), s, raster.Options{Threads: 1})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestDashesOffThePageDoNotCountTowardsTheLimit(t *testing.T) {
	p := new(path.Path)
	for i := range 400000 {
		p.LineTo(float64(i%2*15), -100)
	}
	p.MoveTo(0, 5)
	p.LineTo(10, 5)
	pen := outline.Pen{Width: 2, Dashes: slices.Repeat([]float64{1}, 16)}
	if got := totalInk(draw(t, 10, 10, func(s *scene.Scene) { s.Stroke(p, ink, pen) })); got != 10 {
		t.Errorf("the ink is %g, want 10", got)
	}
}

func TestTheFarCornerOfTheLargestPage(t *testing.T) {
	const far = 1<<20 - 128
	marks := scene.New(128, 128)
	marks.Fill(path.Circle(100, 100, 60), red)
	marks.Stroke(path.Circle(120, 64, 9), blue, outline.Pen{Width: 3})
	s := scene.New(1<<20, 1<<20)
	s.Place(marks, path.Translate(far, far))
	tile := image.NewRGBA(image.Rect(far, far, 1<<20, 1<<20))
	if err := raster.Draw(t.Context(), tile, s, raster.Options{}); err != nil {
		t.Fatal(err)
	}
	tile.Rect = tile.Rect.Sub(tile.Rect.Min)
	compare(t, tile, 1, pixelsOf(render(t, marks, raster.Options{})))
}
