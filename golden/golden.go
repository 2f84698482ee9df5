// Package golden tests that an image, whoever drew it, is the same as a PNG file
// that was once looked at and found right.
//
//	func TestChart(t *testing.T) {
//		golden.Assert(t, drawChart())
//	}
//
// The golden of that test is testdata/golden/TestChart.png. To create goldens, or
// to accept changes, run
//
//	GOLDEN_UPDATE=1 go test ./...
//
// A failure says how many pixels differ, by how much and where, and leaves the
// actual image and a picture of the difference in testdata/golden-results. From
// those, the command "casteljau golden" makes a report for the browser or a summary
// for a CI job, steps through the failures in a terminal, and accepts changes without
// another run. It also finds goldens that no test uses.
//
// The comparison is exact unless [Options] loosen it. It is on pixels, alpha
// included, so a golden's colour type, bit depth and compression do not matter.
//
// This package links only the standard library, defines no flag and needs no
// TestMain. To test an SVG, PDF or PostScript file by its picture, see package
// [github.com/casteljau/casteljau/golden/filetest], and to test a scene in several
// formats, [github.com/casteljau/casteljau/golden/scenetest].
package golden

import (
	"image"
	"testing"

	"github.com/casteljau/casteljau/internal/review/goldenfile"
	"github.com/casteljau/casteljau/internal/review/imagediff"
)

// Options name a golden and loosen the comparison. The zero value asks for
// exactly the same pixels. A different size fails whatever the options.
type Options struct {
	// Name tells apart the goldens of a test that has several. It is added to
	// the file's name, as in TestChart@dark.png.
	Name string
	// Tolerance is how far each channel of a pixel may be off, in levels from 0
	// to 255. Red, green and blue are multiplied by alpha first.
	Tolerance int
	// Perceptual, if not zero, forgives a pixel that looks less different than
	// this, where 1 is black against white, or that differs only in how an edge
	// was anti-aliased. 0.05 is a good start.
	Perceptual float64
	// Ignore lists regions that are not compared, in pixels from the image's top
	// left corner.
	Ignore []image.Rectangle
	// MaxPixels is how many pixels may still differ after all that.
	MaxPixels int
}

func (o Options) comparison() imagediff.Options {
	return imagediff.Options{Tolerance: o.Tolerance, MaxPixels: o.MaxPixels, Perceptual: o.Perceptual, Ignore: o.Ignore}
}

// Assert marks the test as failed, and lets it go on, unless got has exactly the
// pixels of the test's golden. Only colour under zero alpha is ignored.
//
// If the environment variable GOLDEN_UPDATE is 1, a golden that is missing or
// does not match is written instead.
func Assert(t testing.TB, got image.Image) {
	t.Helper()
	AssertWith(t, got, Options{})
}

// AssertWith is [Assert] with options.
func AssertWith(t testing.TB, got image.Image, opts Options) {
	t.Helper()
	goldenfile.Current().Assert(t, opts.Name, ".png", goldenfile.Image{Got: got, Options: opts.comparison()})
}
