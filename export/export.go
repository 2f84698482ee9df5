// Package export writes a scene as a PNG, SVG, PostScript, EPS or PDF file. The
// picture and its physical size are the same in each.
//
// [File] picks the format from the file's name. The packages below this one have
// each format's own options, and write documents of several pages.
package export

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"io"
	"path/filepath"

	"github.com/casteljau/casteljau/export/pdf"
	"github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/export/ps"
	"github.com/casteljau/casteljau/export/svg"
	"github.com/casteljau/casteljau/internal/atomicfile"
	"github.com/casteljau/casteljau/scene"
)

// Options are the settings of [Save] and [Encode]. The zero value is the default.
// A format ignores those that do not concern it.
type Options struct {
	// Format overrides the one that the file's name implies. Encode needs it.
	Format Format
	// DPI is the resolution of a PNG, where zero is 96. In other formats it is
	// that of any part that has to become a bitmap, and zero is 300.
	DPI float64
	// Background is painted under the scene. Nil leaves the page transparent.
	Background color.Color
	// Crop cuts the page down to the bounds of its ink, plus Margin on each side.
	// A margin without Crop is an error.
	Crop   bool
	Margin float64
	// Strict makes the first warning an error.
	Strict bool
	// Title goes into every format but PNG, and Author into PDF and PostScript.
	Title, Author string
	// LiveText writes the text of an SVG as text elements, not as outlines.
	LiveText bool
	// Threads limits the goroutines that draw a PNG. Zero is one for each processor.
	Threads int
	// Progress, if set, is told how much of a PNG has been drawn.
	Progress func(done, total int)
	// ExactAntialias draws pixels without seams between shapes or dark overlaps, as
	// in package raster. In a vector format it applies to parts that become bitmaps.
	ExactAntialias bool
}

// File is [Save] with the default options.
func File(name string, s *scene.Scene) ([]scene.Warning, error) {
	return Save(context.Background(), name, s, Options{})
}

// Save writes s to the named file, in the format of the name's extension unless
// opts gives one. If it fails, an existing file stays as it was.
//
// The warnings are those of the scene, and then what the format could not keep.
func Save(ctx context.Context, name string, s *scene.Scene, opts Options) (warnings []scene.Warning, err error) {
	if opts.Format == 0 {
		if opts.Format, err = ParseFormat(name); err != nil {
			return nil, err
		}
		if filepath.Ext(name) == "" {
			return nil, fmt.Errorf("export: the file name %q has no extension", name)
		}
	}
	err = atomicfile.Write(name, func(w io.Writer) error {
		warnings, err = Encode(ctx, w, s, opts)
		return err
	})
	return warnings, err
}

// Encode is [Save] for a writer.
func Encode(ctx context.Context, w io.Writer, s *scene.Scene, opts Options) ([]scene.Warning, error) {
	switch {
	case w == nil:
		return nil, errors.New("export: the writer is nil")
	case opts.Crop:
		s = s.Crop(opts.Margin)
	case opts.Margin != 0:
		return nil, errors.New("export: the option Margin needs Crop")
	}
	switch opts.Format {
	case PNG:
		return png.Encode(ctx, w, s, png.Options{DPI: opts.DPI, Background: opts.Background, Strict: opts.Strict,
			Threads: opts.Threads, Progress: opts.Progress, ExactAntialias: opts.ExactAntialias})
	case SVG:
		return svg.Encode(ctx, w, s, svg.Options{Background: opts.Background, Title: opts.Title,
			LiveText: opts.LiveText, DPI: opts.DPI, Strict: opts.Strict, ExactAntialias: opts.ExactAntialias})
	case PDF:
		return pdf.Encode(ctx, w, []*scene.Scene{s}, pdf.Options{Background: opts.Background, Title: opts.Title,
			Author: opts.Author, DPI: opts.DPI, Strict: opts.Strict, ExactAntialias: opts.ExactAntialias})
	case PS:
		return ps.Encode(ctx, w, []*scene.Scene{s}, opts.postScript())
	case EPS:
		return ps.EncodeEPS(ctx, w, s, opts.postScript())
	case 0:
		return nil, errors.New("export: the options give no format")
	}
	return nil, fmt.Errorf("export: unknown format %v", opts.Format)
}

func (o Options) postScript() ps.Options {
	return ps.Options{Background: o.Background, Title: o.Title, Author: o.Author, DPI: o.DPI, Strict: o.Strict,
		ExactAntialias: o.ExactAntialias}
}
