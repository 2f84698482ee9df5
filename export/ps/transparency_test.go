package ps_test

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/ps"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

var (
	red   = color.NRGBA{220, 30, 40, 255}
	blue  = color.NRGBA{30, 60, 210, 255}
	green = color.NRGBA{20, 160, 70, 255}
)

func faint(c color.NRGBA) color.NRGBA {
	c.A = 102
	return c
}

// chart draws a grid, and over it lines in overlapping translucent bands.
func chart(s *scene.Scene, bands int) {
	s.Fill(path.Rectangle(0, 0, 240, 160), color.White)
	s.Clip(path.Rectangle(10, 10, 220, 140), func() {
		for at := 10.0; at < 240; at += 20 {
			s.Stroke(path.Polyline(path.Pt(at, 0), path.Pt(at, 160)), color.Gray{Y: 150}, outline.Pen{})
			s.Stroke(path.Polyline(path.Pt(0, at), path.Pt(240, at)), faint(color.NRGBA{}), outline.Pen{})
		}
		for i := range bands {
			c := []color.NRGBA{red, blue, green}[i%3]
			y := func(x float64) float64 { return 80 + 30*math.Sin(x/40+float64(i)) }
			line, band := new(path.Path), new(path.Path)
			for x := 0.0; x <= 240; x++ {
				line.LineTo(x, y(x))
				band.LineTo(x, y(x)-25)
			}
			for x := 240.0; x >= 0; x-- {
				band.LineTo(x, y(x)+25)
			}
			s.Fill(band, faint(c))
			s.Stroke(line, c, outline.Pen{Width: 2})
		}
	})
}

func dot(c color.Color) *scene.Scene {
	marker := scene.New(0, 0)
	marker.Fill(path.Circle(0, 0, 4), c)
	marker.Stroke(path.Circle(0, 0, 4), c, outline.Pen{})
	return marker
}

// scatter places markers at random in an area.
func scatter(s *scene.Scene, marker *scene.Scene, count int, area path.Rect) {
	random := rand.New(rand.NewPCG(1, 2))
	for range count {
		s.Place(marker, path.Translate(area.Min.X+random.Float64()*area.Dx(), area.Min.Y+random.Float64()*area.Dy()))
	}
}

func TestTransparencyThatStaysVector(t *testing.T) {
	fade := []scene.Stop{{Offset: 0, Color: red}, {Offset: 1, Color: color.NRGBA{B: 255}}}
	drawings := map[string]func(*scene.Scene){
		"three bands": func(s *scene.Scene) { chart(s, 3) },
		"six bands":   func(s *scene.Scene) { chart(s, 6) },
		"markers over a band": func(s *scene.Scene) {
			chart(s, 1)
			scatter(s, dot(faint(blue)), 60, path.XYWH(20, 20, 200, 120))
		},
		"gradient over markers": func(s *scene.Scene) {
			scatter(s, dot(green), 60, path.XYWH(20, 20, 200, 120))
			s.Fill(path.Circle(120, 80, 70), scene.LinearGradient{From: path.Pt(50, 0), To: path.Pt(190, 0), Stops: fade})
		},
		"chart in a layer": func(s *scene.Scene) {
			s.Fill(path.Circle(60, 60, 50), green)
			s.Layer(0.7, scene.BlendNormal, func() { chart(s, 2) })
		},
		"hatch over a band": func(s *scene.Scene) {
			chart(s, 1)
			s.Fill(path.Circle(120, 80, 30), scene.Hatch(faint(blue), 4, 8, 0))
		},
		"a hundred nested rectangles": func(s *scene.Scene) {
			for i := range 100 {
				inset := float64(i) * 0.75
				s.Fill(path.Rectangle(inset, inset, 240-2*inset, 160-2*inset), faint([]color.NRGBA{red, blue, green}[i/10%3]))
			}
		},
		"dashed curve with round joins": func(s *scene.Scene) {
			s.Fill(path.Rectangle(0, 0, 240, 80), red)
			s.Stroke(path.Circle(120, 80, 64), faint(blue), outline.Pen{Width: 24, Join: outline.RoundJoin, Dashes: []float64{14}})
		},
		"text over a band": func(s *scene.Scene) {
			chart(s, 1)
			text.Draw(s, "Veiled", 20, 100, text.Style{Size: 70, Paint: faint(blue), LetterSpacing: -12})
		},
	}
	for name, draw := range testtool.Sample(t, drawings, "chart in a layer", "text over a band") {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := scene.New(240, 160)
			draw(s)
			f := save(t, ps.Options{Strict: true}, s)
			if strings.Contains(f.text, "image") {
				t.Error("the file has an image")
			}
			f.mustMatch(t, readback.Tolerance{})
		})
	}
}

func TestColorsFollowTheCompositingFormula(t *testing.T) {
	testtool.Need(t, "gs")
	s := scene.New(40, 10)
	s.Fill(path.Rectangle(0, 0, 30, 10), red)
	s.Layer(0.5, scene.BlendNormal, func() {
		s.Fill(path.Rectangle(10, 0, 30, 10), blue)
		s.Fill(path.Rectangle(20, 0, 30, 10), faint(green))
	})
	name := save(t, ps.Options{Strict: true}, s).name
	pages, err := readback.Readers(name)[0].Draw(name, 96)
	if err != nil {
		t.Fatal(err)
	}
	for x, want := range map[int]float64{
		5:  30,
		15: 0.5*30 + 0.5*60,
		25: 0.5*30 + 0.5*(0.4*160+0.6*60),
		35: 0.5*255 + 0.5*(0.4*160+0.6*60),
	} {
		if got := pages[0].RGBAAt(x, 5).G; math.Abs(float64(got)-want) > 0.51 {
			t.Errorf("green is %d at %d, want %g", got, x, want)
		}
	}
}

var imageSize = regexp.MustCompile(`/Width (\d+)/Height (\d+).*/BitsPerComponent 8`)

// imageSizes returns the size in pixels of each image procedure in the file.
func (f file) imageSizes() (sizes []image.Point) {
	for _, m := range imageSize.FindAllStringSubmatch(f.text, -1) {
		width, _ := strconv.Atoi(m[1])
		height, _ := strconv.Atoi(m[2])
		sizes = append(sizes, image.Pt(width, height))
	}
	return sizes
}

func TestBitmapsCoverOnlyWhatNeedsThem(t *testing.T) {
	spot := path.Circle(120, 80, 24)
	ramp := scene.LinearGradient{From: path.Pt(100, 0), To: path.Pt(140, 0), Stops: []scene.Stop{{Color: faint(red)}, {Offset: 1, Color: blue}}}
	causes := map[string]func(*scene.Scene){
		"blend modes": func(s *scene.Scene) { s.Layer(1, scene.BlendDifference, func() { s.Fill(spot, green) }) },
		"masks": func(s *scene.Scene) {
			mask := scene.New(0, 0)
			mask.Fill(spot, ramp)
			s.Mask(mask, func() { s.Fill(path.Rectangle(0, 0, 240, 160), green) })
		},
		"shows through": func(s *scene.Scene) { s.Fill(spot, ramp); s.Fill(spot, ramp) },
		"too many":      func(s *scene.Scene) { scatter(s, dot(faint(blue)), 500, path.XYWH(102, 62, 36, 36)) },
	}
	for cause, draw := range testtool.Sample(t, causes, "blend modes", "too many") {
		t.Run(cause, func(t *testing.T) {
			t.Parallel()
			s := scene.New(240, 160)
			chart(s, 1)
			draw(s)
			s.Stroke(path.Polyline(path.Pt(1.25, 1.25), path.Pt(238, 158)), color.Black, outline.Pen{Width: 3})
			f := save(t, ps.Options{DPI: 384}, s)
			if len(f.warnings) != 1 || f.warnings[0].Kind != scene.Rasterized || !strings.Contains(f.warnings[0].Message, cause) {
				t.Errorf("the warnings are %v", f.warnings)
			}
			if sizes := f.imageSizes(); len(sizes) != 1 || sizes[0].X < 40*4 || !sizes[0].In(image.Rect(0, 0, 50*4, 50*4)) {
				t.Errorf("the bitmaps measure %v, want one of about 48 units", sizes)
			}
			if !regexp.MustCompile(`(?s)EndPageSetup.* I\d+ .*\n1.25 1.25 m`).MatchString(f.text) {
				t.Error("the last line is not a vector over the bitmap")
			}
			f.mustMatch(t, readback.Tolerance{})
		})
	}
}

func TestDistantBitmapsStayApartAndLeaveTheirCornersBare(t *testing.T) {
	testtool.Need(t, "gs")
	s := scene.New(400, 40)
	for _, x := range []float64{20, 380} {
		s.Layer(1, scene.BlendMultiply, func() { s.Fill(path.Circle(x, 20, 16), color.NRGBA{uint8(x), 0, 0, 255}) })
	}
	f := save(t, ps.Options{DPI: 96}, s)
	if got := fmt.Sprint(f.imageSizes()); got != "[(32,32) (32,32)]" {
		t.Errorf("the bitmaps measure %s", got)
	}
	f.write(t, strings.Replace(f.text, "%%EndPageSetup\n", "0 1 0 setrgbcolor clippath fill\n", 1))
	pages, err := readback.Readers(f.name)[0].Draw(f.name, 96)
	if err != nil {
		t.Fatal(err)
	}
	if corner, middle := pages[0].RGBAAt(5, 5), pages[0].RGBAAt(20, 20); corner != (color.RGBA{0, 255, 0, 255}) || middle != (color.RGBA{20, 0, 0, 255}) {
		t.Errorf("on green paper the corner is %v and the middle %v", corner, middle)
	}
}

func TestAScatterLosesNoMarker(t *testing.T) {
	s, marker, random := scene.New(240, 160), dot(faint(blue)), rand.New(rand.NewPCG(1, 2))
	for range 800 {
		s.Place(marker, path.Translate(120+30*random.NormFloat64(), 80+20*random.NormFloat64()))
	}
	f := save(t, ps.Options{DPI: 384}, s)
	if f.imageSizes() == nil {
		t.Error("the scatter has not become a bitmap")
	}
	f.mustMatch(t, readback.Tolerance{})
}

func TestAScatterIsDrawnWithoutSeams(t *testing.T) {
	s, speck := scene.New(120, 120), scene.New(0, 0)
	speck.Fill(path.Rectangle(0, 0, 3, 3), color.NRGBA{0, 0, 200, 8})
	s.Fill(path.Circle(60, 60, 30), red)
	scatter(s, speck, 70_000, path.XYWH(10, 10, 100, 100))
	f := save(t, ps.Options{DPI: 384}, s)
	if len(f.imageSizes()) != 1 || len(f.text) > 1e6 {
		t.Errorf("the file has %d bytes, and bitmaps of %v", len(f.text), f.imageSizes())
	}
	f.mustMatch(t, readback.Tolerance{})
}

// A distiller compresses a bitmap as JPEG, which must not make it hide its neighbours.
func TestBitmapsKeepTheirShapeWhenDistilled(t *testing.T) {
	s := scene.New(120, 120)
	s.Layer(1, scene.BlendMultiply, func() {
		scatter(s, dot(faint(blue)), 40, path.XYWH(10, 10, 100, 100))
		scatter(s, dot(faint(red)), 90, path.XYWH(10, 10, 100, 100))
	})
	rows := output(t, "pdfimages", "-list", save(t, ps.Options{}, s).distill(t))
	if !strings.Contains(rows, " image ") || !strings.Contains(rows, " mask ") {
		t.Errorf("want an image with a mask of its own:\n%s", rows)
	}
}

func TestMarkersAreStoredOnce(t *testing.T) {
	for _, c := range []color.NRGBA{blue, faint(blue)} {
		s, marker := scene.New(1200, 1200), dot(c)
		for i := range 10000 {
			s.Place(marker, path.Translate(float64(i%100*12), float64(i/100*12)))
		}
		f := save(t, ps.Options{Strict: true}, s)
		if curves := strings.Count(f.text, " c\n"); curves > 16 || len(f.text) > 10000*14 {
			t.Errorf("alpha %d: %d curves in %d bytes", c.A, curves, len(f.text))
		}
	}
}

func TestDoublingScenesStaySmall(t *testing.T) {
	for _, c := range []color.NRGBA{blue, faint(blue)} {
		row := scene.New(0, 0)
		row.Fill(path.Rectangle(0, 0, 1, 1), c)
		for i := range 24 {
			twice, step := scene.New(0, 0), float64(int(1)<<(i/2))
			twice.Place(row, path.Affine{})
			twice.Place(row, path.Translate(step*float64(i%2), step*float64(1-i%2)))
			row = twice
		}
		s := scene.New(4096, 4096)
		s.Place(row, path.Affine{})
		if f := save(t, ps.Options{Strict: true}, s); len(f.text) > 10000 {
			t.Errorf("alpha %d: 16 million squares take %d bytes", c.A, len(f.text))
		}
	}
}

func TestLongPathsFitInProcedures(t *testing.T) {
	s, zigzag := scene.New(100, 40), new(path.Path)
	for i := range 40000 {
		zigzag.LineTo(float64(i)/400, 20+10*math.Sin(float64(i)/3000))
	}
	zigzag.LineTo(100, 40)
	s.Fill(zigzag, red)
	s.Fill(path.Circle(50, 20, 15), faint(blue))
	f := save(t, ps.Options{Strict: true}, s)
	for body := range strings.SplitSeq(f.text, "{") {
		if items := len(strings.Fields(body)); items > 65535 {
			t.Errorf("a procedure has %d items", items)
		}
	}
	f.mustMatch(t, readback.Tolerance{})
}

// Compare the time for a million with that for 100,000.
func BenchmarkScaling(b *testing.B) {
	area := path.XYWH(10, 10, 780, 580)
	for _, kind := range []struct {
		name string
		draw func(s *scene.Scene, n int)
	}{
		{"points", func(s *scene.Scene, n int) {
			random, line := rand.New(rand.NewPCG(1, 2)), new(path.Path)
			for i := range n {
				line.LineTo(10+780*float64(i)/float64(n), 300+50*random.NormFloat64())
			}
			s.Stroke(line, blue, outline.Pen{})
		}},
		{"markers", func(s *scene.Scene, n int) { scatter(s, dot(blue), n, area) }},
		{"translucent-markers", func(s *scene.Scene, n int) { scatter(s, dot(faint(blue)), n, area) }},
		{"markers-under-a-legend", func(s *scene.Scene, n int) {
			scatter(s, dot(blue), n, area)
			s.Fill(path.Rectangle(650, 20, 120, 60), color.NRGBA{255, 255, 255, 200})
		}},
	} {
		for _, n := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprintf("%s/%d", kind.name, n), func(b *testing.B) {
				s := scene.New(800, 600)
				kind.draw(s, n)
				for b.Loop() {
					if _, err := ps.EncodeEPS(b.Context(), io.Discard, s, ps.Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
