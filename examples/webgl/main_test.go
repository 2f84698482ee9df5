package main

import (
	"encoding/base64"
	"image"
	"image/color"
	"image/png"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

const readCanvas = `<output id="result"></output><script>
addEventListener("load", () => result.textContent = canvas.toDataURL().split(",")[1]);
</script>`

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestChromiumDrawsEachRowLikeOurPNG(t *testing.T) {
	const line = "Wax & سلام" // the Latin letters come from the fallback font
	font := must(text.LoadFont("../gallery/fonts/NotoSansArabic-Regular.ttf"))
	var page strings.Builder
	if err := writePage(t.Context(), &page, line, font); err != nil {
		t.Fatal(err)
	}
	if !testtool.Exhaustive() {
		t.Skip("WebGL in software is slow; CASTELJAU_EXHAUSTIVE=1 runs it")
	}
	result := readback.Browse(t, page.String()+readCanvas, "--use-angle=swiftshader", "--enable-unsafe-swiftshader")
	got := must(png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(result))))

	s := scene.New(width, height)
	for _, row := range rows {
		text.Draw(s, line, margin, row.baseline, text.Style{Font: font, Size: row.size, Direction: text.LeftToRight})
	}
	want := must(raster.Render(t.Context(), s, raster.Options{Background: color.White, ExactAntialias: true}))
	top := 0
	for _, row := range rows {
		bottom := int(row.baseline + 0.3*row.size)
		share, worst := difference(got, want, image.Rect(0, top, width, bottom))
		t.Logf("at %g pixels, %.1f%% of the ink differs, and the worst pixel by %d levels", row.size, 100*share, worst)
		if !(share < 0.03+0.5/row.size) || worst >= 128 {
			t.Fail()
		}
		top = bottom
	}
}

func difference(got image.Image, want *image.RGBA, area image.Rectangle) (share float64, worst int) {
	ink, sum := 0, 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			a, b := int(color.GrayModel.Convert(got.At(x, y)).(color.Gray).Y), int(want.RGBAAt(x, y).R)
			ink, sum, worst = ink+255-b, sum+max(a-b, b-a), max(worst, a-b, b-a)
		}
	}
	return float64(sum) / float64(ink), worst
}
