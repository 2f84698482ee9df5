package casteljau_test

import (
	"context"
	"image"
	"image/color"
	"io"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
	"github.com/casteljau/casteljau/text"
)

func formats() []export.Format {
	return []export.Format{export.PNG, export.SVG, export.PDF, export.PS, export.EPS}
}

func TestANilContextIsAnError(t *testing.T) {
	var unset context.Context
	s, errs := scene.New(9, 9), map[string]error{}
	for _, f := range formats() {
		_, errs[f.String()] = export.Encode(unset, io.Discard, s, export.Options{Format: f})
	}
	_, errs["Render"] = raster.Render(unset, s, raster.Options{})
	errs["Draw"] = raster.Draw(unset, image.NewRGBA(image.Rect(0, 0, 9, 9)), s, raster.Options{})
	_, _, errs["Read"] = svgread.Read(unset, strings.NewReader("<svg/>"), svgread.Options{})
	for name, err := range errs {
		if err == nil || !strings.Contains(err.Error(), "the context is nil") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestABackgroundThatVariesIsAnError(t *testing.T) {
	for _, paint := range []scene.Paint{scene.LinearGradient{}, &scene.RadialGradient{}, scene.SweepGradient{}, scene.Pattern{}} {
		for _, f := range formats() {
			_, err := export.Encode(t.Context(), io.Discard, scene.New(9, 9), export.Options{Format: f, Background: paint})
			if err == nil || !strings.Contains(err.Error(), "not a plain colour") {
				t.Errorf("%T in %v: got %v", paint, f, err)
			}
		}
	}
}

// A failed svgread.Read returns one.
func TestDrawingOnANilSceneEndsInAnError(t *testing.T) {
	var s *scene.Scene
	box := path.Rectangle(0, 0, 5, 5)
	s.Clip(box, func() { s.Fill(box, color.Black) })
	s.Transform(path.Scale(2, 2), func() { s.Place(scene.New(0, 0), path.Affine{}) })
	s.Link(box.Bounds(), "#")
	text.Draw(s, "missing: \uffff", 0, 0, text.Style{})
	text.Draw(s, "invalid", 0, 0, text.Style{Size: -1})
	_, err := export.Encode(t.Context(), io.Discard, s, export.Options{Format: export.SVG, Crop: true})
	if err == nil || !strings.Contains(err.Error(), "the scene is nil") || s.Warnings() != nil {
		t.Errorf("got %v and the warnings %v", err, s.Warnings())
	}
}
