package scenetest

import (
	"context"
	"fmt"
	"image"
	"os"
	"path/filepath"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/review/goldenfile"
	"github.com/casteljau/casteljau/internal/review/imagediff"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/raster"
)

// drawBack has each installed reader draw a file.
func (a assertion) drawBack(format export.Format, contents []byte) {
	a.t.Helper()
	file := filepath.Join(a.t.TempDir(), "scene."+format.String())
	if err := os.WriteFile(file, contents, 0o666); err != nil {
		a.t.Errorf("scenetest: %v", err)
		return
	}
	for _, r := range readback.Readers(file) {
		if !testtool.Have(a.t, r.Program) {
			a.t.Logf("%s: not drawn back by %s, which is not installed", format, r.Program)
		} else if err := a.compare(r, file); err != nil {
			a.t.Errorf("%s drawn back by %s: %v", format, r.Program, err)
		}
	}
}

func (a assertion) compare(r readback.Reader, file string) error {
	pages, err := r.Draw(file, a.DPI)
	if err != nil {
		return err
	}
	mismatch := a.mismatch(pages[0])
	if mismatch == nil {
		return nil
	}
	picture, err := imagediff.Encode(pages[0])
	if err == nil {
		file, err = goldenfile.Current().Keep(a.t, a.Name, filepath.Ext(file)+"."+r.Name+".png", picture)
	}
	if err != nil {
		return fmt.Errorf("%w\nThe picture could not be saved: %w", mismatch, err)
	}
	return fmt.Errorf("%w\nits picture: %s\nIf the fault is the reader's, raise Options.ReaderShare", mismatch, file)
}

// mismatch says how a page that a reader drew differs from the scene, if it does.
func (a assertion) mismatch(page image.Image) error {
	// Readers thicken hairlines, which then stray by far more than their contrast suggests.
	tolerance := readback.Tolerance{Edge: 2, Most: 32, Share: a.ReaderShare}
	if err := readback.Compare(page, a.pixels, tolerance); err != nil && !a.matchesWhenOversampled(page, tolerance) {
		return err
	}
	return nil
}

// matchesWhenOversampled compares with the scene drawn as the readers draw it:
// large, and averaged down. That lightens the edges of a line that is drawn twice,
// and hides the seams between shapes that touch.
func (a assertion) matchesWhenOversampled(page image.Image, tolerance readback.Tolerance) bool {
	const factor = 4
	large, err := raster.Render(context.Background(), a.scene, raster.Options{DPI: factor * a.DPI, Background: a.Background})
	return err == nil && readback.Compare(page, readback.Shrink(large, factor), tolerance) == nil
}
