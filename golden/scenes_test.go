package golden_test

import (
	"image"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/golden"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/review/imagediff"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/internal/testing/goldenscenes"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func scenesByName() map[string]goldenscenes.Case {
	scenes := map[string]goldenscenes.Case{}
	for _, c := range goldenscenes.All() {
		scenes[c.Name] = c
	}
	return scenes
}

func eachScene(t *testing.T, scenes map[string]goldenscenes.Case, test func(t *testing.T, name string, s *scene.Scene, pixels image.Image)) {
	for _, c := range goldenscenes.All() {
		if _, ok := scenes[c.Name]; !ok {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			s, err := c.Build()
			if err != nil {
				t.Fatal(err)
			}
			pixels, err := raster.Render(t.Context(), s, raster.Options{})
			if err != nil {
				t.Fatal(err)
			}
			test(t, c.Name, s, pixels)
		})
	}
}

func save(t *testing.T, s *scene.Scene, extension string) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "scene."+extension)
	if _, err := export.File(file, s); err != nil {
		t.Fatal(err)
	}
	return file
}

func TestScenes(t *testing.T) {
	eachScene(t, scenesByName(), func(t *testing.T, _ string, s *scene.Scene, pixels image.Image) {
		golden.Assert(t, pixels)
		file, err := os.ReadFile(save(t, s, "png"))
		if err != nil {
			t.Fatal(err)
		}
		exported, err := imagediff.Decode(file)
		if err == nil {
			err = golden.Compare(exported, pixels, golden.Options{})
		}
		if err != nil {
			t.Errorf("the exported PNG: %v", err)
		}
	})
}

// TestReaders has other programs draw each scene's vector files. They must match
// the pixels, which TestScenes holds to the golden. It is stricter than scenetest: a pixel
// may be off by 3 levels plus an eighth of the contrast nearby (a quarter where edges are not
// anti-aliased), and 0.02% of them may be wrong.
//
// After a change that is meant to alter the output, look at the report and refresh the goldens:
//
//	go test -short ./golden/...; go run ./cmd/casteljau golden report
//	GOLDEN_UPDATE=1 go test -short ./golden/...
func TestReaders(t *testing.T) {
	if testing.Short() {
		t.Skip("the readers are slow")
	}
	// Without the full sweep, one scene of each family is drawn in one format.
	quick := map[string]string{
		"shapes": "ps", "dashes": "eps", "clips": "svg", "linear": "pdf", "patterns": "svg",
		"image-nearest": "pdf", "translucency": "eps", "markers": "svg", "text": "pdf",
	}
	sample := testtool.Sample(t, scenesByName(), slices.Collect(maps.Keys(quick))...)
	eachScene(t, sample, func(t *testing.T, name string, s *scene.Scene, pixels image.Image) {
		formats := []string{"svg", "ps", "eps", "pdf"}
		if !testtool.Exhaustive() {
			formats = []string{quick[name]}
		}
		for _, format := range formats {
			t.Run(format, func(t *testing.T) { readback.Check(t, save(t, s, format), tolerance(name), pixels) })
		}
	})
}

// TestViewers is TestReaders for the PDF viewers of browsers, which also copy the text.
func TestViewers(t *testing.T) {
	if testing.Short() {
		t.Skip("the viewers are slow")
	}
	readback.NeedViewers(t)
	eachScene(t, testtool.Sample(t, scenesByName(), "text"), func(t *testing.T, name string, s *scene.Scene, pixels image.Image) {
		file := save(t, s, "pdf")
		loose := tolerance(name)
		loose.Levels, loose.Edge = 5, max(loose.Edge, 1.0/4) // PDFium moves images and tiles to whole pixels
		readback.CheckViewers(t, file, loose, pixels)
		list, _ := sceneaccess.Recorder(s).List()
		for _, v := range readback.Viewers() {
			got, err := v.Copy(file)
			got = strings.ReplaceAll(got, "\ufffe", "-") // how PDFium marks a hyphen that ends a line
			if want := textOf(list.Ops); err != nil || characters(got) != characters(want) {
				t.Errorf("%s copies %q, %v, want the characters of %q", v, got, err, want)
			}
		}
	})
}

// textOf returns the text in ops, without that of patterns and masks.
func textOf(ops []display.Op) (text string) {
	for _, op := range ops {
		switch {
		case op.Kind == display.Glyphs:
			for _, g := range op.Run.Glyphs {
				text += g.Text
			}
		case op.List != nil:
			text += textOf(op.List.Ops)
		case op.Group != nil:
			text += textOf(op.Group.Ops)
		}
	}
	return text
}

// characters sorts the characters of s but for spaces. Viewers have their own ideas of
// the order of labels, and of the gaps between them.
func characters(s string) string {
	return string(slices.Sorted(slices.Values([]rune(strings.Join(strings.Fields(s), "")))))
}

func tolerance(name string) readback.Tolerance {
	t := readback.Tolerance{Excused: map[string][]image.Rectangle{}}
	switch name {
	case "aliased", "linear", "radial", "radial-cones", "sweep", "hard-stops":
		// These have edges without anti-aliasing, which are off by up to half a pixel.
		t.Edge = 1.0 / 4
	}
	for _, f := range readerFaults() {
		if f.scene == name {
			t.Excused[f.reader] = append(t.Excused[f.reader], f.region)
		}
	}
	return t
}

// A readerFault is a part of a scene that one reader draws unlike the others.
type readerFault struct {
	scene, reader string
	region        image.Rectangle
	fault         string
}

func readerFaults() []readerFault {
	return []readerFault{
		{"blend-modes", "poppler", image.Rect(0, 120, 120, 160), "does not follow the formulas of hue and saturation"},
		{"blend-modes", "mupdf", image.Rect(90, 128, 102, 144), "is 4 levels off in saturation"},
		{"radial", "mupdf", image.Rect(4, 94, 20, 108), "leaves a crack in the mesh of the padding"},
		{"jpeg", "poppler", image.Rect(80, 0, 240, 160), "interpolates from corner to corner, not between centres"},
		{"image-shrunk", "ghostscript", image.Rect(160, 108, 240, 132), "drops rows of an image that it shrinks"},
		{"shadows", "rsvg", image.Rect(100, 100, 136, 136), "is 6 levels off in a wide blur, which it makes of three boxes"},
		{"filter-primitives", "rsvg", image.Rect(0, 0, 240, 80), "has 8 bits in linear RGB, and steps kernels by the pixels of its enlarged page"},
		{"filter-primitives", "rsvg", image.Rect(0, 80, 80, 160), "does not take the colour of a light to linear RGB"},
		{"filter-primitives", "rsvg", image.Rect(160, 80, 240, 160), "has 8 bits in linear RGB, which a gamma curve magnifies"},
		{"slivers", "ghostscript", image.Rect(8, 148, 124, 158), "paints every pixel that a shape touches"},
	}
}
