package scene_test

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

var ink = color.Black

func TestTheFirstErrorNamesTheCallAndTheCause(t *testing.T) {
	nan, box, nothing := math.NaN(), path.Rectangle(1, 1, 5, 5), func() {}
	stops := []scene.Stop{{Offset: 0, Color: ink}, {Offset: 1, Color: color.White}}
	for want, call := range map[string]func(s *scene.Scene){
		"scene.Fill: path.Circle: the argument NaN":   func(s *scene.Scene) { s.Fill(path.Circle(nan, 0, 1), ink) },
		"scene.Clip: path.Circle: the argument +Inf":  func(s *scene.Scene) { s.Clip(path.Circle(0, 0, math.Inf(1)), nothing) },
		"scene.Fill: the colour is nil":               func(s *scene.Scene) { s.Fill(box, nil) },
		"scene.Fill: the colour is a nil":             func(s *scene.Scene) { s.Fill(box, (*color.RGBA)(nil)) },
		"scene.Fill: the paint is a nil":              func(s *scene.Scene) { s.Fill(box, (*scene.Pattern)(nil)) },
		"use color.NRGBA":                             func(s *scene.Scene) { s.Fill(box, color.RGBA{R: 255, A: 128}) },
		"scene.Stroke: the pen's width is NaN":        func(s *scene.Scene) { s.Stroke(box, ink, outline.Pen{Width: nan}) },
		"scene.Transform: the transform matrix(NaN":   func(s *scene.Scene) { s.Transform(path.Rotate(nan), nothing) },
		"scene.Transform: the function that draws is": func(s *scene.Scene) { s.Transform(path.Affine{}, nil) },
		"scene.Fill: the coordinates overflow": func(s *scene.Scene) {
			s.Transform(path.Scale(1e10, 1), func() { s.Fill(path.Circle(0, 0, 1e300), ink) })
		},
		"scene.Layer: the opacity 2":              func(s *scene.Scene) { s.Layer(2, scene.BlendNormal, nothing) },
		"scene.Layer: unknown blend mode":         func(s *scene.Scene) { s.Layer(1, 16, nothing) },
		"scene.Mask: the scene is nil":            func(s *scene.Scene) { s.Mask(nil, func() { s.Fill(box, ink) }) },
		"scene.Place: scene.New: the size -1":     func(s *scene.Scene) { s.Place(scene.New(-1, 1), path.Affine{}) },
		"scene.Place: the scene is used from ins": func(s *scene.Scene) { s.Clip(box, func() { s.Place(s, path.Affine{}) }) },
		"scene.Image: the image is nil":           func(s *scene.Scene) { s.Image(nil, path.Affine{}, scene.Smooth) },
		"scene.Link: the link's area":             func(s *scene.Scene) { s.Link(path.XYWH(0, 0, nan, 1), "") },
		"the gradient has no stops":               func(s *scene.Scene) { s.Fill(box, scene.SweepGradient{}) },
		"gradient stop 1 has the offset 0":        func(s *scene.Scene) { s.Fill(box, scene.SweepGradient{Stops: []scene.Stop{stops[1], stops[0]}}) },
		"stop 0: a scene.Pattern is not a plain": func(s *scene.Scene) {
			s.Fill(box, scene.SweepGradient{Stops: []scene.Stop{{Color: scene.Hatch(ink, 1, 2, 0)}}})
		},
		"radius or angle that is not finite":  func(s *scene.Scene) { s.Fill(box, scene.RadialGradient{Radius: nan, Stops: stops}) },
		"pattern: scene.Hatch: the width 3":   func(s *scene.Scene) { s.Fill(box, scene.Hatch(ink, 3, 2, 0)) },
		"pattern: the scene's page is 0 by 0": func(s *scene.Scene) { s.Fill(box, scene.Pattern{Tile: scene.New(0, 0)}) },
		"once placed scenes are expanded": func(s *scene.Scene) {
			s.Fill(box, ink)
			for range 100 {
				s.Place(s, path.Affine{})
			}
		},
	} {
		s := scene.New(10, 10)
		call(s)
		s.Stroke(box, ink, outline.Pen{Cap: 99})
		if err := s.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestRecordingCopies(t *testing.T) {
	p, dashes := path.Polyline(path.Pt(0, 5), path.Pt(10, 5)), []float64{4, 99}
	marker, s := scene.New(0, 0), scene.New(100, 100)
	marker.Stroke(p, ink, outline.Pen{Width: 2, Dashes: dashes})
	s.Place(marker, path.Translate(20, 0))

	p.Reset()
	p.Append(path.Circle(0, 0, 50))
	dashes[0] = 8
	marker.Fill(p, ink)
	if got, want := s.InkBounds(), path.XYWH(20, 4, 4, 2); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestScopesEndWhenDrawingPanics(t *testing.T) {
	s := scene.New(10, 10)
	func() {
		defer func() { _ = recover() }()
		s.Transform(path.Translate(5, 5), func() { s.Clip(path.Circle(0, 0, 1), func() { panic("the caller's fault") }) })
	}()
	s.Fill(path.Rectangle(1, 1, 2, 2), ink)
	if got, want := s.InkBounds(), path.XYWH(1, 1, 2, 2); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCropFitsTheInkOnThePage(t *testing.T) {
	s := scene.New(100, 100)
	s.Stroke(path.Circle(30, 40, 10), ink, outline.Pen{Width: 4, MiterLimit: 50})
	s.Clip(path.Rectangle(0, 0, 200, 45), func() { s.Fill(path.Rectangle(90, 30, 50, 50), ink) })
	s.Fill(path.Rectangle(0, 0, 100, 100), color.Transparent)
	near := func(a, b path.Rect) bool { return a.Min.Sub(b.Min).Length()+a.Max.Sub(b.Max).Length() < 0.01 }
	if got := s.InkBounds(); !near(got, path.XYWH(18, 28, 122, 24)) {
		t.Errorf("the ink's bounds are %v", got)
	}
	cropped := s.Crop(3)
	if w, h := cropped.Size(); !near(path.XYWH(0, 0, w, h), path.XYWH(0, 0, 88, 30)) || !near(cropped.InkBounds(), path.XYWH(3, 3, 82, 24)) {
		t.Errorf("the page is %g by %g, with ink in %v", w, h, cropped.InkBounds())
	}
	if scene.New(5, 5).Crop(1).Err() == nil || s.Crop(-1).Err() == nil {
		t.Error("an empty page or a negative margin is no error")
	}
}

func TestImagesThatCannotBeHeldAreRefused(t *testing.T) {
	notPremultiplied := &image.RGBA{Pix: []byte{255, 128, 0, 100}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}
	for _, m := range []image.Image{nil, image.NewUniform(ink), image.NewGray(image.Rectangle{}), notPremultiplied} {
		if _, err := scene.NewImage(m); err == nil {
			t.Errorf("%T is accepted", m)
		}
	}
	if _, err := scene.NewJPEG([]byte("\xff\xd8 cut short")); err == nil {
		t.Error("a broken JPEG is accepted")
	}
}

func TestWarningKindsHaveNames(t *testing.T) {
	for kind, want := range map[scene.WarningKind]string{
		0: "WarningKind(0)", scene.Rasterized: "Rasterized", scene.MissingGlyph: "MissingGlyph", 6: "WarningKind(6)",
	} {
		if kind.String() != want {
			t.Errorf("got %v, want %s", kind, want)
		}
	}
}

func TestClipsCutLinks(t *testing.T) {
	marker, s := scene.New(0, 0), scene.New(100, 100)
	marker.Link(path.XYWH(0, 0, 10, 10), "marker")
	s.Link(path.XYWH(80, 80, 10, 10), "before")
	s.Transform(path.Scale(2, 2), func() {
		s.Clip(path.Rectangle(0, 0, 20, 20), func() {
			s.Link(path.XYWH(30, 0, 10, 10), "hidden")
			s.Place(marker, path.Translate(15, 0))
		})
	})
	list, err := sceneaccess.Recorder(s).List()
	want := []display.Link{{Area: path.XYWH(80, 80, 10, 10), URL: "before"}, {Area: path.XYWH(30, 0, 10, 20), URL: "marker"}}
	if err != nil || !slices.Equal(list.Links, want) {
		t.Errorf("got %v, %v", list, err)
	}
}
