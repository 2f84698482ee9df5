// Package tiff writes scenes as TIFF 6.0 files, the lossless bitmaps that journals and
// printers ask for: in RGB, grey, CMYK or black and white, compressed with LZW, and with
// their resolution.
//
// It has an encoder of its own, as that of golang.org/x/image has no LZW, CMYK or
// resolution, needs the whole picture in memory, and may change its bytes with Go's.
package tiff

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"io"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/export/internal/options"
	"github.com/casteljau/casteljau/export/internal/strips"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// Options are the settings of [Encode]. The zero value is the default.
type Options struct {
	// DPI is the number of pixels to the inch, which the file records. Zero is
	// 96, which gives one pixel for each unit of the scene.
	DPI float64
	// Background is painted under the scene. Nil leaves an RGB page transparent, and
	// others white. A file has an alpha channel only if a pixel needs it.
	Background color.Color
	// Color chooses between RGB, grey, CMYK and black and white.
	Color colorspace.Options
	// Aliased and ExactAntialias are those of [raster.Options].
	Aliased, ExactAntialias bool
	// Strict makes the first warning an error.
	Strict bool
	// Threads limits the goroutines that draw and compress. Zero is GOMAXPROCS.
	Threads int
	// Progress, if set, is told how much of the work is done, by one goroutine
	// at a time. The last call has done equal to total.
	Progress func(done, total int)
	// LightHinting makes small text crisp in pixels. See [raster.Options].
	LightHinting bool
	// DropoutControl, LCD and TextGamma are those of [raster.Options].
	DropoutControl bool
	LCD            raster.Subpixels
	TextGamma      float64
}

// maxHeld is the most compressed bytes that wait for the directory, which comes first, so that
// a pipe can take the file, and gives their places.
// A larger picture is drawn once to measure it, and again to write it.
const maxHeld = 64 << 20

// Encode draws the page of s and writes it to w as a TIFF file, with the scene's metadata.
// RGB pixels are those of the PNG file. The warnings start with those of the scene.
//
// The pixels are never all in memory. Calls of w.Write may come from any goroutine, but
// do not overlap. If Encode fails, w may have been given the start of a file.
func Encode(ctx context.Context, w io.Writer, s *scene.Scene, opts Options) ([]scene.Warning, error) {
	report := job.Report{Strict: opts.Strict}
	if err := encode(ctx, w, s, opts, &report, maxHeld); err != nil {
		return report.Warnings, fmt.Errorf("tiff: %w", err)
	}
	return report.Warnings, nil
}

func encode(ctx context.Context, w io.Writer, s *scene.Scene, opts Options, report *job.Report, mostHeld int64) error {
	if w == nil {
		return errors.New("the writer is nil")
	}
	page, err := strips.Open(report, s, options.For[raster.Options](opts), opts.Color)
	if err == nil && opts.Color.Model == colorspace.Bilevel && page.Shaded() {
		err = report.Warn(scene.Unsupported, "a bilevel file has no shades, so light colours and the light parts of images are white")
	}
	if err != nil {
		return err
	}
	f := &file{Page: page, alpha: strips.Refused}
	if page.Ink.Converts() {
		f.alpha = strips.OnWhite
	}
	held, err := f.measure(ctx, mostHeld)
	if errors.Is(err, strips.ErrTranslucent) {
		f.alpha = strips.Straight
		held, err = f.measure(ctx, mostHeld)
	}
	if err == nil {
		err = f.write(ctx, w, held)
	}
	if err == nil {
		page.Finish()
	}
	return err
}
