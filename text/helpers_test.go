package text_test

import (
	"image"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// Fonts that Debian installs.
const (
	notoFolder    = "/usr/share/fonts/truetype/noto/"
	notoCJK       = "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc"
	interCFF      = "/usr/share/fonts/opentype/inter/Inter-Regular.otf"
	interVariable = "/usr/share/fonts/truetype/inter-vf/Inter.var.ttf"
)

const fontFolder = "testdata/fonts/"

// must is for calls that a test does not expect to fail.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func fontData(name string) []byte { return must(os.ReadFile(fontFolder + name)) }

func testFont(name string) *text.Font { return must(text.LoadFont(fontFolder + name)) }

// edited returns a font file with its tables changed.
func edited(name string, edit func(sfnt.Tables)) []byte {
	tables := must(sfnt.Parse(fontData(name)))[0]
	edit(tables)
	return tables.File()
}

func sample(script string) string {
	for line := range strings.Lines(string(must(os.ReadFile("testdata/samples.txt")))) {
		if s, ok := strings.CutPrefix(strings.TrimSpace(line), script+"\t"); ok {
			return s
		}
	}
	panic("no sample for " + script)
}

// multilingual returns a style that has a font for each sample.
func multilingual() text.Style {
	style := text.Style{Font: testFont("latin.ttf")}
	for _, name := range []string{"arabic.ttf", "hebrew.ttf", "devanagari.ttf", "thai.ttf", "japanese.otf"} {
		style.Fallback = append(style.Fallback, testFont(name))
	}
	return style
}

func lay(s string, style text.Style) *text.Layout { return must(text.NewLayout(s, style)) }

func glyphs(l *text.Layout) []text.Glyph { return slices.Collect(l.Glyphs()) }

func render(t testing.TB, s *scene.Scene) *image.RGBA {
	t.Helper()
	m, err := raster.Render(t.Context(), s, raster.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func nearRect(t *testing.T, what string, got, want path.Rect, tolerance float64) {
	t.Helper()
	if !(max(got.Min.Sub(want.Min).Length(), got.Max.Sub(want.Max).Length()) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want one with %q", err, part)
		}
	}
}

func wantWarning(t *testing.T, warnings []scene.Warning, kind scene.WarningKind, part string) {
	t.Helper()
	if !slices.ContainsFunc(warnings, func(w scene.Warning) bool { return w.Kind == kind && strings.Contains(w.Message, part) }) {
		t.Errorf("got the warnings %v, want one of kind %d with %q", warnings, kind, part)
	}
}
