// Package export writes a scene as a PNG, WebP, TIFF, JPEG, SVG, PostScript, EPS or PDF file.
// The picture and its physical size are the same in each.
//
// [File] picks the format from the file's name. [Save] takes [Options], such as those
// that publishers ask for, and [EncodePages] writes a document of several pages. The
// packages below this one have each format's own options.
package export

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"io"
	"path/filepath"
	"slices"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/export/internal/options"
	"github.com/casteljau/casteljau/export/jpeg"
	"github.com/casteljau/casteljau/export/pdf"
	"github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/export/ps"
	"github.com/casteljau/casteljau/export/svg"
	"github.com/casteljau/casteljau/export/tiff"
	"github.com/casteljau/casteljau/export/webp"
	"github.com/casteljau/casteljau/internal/atomicfile"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// Options are the settings of [Save] and [Encode]. The zero value is the default.
// A format ignores those that do not concern it.
type Options struct {
	// Format overrides the one that the file's name implies. Encode needs it.
	Format Format
	// DPI is the resolution of a PNG, WebP, TIFF or JPEG, where zero is 96. In other formats
	// it is that of any part that has to become a bitmap, and zero is 300.
	DPI float64
	// Background is painted under the scene. Nil leaves the page transparent, or white
	// in a JPEG and in a TIFF that is not RGB.
	Background color.Color
	// Crop cuts the page down to the bounds of its ink, plus Margin on each side.
	// Ink outside the page stays out. A margin without Crop is an error.
	Crop   bool
	Margin float64
	// Strict makes the first warning an error.
	Strict bool
	// Title and Author take the place of those in the scene's [scene.Metadata].
	Title, Author string
	// LiveText writes the text of an SVG as text elements, not as outlines.
	LiveText bool
	// Threads limits the goroutines that draw pixels. Zero is one for each processor.
	Threads int
	// Progress, if set, is told how much of a PNG, WebP, TIFF or JPEG has been drawn.
	Progress func(done, total int)
	// ExactAntialias draws pixels without seams between shapes or dark overlaps, as
	// in package raster. In a vector format it applies to parts that become bitmaps.
	ExactAntialias bool
	// OutlineText writes the text of a PDF or PostScript file as paths, without fonts.
	// An SVG has outlines anyway, unless LiveText is set.
	OutlineText bool
	// PDFA makes a PDF conform to PDF/A-2b, for archives. In CMYK, that needs a
	// profile in Color.
	PDFA bool
	// MinLineWidth widens any thinner stroke to this; see [scene.Scene.Thicken].
	MinLineWidth float64
	// Color asks for grey, CMYK, or colours that are labelled as sRGB. A format that
	// does not have them warns.
	Color colorspace.Options
	// Quality is that of a JPEG, from 1 to 100. Zero is 90.
	Quality int
	// LightHinting makes small text crisp in a PNG, WebP, TIFF or JPEG, as in package raster.
	// Layout is the same without it, and vector formats leave hinting to their viewers.
	LightHinting bool
	// Aliased turns anti-aliasing off in a PNG, WebP, TIFF or JPEG.
	Aliased bool
	// DropoutControl, LCD and TextGamma are those of [raster.Options], for a PNG, WebP, TIFF or JPEG.
	DropoutControl bool
	LCD            raster.Subpixels
	TextGamma      float64
	// IDPrefix starts every id that an SVG file is given; see [svg.Options].
	IDPrefix string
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

// WriteFile gives the named file what write produces, with the care that [Save] takes: if
// write fails, an existing file stays as it was and no new one appears. It is for formats
// of your own. The writer is not buffered.
func WriteFile(name string, write func(io.Writer) error) error {
	if write == nil {
		return errors.New("export: the function that writes is nil")
	}
	return atomicfile.Write(name, write)
}

// Encode is [Save] for a writer.
func Encode(ctx context.Context, w io.Writer, s *scene.Scene, opts Options) ([]scene.Warning, error) {
	return EncodePages(ctx, w, []*scene.Scene{s}, opts)
}

// EncodePages is [Encode] for a document with a page for each scene. Only PDF and
// PostScript can have several.
func EncodePages(ctx context.Context, w io.Writer, pages []*scene.Scene, opts Options) ([]scene.Warning, error) {
	switch {
	case w == nil:
		return nil, errors.New("export: the writer is nil")
	case opts.Margin != 0 && !opts.Crop:
		return nil, errors.New("export: the option Margin needs Crop")
	case len(pages) == 0:
		return nil, errors.New("export: there are no pages")
	case len(pages) > 1 && opts.Format != 0 && opts.Format != PDF && opts.Format != PS:
		return nil, fmt.Errorf("export: there are %d pages, and the format %v holds one", len(pages), opts.Format)
	}
	pages = slices.Clone(pages)
	for i, s := range pages {
		pages[i] = opts.prepare(s)
	}
	s := pages[0]
	switch opts.Format {
	case PNG:
		return png.Encode(ctx, w, s, options.For[png.Options](opts))
	case WebP:
		return webp.Encode(ctx, w, s, options.For[webp.Options](opts))
	case TIFF:
		return tiff.Encode(ctx, w, s, options.For[tiff.Options](opts))
	case JPEG:
		return jpeg.Encode(ctx, w, s, options.For[jpeg.Options](opts))
	case SVG:
		return opts.encodeSVG(ctx, w, s)
	case PDF:
		return pdf.Encode(ctx, w, pages, options.For[pdf.Options](opts))
	case PS:
		return ps.Encode(ctx, w, pages, options.For[ps.Options](opts))
	case EPS:
		return ps.EncodeEPS(ctx, w, s, options.For[ps.Options](opts))
	case 0:
		return nil, errors.New("export: the options give no format")
	}
	return nil, fmt.Errorf("export: unknown format %v", opts.Format)
}

// prepare applies the options that change the page itself, to a copy.
func (o Options) prepare(s *scene.Scene) *scene.Scene {
	if o.MinLineWidth != 0 {
		s = s.Thicken(o.MinLineWidth)
	}
	if o.Crop {
		s = s.Crop(o.Margin)
	}
	if l, err := sceneaccess.Recorder(s).List(); err == nil && (o.Title != "" || o.Author != "") {
		named := display.Reopen(l)
		named.SetMetadata(l.Metadata.Overridden(o.Title, o.Author))
		s = sceneaccess.Scene(named)
	}
	return s
}

// encodeSVG warns of any colours but sRGB, which is what those of SVG are by definition.
func (o Options) encodeSVG(ctx context.Context, w io.Writer, s *scene.Scene) ([]scene.Warning, error) {
	report := job.Report{Strict: o.Strict}
	colors, err := ink.New(o.Color)
	if err == nil && colors.Converts() {
		err = report.WarnOfColors("SVG", colors.Model, colorspace.RGB)
	}
	if err != nil {
		return report.Warnings, fmt.Errorf("svg: %w", err)
	}
	warnings, err := svg.Encode(ctx, w, s, options.For[svg.Options](o))
	return append(warnings, report.Warnings...), err
}
