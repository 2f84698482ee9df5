package raster_test

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func hardStops(a, b color.Color) []scene.Stop {
	return []scene.Stop{{Color: a}, {Offset: 0.4, Color: a}, {Offset: 0.4, Color: b}, {Offset: 0.8, Color: b}, {Offset: 1, Color: red}}
}

// Plain supersampling is the oracle here. It is itself right only to a few levels.
func TestExactGroupsAndPaintsMatchSupersampling(t *testing.T) {
	const factor = 32
	page, oval := path.Rectangle(0, 0, 24, 18), path.Ellipse(12.3, 9.2, 9.1, 6.4)
	figures := func(s *scene.Scene, name string) func() {
		return func() {
			for _, f := range hardFigures[name](rand.New(rand.NewPCG(3, 4))) {
				f.draw(s)
			}
		}
	}
	placed := func(name string) *scene.Scene {
		s := scene.New(24, 18)
		figures(s, name)()
		return s
	}
	paint := func(p scene.Paint) func(*scene.Scene) { return func(s *scene.Scene) { s.Fill(oval, p) } }
	squares := newImage(t, 5, 4, func(x, y int) color.Color { return []color.Color{black, white, red}[(x+y)%3] })
	for name, marks := range map[string]func(s *scene.Scene){
		"clip that fits":  func(s *scene.Scene) { s.Clip(oval, func() { s.Fill(oval, black) }) },
		"clipped scatter": func(s *scene.Scene) { s.Clip(path.Circle(8, 9, 3), figures(s, "scatter")) },
		"layer":           func(s *scene.Scene) { s.Layer(0.7, scene.BlendNormal, figures(s, "mesh")) },
		"deep layer":      func(s *scene.Scene) { s.Layer(0.7, scene.BlendNormal, figures(s, "scatter")) },
		"blend in a clip": func(s *scene.Scene) {
			s.Fill(oval, blue)
			s.Clip(path.Circle(10, 9, 7.3), func() { s.Layer(0.9, scene.BlendDifference, func() { s.Fill(oval, blue); figures(s, "stars")() }) })
		},
		"mask that fits": func(s *scene.Scene) { s.Mask(placed("mesh"), figures(s, "mesh")) },
		"luminance":      func(s *scene.Scene) { s.MaskLuminance(placed("halo"), figures(s, "wedges")) },
		"linear":         paint(scene.LinearGradient{To: path.Pt(3, 3), Stops: hardStops(black, white), Spread: scene.Repeat}),
		"fine linear":    paint(scene.LinearGradient{To: path.Pt(0.9, -0.2), Stops: hardStops(black, white), Spread: scene.Reflect}),
		"padded":         paint(scene.LinearGradient{From: path.Pt(9, 9), To: path.Pt(11, 8), Stops: hardStops(color.Transparent, black)[2:4]}),
		"radial":         paint(scene.RadialGradient{Center: path.Pt(11.2, 8.7), Radius: 3, Stops: hardStops(black, white), Spread: scene.Repeat}),
		"cone":           paint(scene.RadialGradient{Center: path.Pt(14, 9), Radius: 3, FocusOffset: path.Pt(-7, 1.3), Stops: hardStops(black, blue)}),
		"sweep":          paint(scene.SweepGradient{Center: path.Pt(11.2, 8.7), Sweep: 2, Stops: hardStops(black, white), Spread: scene.Repeat}),
		"hatch":          paint(scene.Hatch(black, 1.2, 3.3, 0.6)),
		"pattern":        paint(scene.Pattern{Tile: placed("mesh"), Transform: path.Rotate(0.3).Then(path.Scale(0.7, 0.7))}),
		"squares":        func(s *scene.Scene) { s.Image(squares, path.Matrix(3.3, 0.9, -0.7, 2.9, 5, 1), scene.Nearest) },
	} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() && strings.Contains(name, " ") {
				t.Skip("the cases with one word are enough for an emulator")
			}
			s := scene.New(24, 18)
			s.Fill(page, white)
			marks(s)
			checkLevels(t, render(t, s, exactly), 5, averaged(render(t, s, raster.Options{DPI: 96 * factor, Aliased: true}), factor))
		})
	}
}

func TestFaintMarksAddUp(t *testing.T) {
	faint, square := color.NRGBA{30, 60, 150, 1}, path.Rectangle(0, 0, 1.5, 1)
	for name, mark := range map[string]func(s *scene.Scene){
		"colour": func(s *scene.Scene) { s.Fill(square, faint) },
		"layer": func(s *scene.Scene) {
			s.Layer(1.0/255, scene.BlendDarken, func() { s.Fill(square, color.NRGBA{30, 60, 150, 255}) })
		},
		"gradient": func(s *scene.Scene) {
			s.Fill(square, scene.LinearGradient{To: path.Pt(9, 0), Stops: []scene.Stop{{Offset: 0.5, Color: faint}, {Offset: 1, Color: red}}})
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := scene.New(2, 1)
			s.Fill(path.Rectangle(0, 0, 2, 1), white)
			for range 600 {
				mark(s)
			}
			compare(t, render(t, s, exactly), 1, func(p path.Point) levels {
				reached := (1 - math.Pow(254.0/255, 600)) / math.Ceil(p.X)
				return levels{255 - 225*reached, 255 - 195*reached, 255 - 105*reached, 255}
			})
		})
	}
}

func TestPatternsOfTooManyCopiesStayClose(t *testing.T) {
	hatch := scene.Hatch(black, 1.2, 3.3, 0.6)
	page := func(side float64) *scene.Scene {
		s := scene.New(side, side)
		s.Fill(path.Rectangle(0, 0, 20, 20), hatch)
		s.Fill(path.Rectangle(30, 0, side, side), hatch)
		return s
	}
	// On the poster the tile is a bitmap, even in a corner that has few copies.
	vectors, corner := render(t, page(20), exactly), image.NewRGBA(image.Rect(0, 0, 20, 20))
	if err := raster.Draw(t.Context(), corner, page(1e5), exactly); err != nil {
		t.Fatal(err)
	}
	if compare(t, corner, 10, pixelsOf(vectors)); slices.Equal(corner.Pix, vectors.Pix) {
		t.Error("the poster's copies were not counted")
	}
}

func TestAGradientFarFinerThanAPixelIsItsMean(t *testing.T) {
	s := scene.New(9, 2)
	s.Fill(path.Rectangle(0, 0, 9, 2), scene.LinearGradient{To: path.Pt(1.0/256, 0), Spread: scene.Repeat,
		Stops: []scene.Stop{{Color: color.NRGBA{}}, {Offset: 0.5, Color: red}, {Offset: 0.5, Color: blue}}})
	// Red is t·t over the first half, and alpha is t.
	compare(t, render(t, s, exactly), 0.5, func(path.Point) levels { return levels{255.0 / 6, 0, 255.0 / 2, 255 * 0.75} })
}

func TestExactLuminanceMaskWeighsRedGreenAndBlue(t *testing.T) {
	// The weights are those of CSS Masking. The right pixel is half covered, which takes another way.
	for c, weight := range map[color.NRGBA]float64{red: 0.2125, green: 0.7154, blue: 0.0721} {
		mask, s := scene.New(2, 1), scene.New(2, 1)
		mask.Fill(path.Rectangle(0, 0, 1.5, 1), c)
		s.MaskLuminance(mask, func() { s.Fill(path.Rectangle(0, 0, 2, 1), ink) })
		compare(t, render(t, s, raster.Options{ExactAntialias: true}), 0.6, func(p path.Point) levels {
			return levels{3: 255 * weight * min(2-p.X, 1)}
		})
	}
}
