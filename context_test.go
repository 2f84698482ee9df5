package casteljau_test

import (
	"context"
	"image"
	"io"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

func TestANilContextIsAnError(t *testing.T) {
	var unset context.Context
	s, errs := scene.New(9, 9), map[string]error{}
	for _, f := range []export.Format{export.PNG, export.SVG, export.PDF, export.PS, export.EPS} {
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
