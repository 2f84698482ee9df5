package jpeg_test

import (
	"bytes"
	"image"
	"image/color"
	stdjpeg "image/jpeg"
	"io"
	"os/exec"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/jpeg"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func figure() *scene.Scene {
	s := scene.New(75, 91)
	s.Fill(path.Circle(40, 50, 45), scene.LinearGradient{To: path.Pt(75, 91),
		Stops: []scene.Stop{{Color: color.NRGBA{255, 0, 0, 255}}, {Offset: 1, Color: color.NRGBA{0, 0, 255, 128}}}})
	for x := 4.0; x < 30; x += 2 { // lines that halved colour would blur
		s.Fill(path.Rectangle(x, 3, 1, 30), color.NRGBA{0, 255, 0, 255})
	}
	s.SetMetadata(scene.Metadata{Title: "Lines"})
	return s
}

func encoded(t *testing.T, opts jpeg.Options) []byte {
	t.Helper()
	var file bytes.Buffer
	if _, err := jpeg.Encode(t.Context(), &file, figure(), opts); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestErrorFollowsQuality(t *testing.T) {
	want, err := raster.Render(t.Context(), figure(), raster.Options{Background: color.White})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		quality int
		space   colorspace.Model
		model   color.Model
		worst   int
		mean    float64
	}{
		{100, colorspace.RGB, color.YCbCrModel, 4, 1}, {0, colorspace.RGB, color.YCbCrModel, 50, 5},
		{1, colorspace.RGB, color.YCbCrModel, 255, 50}, {100, colorspace.Gray, color.GrayModel, 2, 0.3},
		{100, colorspace.CMYK, color.CMYKModel, 4, 1},
	} {
		got, err := stdjpeg.Decode(bytes.NewReader(encoded(t, jpeg.Options{Quality: c.quality, Color: colorspace.Options{Model: c.space}})))
		if err != nil || got.Bounds() != want.Rect || got.ColorModel() != c.model {
			t.Fatalf("%+v gives a %T: %v", c, got, err)
		}
		worst, sum := 0, 0
		for i := range 75 * 91 {
			at := func(m image.Image) color.NRGBA {
				return color.NRGBAModel.Convert(c.model.Convert(m.At(i%75, i/75))).(color.NRGBA)
			}
			d := display.Contrast(at(got), at(want))
			worst, sum = max(worst, d), sum+d
		}
		if mean := float64(sum) / (75 * 91); worst > c.worst || mean > c.mean {
			t.Errorf("%v at quality %d is off by %d, and by %.2f on average", c.space, c.quality, worst, mean)
		}
	}
}

func TestLibjpegReadsItWithoutWarnings(t *testing.T) {
	testtool.Need(t, "djpeg")
	for _, model := range []colorspace.Model{colorspace.SRGB, colorspace.Gray, colorspace.CMYK} {
		var said strings.Builder
		command := exec.Command("djpeg", "-strict", "-verbose")
		command.Stdin = bytes.NewReader(encoded(t, jpeg.Options{DPI: 299.6, Color: colorspace.Options{Model: model}}))
		command.Stderr = &said
		if err := command.Run(); err != nil || !strings.Contains(said.String(), "density 300x300  1") {
			t.Errorf("%v: %v\n%s", model, err, &said)
		}
	}
}

func TestBytesDoNotDependOnThreads(t *testing.T) {
	if one := encoded(t, jpeg.Options{Threads: 1}); !bytes.Equal(one, encoded(t, jpeg.Options{Threads: 7})) || !bytes.Contains(one, []byte(">Lines<")) {
		t.Error("the files differ, or lack the title")
	}
}

func TestLimitsOfTheFormat(t *testing.T) {
	if _, err := jpeg.Encode(t.Context(), io.Discard, scene.New(65501, 1), jpeg.Options{}); err == nil || !strings.Contains(err.Error(), "at most 65500") {
		t.Errorf("too wide a page gives %v", err)
	}
	s := figure()
	s.SetMetadata(scene.Metadata{Description: strings.Repeat("long ", 20_000)})
	if warnings, err := jpeg.Encode(t.Context(), io.Discard, s, jpeg.Options{}); err != nil || len(warnings) != 1 {
		t.Errorf("too long a description gives %v and %v", warnings, err)
	}
}
