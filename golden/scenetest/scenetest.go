// Package scenetest tests a scene against goldens in several formats at once.
//
//	scenetest.Assert(t, drawChart(), export.SVG, export.EPS, export.PDF)
//
// The scene's pixels are always compared, exactly, with a PNG golden. SVG, PS and
// EPS files are compared with goldens as text. Every vector file is also drawn by
// those of rsvg-convert, Ghostscript, MuPDF and poppler that read it and are
// installed, and must look like the PNG.
//
// Goldens are named, updated and reviewed as in package
// [github.com/casteljau/casteljau/golden].
package scenetest

import (
	"bytes"
	"cmp"
	"context"
	"image"
	"image/color"
	"io"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/svg"
	"github.com/casteljau/casteljau/golden"
	"github.com/casteljau/casteljau/internal/review/goldenfile"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// Options say how a scene is tested. The zero value tests its pixels alone.
type Options struct {
	// Name tells apart the scenes of a test that has several.
	Name string
	// Formats lists the vector formats to test. A PDF has no golden of its own, as
	// nobody could read the difference: it is only drawn back.
	Formats []export.Format
	// DPI is the resolution of the PNG golden. Zero is 96.
	DPI float64
	// Background is painted under the scene. Nil leaves the page transparent.
	Background color.Color
	// Strict fails the test on a warning, such as that of a missing glyph or of a
	// part that became a bitmap. Otherwise warnings are logged.
	Strict bool
	// ReaderShare is the share of the pixels that another program may draw
	// differently, beyond anti-aliasing. Zero is 0.001, and 1 runs no program.
	ReaderShare float64
	// ExactAntialias draws the PNG golden, and any bitmap inside a vector file,
	// without seams between shapes or dark overlaps. See [raster.Options].
	ExactAntialias bool
	// LightHinting makes small text crisp in the PNG golden. See [raster.Options].
	LightHinting bool
}

// Assert marks the test as failed unless s matches its goldens, as pixels and in
// each of the formats.
func Assert(t testing.TB, s *scene.Scene, formats ...export.Format) {
	t.Helper()
	AssertWith(t, s, Options{Formats: formats})
}

// AssertWith is [Assert] with options.
func AssertWith(t testing.TB, s *scene.Scene, opts Options) {
	t.Helper()
	if !(opts.ReaderShare >= 0 && opts.ReaderShare <= 1) {
		t.Errorf("scenetest: the ReaderShare %g is not between 0 and 1", opts.ReaderShare)
		return
	}
	opts.DPI, opts.ReaderShare = cmp.Or(opts.DPI, 96), cmp.Or(opts.ReaderShare, 0.001)
	pixels, err := raster.Render(context.Background(), s,
		raster.Options{DPI: opts.DPI, Background: opts.Background, ExactAntialias: opts.ExactAntialias, LightHinting: opts.LightHinting})
	if err != nil {
		t.Errorf("scenetest: %v", err)
		return
	}
	a := assertion{t: t, Options: opts, scene: s, pixels: pixels}
	a.warn(export.PNG, s.Warnings())
	watched := &watcher{TB: t}
	golden.AssertWith(watched, pixels, golden.Options{Name: opts.Name})
	a.samePixels = !watched.failed
	for _, format := range slices.Compact(slices.Sorted(slices.Values(opts.Formats))) {
		switch format {
		case export.PNG:
		case export.TIFF, export.JPEG, export.WebP:
			t.Errorf("scenetest: the format %v has no goldens of its own, as its pixels are those of the PNG", format)
		default:
			a.vector(format)
		}
	}
}

type assertion struct {
	t testing.TB
	Options
	scene      *scene.Scene
	pixels     image.Image
	samePixels bool // as those of the PNG golden
}

// A watcher notes whether one assertion fails in a test that may have failed already.
type watcher struct {
	testing.TB
	failed bool
}

func (w *watcher) Errorf(format string, args ...any) {
	w.Helper()
	w.failed = true
	w.TB.Errorf(format, args...)
}

func (a assertion) warn(format export.Format, warnings []scene.Warning) {
	a.t.Helper()
	for _, w := range warnings {
		if a.Strict {
			a.t.Errorf("%s: %v", format, w)
		} else {
			a.t.Logf("%s: %v", format, w)
		}
	}
}

func (a assertion) vector(format export.Format) {
	a.t.Helper()
	var file bytes.Buffer
	warnings, err := a.encode(&file, format)
	if err != nil {
		a.t.Errorf("scenetest: %v", err)
		return
	}
	own := a.scene.Warnings() // reported already
	a.warn(format, slices.DeleteFunc(warnings, func(w scene.Warning) bool { return slices.Contains(own, w) }))
	if format != export.PDF {
		goldenfile.Current().Assert(a.t, a.Name, "."+format.String(), a.text(format, file.String()))
	}
	if a.ReaderShare < 1 {
		a.drawBack(format, file.Bytes())
	}
}

func (a assertion) encode(w io.Writer, format export.Format) ([]scene.Warning, error) {
	if format == export.SVG { // a prefix keeps each id from depending on the whole drawing
		return svg.Encode(context.Background(), w, a.scene,
			svg.Options{IDPrefix: "g", Background: a.Background, ExactAntialias: a.ExactAntialias})
	}
	return export.Encode(context.Background(), w, a.scene,
		export.Options{Format: format, Background: a.Background, ExactAntialias: a.ExactAntialias})
}
