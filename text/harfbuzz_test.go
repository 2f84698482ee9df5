package text_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text"
)

type harfBuzzGlyph struct {
	G      text.GlyphID
	DX, DY float64
	AX, AY float64
}

func hbShape(t *testing.T, file, s string, flags ...string) (shaped []harfBuzzGlyph) {
	t.Helper()
	testtool.Need(t, "hb-shape")
	input := filepath.Join(t.TempDir(), "text") // an argument would depend on the locale
	if err := os.WriteFile(input, []byte(s), 0o600); err != nil {
		t.Fatal(err)
	}
	flags = append(flags, "--output-format=json", "--no-glyph-names", "--text-file="+input, file)
	if err := json.Unmarshal(must(exec.Command("hb-shape", flags...).Output()), &shaped); err != nil {
		t.Fatal(err)
	}
	return shaped
}

// sameAsHarfBuzz compares a layout with hb-shape's glyphs, whose unit is scale.
func sameAsHarfBuzz(t *testing.T, l *text.Layout, want []harfBuzzGlyph, scale, tolerance float64) {
	t.Helper()
	got := glyphs(l)
	if len(got) != len(want) {
		t.Fatalf("got %d glyphs, want %d", len(got), len(want))
	}
	pen := 0.0
	for i, w := range want {
		if at := path.Pt(pen+w.DX, -w.DY).Mul(scale); got[i].ID != w.G || got[i].At.Sub(at).Length() > tolerance {
			t.Fatalf("glyph %d is %d at %v, want %d at %v", i, got[i].ID, got[i].At, w.G, at)
		}
		pen += w.AX
	}
	near(t, "the advance", l.Advance(), pen*scale, tolerance)
}

func unitsPerEm(file string) float64 {
	return float64(must(sfnt.Parse(must(os.ReadFile(file))))[0]["head"].U16(18))
}

func TestShapingEqualsHarfBuzz(t *testing.T) {
	for _, c := range []struct{ file, text, features, language string }{
		{notoFolder + "NotoSans-Regular.ttf", sample("latin"), "", "en"},
		{notoFolder + "NotoSans-Regular.ttf", sample("latin"), "smcp,-liga,-kern,onum", "en"},
		{notoFolder + "NotoSerif-Italic.ttf", "бгдпт", "", "sr"},
		{interCFF, sample("latin") + " ->", "tnum,cv01=1", "en"},
		{notoFolder + "NotoSansArabic-Regular.ttf", sample("arabic"), "", "ar"},
		{notoFolder + "NotoNaskhArabic-Regular.ttf", sample("arabic"), "", "ar"},
		{notoFolder + "NotoSansHebrew-Regular.ttf", sample("hebrew"), "", "he"},
		{notoFolder + "NotoSansDevanagari-Regular.ttf", sample("devanagari"), "", "hi"},
		{notoFolder + "NotoSansThai-Regular.ttf", sample("thai"), "", "th"},
		{notoCJK, sample("japanese"), "", "ja"},
		{notoCJK, "葛\U000e0100葛\U000e0101", "", "ja"},
		{notoCJK, "骨直次", "", "zh-Hans"},
	} {
		t.Run(filepath.Base(c.file), func(t *testing.T) {
			style := text.Style{Font: must(text.LoadFont(testtool.NeedFile(t, c.file))), Features: c.features, Language: c.language}
			flags := []string{"--features=" + c.features, "--language=" + c.language}
			inUnits, em := hbShape(t, c.file, c.text, flags...), unitsPerEm(c.file)
			for _, style.Size = range []float64{0.37, 10.3, 13.37, 100.5} {
				l := lay(c.text, style)
				sameAsHarfBuzz(t, l, inUnits, style.Size/em, 1e-9)
				// hb-shape rounds each advance, so ask for the size in 1/10000ths.
				scaled := hbShape(t, c.file, c.text, append(flags, fmt.Sprintf("--font-size=%.0f", style.Size*1e4))...)
				sameAsHarfBuzz(t, l, scaled, 1e-4, 1e-4*float64(len(scaled)))
			}
		})
	}
}

// The instances take turns, since a cache that is keyed by font would mix them up.
func TestVariableShapingEqualsHarfBuzz(t *testing.T) {
	base, s := must(text.LoadFont(testtool.NeedFile(t, interVariable))), sample("latin")
	for _, v := range [][2]float64{{250, 0}, {837.5, -6}, {400, 0}, {250, 0}, {637, -3.5}} {
		f := must(base.Vary(map[string]float64{"wght": v[0], "slnt": v[1]}))
		want := hbShape(t, interVariable, s, "--language=en", fmt.Sprintf("--variations=wght=%g,slnt=%g", v[0], v[1]))
		for _, size := range []float64{10.3, 13.37} {
			sameAsHarfBuzz(t, lay(s, text.Style{Font: f, Size: size}), want, size/unitsPerEm(interVariable), 1e-9)
		}
	}
}

// Without GPOS, marks are placed by the glyphs' bounds. Without HVAR, advances
// come from the outlines' phantom points.
func TestShapingWithoutATableEqualsHarfBuzz(t *testing.T) {
	for name, table := range map[string]string{"latin.ttf": "GPOS", "variable.ttf": "HVAR"} {
		file := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(file, edited(name, func(t sfnt.Tables) { delete(t, table) }), 0o600); err != nil {
			t.Fatal(err)
		}
		l := lay(sample("latin"), text.Style{Font: must(text.LoadFont(file)), Size: unitsPerEm(file), Weight: 700})
		sameAsHarfBuzz(t, l, hbShape(t, file, sample("latin"), "--variations=wght=700"), 1, 1e-6)
	}
}

func TestAGPOSTableWithoutLookupsLeavesMarksAlone(t *testing.T) {
	const droid, s = "/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf", "\u30a2\u3099"
	l := lay(s, text.Style{Font: must(text.LoadFont(testtool.NeedFile(t, droid))), Size: 256})
	near(t, "the advance", l.Advance(), 512, 0)
	sameAsHarfBuzz(t, l, hbShape(t, droid, s), 1, 0)
}

func TestUprightLatinTakesVerticalMetrics(t *testing.T) {
	const s = "Go office 1日"
	l := lay(s, text.Style{Font: must(text.LoadFont(testtool.NeedFile(t, notoCJK))), Size: 1000, WritingMode: text.VerticalUpright})
	pen := 0.0
	for i, want := range hbShape(t, notoCJK, s, "--direction=ttb") {
		if got := glyphs(l)[i]; got.ID != want.G || got.At.Sub(path.Pt(want.DX, pen-want.DY)).Length() > 1 {
			t.Errorf("glyph %d is %d at %v, want %+v from %g", i, got.ID, got.At, want, pen)
		}
		pen -= want.AY
	}
	near(t, "the advance", l.Advance(), pen, 0)
}
