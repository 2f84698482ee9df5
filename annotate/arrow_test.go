package annotate_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/casteljau/casteljau/annotate"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func render(t *testing.T, s *scene.Scene) image.Image {
	t.Helper()
	m, err := raster.Render(t.Context(), s, raster.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func alpha(m image.Image, x, y int) int {
	_, _, _, a := m.At(x, y).RGBA()
	return int(a >> 8)
}

func near(a, b path.Rect) bool { return a.Min.Sub(b.Min).Length()+a.Max.Sub(b.Max).Length() < 0.05 }

func TestTheLineHidesInItsHeads(t *testing.T) {
	// How far each head reaches from the line at a distance from its point, for a size of 30.
	reaches := map[annotate.Head]func(x float64) float64{
		annotate.TriangleHead: func(x float64) float64 { return 0.4 * x },
		annotate.BarbedHead:   func(x float64) float64 { return 0.4 * x },
		annotate.OpenHead:     func(x float64) float64 { return 0.5 * x },
		annotate.BarHead:      func(x float64) float64 { return 15 + 1000*min(x, 0) },
	}
	for head, reach := range reaches {
		for _, lineCap := range []outline.Cap{outline.ButtCap, outline.RoundCap, outline.SquareCap} {
			for _, opacity := range []uint8{255, 100} {
				s := scene.New(140, 40)
				annotate.Arrow(s, path.Polyline(path.Pt(10, 20), path.Pt(130, 20)), color.NRGBA{A: opacity},
					outline.Pen{Width: 10, Cap: lineCap}, annotate.Heads{Start: head, End: head, Size: 1})
				m := render(t, s)
				for x := range 140 {
					fromPoint := float64(min(x+1-10, 130-x))
					for y := range 20 {
						if a := alpha(m, x, 20+y); a > int(opacity) || a > 0 && float64(y) >= reach(fromPoint)+0.01 {
							t.Fatalf("head %d, cap %d, opacity %d: the pixel (%d, %d) has the alpha %d", head, lineCap, opacity, x, 20+y, a)
						}
					}
					if a := alpha(m, x, 20); fromPoint > 4 && a != int(opacity) {
						t.Fatalf("head %d, cap %d, opacity %d: the line has the alpha %d at %d", head, lineCap, opacity, a, x)
					}
				}
			}
		}
	}
}

func TestAHeadOnACurveLiesAlongItsChord(t *testing.T) {
	arc := new(path.Path)
	arc.Arc(0, 0, 30, 30, math.Pi, math.Pi)
	s := scene.New(0, 0)
	annotate.Arrow(s, arc, color.Black, outline.Pen{Width: 0.01}, annotate.Heads{Size: 30})
	// A chord as long as the radius spans 60°, so the base is centred on (15, -15√3).
	want := path.Rect{Min: path.Pt(-30, -15*math.Sqrt(3)-6), Max: path.Pt(30, 0)}
	if got := s.InkBounds(); !near(got, want) {
		t.Errorf("the ink is %v, want %v", got, want)
	}
}

func TestHeadsShrinkToFitAShortPath(t *testing.T) {
	for length, want := range map[float64]path.Rect{10: path.XYWH(0, -2, 10, 4), 0: {}} {
		s := scene.New(0, 0)
		annotate.Arrow(s, path.Polyline(path.Point{}, path.Pt(length, 0)), color.Black, outline.Pen{Width: 8},
			annotate.Heads{Start: annotate.TriangleHead, End: annotate.TriangleHead})
		if got := s.InkBounds(); s.Err() != nil || !near(got, want) {
			t.Errorf("length %g: the ink is %v, want %v: %v", length, got, want, s.Err())
		}
	}
}

func TestAnArrowKeepsTheGapsOfItsPath(t *testing.T) {
	p, err := path.Parse("M0 5H30M50 5H80")
	if err != nil {
		t.Fatal(err)
	}
	s := scene.New(80, 10)
	annotate.Arrow(s, p, color.Black, outline.Pen{Width: 2}, annotate.Heads{Start: annotate.OpenHead, End: annotate.BarbedHead})
	if m := render(t, s); alpha(m, 25, 5) != 255 || alpha(m, 40, 5) != 0 || alpha(m, 55, 5) != 255 {
		t.Error("the line is not in two parts")
	}
}
