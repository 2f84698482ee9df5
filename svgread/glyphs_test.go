package svgread_test

import (
	"fmt"
	"image/color"
	"os"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
	"github.com/casteljau/casteljau/text"
)

// svgFont returns a font in which a, b and so on are the glyphs 1, 2 and so on of one
// document. An em is 1000 units, and the second colour of the palette is blue.
func svgFont(t *testing.T, content string) *text.Font {
	t.Helper()
	file, _ := os.ReadFile("../text/testdata/fonts/colr.ttf")
	faces, err := sfnt.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	document := page(content)
	delete(faces[0], "COLR")
	faces[0]["SVG "] = append(sfnt.Data{}.Append16(0, 0, 10, 0, 0, 1, 1, 26, 0, 14, 0, len(document)), document...)
	f, err := text.ParseFont(faces[0].File())
	if err != nil {
		t.Fatal(err)
	}
	return svgread.WithGlyphs(f)
}

func TestPackageTextDrawsSVGGlyphs(t *testing.T) {
	f := svgFont(t, `<defs><path id="half" d="M0-500H1000V0H0Z"/></defs><use id="glyph1" href="#half" fill="red"/>
		<use id="glyph2" href="#half" fill="currentColor"/><use id="glyph3" href="#half" fill="var(--color1, red)"/>`)
	varied, err := f.Vary(map[string]float64{"MOVE": 50})
	if err != nil {
		t.Fatal(err)
	}
	for _, ink := range []color.RGBA{{G: 255, A: 255}, {R: 255, G: 255, A: 255}} {
		layout, err := text.NewLayout("abc", text.Style{Font: varied, Size: 20, Paint: ink})
		if err != nil || layout.Warnings() != nil {
			t.Fatal(err, layout.Warnings())
		}
		if got := layout.InkBounds(); !near(got.Min, path.Pt(0, -10)) || !near(got.Max, path.Pt(60, 0)) {
			t.Errorf("the ink is %v", got)
		}
		s := scene.New(60, 20)
		layout.Draw(s, 0, 20)
		for i, want := range []color.RGBA{{R: 255, A: 255}, ink, {B: 255, A: 255}} {
			checkPixel(t, render(t, s), 20*i+10, 15, want)
		}
	}
	if svgread.WithGlyphs(nil) != nil {
		t.Error("the default font is changed")
	}
}

func TestFaultsOfSVGGlyphsAreWarnings(t *testing.T) {
	for content, want := range map[string]string{
		`<g id="glyph1">`: "Paints:1:",
		`<g/>`:            "no element with the id glyph",
		`<path id="glyph1" d="M0 0H9V9Z" fill="nonsense"/><use id="glyph2" href="#glyph1"/>`: "nonsense",
		strings.Repeat("<g>", 5000) + strings.Repeat("</g>", 5000):                           "exceeds the limit",
	} {
		f := svgFont(t, content)
		for _, letter := range []string{"a", "b"} {
			s := scene.New(10, 10)
			text.Draw(s, letter, 0, 0, text.Style{Font: f})
			if got := fmt.Sprint(s.Warnings()); s.Err() != nil || !strings.Contains(got, want) {
				t.Errorf("%.30s gives %v and %s, want a warning with %q", content, s.Err(), got, want)
			}
		}
	}
}
