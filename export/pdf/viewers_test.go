package pdf_test

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/export/pdf"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// checkEveryReader compares a PDF of s with its pixels, and returns the file.
func checkEveryReader(t *testing.T, s *scene.Scene) []byte {
	t.Helper()
	name, data := save(t, pdf.Options{}, s)
	if testing.Short() {
		return data
	}
	var want image.Image
	want, err := raster.Render(t.Context(), s, raster.Options{DPI: 4 * 96})
	if err != nil {
		t.Fatal(err)
	}
	want, tolerance := readback.Shrink(want, 4), readback.Tolerance{Levels: 5, Edge: 0.25}
	if readback.Check(t, name, tolerance, want); testtool.Exhaustive() {
		readback.CheckViewers(t, name, tolerance, want)
	}
	return data
}

func TestDeepClipsStayWithinTheSavedStates(t *testing.T) {
	for _, corners := range []int{8, 600} { // the larger are too long to be set again
		s := scene.New(100, 100)
		var nest func(depth int)
		nest = func(depth int) {
			points := make([]path.Point, corners)
			for i := range points {
				sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
				points[i] = path.Pt(cos, sin).Mul(float64(50 - depth)).Add(path.Pt(50, 50))
			}
			s.Clip(path.Polygon(points...), func() {
				s.Fill(path.Rectangle(0, 0, 100, 50), color.NRGBA{uint8(6 * depth), 0, 200, 255})
				if depth < 40 {
					nest(depth + 1)
				}
				s.Fill(path.Rectangle(float64(10+2*depth), 50, 2, 50), color.NRGBA{0, 120, 0, 255})
			})
		}
		nest(0)
		for _, o := range objects(t, checkEveryReader(t, s)) {
			if o.isContent() && deepestSave(o) > 28 {
				t.Errorf("with %d corners, %d states are saved", corners, deepestSave(o))
			}
		}
	}
}

func TestTextInThePaintOfTextIsDrawn(t *testing.T) {
	tile, s := scene.New(5000, 5000), scene.New(120, 60)
	text.Draw(tile, "WWW", 0, 55, text.Style{Size: 70, Paint: color.NRGBA{R: 255, A: 255}})
	text.Draw(s, "HH", 5, 55, text.Style{Size: 70, Weight: text.Bold, Paint: scene.Pattern{Tile: tile}})
	checkEveryReader(t, s)
}

func TestAFadingMaskFades(t *testing.T) {
	mask, s, page := scene.New(0, 0), scene.New(100, 20), path.Rectangle(0, 0, 100, 20)
	mask.Fill(page, scene.LinearGradient{To: path.Pt(100, 0), Stops: []scene.Stop{{Color: color.White}, {Offset: 1, Color: color.NRGBA{255, 255, 255, 0}}}})
	s.MaskLuminance(mask, func() { s.Fill(page, color.Black) })
	checkEveryReader(t, s)
}

func TestPensWiderThanTheirPathsLeaveNoHoles(t *testing.T) {
	rng, side := rand.New(rand.NewPCG(5, 6)), testtool.Cases(2, 12)
	s := scene.New(float64(50*side), float64(50*side))
	for i := range side * side {
		points, size := make([]path.Point, 3+rng.IntN(4)), 4+26*rng.Float64()
		for j := range points {
			points[j] = path.Pt(rng.Float64()-0.5, rng.Float64()-0.5).Mul(size).Add(path.Pt(float64(25+i%side*50), float64(25+i/side*50)))
		}
		p := path.Polyline(points...)
		if i%3 != 2 {
			p.Close()
		}
		s.Stroke(p, color.Black, outline.Pen{Width: 4 + 18*rng.Float64(), Join: outline.Join(rng.IntN(3)), MiterLimit: 2})
	}
	checkEveryReader(t, s)
}
