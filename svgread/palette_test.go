package svgread_test

import (
	"bytes"
	"encoding/base64"
	"image/color"
	"os"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/svgread"
)

func TestFontPalettePicksThePaletteForABackground(t *testing.T) {
	file, _ := os.ReadFile("../text/testdata/fonts/colr.ttf")
	faces, err := sfnt.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	// A red palette, a green one for dark backgrounds and a blue one for light ones.
	n := faces[0]["CPAL"].U16(2)
	faces[0]["CPAL"] = slices.Concat(sfnt.Data{}.Append16(1, n, 3, 3*n).Append32(42).Append16(0, n, 2*n, 0, 30, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1),
		bytes.Repeat([]byte{0, 0, 255, 255}, n), bytes.Repeat([]byte{0, 255, 0, 255}, n), bytes.Repeat([]byte{255, 0, 0, 255}, n))
	rule := `<style>@font-face{font-family:Own;src:url(data:;base64,` + base64.StdEncoding.EncodeToString(faces[0].File()) + `)}</style>`
	for palette, want := range map[string]color.RGBA{"normal": {R: 255, A: 255}, "dark": {G: 255, A: 255}, "light": {B: 255, A: 255}} {
		s, _ := read(t, rule+`<text y="10" style="font:10px Own;font-palette:`+palette+`">9</text>`, svgread.Options{})
		checkPixel(t, render(t, s), 2, 8, want)
	}
}
