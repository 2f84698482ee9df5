package text_test

import (
	"bytes"
	"image"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func TestFaceAgreesWithDraw(t *testing.T) {
	// At this size a font unit is 1/32 pixel, so the face's advances are exact.
	const s, size = "AVATAR jög", 31.25
	f := testFont("latin.ttf")
	face, l := must(f.Face(size)), lay(s, text.Style{Font: f, Size: size})
	bounds, advance := font.BoundString(face, s)
	near(t, "the advance", float64(advance)/64, l.Advance(), 1e-9)
	toPoint := func(p fixed.Point26_6) path.Point { return path.Pt(float64(p.X)/64, float64(p.Y)/64) }
	nearRect(t, "the bounds", path.Rect{Min: toPoint(bounds.Min), Max: toPoint(bounds.Max)}, l.InkBounds(), 0.03)
	near(t, "the ascent", float64(face.Metrics().Ascent)/64, f.Metrics(size).Ascent, 0.01)

	draw := func() *image.RGBA {
		m := image.NewRGBA(image.Rect(0, 0, 200, 50))
		(&font.Drawer{Dst: m, Src: image.Black, Face: face, Dot: fixed.Point26_6{X: -80, Y: 35*64 + 16}}).DrawString(s)
		return m
	}
	got, page := draw(), scene.New(200, 50)
	l.Draw(page, -1.25, 35.25)
	for i, want := range render(t, page).Pix {
		if d := int(got.Pix[i]) - int(want); d < -3 || d > 3 {
			t.Fatalf("pixel %d is %d, want %d", i/4, got.Pix[i], want)
		}
	}
	if !bytes.Equal(draw().Pix, got.Pix) {
		t.Error("the cache changed the pixels")
	}
	if _, ok := face.GlyphAdvance('語'); ok {
		t.Error("the face claims a missing glyph")
	}
	_, err := f.Face(0)
	wantError(t, err, "size")
}
