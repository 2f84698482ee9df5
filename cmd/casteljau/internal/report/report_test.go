package report

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/atomicfile"
	"github.com/casteljau/casteljau/internal/review/goldenfile"
	"github.com/casteljau/casteljau/internal/review/imagediff"
)

// A failing test has a name, and a subject that always differs from its golden.
type failing struct {
	*testing.T
	name         string
	actual, diff []byte
}

func (f failing) Name() string            { return f.name }
func (f failing) Errorf(string, ...any)   {}
func (f failing) Encode() ([]byte, error) { return f.actual, nil }

func (f failing) Compare([]byte) (*goldenfile.Difference, error) {
	return &goldenfile.Difference{Message: "it <i>differs</i>", File: f.diff}, nil
}

// chart returns a picture with two bars of the given colour, one in each half.
func chart(c color.Color) image.Image {
	m := image.NewNRGBA(image.Rect(0, 0, 200, 120))
	draw.Draw(m, image.Rect(10, 100, 190, 102), image.Black, image.Point{}, draw.Src)
	for _, bar := range []image.Rectangle{image.Rect(70, 70, 90, 100), image.Rect(110, 60, 130, 100)} {
		draw.Draw(m, bar, image.NewUniform(c), image.Point{}, draw.Src)
	}
	return m
}

func colors() map[string]color.RGBA {
	return map[string]color.RGBA{"golden": {1, 150, 70, 255}, "actual": {150, 1, 200, 255}, "diff": {0xe0, 0, 0x20, 255}}
}

// writeReport returns a report on a changed image, changed text and a new image.
func writeReport(t *testing.T) string {
	encode := func(m image.Image) []byte {
		file, err := imagediff.Encode(m)
		must(t, err)
		return file
	}
	want, got := chart(colors()["golden"]), chart(colors()["actual"])
	mismatch, err := imagediff.Compare(got, want, imagediff.Options{})
	must(t, err)
	pkg := goldenfile.Package(t.TempDir())
	t.Setenv(goldenfile.RecordVariable, "")
	t.Setenv(goldenfile.UpdateVariable, "1")
	r := goldenfile.NewRun(pkg)
	assert := func(f failing, extension string) { r.Assert(f, "", extension, f) }
	assert(failing{t, "TestA/<b>x</b>", encode(want), nil}, ".png")
	assert(failing{t, "TestB", []byte("<svg/>\n"), nil}, ".svg")

	t.Setenv(goldenfile.UpdateVariable, "0")
	r = goldenfile.NewRun(pkg)
	assert(failing{t, "TestA/<b>x</b>", encode(got), encode(mismatch.Image)}, ".png")
	assert(failing{t, "TestB", []byte("<b>\n"), []byte("@@ -1,1 +1,1 @@\n-<svg/>\n+</pre><b>\n")}, ".svg")
	assert(failing{t, "TestC", encode(got), nil}, ".png")
	results, err := pkg.Results()
	must(t, err)
	file := filepath.Join(t.TempDir(), "report.html")
	must(t, atomicfile.Write(file, func(w io.Writer) error { return Write(w, results) }))
	must(t, os.RemoveAll(string(pkg))) // the page must need nothing else
	return file
}

// see checks which of the three images are on the screen, and returns how many
// pixels their bars take. With go test -artifacts, it keeps the screenshot.
func (b *browser) see(view, want string) (pixels int) {
	b.t.Helper()
	file := b.call("Page.captureScreenshot", "{}").Data
	must(b.t, os.WriteFile(filepath.Join(b.t.ArtifactDir(), view+".png"), file, 0o666))
	screen, err := png.Decode(bytes.NewReader(file))
	must(b.t, err)
	counts := map[color.Color]int{}
	for y := range screen.Bounds().Dy() {
		for x := range screen.Bounds().Dx() {
			counts[color.RGBAModel.Convert(screen.At(x, y))]++
		}
	}
	for name, c := range colors() {
		if pixels += counts[c]; (counts[c] > 0) != strings.Contains(want, name) {
			b.t.Errorf("%s: %d pixels of the %s image show; want to see %q", view, counts[c], name, want)
		}
	}
	return pixels
}

func (b *browser) wantTrue(expression string) {
	b.t.Helper()
	if got := b.eval(expression); got != "true" {
		b.t.Errorf("%s is %s", expression, got)
	}
}

func TestReportInChromium(t *testing.T) {
	b := openInBrowser(t, writeReport(t))
	const shown = `document.querySelector("section:not([hidden])")`
	b.wantTrue(shown + `.innerText.startsWith("TestA/<b>x</b>") && document.querySelector("b, i") === null`)
	b.wantTrue(shown + `.querySelector(".actual .ring").getBoundingClientRect().width > 0`)
	b.press("m")
	b.wantTrue(shown + `.querySelector(".actual .ring").getBoundingClientRect().width === 0`)
	both := b.see("side", "golden actual")

	b.press("2")
	if one := b.see("swipe", "golden actual"); 2*one != both {
		t.Errorf("the swipe shows %d pixels of bars, want half of %d", one, both)
	}
	b.press("]", "]", "]", "]")
	b.see("swiped", "golden")

	b.press("3")
	b.wantTrue(`new Promise(done => new MutationObserver(() => done(true)).observe(document.body, {attributeFilter: ["class"]}))`)
	b.press("s")
	if b.eval(`document.body.classList.contains("flipped")`) == "true" {
		b.press("s")
	}
	b.see("blink", "golden")
	b.press("s")
	b.see("blinked", "actual")

	b.press("4")
	fitted := b.see("difference", "diff")
	b.press("+")
	if zoomed := b.see("zoomed", "diff"); zoomed != 4*fitted {
		t.Errorf("zooming in makes %d pixels of %d", zoomed, fitted)
	}
	b.press("1", "b", "f", "ArrowRight")
	b.see("found", "golden actual")
	b.wantTrue(`{ const [a, b] = document.querySelectorAll(".view"); a.scrollLeft > 0 && a.scrollLeft === b.scrollLeft }`)

	b.press("j", "f", "+", "ArrowDown")
	b.see("text", "")
	b.wantTrue(shown + `.querySelector(".added").innerText === "+</pre><b>\n"`)
	b.press("j", "j", "4")
	b.see("new", "actual")
	b.press("k", "k")
	b.see("back", "diff")
}
