package raster_test

import (
	"image/color"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func TestNestedClipsMultiplyOnceForTheWholeGroup(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	outer, inner := randomStar(rng, path.Pt(45, 60), 40), randomStar(rng, path.Pt(55, 70), 40)
	page := path.Rectangle(0, 0, 100, 130)
	got := draw(t, 100, 130, func(s *scene.Scene) {
		s.Fill(page, blue)
		s.Clip(path.Polygon(outer...), func() {
			s.ClipEvenOdd(path.Polygon(inner...), func() {
				s.Fill(page, green) // must not show at the clips' edges
				s.Fill(page, red)
			})
		})
	})
	compare(t, got, 2, func(p path.Point) levels {
		cover := exactCover(outer, p) * exactCover(inner, p)
		return levels{255 * cover, 0, 255 * (1 - cover), 255}
	})
}

func TestGroupsComposite(t *testing.T) {
	page := path.Rectangle(0, 0, 9, 9)
	surface := func(c color.Color) *scene.Scene {
		s := scene.New(0, 0)
		s.Fill(page, c)
		return s
	}
	grey, orange := color.Gray{128}, color.NRGBA{255, 100, 0, 255}
	multiply := func(s *scene.Scene) { s.Layer(1, scene.BlendMultiply, func() { s.Fill(page, orange) }) }
	for name, c := range map[string]struct {
		marks func(s *scene.Scene)
		want  levels // over white
	}{
		"opacity applies to the whole": {func(s *scene.Scene) {
			s.Layer(0.25, scene.BlendNormal, func() { s.Fill(page, red); s.Fill(page, blue) })
		}, levels{191.25, 191.25, 255, 255}},
		"a clip does not isolate": {func(s *scene.Scene) {
			s.Fill(page, grey)
			s.Clip(path.Circle(4, 4, 20), func() { multiply(s) })
		}, levels{128, 50.2, 0, 255}},
		"a layer isolates": {func(s *scene.Scene) {
			s.Fill(page, grey)
			s.Layer(1, scene.BlendNormal, func() { multiply(s) })
		}, levels{255, 100, 0, 255}},
		"the background is not blended with": {func(s *scene.Scene) {
			s.Layer(1, scene.BlendDifference, func() { s.Fill(page, orange) })
		}, levels{255, 100, 0, 255}},
		"alpha mask": {func(s *scene.Scene) {
			s.Mask(surface(color.NRGBA{0, 0, 0, 51}), func() { s.Fill(page, ink) })
		}, levels{204, 204, 204, 255}},
		"luminance mask": {func(s *scene.Scene) {
			s.MaskLuminance(surface(color.NRGBA{0, 255, 0, 51}), func() { s.Fill(page, ink) })
		}, levels{218.5, 218.5, 218.5, 255}},
		"an empty clip hides all": {func(s *scene.Scene) {
			s.Clip(nil, func() { s.Fill(page, ink) })
		}, levels{255, 255, 255, 255}},
	} {
		t.Run(name, func(t *testing.T) {
			s := scene.New(9, 9)
			c.marks(s)
			compare(t, render(t, s, raster.Options{Background: color.White}), 1, func(path.Point) levels { return c.want })
		})
	}
}

func TestAliasedReachesIntoMasks(t *testing.T) {
	disc, mask := path.Circle(10, 10, 7), scene.New(0, 0)
	mask.Fill(disc, ink)
	want := draw(t, 20, 20, func(s *scene.Scene) { s.Aliased(func() { s.Fill(disc, red) }) })
	got := draw(t, 20, 20, func(s *scene.Scene) {
		s.Aliased(func() { s.Mask(mask, func() { s.Fill(path.Rectangle(0, 0, 20, 20), red) }) })
	})
	compare(t, got, 0, pixelsOf(want))
}
