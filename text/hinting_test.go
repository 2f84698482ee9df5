package text_test

import (
	"bytes"
	"image"
	"math"
	"strings"
	"sync"
	"testing"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"github.com/casteljau/casteljau/internal/testing/sharpness"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func hinted(t *testing.T, s *scene.Scene) *image.RGBA {
	return must(raster.Render(t.Context(), s, raster.Options{LightHinting: true}))
}

func TestHintingSharpensEveryScriptAndKeepsItsWeight(t *testing.T) {
	ink := func(m *image.RGBA) (sum float64) {
		for _, v := range m.Pix {
			sum += float64(v)
		}
		return sum
	}
	style := multilingual()
	for _, script := range []string{"latin", "arabic", "hebrew", "devanagari", "thai", "japanese"} {
		for style.Size = 9; style.Size <= 16; style.Size++ {
			s := scene.New(300, 26)
			text.Draw(s, sample(script), 2, 18, style)
			plain, fitted := render(t, s), hinted(t, s)
			if before, after := sharpness.Vertical(plain), sharpness.Vertical(fitted); after < before+0.01 {
				t.Errorf("%s at %g pixels goes from a sharpness of %.3f to %.3f", script, style.Size, before, after)
			}
			near(t, script+" ink, as a share of the unhinted", ink(fitted)/ink(plain), 1, 0.15)
		}
	}
}

func TestHintingPutsLevelEdgesBetweenRows(t *testing.T) {
	s := scene.New(9, 13)
	text.Draw(s, "E", 0, 11.4, text.Style{Size: 13})
	var column strings.Builder
	for _, row := range inkRows(hinted(t, s)) {
		column.WriteByte(row[5])
	}
	if got := column.String(); strings.Count(got, "#") != 3 || strings.Contains(got, "+") || !strings.HasSuffix(got, "#..") {
		t.Errorf("the arms of an E are %q from the top down", got)
	}
}

func TestHintingFollowsAQuarterTurnAndNoOtherAngle(t *testing.T) {
	turned := func(angle float64) *scene.Scene {
		s := scene.New(60, 60)
		s.Transform(path.Rotate(angle).Then(path.Translate(30, 30)), func() { text.Draw(s, "Eze", -10, 0.3, text.Style{Size: 11}) })
		return s
	}
	level, upright := hinted(t, turned(0)), hinted(t, turned(math.Pi/2))
	for y := range 60 {
		for x := range 60 {
			near(t, "a turned pixel", float64(upright.RGBAAt(59-y, x).A), float64(level.RGBAAt(x, y).A), 2)
		}
	}
	if !bytes.Equal(hinted(t, turned(0.3)).Pix, render(t, turned(0.3)).Pix) {
		t.Error("oblique text is hinted")
	}
}

func TestHintedTilesEqualTheWhole(t *testing.T) {
	s := scene.New(70, 40)
	s.Layer(0.8, scene.BlendNormal, func() {
		text.Draw(s, "xoa", 1, 9.49, text.Style{Size: 10})
		text.Draw(s, "AV", 30, 20.5, text.Style{Font: pixelFont(), Size: 5})
	})
	text.Draw(s, "Bold", 1, 30.5, text.Style{Font: testFont("latin.ttf"), Size: 12, Weight: text.Bold, ImitateBold: true})
	whole, tiles := hinted(t, s), image.NewRGBA(image.Rect(0, 0, 70, 40))
	var workers sync.WaitGroup
	for y := range 40 {
		workers.Go(func() {
			if err := raster.Draw(t.Context(), tiles.SubImage(image.Rect(0, y, 70, y+1)).(*image.RGBA), s, raster.Options{LightHinting: true}); err != nil {
				t.Error(err)
			}
		})
	}
	if workers.Wait(); !bytes.Equal(whole.Pix, tiles.Pix) {
		t.Error("rows drawn apart differ from the page")
	}
}

func TestAHintedFaceDrawsAsAHintedScene(t *testing.T) {
	s, mask := scene.New(12, 16), image.NewAlpha(image.Rect(0, 0, 12, 16))
	text.Draw(s, "e", 1.25, 11.75, text.Style{Size: 12})
	face := must((*text.Font)(nil).HintedFace(12))
	(&xfont.Drawer{Dst: mask, Src: image.Opaque, Face: face, Dot: fixed.Point26_6{X: 80, Y: 752}}).DrawString("e")
	for i, want := range mask.Pix[:12*14] {
		near(t, "a pixel", float64(hinted(t, s).Pix[4*i+3]), float64(want), 1)
	}
}
