package export_test

import (
	"bytes"
	"image/color"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

// imageWidths returns the width of each image in a PDF or PostScript file.
func imageWidths(file string) (widths []int) {
	for _, m := range regexp.MustCompile(`/Width (\d+)`).FindAllStringSubmatch(file, -1) {
		width, _ := strconv.Atoi(m[1])
		widths = append(widths, width)
	}
	return widths
}

func TestOnlyWhatIsSoftAllOverHasFewPixels(t *testing.T) {
	for filter, want := range map[string]int{ // the pixels across a circle of 96 units
		`<feGaussianBlur stdDeviation="6"/>`:   96,
		`<feGaussianBlur stdDeviation="1.5"/>`: 192,
		`<feGaussianBlur stdDeviation="0.5"/>`: 300,
		`<feGaussianBlur stdDeviation="6 0"/>`: 300,
		// A steep matrix and noise each bring sharp edges back.
		`<feGaussianBlur stdDeviation="6"/><feColorMatrix values="1 0 0 0 0 0 1 0 0 0 0 0 1 0 0 0 0 0 19 -9"/>`:               300,
		`<feGaussianBlur stdDeviation="6" result="b"/><feTurbulence baseFrequency=".3"/><feComposite in2="b" operator="in"/>`: 300,
	} {
		s, _, err := svgread.Read(t.Context(), strings.NewReader(`<svg xmlns="http://www.w3.org/2000/svg" width="960" height="96"><clipPath id="c"><rect width="96" height="96"/></clipPath><filter id="f">`+
			filter+`</filter><g clip-path="url(#c)"><circle cx="48" cy="48" r="48" filter="url(#f)"/></g></svg>`), svgread.Options{})
		if err != nil {
			t.Fatal(err)
		}
		pdf, _ := written(t, s, export.PDF)
		if widths := imageWidths(pdf); len(widths) == 0 || widths[0] != want {
			t.Errorf("%s: the widths are %v, want %d", filter, widths, want)
		}
		var asked bytes.Buffer
		if _, err := export.Encode(t.Context(), &asked, s, export.Options{Format: export.PDF, DPI: 300}); err != nil || imageWidths(asked.String())[0] != 300 {
			t.Errorf("%s: at the resolution that is asked for, the widths are %v; %v", filter, imageWidths(asked.String()), err)
		}
	}
}

func TestEqualShadowsAreOneBitmap(t *testing.T) {
	s := drawn(900, 100, func(s *scene.Scene) {
		for i := range 9 {
			s.DropShadow(scene.Shadow{Blur: 3}, func() { s.Fill(path.Circle(50+99.7*float64(i), 50, 30), color.White) })
		}
	})
	for _, format := range []export.Format{export.PDF, export.EPS} {
		// The second is its alpha, or its stencil.
		if file, _ := written(t, s, format); len(imageWidths(file)) != 2 {
			t.Errorf("the %v has images of the widths %v", format, imageWidths(file))
		}
	}
}

func TestAMaskOfPlainShapesIsAClip(t *testing.T) {
	for hole, wantClip := range map[color.Color]bool{color.Black: true, color.Gray{Y: 1}: false} {
		mask := drawn(0, 0, func(s *scene.Scene) {
			s.Fill(path.Rectangle(0, 0, 50, 50), color.White)
			s.Fill(path.Circle(25, 25, 10), hole)
		})
		s := drawn(50, 50, func(s *scene.Scene) {
			s.MaskLuminance(mask, func() { s.Fill(path.Circle(25, 25, 20), color.Black) })
		})
		pdf, _ := written(t, s, export.PDF)
		_, warnings := written(t, s, export.EPS)
		if strings.Contains(pdf, "/SMask") == wantClip || (warnings == nil) != wantClip {
			t.Errorf("with a hole of %v, the EPS warns of %v", hole, warnings)
		}
	}
}
