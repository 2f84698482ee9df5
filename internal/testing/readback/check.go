package readback

import (
	"image"
	"image/draw"
	"image/png"
	"io"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/casteljau/casteljau/internal/atomicfile"
	"github.com/casteljau/casteljau/internal/testing/testtool"
)

// Check has each reader of the named file draw it at 96 dpi, in a subtest, and
// compares the result with want, which has a picture for each page. A PDF must
// also satisfy qpdf. With go test -artifacts, pictures that differ are kept.
func Check(t *testing.T, name string, tolerance Tolerance, want ...image.Image) {
	t.Helper()
	readers := Readers(name)
	if readers == nil {
		t.Fatalf("no program reads %s", name)
	}
	for _, r := range readers {
		t.Run(r.Name, func(t *testing.T) {
			t.Helper()
			testtool.Need(t, r.Program)
			got, err := r.Draw(name, 96)
			if err != nil {
				t.Fatal(err)
			}
			checkPages(t, got, want, tolerance, r.Name)
		})
	}
	if filepath.Ext(name) == ".pdf" {
		t.Run("qpdf", func(t *testing.T) {
			t.Helper()
			testtool.Need(t, "qpdf")
			if err := CheckPDF(name); err != nil {
				t.Error(err)
			}
		})
	}
}

func checkPages(t *testing.T, got []*image.RGBA, want []image.Image, tolerance Tolerance, reader string) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%d pages, want %d", len(got), len(want))
	}
	for i := range got {
		for _, region := range tolerance.Excused[reader] {
			draw.Draw(got[i], region, OnWhite(want[i]), region.Min, draw.Src)
		}
		if err := Compare(got[i], want[i], tolerance); err != nil {
			t.Errorf("page %d: %v", i+1, err)
			Keep(t, strconv.Itoa(i+1), got[i], want[i])
		}
	}
}

// Keep saves two pictures that differ among the artifacts of a test.
func Keep(t *testing.T, stem string, got, want image.Image) {
	t.Helper()
	for name, m := range map[string]image.Image{stem + "-got.png": got, stem + "-want.png": OnWhite(want)} {
		if err := atomicfile.Write(filepath.Join(t.ArtifactDir(), name), func(w io.Writer) error { return png.Encode(w, m) }); err != nil {
			t.Log(err)
		}
	}
}
