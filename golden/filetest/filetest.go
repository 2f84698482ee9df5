// Package filetest tests an SVG, PDF, EPS or PostScript file, whoever wrote it, by its picture.
//
//	func TestReport(t *testing.T) {
//		filetest.Assert(t, writeReport()) // testdata/golden/TestReport@page1.png, and so on
//	}
//
// So a changed word fails, and a changed date or id in the file passes. SVG is drawn by package
// svgread with fixed fonts, the same on every machine. PDF takes MuPDF's mutool or poppler's
// pdftoppm, and PostScript takes Ghostscript. If the program is not installed, that is logged
// and the file is not tested, unless CASTELJAU_REQUIRE_TOOLS=1 makes it a failure.
//
// Goldens are named, updated and reviewed as in package
// [github.com/casteljau/casteljau/golden].
package filetest

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/review/goldenfile"
	"github.com/casteljau/casteljau/internal/review/imagediff"
	"github.com/casteljau/casteljau/internal/review/pages"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/svgread"
	"github.com/casteljau/casteljau/text"
)

// Options name the goldens, loosen the comparison and say how the file is drawn. The
// zero value asks for exactly the same pixels at 96 dpi.
type Options struct {
	// Name tells apart the files of a test that has several.
	Name string
	// Tolerance, Perceptual, Ignore and MaxPixels are those of
	// [github.com/casteljau/casteljau/golden.Options]. They apply to each page.
	Tolerance  int
	Perceptual float64
	Ignore     []image.Rectangle
	MaxPixels  int
	// DPI is the resolution of the goldens. Zero is 96.
	DPI float64
	// Strict fails the test on a warning from the reader, such as that of a character
	// which no font has. Otherwise warnings are logged.
	Strict bool
	// Fonts is where an SVG's text finds its fonts. With nil it has the Go fonts only, which
	// draw every character outside Latin, Greek and Cyrillic as the same box.
	Fonts *text.Collection
	// Resources holds the images and other files that an SVG refers to.
	Resources fs.FS
}

// Assert marks the test as failed, and lets it go on, unless each page of a file looks
// exactly like its golden. The format is told from the bytes.
func Assert(t testing.TB, file []byte) {
	t.Helper()
	AssertWith(t, file, Options{})
}

// AssertWith is [Assert] with options.
func AssertWith(t testing.TB, file []byte, opts Options) {
	t.Helper()
	a := assertion{t: t, Options: opts, run: goldenfile.Current(), format: pages.FormatOf(file)}
	if err := a.check(file); err != nil {
		t.Errorf("filetest: %v", err)
	}
}

type assertion struct {
	t testing.TB
	Options
	run    *goldenfile.Run
	format pages.Format
}

// label returns what tells the golden of a page, counted from 0, from the test's others.
func (a assertion) label(index int) string {
	switch {
	case !a.format.HasPages():
		return a.Name
	case a.Name == "":
		return fmt.Sprintf("page%d", index+1)
	}
	return fmt.Sprintf("%s.page%d", a.Name, index+1)
}

// stored returns how many pages have goldens, and the reader that drew the first.
func (a assertion) stored() (count int, reader string) {
	for ; count == 0 || a.format.HasPages(); count++ {
		golden := a.run.Peek(a.t, a.label(count), ".png")
		if golden == nil {
			break
		}
		if count == 0 {
			reader = readerOf(golden)
		}
	}
	return count, reader
}

func (a assertion) check(file []byte) error {
	a.t.Helper()
	comparison := imagediff.Options{Tolerance: a.Tolerance, MaxPixels: a.MaxPixels, Perceptual: a.Perceptual, Ignore: a.Ignore}
	if err := comparison.Check(); err != nil {
		return err
	}
	stored, reader := a.stored()
	doc, err := pages.Open(a.t.Context(), file,
		pages.Options{DPI: a.DPI, Reader: reader, SVG: svgread.Options{Fonts: a.Fonts, Resources: a.Resources}})
	if missing, ok := errors.AsType[*pages.MissingError](err); ok && !testtool.Have(a.t, missing.Programs[0]) {
		a.t.Logf("filetest: the %s file is not tested: %v", a.format, err)
		for i := range stored { // so that they are no orphans
			a.run.Assert(a.t, a.label(i), ".png", untested{})
		}
		return nil
	}
	if err != nil {
		return err
	}
	defer doc.Close()
	for i := range max(doc.Count, stored) {
		p := page{Image: goldenfile.Image{Options: comparison}, doc: doc, number: i + 1, stored: stored}
		if i < doc.Count {
			if p.Got, err = doc.Page(i); err != nil {
				return fmt.Errorf("page %d: %w", i+1, err)
			}
		}
		a.run.Assert(a.t, a.label(i), ".png", p)
	}
	if len(doc.Warnings) == 0 {
		return nil
	}
	warnings := strings.Join(doc.Warnings, "\n")
	if a.Strict {
		return errors.New(warnings)
	}
	a.t.Logf("filetest: %s", warnings)
	return nil
}
