package png

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"runtime"
	"sync"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/render"
	"github.com/casteljau/casteljau/scene"
)

const (
	// maxHeld is the most pixels that are drawn whole, so that the format can be
	// chosen from them. A4 at 400 dpi fits.
	maxHeld = 1 << 24
	// maxInFlight limits the pixels that the threads of a streamed picture hold
	// between them, so that its memory does not grow with the processors.
	maxInFlight = 6 << 20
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
	if err := encodeScene(ctx, w, s, opts, maxHeld); err != nil {
		return warnings, fmt.Errorf("png: %w", err)
	}
	return warnings, nil
}

func encodeScene(ctx context.Context, w io.Writer, s *scene.Scene, opts Options, mostHeld int64) error {
	if w == nil {
		return errors.New("the writer is nil")
	}
	list, err := (*display.Recorder)(s).PageList()
	if err != nil {
		return err
	}
	job, err := render.PageJob(list, opts.DPI, opts.Background)
	if err != nil {
		return err
	}
	job.Aliased, job.Threads, job.Progress = opts.Aliased, opts.Threads, opts.Progress
	if job.Threads == 0 {
		job.Threads = runtime.GOMAXPROCS(0)
	}
	if area(job.Page.Size()) > mostHeld {
		return stream(ctx, w, job, dotsPerMeter(opts.DPI))
	}
	return drawThenEncode(ctx, w, job, dotsPerMeter(opts.DPI))
}

func area(size image.Point) int64 { return int64(size.X) * int64(size.Y) }

// dotsPerMeter converts a resolution to the nearest that PNG can record.
func dotsPerMeter(dpi float64) uint32 {
	if dpi == 0 {
		dpi = scene.Inch
	}
	return uint32(min(max(math.Round(dpi/0.0254), 1), math.MaxInt32))
}

func drawThenEncode(ctx context.Context, w io.Writer, job render.Job, dotsPerMeter uint32) error {
	finished := func(int) {}
	if report := job.Progress; report != nil {
		// Each row counts once when it is drawn, and once when it is compressed.
		var mu sync.Mutex
		done, total, panicked := job.Page.Dy(), 2*job.Page.Dy(), false
		job.Progress = func(drawn, _ int) { report(drawn, total) }
		finished = func(rows int) {
			mu.Lock()
			defer mu.Unlock()
			if done += rows; !panicked {
				panicked = true
				report(done, total)
				panicked = false
			}
		}
	}
	m, err := job.Image(ctx)
	if err != nil {
		return err
	}
	return encodeBitmap(ctx, w, fromRGBA(m), dotsPerMeter, job.Threads, finished)
}

func stream(ctx context.Context, out io.Writer, job render.Job, dotsPerMeter uint32) error {
	w := newWriter(out, predictFormat(job), job.Page.Size(), dotsPerMeter)
	rows := max(w.stripRows, render.BandRows) // both are powers of two
	job.Threads = min(job.Threads, max(maxInFlight/(rows*w.size.X), 2))
	return job.Stream(ctx, rows, func(m *image.RGBA) error {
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
