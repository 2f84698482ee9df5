package raster_test

import (
	"bufio"
	"bytes"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

var orders = []raster.Subpixels{raster.RGB, raster.BGR, raster.VerticalRGB, raster.VerticalBGR}

func lcdMask(t *testing.T, bounds image.Rectangle, p *path.Path, order raster.Subpixels) *image.RGBA {
	t.Helper()
	m := image.NewRGBA(bounds)
	if err := raster.LCDMask(m, p, path.NonZero, order); err != nil {
		t.Fatal(err)
	}
	return m
}

func TestLCDMaskOfOneSubpixelIsTheFilter(t *testing.T) {
	// The ink is the first third of pixel 2, so the taps fall on subpixels 4 to 8.
	subpixels := []float64{4: 8, 77, 86, 77, 8, 14: 0}
	for _, order := range orders {
		vertical, reversed := order >= raster.VerticalRGB, order == raster.BGR || order == raster.VerticalBGR
		bar := path.Rectangle(2, -9, 1.0/3, 20)
		if vertical {
			bar = path.Rectangle(-9, 2, 20, 1.0/3)
		}
		compare(t, lcdMask(t, image.Rect(0, 0, 5, 5), bar, order), 1.2, func(p path.Point) levels {
			if vertical {
				p.X = p.Y
			}
			s := subpixels[3*int(p.X):]
			if reversed {
				return levels{s[2], s[1], s[0], max(s[0], s[1], s[2])}
			}
			return levels{s[0], s[1], s[2], max(s[0], s[1], s[2])}
		})
	}
}

func TestLCDMaskIsLaidOverWhatIsThere(t *testing.T) {
	m := image.NewRGBA(image.Rect(-3, 7, 0, 8))
	m.SetRGBA(-2, 7, color.RGBA{255, 100, 0, 255})
	if err := raster.LCDMask(m, path.Rectangle(-9, 7, 20, 0.5), path.EvenOdd, raster.RGB); err != nil || m.RGBAAt(-2, 7) != (color.RGBA{255, 178, 128, 255}) {
		t.Errorf("got %v and %v", m.RGBAAt(-2, 7), err)
	}
}

const freeTypeLCD = `#include <stdio.h>
#include <stdlib.h>
#include <ft2build.h>
#include <freetype/freetype.h>
#include <freetype/ftlcdfil.h>
int main(int argc, char **argv) {
	FT_Library library; FT_Face face; int size = atoi(argv[2]), vertical = atoi(argv[3]);
	if (FT_Init_FreeType(&library) || FT_Library_SetLcdFilter(library, FT_LCD_FILTER_DEFAULT) ||
		FT_New_Face(library, argv[1], 0, &face) || FT_Set_Pixel_Sizes(face, 0, size)) return 1;
	for (int c = '!'; c <= '~'; c++) {
		FT_GlyphSlot g = face->glyph;
		if (FT_Load_Char(face, c, FT_LOAD_NO_HINTING) || FT_Render_Glyph(g, vertical ? FT_RENDER_MODE_LCD_V : FT_RENDER_MODE_LCD)) return 1;
		printf("%d %d %d %d\n", g->bitmap_left, -g->bitmap_top, g->bitmap.width, g->bitmap.rows);
		for (unsigned y = 0; y < g->bitmap.rows; y++) fwrite(g->bitmap.buffer + y*g->bitmap.pitch, 1, g->bitmap.width, stdout);
	}
}`

func TestLCDMasksAreLikeFreeTypes(t *testing.T) {
	testtool.Need(t, "cc")
	testtool.NeedFile(t, "/usr/include/freetype2/ft2build.h")
	program := filepath.Join(t.TempDir(), "lcd")
	cc := exec.Command("cc", "-I/usr/include/freetype2", "-o", program, "-x", "c", "-", "-lfreetype")
	cc.Stdin = strings.NewReader(freeTypeLCD)
	if out, err := cc.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	var sum, count, worst int
	for _, file := range []string{"truetype/liberation2/LiberationSans-Regular.ttf", "truetype/noto/NotoSerif-Regular.ttf"} {
		f := loadFont(t, file)
		for size := 9; size <= 24; size += testtool.Cases(16, 1) {
			for vertical, order := range []raster.Subpixels{raster.RGB, raster.VerticalRGB} {
				out, err := exec.Command(program, "/usr/share/fonts/"+file, fmt.Sprint(size), fmt.Sprint(vertical)).Output()
				if err != nil {
					t.Fatal("FreeType, which must be built with its LCD filter, fails: ", err)
				}
				for c, in := '!', bufio.NewReader(bytes.NewReader(out)); c <= '~'; c++ {
					id, _ := f.Glyph(c)
					p, _ := f.GlyphPath(id, float64(size))
					for _, difference := range differences(t, in, p, order) {
						sum, count, worst = sum+difference, count+1, max(worst, difference)
					}
				}
			}
		}
	}
	mean := float64(sum) / float64(count)
	t.Logf("inked subpixels differ by %.2f levels on average, and by %d at most", mean, worst)
	if !(mean < 2) || worst > 24 {
		t.Fail()
	}
}

// differences compares a mask with the next of FreeType's, wherever either has ink.
func differences(t *testing.T, in *bufio.Reader, p *path.Path, order raster.Subpixels) (all []int) {
	var left, top, width, height int
	_, _ = fmt.Fscanln(in, &left, &top, &width, &height)
	theirs := make([]byte, width*height)
	if _, err := io.ReadFull(in, theirs); err != nil || len(theirs) == 0 {
		t.Fatal("no mask from FreeType: ", err)
	}
	m := lcdMask(t, image.Rect(left, top, left+width, top+height), p, order)
	for i, want := range theirs {
		x, y := i%width, i/width
		at := m.PixOffset(left+x/3, top+y) + x%3
		if order == raster.VerticalRGB {
			at = m.PixOffset(left+x, top+y/3) + y%3
		}
		if got := m.Pix[at]; got != 0 || want != 0 {
			all = append(all, int(max(got, want)-min(got, want)))
		}
	}
	return all
}

// sample returns text that crosses a band, and its outline.
func sample(t *testing.T, paint scene.Paint) (*scene.Scene, *path.Path) {
	t.Helper()
	l, err := text.NewLayout("H m\ni W\nx 8", text.Style{Size: 21, Paint: paint})
	if err != nil {
		t.Fatal(err)
	}
	s := scene.New(60, 90)
	l.Draw(s, 6.3, 20.2)
	return s, l.Path().Transform(path.Translate(6.3, 20.2))
}

func TestLCDTextMixesEachChannelByItsMask(t *testing.T) {
	s, p := sample(t, color.NRGBA{250, 200, 0, 255})
	for _, order := range orders {
		opts := raster.Options{LCD: order, Background: color.NRGBA{10, 0, 240, 255}}
		m := render(t, s, opts)
		mask := pixelsOf(lcdMask(t, m.Rect, p, order))
		// Text is flattened more coarsely than a mask.
		compare(t, m, 14, func(p path.Point) levels {
			c := mask(p)
			return levels{10 + 240*c[0]/255, 200 * c[1] / 255, 240 - 240*c[2]/255, 255}
		})
		checkTiles(t, s, opts)
	}
}

func TestTextGammaMixesInProportionToLight(t *testing.T) {
	s, _ := sample(t, color.White)
	plain := pixelsOf(render(t, s, raster.Options{}))
	srgb := func(v float64) float64 { return 1.055*math.Pow(v, 1/2.4) - 0.055 }
	for gamma, curve := range map[float64]func(float64) float64{raster.LinearLight: srgb, 2: math.Sqrt, 0.5: func(v float64) float64 { return v * v }} {
		opts := raster.Options{TextGamma: gamma, Background: color.Gray{100}}
		m := render(t, s, opts)
		low := 0.0 // the light of the background
		for curve(low) < 100.0/255 {
			low += 1e-5
		}
		compare(t, m, 1.5, func(p path.Point) levels {
			v := 255 * curve(low+(1-low)*plain(p)[3]/255)
			return levels{v, v, v, 255}
		})
	}
}

func TestLCDAndGammaLeaveAllElseAlone(t *testing.T) {
	gradient := scene.LinearGradient{To: path.Pt(60, 0), Stops: []scene.Stop{{Offset: 0, Color: red}, {Offset: 1, Color: blue}}}
	onNothing, _ := sample(t, gradient)
	shapes := scene.New(60, 90)
	shapes.Fill(path.Rectangle(0, 0, 60, 90), green)
	shapes.Fill(path.Circle(20, 20, 9.3), ink)
	shapes.Aliased(func() { shapes.Place(onNothing, path.Affine{}) })
	for _, s := range []*scene.Scene{onNothing, shapes} {
		compare(t, render(t, s, raster.Options{LCD: raster.RGB, TextGamma: 2}), 1, pixelsOf(render(t, s, raster.Options{})))
	}
}

func TestOptionsForPixelsAreChecked(t *testing.T) {
	for want, opts := range map[string]raster.Options{
		"unknown order":             {LCD: 5},
		"the gamma of text is 4.1":  {TextGamma: 4.1},
		"the gamma of text is 0.2":  {TextGamma: 0.2},
		"the gamma of text is NaN":  {TextGamma: math.NaN()},
		"default anti-aliasing":     {LCD: raster.RGB, ExactAntialias: true},
		"need the default":          {TextGamma: 2, DropoutControl: true},
		"DropoutControl is Aliased": {DropoutControl: true, ExactAntialias: true},
	} {
		if _, err := raster.Bounds(scene.New(1, 1), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	m := image.NewRGBA(image.Rect(0, 0, 1, 1))
	if raster.LCDMask(m, nil, path.NonZero, 5) == nil || raster.LCDMask(nil, nil, path.NonZero, raster.RGB) == nil || raster.LCDMask(m, nil, 2, raster.RGB) == nil {
		t.Error("LCDMask takes a bad order, image or rule")
	}
}
