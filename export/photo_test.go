package export_test

import (
	"bytes"
	"image/color"
	"os"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/images/jpegfile"
	"github.com/casteljau/casteljau/internal/testing/testprofile"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// flatJPEG returns a file of one colour.
func flatJPEG(t *testing.T, c color.Color, model colorspace.Model) []byte {
	t.Helper()
	var file bytes.Buffer
	opts := export.Options{Format: export.JPEG, Quality: 100, Background: c, Color: colorspace.Options{Model: model}}
	if _, err := export.Encode(t.Context(), &file, scene.New(16, 16), opts); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func showing(t *testing.T, file []byte) *scene.Scene {
	t.Helper()
	photo, err := scene.NewJPEG(file)
	if err != nil {
		t.Fatal(err)
	}
	s := scene.New(16, 16)
	s.Image(photo, path.Affine{}, scene.Nearest)
	return s
}

func TestAJPEGHasOneColorInEveryFormat(t *testing.T) {
	start, _ := jpegfile.AppendProfile([]byte(jpegfile.Start), testprofile.Swapped())
	profiled := append(start, flatJPEG(t, color.NRGBA{200, 40, 40, 255}, colorspace.RGB)[len(jpegfile.Start):]...)
	for name, c := range map[string]struct {
		file    []byte
		want    color.NRGBA
		carrier export.Format
	}{
		"with a profile":        {profiled, color.NRGBA{40, 40, 200, 255}, 0},
		"large, with a profile": {append(profiled, make([]byte, 1<<18)...), color.NRGBA{40, 40, 200, 255}, export.PDF},
		"CMYK":                  {flatJPEG(t, color.CMYK{C: 255, K: 55}, colorspace.CMYK), color.NRGBA{0, 200, 200, 255}, 0},
	} {
		for _, format := range []export.Format{export.PDF, export.EPS, export.SVG} {
			file := saveAs(t, format, showing(t, c.file), export.Options{})
			data, _ := os.ReadFile(file)
			if carried := bytes.Contains(data, []byte("DCTDecode")) || bytes.Contains(data, []byte("image/jpeg")); carried != (format == c.carrier) {
				t.Errorf("%s: %v carries the file: %t", name, format, carried)
			}
			if format == export.SVG || format == export.EPS && !testtool.Exhaustive() { // SVG holds a PNG file
				continue
			}
			if got := color.NRGBAModel.Convert(drawnBack(t, file).At(8, 8)).(color.NRGBA); display.Contrast(got, c.want) > 3 {
				t.Errorf("%s: %v shows %v, want %v", name, format, got, c.want)
			}
		}
	}
}

func TestACMYKJPEGKeepsItsInks(t *testing.T) {
	want := color.CMYK{C: 90, M: 120, Y: 30, K: 60}
	s := showing(t, flatJPEG(t, want, colorspace.CMYK))
	for _, format := range []export.Format{export.PDF, export.EPS} {
		if got := separate(t, format, s, export.Options{Color: onPress(t)}).CMYKAt(8, 8); inkDistance(got, want) > 1 {
			t.Errorf("%v has the inks %v", format, got)
		}
	}
}

func TestBlendModesWorkInRGBWhateverTheInks(t *testing.T) {
	s := scene.New(40, 20)
	s.Fill(path.Rectangle(0, 0, 40, 20), color.NRGBA{255, 255, 0, 255})
	s.Layer(1, scene.BlendDifference, func() { s.Fill(path.Rectangle(20, 0, 20, 20), color.NRGBA{0, 255, 255, 255}) })
	eachPrintFormat(t, func(t *testing.T, format export.Format) {
		got := separate(t, format, s, export.Options{Color: colorspace.Options{Model: colorspace.CMYK}})
		if left, right := got.CMYKAt(10, 10), got.CMYKAt(30, 10); left != (color.CMYK{Y: 255}) || right != (color.CMYK{M: 255}) {
			t.Errorf("want yellow and magenta, got %v and %v", left, right)
		}
	})
}
