package export_test

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/export/internal/strips"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/images/icc"
	"github.com/casteljau/casteljau/internal/testing/goldenscenes"
	"github.com/casteljau/casteljau/internal/testing/testprofile"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func onPress(t *testing.T) colorspace.Options {
	t.Helper()
	p, err := colorspace.ParseProfile(testprofile.Press())
	if err != nil {
		t.Fatal(err)
	}
	return colorspace.Options{Model: colorspace.CMYK, Profile: p}
}

func goldenScene(t *testing.T, name string) *scene.Scene {
	t.Helper()
	all := goldenscenes.All()
	s, err := all[slices.IndexFunc(all, func(c goldenscenes.Case) bool { return c.Name == name })].Build()
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// eachWayOfPainting runs a test on scenes that between them take every road to a colour.
func eachWayOfPainting(t *testing.T, test func(t *testing.T, s *scene.Scene, pixels image.Image)) {
	names := []string{"inks", "blend-modes", "gradient-alpha", "sweep", "patterns", "jpeg", "image-nearest", "mask-alpha",
		"mask-luminance", "translucency", "markers", "shadows", "text-color"}
	for _, name := range names[:testtool.Cases(1, len(names))] {
		t.Run(name, func(t *testing.T) {
			s := goldenScene(t, name)
			pixels, err := raster.Render(t.Context(), s, raster.Options{Background: color.White})
			if err != nil {
				t.Fatal(err)
			}
			test(t, s, pixels)
		})
	}
}

func saveAs(t *testing.T, format export.Format, s *scene.Scene, opts export.Options) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "page."+format.String())
	if _, err := export.Save(t.Context(), name, s, opts); err != nil {
		t.Fatal(err)
	}
	return name
}

// separate returns the inks of a page, as TIFF holds them or as Ghostscript prints them.
func separate(t *testing.T, format export.Format, s *scene.Scene, opts export.Options) *image.CMYK {
	t.Helper()
	page, err := strips.Open(new(job.Report), s, raster.Options{Background: opts.Background}, opts.Color)
	if err != nil {
		t.Fatal(err)
	}
	m := &image.CMYK{Stride: 4 * page.Size.X, Rect: image.Rectangle{Max: page.Size}}
	if format == export.TIFF {
		asItIs := func() strips.Encoder {
			return func(dst, samples []byte, _ int) []byte { return append(dst, samples...) }
		}
		err = page.Draw(t.Context(), 8, strips.OnWhite, asItIs, func(rows []byte) error {
			m.Pix = append(m.Pix, rows...)
			return nil
		})
	} else {
		_, m.Pix, _ = bytes.Cut(ghostscript(t, "pamcmyk32", saveAs(t, format, s, opts)), []byte("ENDHDR\n"))
	}
	if err != nil || len(m.Pix) != m.Stride*page.Size.Y {
		t.Fatalf("%d bytes of ink for %v pixels: %v", len(m.Pix), page.Size, err)
	}
	return m
}

func inkDistance(a, b color.CMYK) int {
	return display.Contrast(color.NRGBA{a.C, a.M, a.Y, a.K}, color.NRGBA{b.C, b.M, b.Y, b.K})
}

// eachPrintFormat runs a test on TIFF, and in the full sweep on those that need Ghostscript.
func eachPrintFormat(t *testing.T, test func(*testing.T, export.Format)) {
	for _, format := range []export.Format{export.TIFF, export.PDF, export.EPS}[:testtool.Cases(1, 3)] {
		t.Run(format.String(), func(t *testing.T) { test(t, format) })
	}
}

func TestInksOfPaintsAndGradients(t *testing.T) {
	s := goldenScene(t, "inks")
	rgb, err := raster.Render(t.Context(), s, raster.Options{Background: color.White})
	if err != nil {
		t.Fatal(err)
	}
	press := onPress(t)
	transform, _ := ink.Parsed(press.Profile).FromSRGB(icc.Perceptual)
	throughProfile := func(c color.RGBA) color.CMYK {
		v := transform.Bytes([4]uint8{c.R, c.G, c.B})
		return color.CMYK{v[0], v[1], v[2], v[3]}
	}
	byFormula := func(c color.RGBA) color.CMYK { return color.CMYKModel.Convert(c).(color.CMYK) }
	eachPrintFormat(t, func(t *testing.T, format export.Format) {
		for colors, convert := range map[colorspace.Options]func(color.RGBA) color.CMYK{press: throughProfile, {Model: colorspace.CMYK}: byFormula} {
			got := separate(t, format, s, export.Options{Color: colors})
			check := func(what string, x, y int, want color.CMYK, tolerance int) {
				if inkDistance(got.CMYKAt(x, y), want) > tolerance {
					t.Errorf("%s at %d, %d is %v, want %v; profile: %t", what, x, y, got.CMYKAt(x, y), want, colors.Profile != nil)
				}
			}
			check("a CMYK paint", 12, 12, color.CMYK{220, 40, 90, 30}, 0)
			check("a CMYK paint on another", 40, 40, color.CMYK{60, 230, 20, 50}, 0)
			check("black", 120, 40, color.CMYK{K: 255}, 0)
			check("white", 200, 40, color.CMYK{}, 0)
			check("paper", 2, 2, color.CMYK{}, 0)
			check("the middle of a CMYK gradient", 200, 12, color.CMYK{139, 136, 54, 40}, 3)
			check("an RGB paint", 92, 12, convert(rgb.RGBAAt(92, 12)), 1)
			check("grey", 92, 92, convert(rgb.RGBAAt(92, 92)), 1)
			check("an image", 180, 100, convert(rgb.RGBAAt(180, 100)), 3)
			for x := 10; x < 70; x++ {
				check("an RGB gradient", x, 92, convert(rgb.RGBAAt(x, 92)), 6) // it changes by up to 8 in a pixel
			}
		}
	})
}

func TestBlackTextAndLinesUseBlackInkAlone(t *testing.T) {
	s := scene.New(160, 80)
	text.Draw(s, "Black", 8, 30, text.Style{Size: 24})
	s.Stroke(path.Circle(120, 40, 30), color.Black, outline.Pen{Width: 0.7})
	s.Fill(path.Circle(120, 40, 20), color.NRGBA{A: 80})
	s.Fill(path.Circle(135, 50, 12), color.CMYK{K: 100})
	s.DropShadow(scene.Shadow{Offset: path.Pt(2, 2), Blur: 2, Color: color.Black}, func() { s.Fill(path.Circle(30, 55, 10), color.Black) })
	eachPrintFormat(t, func(t *testing.T, format export.Format) {
		for _, paper := range []color.CMYK{{}, {Y: 200}} {
			if format == export.EPS && paper.Y != 0 { // its transparency is worked out in RGB
				continue
			}
			got, black := separate(t, format, s, export.Options{Color: onPress(t), Background: paper}), 0
			for i, p := range slices.Collect(slices.Chunk(got.Pix, 4)) {
				if black += int(p[3]) / 255; p[0] != 0 || p[1] != 0 || p[2] > paper.Y {
					t.Fatalf("pixel %d, %d on %v has the inks %v", i%160, i/160, paper, p)
				}
			}
			if black < 300 {
				t.Errorf("only %d pixels are black", black)
			}
		}
	})
}

func TestGrayInBlack(t *testing.T) {
	s, colors := goldenScene(t, "inks"), onPress(t)
	colors.GrayInBlack = true
	eachPrintFormat(t, func(t *testing.T, format export.Format) {
		if got := separate(t, format, s, export.Options{Color: colors}).CMYKAt(92, 92); got != (color.CMYK{K: 85}) {
			t.Errorf("grey has the inks %v", got)
		}
	})
}

func TestGrayFiguresUseBlackInkAloneAndLookTheSame(t *testing.T) {
	opts := export.Options{Color: colorspace.Options{Model: colorspace.Gray}, Background: color.White}
	eachWayOfPainting(t, func(t *testing.T, s *scene.Scene, pixels image.Image) {
		file, _ := os.ReadFile(saveAs(t, export.PNG, s, opts))
		if got, err := png.Decode(bytes.NewReader(file)); err != nil || sharePast(got, pixels, color.GrayModel, 1) > 0 {
			t.Errorf("the PNG is not the luma: %v", err)
		}
		for _, format := range []export.Format{export.PDF, export.EPS} {
			file := saveAs(t, format, s, opts)
			if said := ghostscript(t, "inkcov", file); !strings.HasPrefix(string(said), " 0.00000  0.00000  0.00000 ") {
				t.Errorf("%v: inkcov says %s", format, said)
			}
			if off := sharePast(drawnBack(t, file), pixels, color.GrayModel, 24); off > 0.03 {
				t.Errorf("%v: %.3f of the page is not the luma", format, off)
			}
		}
	})
}

// The formula is the inverse of color.CMYK's. Inks mix otherwise than light, though: by up to
// a quarter of the range, for a pure colour at half strength on black.
func TestInksGiveThePictureBack(t *testing.T) {
	eachWayOfPainting(t, func(t *testing.T, s *scene.Scene, pixels image.Image) {
		eachPrintFormat(t, func(t *testing.T, format export.Format) {
			got := separate(t, format, s, export.Options{Color: colorspace.Options{Model: colorspace.CMYK}})
			if off := sharePast(got, pixels, color.NRGBAModel, 64); off > 0.03 {
				t.Errorf("%.3f of the page has another colour", off)
			}
		})
	})
}

// ghostscript returns what a device makes of a file at 96 dpi.
func ghostscript(t *testing.T, device, file string, flags ...string) []byte {
	t.Helper()
	if testtool.Need(t, "gs"); testing.Short() {
		t.Skip("Ghostscript is slow")
	}
	output, err := exec.Command("gs", slices.Concat([]string{"-q", "-dEPSCrop", "-r96", "-sDEVICE=" + device}, flags, []string{"-o", "-", file})...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return output
}

func drawnBack(t *testing.T, file string) image.Image {
	t.Helper()
	m, err := png.Decode(bytes.NewReader(ghostscript(t, "png16m", file, "-r384", "-dDownScaleFactor=4")))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// sharePast returns the share of the pixels of got that are more than some levels from
// what a model makes of want, there and at each neighbour, since readers move edges.
func sharePast(got, want image.Image, model color.Model, levels int) float64 {
	straight := func(c color.Color) color.NRGBA { return color.NRGBAModel.Convert(c).(color.NRGBA) }
	count, size := 0, want.Bounds().Size()
	for i := range size.X * size.Y {
		x, y := i%size.X, i/size.X
		if !slices.ContainsFunc([]int{4, 0, 1, 2, 3, 5, 6, 7, 8}, func(j int) bool {
			return display.Contrast(straight(got.At(x, y)), straight(model.Convert(want.At(x+j%3-1, y+j/3-1)))) <= levels
		}) {
			count++
		}
	}
	return float64(count) / float64(size.X*size.Y)
}

func TestLabelsAndProfilesAreStored(t *testing.T) {
	s, srgb := goldenScene(t, "inks"), colorspace.Options{Model: colorspace.SRGB}
	for _, c := range []struct {
		format export.Format
		colors colorspace.Options
		want   string
	}{
		{export.PNG, srgb, "sRGB\x00"}, {export.WebP, srgb, string(icc.SRGB())},
		{export.TIFF, srgb, string(icc.SRGB())}, {export.JPEG, srgb, string(icc.SRGB())},
		{export.PDF, srgb, "/DefaultRGB[/ICCBased"}, {export.PDF, onPress(t), "/DestOutputProfile"},
		{export.TIFF, onPress(t), string(testprofile.Press())}, {export.JPEG, onPress(t), string(testprofile.Press())},
	} {
		with, _ := os.ReadFile(saveAs(t, c.format, s, export.Options{Color: c.colors, Strict: true}))
		without, _ := os.ReadFile(saveAs(t, c.format, s, export.Options{}))
		if !bytes.Contains(with, []byte(c.want)) || bytes.Contains(without, []byte(c.want)) {
			t.Errorf("%v in %v: want %.20q there, and not by default", c.format, c.colors.Model, c.want)
		}
	}
}

func TestColorsThatCannotBeHad(t *testing.T) {
	press, cmyk := onPress(t).Profile, colorspace.Options{Model: colorspace.CMYK}
	for _, c := range []struct {
		opts export.Options
		want string
	}{
		{export.Options{Format: export.PNG, Color: cmyk}, "PNG cannot be written as cmyk"},
		{export.Options{Format: export.SVG, Color: cmyk}, "SVG cannot be written as cmyk"},
		{export.Options{Format: export.EPS, Color: colorspace.Options{Model: colorspace.SRGB}}, "cannot be written as srgb"},
		{export.Options{Format: export.PDF, Color: colorspace.Options{Model: colorspace.Bilevel}}, "cannot be written as bilevel"},
		{export.Options{Format: export.JPEG, Color: colorspace.Options{Model: colorspace.Bilevel}}, "cannot be written as bilevel"},
		{export.Options{Format: export.TIFF, Color: colorspace.Options{Model: colorspace.Bilevel}}, "has no shades"},
		{export.Options{Format: export.PDF, Color: cmyk, PDFA: true}, "needs an ICC profile"},
		{export.Options{Format: export.TIFF, Color: colorspace.Options{Profile: press}}, "is for cmyk, but the colour model is rgb"},
		{export.Options{Format: export.PS, Color: colorspace.Options{Profile: new(colorspace.Profile)}}, "not made by"},
		{export.Options{Format: export.SVG, Color: colorspace.Options{Model: 9}}, "unknown colour model"},
		{export.Options{Format: export.JPEG, Quality: 101}, "from 1 to 100"},
	} {
		var file bytes.Buffer
		c.opts.Strict = true
		_, err := export.Encode(t.Context(), &file, goldenScene(t, "inks"), c.opts)
		if err == nil || !strings.Contains(err.Error(), c.want) || file.Len() > 0 {
			t.Errorf("want %q and no file, got %v and %d bytes", c.want, err, file.Len())
		}
	}
}
