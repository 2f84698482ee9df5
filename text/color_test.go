package text_test

import (
	"fmt"
	"image/color"
	"math"
	"testing"

	"github.com/casteljau/casteljau/golden"
	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// The glyphs of colr.ttf, which testdata/make.py defines, fill the em square.

// wantColor checks a glyph at a point in hundredths of an em, with y up.
func wantColor(t *testing.T, style text.Style, glyph string, x, y int, want color.Color) {
	t.Helper()
	s := scene.New(100, 100)
	style.Size = 100
	text.Draw(s, glyph, 0, 100, style)
	got, w := render(t, s).RGBAAt(x, 99-y), color.RGBAModel.Convert(want).(color.RGBA)
	for _, d := range []int{int(got.R) - int(w.R), int(got.G) - int(w.G), int(got.B) - int(w.B), int(got.A) - int(w.A)} {
		if d < -2 || d > 2 {
			t.Errorf("%s at (%d, %d) is %v, want %v", glyph, x, y, got, w)
			return
		}
	}
}

func TestColorGradients(t *testing.T) {
	pad := func(v float64) float64 { return min(max(v, 0), 1) }
	repeat := func(v float64) float64 { return v - math.Floor(v) }
	reflect := func(v float64) float64 { return math.Abs(math.Remainder(v, 2)) }
	style := text.Style{Font: testFont("colr.ttf")}
	for _, at := range [][2]int{{10, 20}, {83, 71}, {35, 90}, {66, 30}} {
		x, y := (float64(at[0])+0.5)/100, (float64(at[1])+0.5)/100
		radius, degrees := 1000*math.Hypot(x-0.5, y-0.5), math.Mod(math.Atan2(y-0.5, x-0.5)*180/math.Pi+360, 360)
		for glyph, share := range map[string]float64{
			"a": x, "b": pad(x - y), "c": repeat((x - 0.25) * 4), "d": reflect((x + 0.25) * 2),
			"e": pad(radius / 500), "g": pad(((radius-100)/400 + 1) / 2), "h": repeat(((radius-50)/100 + 1) / 2),
			"i": reflect((200 - radius) / 150 / 1.5), "j": pad(degrees / 355), "k": repeat((degrees - 45) / 90), "l": reflect((180 - degrees) / 90),
		} {
			wantColor(t, style, glyph, at[0], at[1], color.RGBA{R: uint8(255.5 - 255*share), B: uint8(0.5 + 255*share), A: 255})
		}
	}
}

func TestColorTransforms(t *testing.T) {
	f := must(testFont("colr.ttf").Vary(map[string]float64{"MOVE": 50}))
	for glyph, want := range map[string]path.Rect{
		"m": path.XYWH(30, -20, 30, -45), "n": path.XYWH(30, -20, 60, -60), "o": path.XYWH(0, 0, 90, -30),
		"p": path.XYWH(40, -25, 60, -30), "q": path.XYWH(0, 0, 30, -30), "r": path.XYWH(25, -25, 30, -30),
		"t": path.XYWH(40, 0, 60, -60), "u": path.XYWH(0, 0, 81.84, -70.58),
		"y": path.XYWH(20, -10, 60, -60), // varied
		"z": path.XYWH(20, -20, 60, -60), // by its clip box
	} {
		nearRect(t, "the ink of "+glyph, lay(glyph, text.Style{Font: f, Size: 100}).InkBounds(), want, 0.02)
	}
	wantColor(t, text.Style{Font: f}, "x", 50, 50, color.NRGBA{R: 255, A: 191})
}

func TestColorComposites(t *testing.T) {
	source, backdrop, none := color.RGBA{51, 153, 204, 255}, color.RGBA{153, 102, 51, 255}, color.RGBA{}
	style := text.Style{Font: testFont("colr.ttf")}
	// The colours where there is only backdrop, both, and only source.
	for mode, want := range map[rune][3]color.RGBA{
		0: {}, 1: {none, source, source}, 2: {backdrop, backdrop}, 3: {backdrop, source, source}, 4: {backdrop, backdrop, source},
		5: {none, source}, 6: {none, backdrop}, 7: {none, none, source}, 8: {backdrop}, 9: {backdrop, source},
		10: {none, backdrop, source}, 11: {backdrop, none, source},
		15: {backdrop, {51, 102, 51, 255}, source}, 21: {backdrop, {102, 51, 153, 255}, source}, 23: {backdrop, {31, 61, 41, 255}, source},
	} {
		for i, at := range []int{20, 50, 80} {
			wantColor(t, style, string('A'+mode), at, at, want[i])
		}
	}
}

func TestColorGlyphsTakeTheForeground(t *testing.T) {
	style := text.Style{Font: testFont("colr.ttf")}
	for _, c := range []color.NRGBA{{G: 255, A: 255}, {B: 255, A: 255}, {B: 255, A: 128}} {
		style.Paint = c
		wantColor(t, style, "w", 20, 20, c)
		wantColor(t, style, "9", 50, 50, c)
		wantColor(t, style, "9", 20, 20, color.NRGBA{R: 255, A: c.A})
	}
}

func TestColorGlyphsAreOpaqueUnderAGradient(t *testing.T) {
	fade := scene.LinearGradient{To: path.Pt(900, 0), Stops: []scene.Stop{{Offset: 0.5, Color: color.Black}, {Offset: 1, Color: color.Transparent}}}
	wantColor(t, text.Style{Font: testFont("colr.ttf"), Paint: fade}, "9", 20, 20, color.NRGBA{R: 255, A: 255})
}

func TestEndlessColorGlyphIsReported(t *testing.T) {
	wantWarning(t, lay("8", text.Style{Font: testFont("colr.ttf")}).Warnings(), scene.Invalid, "without end")
}

func TestSVGGlyphIsReported(t *testing.T) {
	f := must(text.ParseFont(edited("cff2.otf", func(t sfnt.Tables) {
		t["SVG "] = append(sfnt.Data{}.Append16(0, 0, 10, 0, 0, 1, 1, 1, 0, 14, 0, 6), "<svg/>"...)
	})))
	wantWarning(t, lay("A", text.Style{Font: f}).Warnings(), scene.Unsupported, "plain outlines")
}

func TestBitmapGlyphs(t *testing.T) {
	style := text.Style{Font: testFont("sbix.ttf"), Size: 100}
	nearRect(t, "the ink", lay("A", style).InkBounds(), path.XYWH(50, -50, 50, -50), 1e-9)
	wantColor(t, style, "A", 75, 75, color.RGBA{B: 255, A: 255})

	// One strike of 4 pixels to the em, in which glyph 1 has the rows 110 and 011.
	style.Font = must(text.ParseFont(edited("sbix.ttf", func(t sfnt.Tables) {
		delete(t, "sbix")
		delete(t, "glyf")
		t["EBDT"] = append(sfnt.Data{}.Append16(2, 0), 2, 3, 0, 2, 4, 0b1100_0000, 0b0110_0000)
		t["EBLC"] = append(sfnt.Data{}.Append16(2, 0, 0, 1, 0, 56, 0, 24, 0, 1, 0, 0), make([]byte, 24)...).
			Append16(1, 1, 4<<8|4, 1<<8|1, 1, 1, 0, 8, 1, 1, 0, 4, 0, 0, 0, 7)
	})))
	if got, want := lay("A", style).Path().String(), "M0 -50L50 -50L50 -25L0 -25ZM25 -25L75 -25L75 0L25 0Z"; got != must(path.Parse(want)).String() {
		t.Errorf("the one-bit glyph is %s, want %s", got, want)
	}
}

func TestColorSheet(t *testing.T) {
	s, f := scene.New(400, 240), testFont("colr.ttf")
	for i, r := range "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ019" {
		text.Draw(s, fmt.Sprintf("%c", r), float64(i%10*40+2), float64(i/10*40+37), text.Style{Font: f, Size: 35})
	}
	text.Draw(s, "😀❤\ufe0f", 240, 230, text.Style{Font: testFont("cbdt.ttf"), Size: 30})
	golden.Assert(t, render(t, s))
}
