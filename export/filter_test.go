package export_test

import (
	"bytes"
	"errors"
	"image/color"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func labelledBox(shadow scene.Shadow) *scene.Scene {
	return drawn(300, 160, func(s *scene.Scene) {
		s.DropShadow(shadow, func() {
			s.Fill(path.Rectangle(30, 30, 230, 90), color.NRGBA{255, 250, 200, 255})
			text.Draw(s, "Shadowed", 50, 80, text.Style{Size: 24})
		})
	})
}

func written(t *testing.T, s *scene.Scene, format export.Format) (string, []scene.Warning) {
	t.Helper()
	var file bytes.Buffer
	warnings, err := export.Encode(t.Context(), &file, s, export.Options{Format: format})
	if err != nil {
		t.Fatal(err)
	}
	return file.String(), warnings
}

func TestOnlyTheShadowIsABitmap(t *testing.T) {
	s := labelledBox(scene.Shadow{Offset: path.Pt(4, 5), Blur: 4, Color: color.NRGBA{20, 30, 90, 120}})
	pdf, warnings := written(t, s, export.PDF)
	if len(warnings) != 1 || warnings[0].Kind != scene.Rasterized {
		t.Errorf("warnings: %v", warnings)
	}
	// One of the two is the other's alpha.
	if images := strings.Count(pdf, "/Subtype/Image"); images != 2 || !strings.Contains(pdf, "/FontFile3") {
		t.Errorf("the PDF has %d image objects, or no font", images)
	}
	eps, _ := written(t, s, export.EPS)
	if t.Logf("the PDF has %d bytes, and the EPS %d", len(pdf), len(eps)); len(eps) > 60_000 {
		t.Error("the EPS is too large")
	}
	if svg, warnings := written(t, s, export.SVG); warnings != nil || !strings.Contains(svg, "<feGaussianBlur") || strings.Contains(svg, "<image") {
		t.Errorf("the SVG has the warnings %v:\n%s", warnings, svg)
	}
	_, err := export.Encode(t.Context(), new(bytes.Buffer), s, export.Options{Format: export.PDF, Strict: true})
	if w, _ := errors.AsType[scene.Warning](err); w.Kind != scene.Rasterized {
		t.Errorf("a strict export gives %v", err)
	}
}

func TestTextOverAShadowIsCopiedOnce(t *testing.T) {
	testtool.Need(t, "pdftotext")
	for _, blur := range []float64{0, 3} {
		file := filepath.Join(t.TempDir(), "box.pdf")
		if _, err := export.File(file, labelledBox(scene.Shadow{Offset: path.Pt(9, 30), Blur: blur})); err != nil {
			t.Fatal(err)
		}
		if out, err := exec.Command("pdftotext", file, "-").Output(); err != nil || strings.TrimSpace(string(out)) != "Shadowed" {
			t.Errorf("with a blur of %g, the text is %q, %v", blur, out, err)
		}
	}
}

func TestWhatStaysVectors(t *testing.T) {
	fade := scene.ColorMatrix{{0: 1}, {1: 1}, {2: 1}, {0.5, 0.5}} // alpha from colour
	discs := func(m scene.ColorMatrix, gap float64, first, second scene.Paint) *scene.Scene {
		return drawn(160, 120, func(s *scene.Scene) {
			s.Recolor(m, func() {
				s.Fill(path.Circle(40, 60, 30), first)
				s.Fill(path.Circle(40+gap, 60, 30), second)
			})
		})
	}
	ramp := scene.LinearGradient{To: path.Pt(160, 0), Stops: stops(red, glass)}
	for name, c := range map[string]struct {
		scene   *scene.Scene
		vectors bool
	}{
		"a sharp shadow":                    {labelledBox(scene.Shadow{Offset: path.Pt(4, 4)}), true},
		"any matrix on colours apart":       {discs(fade, 70, red, glass), true},
		"clamped colours that are opaque":   {discs(scene.Saturate(9), 20, red, green), true},
		"greys of translucent gradients":    {discs(scene.Saturate(0), 20, red, ramp), true},
		"clamped colours that mix":          {discs(scene.Saturate(9), 20, red, glass), false},
		"alpha from colours that lie on it": {discs(fade, 20, red, green), false},
	} {
		if pdf, warnings := written(t, c.scene, export.PDF); (warnings == nil) != c.vectors || strings.Contains(pdf, "/Subtype/Image") == c.vectors {
			t.Errorf("%s: want vectors to be %t; the warnings are %v", name, c.vectors, warnings)
		}
	}
}

func TestAPlacedShadowIsStoredOnce(t *testing.T) {
	marker := drawn(0, 0, func(s *scene.Scene) {
		s.DropShadow(scene.Shadow{Blur: 2}, func() { s.Fill(path.Circle(0, 0, 5), red) })
	})
	pdf, _ := written(t, drawn(160, 120, func(s *scene.Scene) {
		for i := range 20 {
			s.Place(marker, path.Translate(10+7.13*float64(i), 60))
		}
	}), export.PDF)
	if images := strings.Count(pdf, "/Subtype/Image"); images != 2 {
		t.Errorf("the PDF has %d image objects, want a shadow and its alpha", images)
	}
}
