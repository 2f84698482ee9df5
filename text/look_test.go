package text_test

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func drawn(t *testing.T, s string, style text.Style) *image.RGBA {
	t.Helper()
	page := scene.New(500, 90)
	text.Draw(page, s, 10, 60, style)
	return render(t, page)
}

func TestATranslucentRunIsOneShape(t *testing.T) {
	half := color.NRGBA{A: 128}
	gradient := scene.LinearGradient{To: path.Pt(500, 0), Stops: []scene.Stop{{Color: half}, {Offset: 1, Color: color.NRGBA{R: 255, A: 128}}}}
	for _, paint := range []scene.Paint{half, gradient} {
		for _, c := range []struct {
			text   string
			weight int
		}{{sample("arabic"), 0}, {sample("devanagari"), 0}, {"Bold", text.Bold}} {
			style := multilingual()
			style.Size, style.Paint, style.Weight, style.ImitateBold = 50, paint, c.weight, true
			darkest := uint8(0)
			for pixel := range slices.Chunk(drawn(t, c.text, style).Pix, 4) {
				darkest = max(darkest, pixel[3])
			}
			if darkest != 128 {
				t.Errorf("the darkest pixel of %q in %T has the alpha %d", c.text, paint, darkest)
			}
		}
	}
}

func TestImitatedStylesKeepTheAdvances(t *testing.T) {
	style := text.Style{Font: testFont("latin.ttf"), Size: 64}
	plain := lay("l", style)
	style.Weight, style.Italic = text.Bold, true
	if l := lay("l", style); l.InkBounds() != plain.InkBounds() || len(l.Warnings()) != 2 {
		t.Errorf("without the options, the ink is %v and the warnings are %v", l.InkBounds(), l.Warnings())
	}
	style.ImitateBold = true
	nearRect(t, "the bold ink", lay("l", style).InkBounds(), plain.InkBounds().Outset(1), 0.02)
	style.Weight, style.ImitateItalic = 0, true
	leaning, want := lay("l", style), plain.InkBounds()
	want.Max.X += want.Dy() / 4
	nearRect(t, "the italic ink", leaning.InkBounds(), want, 1e-9)
	if leaning.Advance() != plain.Advance() || leaning.Warnings() != nil {
		t.Errorf("the advance is %v and the warnings are %v", leaning.Advance(), leaning.Warnings())
	}
	genuine := text.Style{Weight: text.Bold, Italic: true}
	imitated := genuine
	if imitated.ImitateBold, imitated.ImitateItalic = true, true; !bytes.Equal(drawn(t, "Go", genuine).Pix, drawn(t, "Go", imitated).Pix) {
		t.Error("a face that is there is imitated as well")
	}
}

func TestVerticalTextEqualsHarfBuzzAndWrapsToTheLeft(t *testing.T) {
	style := text.Style{Font: testFont("japanese.otf"), Size: 100, WritingMode: text.Vertical}
	l := lay("日本「日。", style)
	if width, height := l.Size(); height != 500 || width > 200 {
		t.Errorf("the size is %g by %g", width, height)
	}
	style.Width = 200
	if g := glyphs(lay("日本日", style)); g[2].At.Y != g[0].At.Y || g[2].At.X > g[0].At.X-100 {
		t.Errorf("the second line starts at %v, and the first at %v", g[2].At, g[0].At)
	}
	for i, want := range hbShape(t, fontFolder+"japanese.otf", "日本「日。", "--direction=ttb") {
		if got, at := glyphs(l)[i], path.Pt(want.DX/10, float64(100*i)-want.DY/10); got.ID != want.G || got.At.Sub(at).Length() > 1e-9 || got.Angle != 0 {
			t.Errorf("glyph %d is %+v, want %d at %v", i, got, want.G, at)
		}
	}
}

func TestLatinLiesOnItsSideUnlessAllIsUpright(t *testing.T) {
	m := (*text.Font)(nil).Metrics(16)
	g := glyphs(lay("ab", text.Style{WritingMode: text.Vertical}))[0]
	near(t, "the angle", g.Angle, math.Pi/2, 0)
	near(t, "the baseline", g.At.X, -(m.Ascent-m.Descent)/2, 1e-9)
	g = glyphs(lay("ab", text.Style{WritingMode: text.VerticalUpright}))[1]
	near(t, "the upright angle", g.Angle, 0, 0)
	near(t, "the upright place", g.At.Sub(path.Pt(-g.Font.GlyphAdvance(g.ID, 16)/2, 2*m.Ascent+m.Descent)).Length(), 0, 1e-9)
}

func TestAPaletteChangesTheColours(t *testing.T) {
	f := editedFont("colr.ttf", func(t sfnt.Tables) {
		n := t["CPAL"].U16(2)
		t["CPAL"] = slices.Concat(sfnt.Data{}.Append16(0, n, 2, 2*n).Append32(16).Append16(0, n),
			bytes.Repeat([]byte{0, 0, 255, 255}, n), bytes.Repeat([]byte{255, 0, 0, 255}, n))
	})
	for palette, want := range []color.RGBA{{R: 255, A: 255}, {B: 255, A: 255}, {R: 255, A: 255}} {
		var got color.RGBA
		for p := range slices.Chunk(drawn(t, "9", text.Style{Font: f, Size: 50, Palette: palette}).Pix, 4) {
			got = color.RGBA{max(got.R, p[0]), max(got.G, p[1]), max(got.B, p[2]), max(got.A, p[3])}
		}
		if got != want {
			t.Errorf("palette %d gives %v, want %v", palette, got, want)
		}
	}
	wantWarning(t, lay("9", text.Style{Font: f, Palette: f.Palettes()}).Warnings(), scene.MissingResource, "no palette 2")
}
