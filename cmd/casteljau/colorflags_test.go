package main

import (
	"os"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/internal/images/icc"
	"github.com/casteljau/casteljau/internal/testing/testprofile"
)

func TestColorFlags(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, data := range map[string][]byte{"press.icc": testprofile.Press(), "screen.icc": icc.SRGB(), "empty.icc": nil} {
		if err := os.WriteFile(name, data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	parse := func(args string) (*renderSettings, error) {
		r, _, err := parseRenderFlags(strings.Fields("a.svg "+args), streams{})
		return r, err
	}
	for args, want := range map[string]export.Options{
		"-o a.TIFF --color-space Grey": {Format: export.TIFF, Quality: 90, Color: colorspace.Options{Model: colorspace.Gray}},
		"-o a.jpeg --quality 70":       {Format: export.JPEG, Quality: 70},
		"-o a.tif --icc-profile press.icc --intent relative --gray-in-black": {Format: export.TIFF, Quality: 90,
			Color: colorspace.Options{Model: colorspace.CMYK, Intent: colorspace.Relative, GrayInBlack: true}},
	} {
		r, err := parse(args + " --dpi 192 --width 100")
		if err != nil {
			t.Fatal(args, err)
		}
		got := r.export
		if want.Color.Profile = got.Color.Profile; got.Format != want.Format || got.Color != want.Color || got.Quality != want.Quality || r.read.Width != 50 {
			t.Errorf("%s gives %+v, and a width of %g", args, got, r.read.Width)
		}
	}
	for args, want := range map[string]string{
		"--color-space lab":                          "the spaces are rgb, srgb, gray, cmyk, bilevel",
		"--quality 0":                                "from 1 to 100",
		"--quality 80":                               "needs the format jpg",
		"--intent relative":                          "needs --icc-profile",
		"--icc-profile none.icc":                     "--icc-profile none.icc: ",
		"--icc-profile empty.icc":                    "not an ICC profile",
		"--icc-profile screen.icc":                   "is for RGB",
		"--icc-profile press.icc --color-space gray": "is for cmyk",
	} {
		if _, err := parse(args + " -o a.pdf"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: want %q, got %v", args, want, err)
		}
	}
}
