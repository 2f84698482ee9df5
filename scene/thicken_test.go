package scene_test

import (
	"bytes"
	"image/color"
	"math"
	"testing"

	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// Each drawing is given the width of its lines on the page, so it also draws what Thicken should.
func TestThickenEqualsDrawingWider(t *testing.T) {
	const least = 2
	line := func(s *scene.Scene, width float64) {
		s.Stroke(path.Polyline(path.Pt(4, 4), path.Pt(16, 4), path.Pt(16, 16)), color.Black, outline.Pen{Width: width, Dashes: []float64{5, 2}})
	}
	part := func(width float64) *scene.Scene {
		s := scene.New(20, 20)
		line(s, width)
		return s
	}
	fade := func(x float64) scene.Paint {
		return scene.LinearGradient{To: path.Pt(x, 0), Stops: []scene.Stop{{Color: color.Black}, {Offset: 1, Color: color.White}}}
	}
	pixelsOf := func(s *scene.Scene) []byte {
		m, err := raster.Render(t.Context(), s, raster.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return m.Pix
	}
	for name, draw := range map[string]func(s *scene.Scene, width float64){
		"plain":   func(s *scene.Scene, w float64) { line(s, w); s.Place(part(3), path.Translate(20, 20)) },
		"scaled":  func(s *scene.Scene, w float64) { s.Transform(path.Scale(2, 2), func() { line(s, w/2) }) },
		"clipped": func(s *scene.Scene, w float64) { s.Clip(path.Circle(16, 4, 9), func() { line(s, w) }) },
		"mask": func(s *scene.Scene, w float64) {
			s.Mask(part(w), func() { s.Fill(path.Rectangle(0, 0, 40, 40), color.Black) })
		},
		"pattern": func(s *scene.Scene, w float64) {
			s.Fill(path.Rectangle(0, 0, 40, 40), scene.Pattern{Tile: part(2 * w), Transform: path.Scale(0.5, 0.5)})
		},
		"squashed": func(s *scene.Scene, w float64) {
			if w == least { // the pen is 4 wide across, and that stays
				s.Stroke(path.Polyline(path.Pt(0, 8), path.Pt(40, 8)), fade(40), outline.Pen{Width: least, Dashes: []float64{8, 8}})
				s.Stroke(path.Polyline(path.Pt(20, 20), path.Pt(20, 30)), color.Black, outline.Pen{Width: 4})
				return
			}
			s.Transform(path.Scale(4, 0.125), func() {
				s.Stroke(path.Polyline(path.Pt(0, 64), path.Pt(10, 64)), fade(10), outline.Pen{Width: 1, Dashes: []float64{2, 2}})
				s.Stroke(path.Polyline(path.Pt(5, 160), path.Pt(5, 240)), color.Black, outline.Pen{Width: 1})
			})
		},
	} {
		thin, want := scene.New(40, 40), scene.New(40, 40)
		draw(thin, 0.125)
		draw(want, least)
		before := pixelsOf(thin)
		if !bytes.Equal(pixelsOf(thin.Thicken(least)), pixelsOf(want)) || !bytes.Equal(pixelsOf(thin), before) {
			t.Errorf("%s: the lines are not those of a wider pen, or the first scene has changed", name)
		}
	}
}

func TestThickenKeepsMarkersShared(t *testing.T) {
	marker, s := scene.New(0, 0), scene.New(40, 40)
	marker.Stroke(path.Rectangle(0, 0, 3, 3), color.Black, outline.Pen{Width: 0.1})
	for _, m := range []path.Affine{path.Translate(5, 5), path.Rotate(1), path.Scale(2, 2), path.Scale(20, 20)} {
		s.Place(marker, m)
	}
	l, err := sceneaccess.Recorder(s.Thicken(1)).List()
	original, _ := sceneaccess.Recorder(marker).List()
	if err != nil || l.Ops[0].List != l.Ops[1].List || l.Ops[2].List.Ops[0].Pen.Width != 0.5 || l.Ops[3].List != original {
		t.Errorf("got %+v, %v", l, err)
	}
	for _, bad := range []*scene.Scene{s.Thicken(-1), s.Thicken(math.NaN()), (*scene.Scene)(nil).Thicken(1)} {
		if bad.Err() == nil {
			t.Error("a bad argument is accepted")
		}
	}
}
