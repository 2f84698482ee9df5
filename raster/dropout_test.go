package raster_test

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

var oneBit = raster.Options{DropoutControl: true}

func loadFont(t *testing.T, name string) *text.Font {
	t.Helper()
	f, err := text.LoadFont(testtool.NeedFile(t, "/usr/share/fonts/"+name))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestNoCharacterVanishes(t *testing.T) {
	fonts := map[string]string{"Go": "", "Liberation Sans": "truetype/liberation2/LiberationSans-Regular.ttf",
		"Noto Serif": "truetype/noto/NotoSerif-Regular.ttf", "Inter": "truetype/inter-vf/Inter.var.ttf",
		"DejaVu ExtraLight": "truetype/dejavu/DejaVuSans-ExtraLight.ttf", "EB Garamond": "opentype/ebgaramond/EBGaramond12-Regular.otf"}
	characters := []rune{'−'}
	for c := '!'; c <= '~'; c++ {
		characters = append(characters, c)
	}
	const cell = 32
	for name, file := range testtool.Sample(t, fonts, "Liberation Sans") {
		var style text.Style
		if file != "" {
			style.Font = loadFont(t, file)
		}
		for style.Size = 7; style.Size <= 16; style.Size += float64(testtool.Cases(5, 1)) {
			s := scene.New(cell*float64(len(characters)), cell*16)
			for column, c := range characters {
				for row := range 16 {
					text.Draw(s, string(c), float64(cell*column+6)+float64(row%4)/4, float64(cell*row+22)+float64(row/4)/4, style)
				}
			}
			m := render(t, s, oneBit)
			for column, c := range characters {
				for row := range 16 {
					if !hasInk(m, image.Rect(0, 0, cell, cell).Add(image.Pt(column, row).Mul(cell))) {
						t.Errorf("%q vanishes in %s at %g pixels, at position %d", c, name, style.Size, row)
					}
				}
			}
		}
	}
}

func hasInk(m *image.RGBA, r image.Rectangle) bool {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if m.RGBAAt(x, y).A != 0 {
				return true
			}
		}
	}
	return false
}

func TestDropoutsPaintTheNearestPixels(t *testing.T) {
	for data, want := range map[string]image.Rectangle{
		"M1 2.6H6V2.9H1Z":                   image.Rect(1, 2, 6, 3),
		"M1 2.9H6V3.4H1Z":                   image.Rect(1, 3, 6, 4),
		"M3.7 1V5H3.701V1Z":                 image.Rect(3, 1, 4, 5),
		"M1 2.499H6V3.499H1Z":               image.Rect(1, 3, 6, 4), // as Aliased rounds it
		"M2.6 3.9H3.1V4.4H2.6Z":             image.Rect(2, 4, 3, 5), // a dot between all centre lines
		"M1 1.6H6V3.4H1Z":                   image.Rect(1, 2, 6, 3), // wide enough as it is
		"M1 1.6H6V3H1Z M1 3H6V3.4H1Z":       image.Rect(1, 2, 6, 3), // and in two parts
		"M1 2.7L3.5 2.9L6 3.1Z":             {},                     // no area
		"M2.6 2.6L2.8 2.8L3.1 3.1Z":         {},
		"M1 2.6H6V2.9H1Z M1 2.6V2.9H6V2.6Z": {}, // cancelled
	} {
		s := scene.New(8, 8)
		s.Fill(parse(t, data), ink)
		t.Run(data, func(t *testing.T) {
			compare(t, render(t, s, oneBit), 0, func(p path.Point) (l levels) {
				if image.Pt(int(p.X), int(p.Y)).In(want) {
					l[3] = 255
				}
				return l
			})
		})
	}
}

func TestDropoutsFollowTheFillRule(t *testing.T) {
	frame := parse(t, "M1.1 1.1H6.9V6.9H1.1Z M1.3 1.3H6.7V6.7H1.3Z")
	s := scene.New(8, 8)
	s.FillEvenOdd(frame, ink)
	if got := totalInk(render(t, s, oneBit)); got != 20 {
		t.Errorf("the frame has %g pixels, want 20", got)
	}
}

func TestHairlinesStayWholeAndThin(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for i := range 60 {
		point := func() path.Point { return path.Pt(2+96*random.Float64(), 2+96*random.Float64()) }
		a, b := point(), point()
		s := scene.New(100, 100)
		s.Stroke(path.Polyline(a, b), ink, outline.Pen{Width: []float64{0.001, 0.1, 0.3}[i%3]})
		m := render(t, s, oneBit)
		steps := max(math.Abs(b.X-a.X), math.Abs(b.Y-a.Y))
		for step := 1.0; step < steps-1; step++ {
			if p := a.Lerp(b, step/steps); !hasInk(m, image.Rect(int(p.X-0.6), int(p.Y-0.6), int(p.X+1.6), int(p.Y+1.6))) {
				t.Fatalf("the line from %v to %v has a gap at %v", a, b, p)
			}
		}
		if got := totalInk(m); math.Abs(got-steps) > 2 {
			t.Errorf("the line from %v to %v has %g pixels", a, b, got)
		}
	}
}

func TestDropoutControlOnlyAddsPixelsAndPaintsEachOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	v := func() float64 { return 190*random.Float64() - 20 }
	for range 20 {
		p, s := new(path.Path), scene.New(150, 150)
		p.MoveTo(v(), v())
		p.CubicTo(v(), v(), v(), v(), v(), v())
		p.CubicTo(v(), v(), v(), v(), v(), v())
		s.Stroke(p, color.NRGBA{A: 100}, outline.Pen{Width: 1.5 * random.Float64()})
		aliased, whole := render(t, s, raster.Options{Aliased: true}), render(t, s, oneBit)
		for i, alpha := range whole.Pix {
			if alpha != 100 && (alpha != 0 || aliased.Pix[i] != 0) {
				t.Fatalf("%v: pixel %d has the alpha %d, and %d when it is only aliased", p, i/4, alpha, aliased.Pix[i])
			}
		}
		checkTiles(t, s, oneBit)
	}
}

// checkTiles draws a page in pieces that fit no block or band.
func checkTiles(t *testing.T, s *scene.Scene, opts raster.Options) {
	t.Helper()
	whole := render(t, s, opts)
	tiled := image.NewRGBA(whole.Rect)
	for y := 0; y < whole.Rect.Dy(); y += 37 {
		for x := 0; x < whole.Rect.Dx(); x += 21 {
			if err := raster.Draw(t.Context(), tiled.SubImage(image.Rect(x, y, x+21, y+37)).(*image.RGBA), s, opts); err != nil {
				t.Fatal(err)
			}
		}
	}
	compare(t, tiled, 0, pixelsOf(whole))
}
