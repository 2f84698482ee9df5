package outline_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text"
)

// variableFont returns a font that keeps the overlaps of its strokes.
func variableFont(t testing.TB, weight float64) *text.Font {
	t.Helper()
	font, err := text.LoadFont(testtool.NeedFile(t, "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf"))
	if err == nil {
		font, err = font.Vary(map[string]float64{"wght": weight})
	}
	if err != nil {
		t.Fatal(err)
	}
	return font
}

func TestOverlapRemovalOnEveryGlyph(t *testing.T) {
	const tolerance = 0.02
	font := variableFont(t, 700)
	var given, made, unchanged int
	for id := 0; id < font.GlyphCount(); id += testtool.Cases(100, 1) {
		glyph := must(t)(font.GlyphPath(text.GlyphID(id), 1000))
		got := must(t)(outline.RemoveOverlapsCurves(glyph, path.NonZero, tolerance))
		want := must(t)(outline.RemoveOverlaps(glyph, path.NonZero, tolerance/10))
		if apart := must(t)(outline.Xor(got, want, tolerance/10)).Area(); apart > tolerance/4*want.Length() {
			t.Errorf("glyph %d changes by the area %g", id, apart)
		}
		// Where nothing overlaps, the outline loses no length and no area.
		before, in := count(glyph)
		after, out := count(got)
		if got.String() == glyph.String() {
			unchanged++
		} else if before == after && math.Abs(got.Length()-glyph.Length())+math.Abs(got.Area()-glyph.Area()) < 1e-6 {
			t.Errorf("glyph %d has no overlaps, but %v became %v", id, glyph, got)
		}
		given, made = given+in, made+out
	}
	if t.Logf("%d segments became %d, and %d glyphs are unchanged", given, made, unchanged); made > given*11/10 || unchanged == 0 {
		t.Fail()
	}
}

func TestOffsetGlyphsKeepTheirDistance(t *testing.T) {
	const tolerance = 0.1
	font, rng := variableFont(t, 400), rand.New(rand.NewPCG(1, 18))
	var given, made int
	for id := 1; id < font.GlyphCount(); id += testtool.Cases(300, 20) {
		glyph, distance := must(t)(font.GlyphPath(text.GlyphID(id), 1000)), []float64{-30, -10, 10, 40}[rng.IntN(4)]
		shape := newRegion(t, must(t)(outline.RemoveOverlaps(glyph, path.NonZero, tolerance/50)), 1)
		if len(shape.sides) == 0 {
			continue
		}
		got := must(t)(outline.OffsetCurves(glyph, distance, roundCorners, tolerance))
		excess := func(q path.Point) float64 { return shape.distance(q)*float64(1-2*shape.winding(q)) - distance }
		checkDistance(t, rng, "the offset of "+glyph.String(), got, shape, excess, math.Abs(distance), tolerance)
		_, in := count(glyph)
		_, out := count(got)
		given, made = given+in, made+out
	}
	if t.Logf("%d segments became %d", given, made); made > given*3/2 {
		t.Fail()
	}
}
