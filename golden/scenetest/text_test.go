package scenetest

import (
	"bytes"
	"image/color"
	"os"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/review/goldenfile"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// plot draws markers under a clip, over what first draws. The files in testdata/released are
// what the first release wrote for it.
func plot(marker *path.Path, first func(s *scene.Scene)) *scene.Scene {
	s, dot := scene.New(120, 40), scene.New(0, 0)
	first(s)
	dot.Fill(marker, color.NRGBA{B: 200, A: 128})
	s.Clip(path.Polygon(path.Pt(0, 0), path.Pt(120, 0), path.Pt(110, 30), path.Pt(0, 30)), func() {
		for i := range 20 {
			s.Place(dot, path.Translate(float64(6*i), float64(10+i%3)))
		}
	})
	return s
}

func nothing(*scene.Scene) {}

func corner(s *scene.Scene) {
	s.Fill(path.Rectangle(2, 33, 9, 5), scene.LinearGradient{To: path.Pt(9, 0), Stops: []scene.Stop{{Color: color.Black}, {Offset: 1, Color: color.White}}})
}

func triangle() *path.Path { return path.Polygon(path.Pt(0, -4), path.Pt(4, 4), path.Pt(-4, 4)) }

func written(t *testing.T, s *scene.Scene, format export.Format, samePixels bool) text {
	t.Helper()
	a := assertion{t: t, Options: Options{DPI: 96, ReaderShare: 0.001}, scene: s, samePixels: samePixels}
	var file bytes.Buffer
	_, err := a.encode(&file, format)
	if err == nil {
		a.pixels, err = raster.Render(t.Context(), s, raster.Options{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return a.text(format, file.String())
}

func compareWithReleased(t *testing.T, name string, actual text) *goldenfile.Difference {
	t.Helper()
	golden, err := os.ReadFile("testdata/released/" + name)
	if err != nil {
		t.Fatal(err)
	}
	d, err := actual.Compare(golden)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestOneMoreShapeChangesNoOtherLine(t *testing.T) {
	for _, format := range []export.Format{export.SVG, export.EPS} {
		before, after := written(t, plot(triangle(), nothing), format, false), written(t, plot(triangle(), corner), format, false)
		for line := range strings.Lines(before.file) {
			if !strings.Contains(after.file, line) {
				t.Errorf("%v: the line %q has changed", format, line)
			}
		}
	}
}

func TestTheIDsOfAReleasedGoldenDoNotCount(t *testing.T) {
	if d := compareWithReleased(t, "triangles.svg", written(t, plot(triangle(), nothing), export.SVG, true)); d != nil {
		t.Errorf("the same drawing: %s", d.Message)
	}
	d := compareWithReleased(t, "triangles.svg", written(t, plot(triangle(), corner), export.SVG, false))
	if d == nil || d.SamePicture || strings.Count(string(d.File), "\n-") > 0 || !strings.Contains(string(d.File), "\n+<linearGradient") {
		t.Errorf("one more shape: %+v", d)
	}
}

func TestAGoldenThatIsOnlyWrittenDifferentlySaysSo(t *testing.T) {
	for _, format := range []export.Format{export.SVG, export.EPS} {
		name, discs := "discs."+format.String(), plot(path.Circle(0, 0, 4), nothing)
		if d := compareWithReleased(t, name, written(t, discs, format, true)); d == nil || !d.SamePicture || !strings.Contains(d.Message, "same picture") {
			t.Errorf("%s: %+v", name, d)
		}
		if d := compareWithReleased(t, name, written(t, discs, format, false)); d == nil || d.SamePicture {
			t.Errorf("%s, with other pixels: %+v", name, d)
		}
	}
	// The PNG golden has been accepted on its own, and the picture has changed all the same.
	if d := compareWithReleased(t, "discs.svg", written(t, plot(path.Circle(0, 0, 4.2), nothing), export.SVG, true)); d == nil || d.SamePicture {
		t.Errorf("larger discs: %+v", d)
	}
}
