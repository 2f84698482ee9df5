package scene_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func TestCropLeavesOutWhatAMaskHides(t *testing.T) {
	page, disc := path.Rectangle(0, 0, 240, 160), path.Circle(120, 80, 20)
	fade := []scene.Stop{{Offset: 0, Color: color.White}, {Offset: 0.5, Color: color.Black}, {Offset: 1, Color: color.Black}}
	pixels := image.NewGray(image.Rect(0, 0, 24, 16))
	pixels.SetGray(3, 4, color.Gray{Y: 1})
	pixels.SetGray(6, 5, color.Gray{Y: 255})
	picture, err := scene.NewImage(pixels)
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		draw func(mask *scene.Scene)
		want path.Rect
	}{
		"white on black": {func(m *scene.Scene) { m.Fill(page, color.Black); m.Fill(disc, color.White) }, path.XYWH(100, 60, 40, 40)},
		"a black frame on white": {func(m *scene.Scene) {
			frame := page.Clone()
			frame.Append(disc)
			m.Fill(page, color.White)
			m.FillEvenOdd(frame, color.Black)
		}, path.XYWH(100, 60, 40, 40)},
		"a hole": {func(m *scene.Scene) { m.Fill(page, color.White); m.Fill(disc, color.Black) }, path.XYWH(0, 0, 240, 160)},
		"a spotlight": {func(m *scene.Scene) {
			m.Fill(page, scene.RadialGradient{Center: path.Pt(120, 80), Radius: 40, Stops: fade})
		}, path.XYWH(100, 60, 40, 40)},
		"a fade": {func(m *scene.Scene) {
			m.Fill(page, scene.LinearGradient{From: path.Pt(200, 0), To: path.Pt(100, 0), Stops: fade})
		}, path.XYWH(150, 0, 90, 160)},
		"an image": {func(m *scene.Scene) { m.Image(picture, path.Scale(10, 10), scene.Nearest) }, path.XYWH(30, 40, 40, 20)},
	} {
		mask, s := scene.New(0, 0), scene.New(240, 160)
		c.draw(mask)
		s.MaskLuminance(mask, func() { s.Fill(page, color.Black) })
		if got := s.InkBounds(); got.Min.Sub(c.want.Min).Length()+got.Max.Sub(c.want.Max).Length() > 0.01 {
			t.Errorf("%s: the ink is %v, want %v", name, got, c.want)
		}
	}
}
