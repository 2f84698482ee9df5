// Package jpeg writes scenes as baseline JPEG files, in RGB, grey or CMYK. Colour is kept
// at full resolution, since halving it would smear coloured lines and text.
//
// It has an encoder of its own, as that of package image/jpeg always halves the colour,
// records no resolution, needs the whole picture, and changes its bytes with Go's version.
package jpeg

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"image/color"
	"io"
	"math"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/export/internal/options"
	"github.com/casteljau/casteljau/export/internal/strips"
	"github.com/casteljau/casteljau/export/internal/xmp"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/images/jpegfile"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// Options are the settings of [Encode]. The zero value is the default.
type Options struct {
	// DPI is the number of pixels to the inch, which the file records to the nearest whole
	// number. Zero is 96, which gives one pixel for each unit of the scene.
	DPI float64
	// Background is painted under the scene, and white under that.
	Background color.Color
	// Color chooses between RGB, grey and CMYK.
	Color colorspace.Options
	// Quality runs from 1 to 100, on the scale of libjpeg. Zero is 90.
	Quality int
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

const (
	defaultQuality = 90
	maxSide        = 65500 // libjpeg's limit, just below the format's
)

// Encode draws the page of s and writes it to w as a JPEG file, with the scene's metadata.
// The warnings start with those of the scene.
//
// The pixels are never all in memory. Calls of w.Write may come from any goroutine, but
// do not overlap. If Encode fails, w may have been given the start of a file.
func Encode(ctx context.Context, w io.Writer, s *scene.Scene, opts Options) ([]scene.Warning, error) {
	report := job.Report{Strict: opts.Strict}
	if err := encode(ctx, w, s, opts, &report); err != nil {
		return report.Warnings, fmt.Errorf("jpeg: %w", err)
	}
	return report.Warnings, nil
}

func encode(ctx context.Context, w io.Writer, s *scene.Scene, opts Options, report *job.Report) error {
	switch {
	case w == nil:
		return errors.New("the writer is nil")
	case opts.Quality < 0 || opts.Quality > 100:
		return fmt.Errorf("the quality is %d; it must be from 1 to 100", opts.Quality)
	}
	page, err := strips.Open(report, s, options.For[raster.Options](opts), opts.Color)
	if err != nil {
		return err
	}
	if size := page.Size; max(size.X, size.Y) > maxSide {
		return fmt.Errorf("the picture is %d by %d pixels; a JPEG file holds at most %d on a side", size.X, size.Y, maxSide)
	}
	pending, err := start(page, report)
	if err != nil {
		return err
	}
	// Each row of blocks is a restart interval, so that threads can encode them apart.
	components := newComponents(page.Ink.Channels(), cmp.Or(opts.Quality, defaultQuality))
	pending = jpegfile.AppendHeader(pending, page.Size.X, page.Size.Y, components, (page.Size.X+7)/8)
	encoder := func() strips.Encoder {
		return func(dst, samples []byte, index int) []byte {
			if dst = appendBlocks(dst, samples, page.Size.X, components); 8*(index+1) < page.Size.Y {
				return jpegfile.AppendRestart(dst, index)
			}
			return append(dst, jpegfile.End...)
		}
	}
	err = page.Draw(ctx, 8, strips.OnWhite, encoder, func(data []byte) error {
		_, err := w.Write(append(pending, data...))
		pending = pending[:0]
		return err
	})
	if err == nil {
		page.Finish()
	}
	return err
}

// start returns the file as far as its application segments.
func start(page *strips.Page, report *job.Report) ([]byte, error) {
	const version, perInch = "\x01\x02", "\x01"
	dpi := uint16(fp.Clamp(math.Round(page.DPI), 1, math.MaxUint16))
	density := binary.BigEndian.AppendUint16(binary.BigEndian.AppendUint16([]byte(version+perInch), dpi), dpi)
	// JFIF is meant for grey and colour only, but readers take the resolution of CMYK from it too.
	out := jpegfile.JFIF.Append([]byte(jpegfile.Start), append(density, 0, 0)) // and no thumbnail
	var err error
	if page.Ink.Model == colorspace.Bilevel {
		err = report.WarnOfColors("JPEG", colorspace.Bilevel, colorspace.Gray)
	}
	if packet := xmp.Packet(page.List.Metadata); len(packet) > jpegfile.XMP.Room() {
		err = cmp.Or(err, report.Warn(scene.Unsupported, "the title and description were left out, as JPEG has only 64 kB for them"))
	} else if packet != nil {
		out = jpegfile.XMP.Append(out, packet)
	}
	if p := page.Ink.Profile; p != nil {
		if with, fits := jpegfile.AppendProfile(out, p.Data()); fits {
			out = with
		} else {
			err = cmp.Or(err, report.Warn(scene.Unsupported, "the colour profile was used but not stored, as JPEG has only 16 MB for it"))
		}
	}
	if page.Ink.Channels() == 4 {
		out = jpegfile.AppendAdobe(out, 4, false)
	}
	return out, err
}
