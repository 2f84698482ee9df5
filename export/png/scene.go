package png

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"runtime"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/export/internal/options"
	"github.com/casteljau/casteljau/internal/parallel"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

const (
	// maxHeld is the most pixels that are drawn whole, so that the format can be
	// chosen from them. A4 at 400 dpi fits.
	maxHeld = 1 << 24
	// maxInFlight limits the pixels that the threads of a streamed picture hold
	// between them, so that its memory does not grow with the processors.
	maxInFlight = 6 << 20
	// leastDrawnRows is the lowest strip that raster draws at full speed.
	leastDrawnRows = 64
)

// Options are the settings of [Encode]. The zero value is the default.
type Options struct {
	// DPI is the number of pixels to the inch, which the file records. Zero is
	// 96, which gives one pixel for each unit of the scene.
	DPI float64
	// Background is painted under the scene. Nil leaves the page transparent.
	Background color.Color
	// Aliased turns anti-aliasing off.
	Aliased bool
	// Strict makes the first warning an error.
	Strict bool
	// Threads limits the goroutines that draw and compress. Zero is GOMAXPROCS.
	Threads int
	// Progress, if set, is told how much of the work is done, by one goroutine
	// at a time. The last call has done equal to total.
	Progress func(done, total int)
	// ExactAntialias leaves no seams between shapes and no dark overlaps, at some
	// cost in speed. See [raster.Options].
	ExactAntialias bool
	// Color asks for grey, or for colours that are labelled as sRGB.
	Color colorspace.Options
	// LightHinting makes small text crisp in pixels. See [raster.Options].
	LightHinting bool
	// DropoutControl, LCD and TextGamma are those of [raster.Options].
	DropoutControl bool
	LCD            raster.Subpixels
	TextGamma      float64
}

// Encode draws the page of s and writes it to w as a PNG file. The pixels are
// those that package raster draws, and the warnings are those of the scene.
//
// A picture of more than 2²⁴ pixels is never in memory at once: its rows go to w
// as they are drawn. Calls of w.Write may come from any goroutine, but do not
// overlap, and a panic in one or in Progress reaches the caller. If Encode fails, w may
// have been given the start of a file.
func Encode(ctx context.Context, w io.Writer, s *scene.Scene, opts Options) ([]scene.Warning, error) {
	if err := s.Err(); err != nil {
		return nil, fmt.Errorf("png: %w", err)
	}
	warnings := s.Warnings()
	if opts.Strict && len(warnings) > 0 {
		return warnings[:1], fmt.Errorf("png: %w", warnings[0])
	}
	report := job.Report{Strict: opts.Strict, Warnings: warnings}
	var err error
	if opts.Color.Model, err = report.ScreenModel("PNG", opts.Color); err == nil {
		err = encodeScene(ctx, w, s, opts, maxHeld)
	}
	if err != nil {
		return report.Warnings, fmt.Errorf("png: %w", err)
	}
	return report.Warnings, nil
}

func encodeScene(ctx context.Context, w io.Writer, s *scene.Scene, opts Options, mostHeld int64) error {
	if w == nil {
		return errors.New("the writer is nil")
	}
	opts.Threads = cmp.Or(opts.Threads, runtime.GOMAXPROCS(0))
	pic, err := newPicture(s, options.For[raster.Options](opts))
	if err != nil {
		return err
	}
	if pic.model = opts.Color.Model; area(pic.size) > mostHeld {
		return stream(ctx, w, pic)
	}
	return drawThenEncode(ctx, w, pic)
}

// A picture is a scene that raster has accepted, with how to draw it.
type picture struct {
	scene *scene.Scene
	opts  raster.Options
	size  image.Point
	model colorspace.Model // RGB, SRGB or Gray
}

func newPicture(s *scene.Scene, opts raster.Options) (picture, error) {
	page, err := raster.Bounds(s, opts)
	return picture{scene: s, opts: opts, size: page.Size()}, err
}

func area(size image.Point) int64 { return int64(size.X) * int64(size.Y) }

// dotsPerMeter converts a resolution to the nearest that PNG can record.
func dotsPerMeter(dpi float64) uint32 {
	if dpi == 0 {
		dpi = scene.Inch
	}
	return uint32(min(max(math.Round(dpi/0.0254), 1), math.MaxInt32))
}

func drawThenEncode(ctx context.Context, w io.Writer, pic picture) error {
	finished := func(int) {}
	if report := pic.opts.Progress; report != nil {
		// Each row counts once when it is drawn, and once when it is compressed.
		var gate parallel.Gate
		done, total := pic.size.Y, 2*pic.size.Y
		pic.opts.Progress = func(drawn, _ int) { report(drawn, total) }
		finished = func(rows int) {
			gate.Do(func() {
				done += rows
				report(done, total)
			})
		}
	}
	m, err := raster.Render(ctx, pic.scene, pic.opts)
	if err != nil {
		return err
	}
	pic.convert(m)
	return encodeBitmap(ctx, w, fromRGBA(m), pic.ancillary(), pic.opts.Threads, finished)
}

func stream(ctx context.Context, out io.Writer, pic picture) error {
	format, err := predictFormat(pic)
	if err != nil {
		return err
	}
	if pic.model == colorspace.Gray {
		format = traits{gray: true, opaque: format.colorType == gray || format.colorType == rgb}.direct(8)
	}
	w := newWriter(out, format, pic.size, pic.ancillary())
	strips := raster.StripOptions{Rows: max(w.stripRows, leastDrawnRows), Concurrent: true} // both are powers of two
	pic.opts.Threads = min(pic.opts.Threads, max(maxInFlight/(strips.Rows*w.size.X), 2))
	return raster.Strips(ctx, pic.scene, pic.opts, strips, func(m *image.RGBA) error {
		pic.convert(m)
		b := fromRGBA(m)
		if !w.format.holds(b) {
			return errors.New("internal error: the pixels do not fit the colour type chosen for them")
		}
		for y := 0; y < b.size.Y; y += w.stripRows {
			if err := w.add(m.Rect.Min.Y+y, b.strip(y, w.stripRows)); err != nil {
				return err
			}
		}
		return nil
	})
}
