package raster_test

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// A doodler draws every kind of operation at random.
type doodler struct {
	*rand.Rand
	image  *scene.Image
	number func() float64
}

func newDoodler(t *testing.T, seed uint64) *doodler {
	d := &doodler{Rand: rand.New(rand.NewPCG(seed, 0))}
	d.number = func() float64 { return d.Float64()*400 - 50 }
	d.image = newImage(t, 40, 30, func(int, int) color.Color { return d.color() })
	return d
}

func (d *doodler) point() path.Point { return path.Pt(d.number(), d.number()) }

func (d *doodler) color() color.NRGBA {
	v := d.Uint32()
	return color.NRGBA{uint8(v), uint8(v >> 8), uint8(v >> 16), uint8(v>>24) | uint8(255*d.IntN(2))}
}

func (d *doodler) transform() path.Affine {
	return path.Rotate(d.number()).Then(path.Scale(d.number()/100, d.number()/100)).Then(path.Translate(d.number(), d.number()))
}

func (d *doodler) shape() *path.Path {
	switch d.IntN(4) {
	case 0:
		return path.Circle(d.number(), d.number(), 12*d.Float64())
	case 1:
		return path.Rectangle(d.number(), d.number(), d.number(), d.number())
	}
	p := path.Polyline(d.point(), d.point())
	p.QuadTo(d.number(), d.number(), d.number(), d.number())
	p.CubicTo(d.number(), d.number(), d.number(), d.number(), d.number(), d.number())
	return p
}

func (d *doodler) paint(depth int) scene.Paint {
	stops := []scene.Stop{{Offset: 0.2, Color: d.color()}, {Offset: 0.2 + d.Float64()/2, Color: d.color()}}
	spread := scene.Spread(d.IntN(3))
	switch d.IntN(8) {
	case 0:
		return scene.LinearGradient{From: d.point(), To: d.point(), Stops: stops, Spread: spread}
	case 1:
		return scene.RadialGradient{Center: d.point(), Radius: math.Abs(d.number()), FocusOffset: d.point(), Stops: stops, Spread: spread}
	case 2:
		return scene.SweepGradient{Center: d.point(), Sweep: d.number(), Stops: stops, Spread: spread}
	case 3:
		return scene.Pattern{Tile: d.scene(3, depth+2), Transform: d.transform()}
	}
	return d.color()
}

func (d *doodler) scene(n, depth int) *scene.Scene {
	s := scene.New(301, 203)
	d.draw(s, n, depth)
	return s
}

func (d *doodler) draw(s *scene.Scene, n, depth int) {
	if depth > 3 {
		s.Fill(d.shape(), d.color())
		return
	}
	inside := func() { d.draw(s, 3, depth+1) }
	for range n {
		switch d.IntN(14) {
		case 0:
			s.Clip(d.shape(), inside)
		case 1:
			s.Layer(d.Float64(), scene.BlendMode(d.IntN(16)), inside)
		case 2:
			s.MaskLuminance(d.scene(3, depth+1), inside)
		case 3:
			s.Place(d.scene(3, depth+1), d.transform())
		case 4:
			s.Image(d.image, d.transform(), scene.Sampling(d.IntN(2)))
		case 5:
			s.Aliased(inside)
		case 6, 7, 8:
			pen := outline.Pen{Width: math.Abs(d.number()) / 20, Cap: outline.Cap(d.IntN(3)), Join: outline.Join(d.IntN(3))}
			pen.Dashes = []float64{5 + math.Abs(d.number())/10, 3}[:2*d.IntN(2)]
			s.Stroke(d.shape(), d.paint(depth), pen)
		case 9:
			s.FillEvenOdd(d.shape(), d.paint(depth))
		default:
			s.Fill(d.shape(), d.paint(depth))
		}
	}
}

func TestThreadsAndTilesChangeNoPixel(t *testing.T) {
	for seed := range uint64(testtool.Cases(3, 40)) {
		d := newDoodler(t, seed)
		s, opts := d.scene(20, 0), raster.Options{Threads: 1, DPI: 130, ExactAntialias: seed%3 == 2}
		whole := render(t, s, opts)
		for _, opts.Threads = range []int{2, 7} {
			if !bytes.Equal(render(t, s, opts).Pix, whole.Pix) {
				t.Fatalf("seed %d: %d threads change the picture", seed, opts.Threads)
			}
		}
		tiled := image.NewRGBA(whole.Rect)
		xs, ys := []int{0, 1 + d.IntN(100), 101 + d.IntN(300), 999}, []int{0, 1 + d.IntN(270), 999}
		for i := range 6 {
			tile := tiled.SubImage(image.Rect(xs[i%3], ys[i/3], xs[i%3+1], ys[i/3+1])).(*image.RGBA)
			if err := raster.Draw(t.Context(), tile, s, opts); err != nil {
				t.Fatal(err)
			}
		}
		compare(t, tiled, 0, pixelsOf(whole))
	}
}

func TestExtremeNumbersDrawOrFail(t *testing.T) {
	seeds, drawn := testtool.Cases(20, 100), 0
	for seed := range uint64(seeds) {
		d := newDoodler(t, seed)
		ordinary := d.number
		d.number = func() float64 {
			if d.IntN(12) > 0 {
				return ordinary()
			}
			return ordinary() * []float64{0, 1e-320, 1e-150, 1e-9, 1e5, 1e14, 1e40, 1e140, 1e300}[d.IntN(9)]
		}
		m, err := raster.Render(t.Context(), d.scene(3, 2), raster.Options{DPI: 30, ExactAntialias: seed%3 == 2})
		if err != nil {
			continue
		}
		drawn++
		for i := 0; i < len(m.Pix); i += 4 {
			if max(m.Pix[i], m.Pix[i+1], m.Pix[i+2]) > m.Pix[i+3] {
				t.Fatalf("seed %d: the pixel %v is not premultiplied", seed, m.Pix[i:i+4])
			}
		}
	}
	if drawn < seeds/2 {
		t.Errorf("only %d scenes were drawn", drawn)
	}
}

func TestDrawGoesOverTheImageAndStaysOnThePage(t *testing.T) {
	s := scene.New(4, 4)
	s.Fill(path.Rectangle(-9, -9, 99, 99), color.NRGBA{255, 0, 0, 51})
	dst := image.NewRGBA(image.Rect(-3, 2, 7, 9))
	copy(dst.Pix, bytes.Repeat([]byte{0, 0, 100, 100}, 70))
	if err := raster.Draw(t.Context(), dst, s, raster.Options{}); err != nil {
		t.Fatal(err)
	}
	for i := range 70 {
		p, want := image.Pt(i%10-3, i/10+2), color.RGBA{0, 0, 100, 100}
		if p.In(image.Rect(0, 0, 4, 4)) {
			want = color.RGBA{51, 0, 80, 131}
		}
		if got := dst.RGBAAt(p.X, p.Y); got != want {
			t.Fatalf("%v is %v, want %v", p, got, want)
		}
	}
}

func TestBoundsRoundUp(t *testing.T) {
	got, err := raster.Bounds(scene.New(25.4*scene.Millimeter, 10.01), raster.Options{DPI: 300})
	if want := image.Rect(0, 0, 300, 32); got != want || err != nil {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestProgressAndCancelling(t *testing.T) {
	s, last := scene.New(500, 1000), 0
	render(t, s, raster.Options{Threads: 3, Progress: func(done, total int) {
		if done <= last || total != 1000 {
			t.Errorf("%d of %d after %d", done, total, last)
		}
		last = done
	}})
	if last != 1000 {
		t.Errorf("progress ends at %d", last)
	}
	ctx, cancel := context.WithCancel(t.Context())
	_, err := raster.Render(ctx, s, raster.Options{Threads: 2, Progress: func(done, _ int) { last = done; cancel() }})
	if !errors.Is(err, context.Canceled) || last == 1000 {
		t.Errorf("got %v after %d rows", err, last)
	}
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	s := scene.New(10, 10)
	failure := func(s *scene.Scene, opts raster.Options) error {
		_, err := raster.Render(t.Context(), s, opts)
		return err
	}
	dense := scene.New(10, 10)
	dense.Stroke(path.Circle(5, 5, 4), ink, outline.Pen{Dashes: []float64{1e-9}})
	for want, err := range map[string]error{
		"Render: the scene": failure(nil, raster.Options{}),
		"no area":           failure(new(scene.Scene), raster.Options{}),
		"NaN dpi":           failure(s, raster.Options{DPI: math.NaN()}),
		"at most 1048576":   failure(s, raster.Options{DPI: 1e300}),
		"2 GiB":             failure(s, raster.Options{DPI: 1e6}),
		"threads is -1":     failure(s, raster.Options{Threads: -1}),
		"above its alpha":   failure(s, raster.Options{Background: color.RGBA{R: 9}}),
		"dashes are too fi": failure(dense, raster.Options{}),
		"image is nil":      raster.Draw(t.Context(), nil, s, raster.Options{}),
		"does not fit":      raster.Draw(t.Context(), &image.RGBA{Rect: image.Rect(0, 0, 5, 5)}, s, raster.Options{}),
		"path.Circle":       raster.Mask(image.NewAlpha(image.Rect(0, 0, 5, 5)), path.Circle(0, math.Inf(1), 1), path.NonZero),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
