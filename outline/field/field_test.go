package field_test

import (
	"bytes"
	"context"
	"errors"
	"image"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline/field"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func msdf(t testing.TB, p *path.Path, bounds image.Rectangle, opts field.Options) *image.NRGBA {
	t.Helper()
	m := image.NewNRGBA(bounds)
	if err := field.MSDF(t.Context(), m, p, opts); err != nil {
		t.Fatal(err)
	}
	return m
}

// checkDistances compares an SDF, and the alpha of an MTSDF, with the true distances.
func checkDistances(t *testing.T, p *path.Path, bounds image.Rectangle, opts field.Options, distance func(path.Point) float64) {
	t.Helper()
	gray, four := image.NewGray(bounds), image.NewNRGBA(bounds)
	if err := errors.Join(field.SDF(t.Context(), gray, p, opts), field.MTSDF(t.Context(), four, p, opts)); err != nil {
		t.Fatal(err)
	}
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			want := 255 * min(max(0.5+distance(path.Pt(float64(x)+0.5, float64(y)+0.5))/opts.Range, 0), 1)
			got, alpha := gray.GrayAt(x, y).Y, four.NRGBAAt(x, y).A
			if math.Abs(float64(got)-want) > 1.2 || alpha != got { // the oracle's own lines are a little off
				t.Fatalf("the texel (%d, %d) of %v is %d, and %d in alpha; want %.2f", x, y, p, got, alpha, want)
			}
		}
	}
}

var shapes = map[string]string{
	"square":              "M4.3 4.6H15.2V15.9H4.3Z",
	"triangle":            "M3.2 16.4L10.7 3.3L17.1 14.8Z",
	"star":                "M10 2L14.7 16.5L2.4 7.5H17.6L5.3 16.5Z",
	"cross":               "M3 8.2H17V12.1H3Z M8.4 3H11.8V17H8.4Z",
	"abutting":            "M3 4H10.2V16H3Z M10.2 6V14H17V6Z",
	"doubled":             "M4 4H16V16H4Z M4 4H16V16H4Z",
	"nested the same way": "M3 3H17V17H3Z M7 7H13V13H7Z",
	"island in a hole":    "M2 2H18V18H2Z M5 5V15H15V5Z M8 8V12H12V8Z",
	"apart and opposite":  "M3 4H8V16H3Z M12 4V16H17V4Z",
	"touching corners":    "M3 3H10V10H3Z M10 10H17V17H10Z",
	"spike without width": "M4 4H12V10H18H12V16H4Z",
	"teardrop":            "M10 17C-8 -1 28 -1 10 17Z",
	"lens":                "M3 10Q10 1 17 10Q10 19 3 10Z",
	"curves that cross":   "M3 15C25 -5 -5 -5 17 15Z M2 8Q10 20 18 8Z",
	"beyond the image":    "M-900 -300C400 30 -300 9 700 4L30 600Z",
	"thin strokes":        "M3 5.6H17V6.4H3Z M4 9L17 15.5L16.7 16.2L3.7 9.7Z",
}

func TestShapesEitherWayRoundByEitherRule(t *testing.T) {
	bounds := image.Rect(0, 0, 20, 20)
	for name, data := range shapes {
		t.Run(name, func(t *testing.T) {
			forward := must(path.Parse(data))
			for _, rule := range []path.FillRule{path.NonZero, path.EvenOdd} {
				o, opts := newOracle(forward, rule), field.Options{Range: 4, Rule: rule}
				for _, p := range []*path.Path{forward, forward.Reverse()} {
					checkDistances(t, p, bounds, opts, o.distances())
					if flaws := o.flaws(msdf(t, p, bounds, opts), 2); flaws > 0 {
						t.Errorf("rule %d: %d samples are wrong away from the edge", rule, flaws)
					}
				}
			}
		})
	}
}

func TestAGapBetweenTwoRowsOfTexelsStaysOpen(t *testing.T) {
	m := msdf(t, must(path.Parse("M3 4H17V9.6H3Z M3 10.4H17V16H3Z")), image.Rect(0, 0, 20, 20), field.Options{})
	for x := 4.5; x < 15.5; x += 0.125 {
		if gap, bar := shade(m, path.Pt(x, 10)), shade(m, path.Pt(x, 9.4)); gap > 127.5 || bar < 127.5 {
			t.Errorf("at x = %g the gap is %g and the bar %g", x, gap, bar)
		}
	}
}

func TestARingAtAnyRangeAndPlace(t *testing.T) {
	centre := path.Pt(-30.3, 1000.9)
	ring := path.Circle(centre.X, centre.Y, 9)
	ring.Append(path.Circle(centre.X, centre.Y, 3).Reverse())
	for _, width := range []float64{1, 2.5, 12, 100} {
		checkDistances(t, ring, image.Rect(-45, 995, -25, 1015), field.Options{Range: width}, func(p path.Point) float64 {
			return 3 - math.Abs(p.Sub(centre).Length()-6)
		})
	}
}

func TestSeededPolygonsThatCrossThemselves(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range testtool.Cases(40, 1500) {
		points := make([]path.Point, 3+i%9)
		for j := range points {
			points[j] = path.Pt(24*random.Float64()-2, 24*random.Float64()-2)
		}
		p, rule := path.Polygon(points...), path.FillRule(i%2)
		checkDistances(t, p, image.Rect(0, 0, 20, 20), field.Options{Range: 6, Rule: rule}, newOracle(p, rule).distances())
	}
}

func TestCornersStaySharpAndAreMitred(t *testing.T) {
	m := msdf(t, path.Rectangle(5.3, 5.6, 9.5, 8.1), image.Rect(0, 0, 20, 20), field.Options{Range: 8})
	for y := 3.5; y < 16; y += 0.13 {
		for x := 3.5; x < 17; x += 0.13 {
			distance := min(x-5.3, 14.8-x, y-5.6, 13.7-y)
			if got := (shade(m, path.Pt(x, y))/255 - 0.5) * 8; distance < 1 && math.Abs(got-distance) > 0.02 {
				t.Fatalf("the distance at (%.2f, %.2f) is %.3f, want %.3f", x, y, got, distance)
			}
		}
	}
	if !m.Opaque() {
		t.Error("an MSDF is not opaque")
	}
}

// glyphs returns outlines from all over a font, at 40 texels to the em, each with an image's bounds.
func glyphs(f *text.Font, count int) map[*path.Path]image.Rectangle {
	all := map[*path.Path]image.Rectangle{}
	for i := range count {
		p := must(f.GlyphPath(text.GlyphID((2*i+1)*f.GlyphCount()/(2*count)), 40))
		b := p.Bounds().Outset(2.5)
		p = p.Transform(path.Translate(-math.Floor(b.Min.X), -math.Floor(b.Min.Y)))
		all[p] = image.Rect(0, 0, int(b.Dx())+2, int(b.Dy())+2)
	}
	return all
}

func TestGlyphs(t *testing.T) {
	fonts := map[string]string{"serif": "truetype/noto/NotoSerif-Regular.ttf", "variable": "truetype/inter-vf/Inter.var.ttf",
		"ideographs": "opentype/noto/NotoSansCJK-Regular.ttc"}
	for name, file := range testtool.Sample(t, fonts, "variable") {
		t.Run(name, func(t *testing.T) {
			count, flawed := testtool.Cases(8, 40), 0
			for p, bounds := range glyphs(must(text.LoadFont(testtool.NeedFile(t, "/usr/share/fonts/"+file))), count) {
				o, m := newOracle(p, path.NonZero), msdf(t, p, bounds, field.Options{})
				checkDistances(t, p, bounds, field.Options{Range: 4}, o.distances())
				flawed += min(o.flaws(m, 3), 1)
				checkNoClashes(t, m)
			}
			if flawed > count/30 {
				t.Errorf("%d of %d glyphs have flaws", flawed, count)
			}
		})
	}
}

// checkNoClashes looks for specks between texels that are both far outside, as an outline would show them.
func checkNoClashes(t *testing.T, m *image.NRGBA) {
	t.Helper()
	for y := 0.5; y < float64(m.Rect.Dy()-1); y++ {
		for x := 0.5; x < float64(m.Rect.Dx()-2); x++ {
			ends := max(shade(m, path.Pt(x, y)), shade(m, path.Pt(x+1, y)))
			if middle := shade(m, path.Pt(x+0.5, y)); ends < 32 && middle > ends+50 {
				t.Errorf("the field rises from %g to %g after (%g, %g)", ends, middle, x, y)
			}
		}
	}
}

func TestEmptyShapesAndImages(t *testing.T) {
	for _, p := range []*path.Path{nil, path.Polyline(path.Pt(0, 0), path.Pt(3, 3))} {
		checkDistances(t, p, image.Rect(0, 0, 4, 4), field.Options{Range: 4}, func(path.Point) float64 { return -9 })
	}
	for _, bounds := range []image.Rectangle{{}, image.Rect(0, 0, 0, 5), image.Rect(0, 0, 1, 1), image.Rect(0, 0, 1, 5)} {
		checkDistances(t, path.Rectangle(-9, -9, 10, 30), bounds, field.Options{Range: 4}, func(path.Point) float64 { return 0.5 })
	}
}

func TestErrorsLeaveTheImageAlone(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	dst, disc := image.NewGray(image.Rect(0, 0, 8, 8)), path.Circle(4, 4, 3)
	for want, err := range map[string]error{
		"the range is -1":   field.SDF(t.Context(), dst, disc, field.Options{Range: -1}),
		"the range is NaN":  field.SDF(t.Context(), dst, disc, field.Options{Range: math.NaN()}),
		"the range is 1025": field.SDF(t.Context(), dst, disc, field.Options{Range: 1025}),
		"unknown fill rule": field.SDF(t.Context(), dst, disc, field.Options{Rule: 2}),
		"too far":           field.SDF(t.Context(), dst, path.Circle(0, 0, 1e300), field.Options{}),
		"finite":            field.SDF(t.Context(), dst, path.Circle(0, math.NaN(), 1), field.Options{}),
		"canceled":          field.SDF(cancelled, dst, disc, field.Options{}),
		"context is nil":    field.SDF(nil, dst, disc, field.Options{}), //nolint:staticcheck // the mistake under test
		"field.MSDF: ":      field.MSDF(t.Context(), nil, disc, field.Options{}),
		"4097 by 4096":      field.SDF(t.Context(), image.NewGray(image.Rect(0, 0, 4097, 4096)), disc, field.Options{}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if !bytes.Equal(dst.Pix, make([]byte, 64)) {
		t.Error("the image has changed")
	}
}

func BenchmarkGlyphs(b *testing.B) {
	all := glyphs(must(text.LoadFont(testtool.NeedFile(b, "/usr/share/fonts/truetype/noto/NotoSerif-Regular.ttf"))), 300)
	b.Run("SDF", func(b *testing.B) {
		for b.Loop() {
			for p, bounds := range all {
				_ = field.SDF(b.Context(), image.NewGray(bounds), p, field.Options{})
			}
		}
	})
	b.Run("MSDF", func(b *testing.B) {
		for b.Loop() {
			for p, bounds := range all {
				msdf(b, p, bounds, field.Options{})
			}
		}
	})
}
