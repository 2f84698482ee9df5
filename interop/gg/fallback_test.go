package gg_test

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/casteljau/casteljau/interop/gg"
	"github.com/casteljau/casteljau/text"
)

const fontFolder = "../../text/testdata/fonts/"

// withFallback returns a context with Go Regular at 20 pixels, and some fallback fonts.
func withFallback(t *testing.T, names ...string) (dc *gg.Context, fonts []*text.Font) {
	t.Helper()
	for _, name := range names {
		f, err := text.LoadFont(fontFolder + name)
		if err != nil {
			t.Fatal(err)
		}
		fonts = append(fonts, f)
	}
	face, err := gg.ParseFontFace(goregular.TTF, 20)
	if err != nil {
		t.Fatal(err)
	}
	dc = gg.NewContext(200, 40)
	dc.SetRGB(0, 0, 0)
	dc.SetFontFace(face)
	dc.SetFallbackFonts(fonts...)
	return dc, fonts
}

func TestColourGlyphsAreDrawn(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		want color.RGBA
	}{"colr.ttf": {"9", color.RGBA{R: 255, A: 255}}, "cbdt.ttf": {"❤", color.RGBA{244, 67, 54, 255}}} {
		dc, _ := withFallback(t)
		if err := dc.LoadFontFace(fontFolder+name, 40); err != nil {
			t.Fatal(err)
		}
		dc.DrawString(c.text, 0, 34)
		if got := dc.Image().At(22, 26); got != c.want || dc.Err() != nil || dc.Scene().Warnings() != nil {
			t.Errorf("%s gives %v, want %v: %v, %v", name, got, c.want, dc.Err(), dc.Scene().Warnings())
		}
	}
}

func TestFallbackFontsAreMeasuredAndDrawn(t *testing.T) {
	dc, fonts := withFallback(t, "japanese.otf", "hebrew.ttf")
	for _, s := range []string{"a日本 b", "שלום עולם"} {
		want, err := text.NewLayout(s, text.Style{Size: 20, Fallback: fonts})
		if err != nil {
			t.Fatal(err)
		}
		if s == "שלום עולם" { // whose space is not that of the face
			want, _ = text.NewLayout(s, text.Style{Size: 20, Font: fonts[0], Fallback: fonts})
		}
		dc, _ := withFallback(t, "japanese.otf", "hebrew.ttf")
		dc.DrawString(s, 0, 0)
		width, _ := dc.MeasureString(s)
		got, ink := dc.Scene().InkBounds(), want.InkBounds()
		if width != math.Floor(want.Advance()) || got.Min.Sub(ink.Min).Length()+got.Max.Sub(ink.Max).Length() > 0.05 {
			t.Errorf("%s is %g wide with the ink %v, want %g and %v", s, width, got, want.Advance(), ink)
		}
	}
	dc.SetFallbackFonts()
	dc.DrawString("日", 0, 20)
	dc.SetFallbackFonts(nil)
	if dc.Scene().Warnings() == nil || dc.Err() == nil {
		t.Errorf("no fallback gives %v, and a nil one %v", dc.Scene().Warnings(), dc.Err())
	}
}

func TestUnicodeWrap(t *testing.T) {
	const s = "日本語の文章を、横にも\n\n one two"
	dc, _ := withFallback(t, "japanese.otf")
	for _, want := range []string{"日本語の文章を、横にも|one two", "日本語の文章|を、横にも|one two"} {
		if got := dc.WordWrap(s, 140); !slices.Equal(got, strings.Split(want, "|")) {
			t.Errorf("got %q, want %s", got, want)
		}
		dc.SetUnicodeWrap(true)
	}
}
