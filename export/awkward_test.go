package export_test

import (
	"image"
	"image/color"
	"math"
	"path/filepath"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

var (
	red   = color.NRGBA{220, 30, 40, 255}
	green = color.NRGBA{20, 170, 70, 255}
	blue  = color.NRGBA{30, 60, 210, 255}
	glass = color.NRGBA{250, 180, 0, 120}
	page  = path.Rectangle(0, 0, 160, 120)
	inset = path.Rectangle(10, 10, 140, 100)
)

func parse(data string) *path.Path {
	p, err := path.Parse(data)
	if err != nil {
		panic(err)
	}
	return p
}

func stops(colors ...color.Color) (out []scene.Stop) {
	for i, c := range colors {
		out = append(out, scene.Stop{Offset: float64(i) / float64(len(colors)-1), Color: c})
	}
	return out
}

func drawn(width, height float64, draw func(s *scene.Scene)) *scene.Scene {
	s := scene.New(width, height)
	draw(s)
	return s
}

func checkers(size int, colors ...color.Color) *scene.Image {
	m := image.NewNRGBA(image.Rect(0, 0, size, size))
	for i := range size * size {
		m.Set(i%size, i/size, colors[(i%size+i/size)%len(colors)])
	}
	img, _ := scene.NewImage(m)
	return img
}

// ramp returns an image that is redder to the right, with rows that alternate in green.
func ramp(width, height int) *scene.Image {
	m := image.NewNRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		x, y := i%width, i/width
		m.SetNRGBA(x, y, color.NRGBA{uint8(x * 255 / width), uint8(y % 2 * 255), 100, 255})
	}
	img, _ := scene.NewImage(m)
	return img
}

func fill(p *path.Path, paint scene.Paint) func(*scene.Scene) {
	return func(s *scene.Scene) { s.Fill(p, paint) }
}

// awkward returns drawings that readers get wrong if they are written as they stand.
func awkward() map[string]func(s *scene.Scene) {
	dot := drawn(0, 0, fill(path.Circle(0, 0, 0.001), red))
	tile := drawn(20, 20, func(s *scene.Scene) {
		s.Fill(path.Rectangle(0, 0, 10, 10), blue)
		s.Fill(path.Circle(16, 16, 7), glass)
	})
	return map[string]func(s *scene.Scene){
		"far fills and clips": func(s *scene.Scene) {
			s.Clip(parse("M-1e12 -5e11L1e12 5e11V1e13H-1e12Z"), func() { s.Fill(parse("M20 40H1e10V100H20Z"), blue) })
			s.FillEvenOdd(parse("M100 5C1e7 1e6 1e7 -1e6 100 35M120 10h1e9v10h-1e9"), red)
		},
		"far strokes": func(s *scene.Scene) {
			s.Stroke(parse("M30 -1e8V1e8"), red, outline.Pen{Width: 6, Dashes: []float64{12, 7}})
			s.Stroke(parse("M60 20L1e9 1e8L1e9 1e9L60 60Z"), blue, outline.Pen{Width: 8})
			s.Stroke(parse("M0 1000100H160"), green, outline.Pen{Width: 2e6})
		},
		"far origin": func(s *scene.Scene) {
			s.Transform(path.Translate(-1e9, 1e9), func() {
				s.Stroke(path.Circle(1e9+80, 60-1e9, 40), scene.LinearGradient{From: path.Pt(1e9, 0), To: path.Pt(1e9+160, 0),
					Stops: stops(red, blue)}, outline.Pen{Width: 9})
			})
		},
		"tiny marker enlarged": func(s *scene.Scene) {
			for i, scale := range []float64{4e3, 2e4, 3e4} {
				s.Place(dot, path.Scale(scale, scale).Then(path.Translate(20+50*float64(i), 40)))
			}
			s.Place(dot, path.Scale(1e8, 1e8).Then(path.Translate(80, 1e5+100)))
		},
		"cusps": func(s *scene.Scene) {
			for i, join := range []outline.Join{outline.MiterJoin, outline.RoundJoin, outline.BevelJoin} {
				s.Transform(path.Translate(50*float64(i), 0), func() {
					s.Stroke(parse("M10 60C50 10 10 10 50 60M15 80Q75 80 25 80M15 105C80 105 -20 105 45 105"), blue, outline.Pen{Width: 12, Join: join})
				})
			}
		},
		"hooks under a wide pen": func(s *scene.Scene) {
			s.Stroke(parse("M26 94Q38 109 9 21L50 16"), green, outline.Pen{Width: 17, Join: outline.RoundJoin})
		},
		"bulges in a layer and under a gradient": func(s *scene.Scene) {
			pen := outline.Pen{Width: 20, Join: outline.RoundJoin}
			s.Layer(0.8, scene.BlendNormal, func() { s.Stroke(parse("M20 10C45 45 45 75 20 110"), blue, pen) })
			s.Stroke(parse("M100 10C125 45 125 75 100 110"), scene.LinearGradient{To: path.Pt(0, 120), Stops: stops(red, blue)}, pen)
		},
		"control points beside the ends": func(s *scene.Scene) {
			s.Stroke(parse("M25 55C25.1 55 135 20 135.1 20M25 100C25.1 100 100 90 135 70"), green, outline.Pen{Width: 30})
		},
		"fills of no area": fill(parse("M10 20H150M10 40h140v0h-140zM10 60L150 100M10 90h20v20z"), color.Black),
		"dots": func(s *scene.Scene) {
			for i, c := range []outline.Cap{outline.ButtCap, outline.RoundCap, outline.SquareCap} {
				s.Transform(path.Translate(0, 40*float64(i)), func() {
					s.Stroke(parse("M15 20h0M35 20zM50 20"), red, outline.Pen{Width: 14, Cap: c})
					s.Stroke(parse("M65 12l85 16"), blue, outline.Pen{Width: 10, Cap: c, Dashes: []float64{0, 20}})
				})
			}
		},
		"dots among dashes": func(s *scene.Scene) {
			for i, dashes := range [][]float64{{25, 15, 0, 15}, {0, 15, 25, 15}, {18, 0, 50}} {
				y := 20 + 40*float64(i)
				s.Stroke(path.Polyline(path.Pt(12, y), path.Pt(149, y)), blue, outline.Pen{Width: 10, Cap: outline.RoundCap, Dashes: dashes})
			}
		},
		"long rows of pixels": func(s *scene.Scene) {
			s.Image(ramp(4000, 2), path.Scale(140.0/4000, 20).Then(path.Translate(10, 10)), scene.Nearest)
			s.Image(ramp(1000, 3), path.Scale(140.0/1000, 15).Then(path.Translate(10, 65)), scene.Smooth)
		},
		"fine detail on a clear ground": func(s *scene.Scene) {
			s.Image(checkers(600, color.NRGBA{255, 220, 0, 255}, color.Transparent), path.Matrix(0.06, 0, 0, 0.06, 20, 20), scene.Smooth)
		},
		"zoomed insets": func(s *scene.Scene) {
			img := checkers(401, red, blue)
			for i, sampling := range []scene.Sampling{scene.Nearest, scene.Smooth} {
				s.Clip(path.Rectangle(10+75*float64(i), 10, 65, 100), func() { s.Image(img, path.Matrix(30, 0, 0, 30, -6000, -6000), sampling) })
			}
		},
		"small shapes in one sweep": func(s *scene.Scene) {
			for i := range 12 {
				sin, cos := math.Sincos(float64(i) * math.Pi / 6)
				s.Fill(path.Circle(80+45*cos, 60+45*sin, 10), scene.SweepGradient{Center: path.Pt(80, 60), Stops: stops(red, green, blue, red)})
			}
		},
		"short legs under a wide pen": func(s *scene.Scene) {
			s.Stroke(parse("M40 60l.003 .002"), red, outline.Pen{Width: 50, Cap: outline.SquareCap})
			s.Stroke(path.Circle(120, 30, 8), blue, outline.Pen{Width: 36})
			s.Stroke(path.Circle(120, 90, 3), blue, outline.Pen{Width: 36, Join: outline.RoundJoin})
		},
		"dashed rings": func(s *scene.Scene) {
			s.Stroke(path.Rectangle(15, 15, 40, 80), red, outline.Pen{Width: 12, Dashes: []float64{30, 10}, DashOffset: 15})
			s.Stroke(path.Circle(115, 60, 30), blue, outline.Pen{Width: 12, Dashes: []float64{9, 5}})
		},
		"skewed pens": func(s *scene.Scene) {
			s.Transform(path.Matrix(3, 0.5, 1, 1, 50, 50), func() {
				s.Stroke(path.Circle(0, 0, 10), scene.RadialGradient{Radius: 14, Stops: stops(red, blue)}, outline.Pen{Width: 6})
			})
			s.Transform(path.Scale(1000, 1), func() { s.Stroke(parse("M.12 10v100"), green, outline.Pen{Width: 0.01}) })
		},
		"translucent gradient stroke": func(s *scene.Scene) {
			s.Fill(path.Rectangle(0, 0, 80, 120), blue)
			s.Stroke(inset, scene.LinearGradient{To: path.Pt(160, 0), Stops: stops(glass, color.NRGBA{0, 0, 0, glass.A})}, outline.Pen{Width: 16})
		},
		"many repeats": fill(inset, scene.LinearGradient{To: path.Pt(7, 2), Stops: stops(red, blue), Spread: scene.Repeat}),
		"hard stops": fill(inset, scene.LinearGradient{From: path.Pt(30, 0), To: path.Pt(130, 9), Stops: []scene.Stop{{Offset: 0, Color: green},
			{Offset: 0, Color: red}, {Offset: 0.4, Color: blue}, {Offset: 0.4, Color: glass}, {Offset: 1, Color: red}, {Offset: 1, Color: blue}}}),
		"vast gradient": fill(inset, scene.LinearGradient{From: path.Pt(-1e7, 0), To: path.Pt(1e7, 0), Stops: []scene.Stop{
			{Offset: 0.5, Color: red}, {Offset: 0.500008, Color: blue}}}),
		"cone": fill(inset, scene.RadialGradient{Center: path.Pt(90, 60), Radius: 20, FocusOffset: path.Pt(-40, 5), FocusRadius: 8,
			Stops: stops(red, blue), Spread: scene.Reflect}),
		"focus on the rim": fill(inset, scene.RadialGradient{Radius: 70, FocusOffset: path.Pt(-70, 0), Stops: stops(red, blue),
			Transform: path.Rotate(0.3).Then(path.Translate(60, 60))}),
		"rings around the middles of shapes": func(s *scene.Scene) {
			for i := range 12 {
				at := path.Pt(20+40*float64(i%4), 20+40*float64(i/4))
				s.Fill(path.Circle(at.X, at.Y, 19), scene.RadialGradient{Center: at, Radius: float64(7 + i), Stops: stops(red, blue), Spread: scene.Reflect})
			}
		},
		"a disc on a ground": fill(page, scene.RadialGradient{Center: path.Pt(80, 60), Radius: 50, Stops: []scene.Stop{
			{Offset: 0, Color: red}, {Offset: 1, Color: blue}, {Offset: 1, Color: color.Black}}}),
		"inward rings": fill(inset, scene.RadialGradient{Center: path.Pt(80, 60), FocusOffset: path.Pt(8, 0), FocusRadius: 30,
			Stops: stops(red, glass), Spread: scene.Repeat}),
		"sweeps": func(s *scene.Scene) {
			s.Fill(path.Circle(45, 60, 40), scene.SweepGradient{Center: path.Pt(45, 60), Start: 1, Stops: stops(red, green, blue)})
			s.Stroke(path.Circle(115, 60, 25), scene.SweepGradient{Center: path.Pt(115, 60), Sweep: -1, Stops: stops(blue, glass),
				Spread: scene.Reflect}, outline.Pen{Width: 30})
		},
		"hatches": func(s *scene.Scene) {
			s.Fill(path.Rectangle(5, 5, 70, 110), scene.Hatch(color.Black, 1, 6.3, math.Pi/4))
			s.Fill(path.Rectangle(85, 5, 70, 110), scene.CrossHatch(blue, 1, 7.3, 0))
		},
		"pattern in a placed scene": func(s *scene.Scene) {
			patch := drawn(0, 0, func(s *scene.Scene) {
				s.Stroke(path.Circle(0, 0, 20), scene.Pattern{Tile: tile}, outline.Pen{Width: 25})
			})
			s.Place(patch, path.Translate(40, 50))
			s.Place(patch, path.Rotate(0.5).Then(path.Translate(115, 70)))
		},
		"patterns in tiles": func(s *scene.Scene) {
			outer := drawn(60, 60, fill(path.Circle(30, 30, 28), scene.Pattern{Tile: tile, Transform: path.Rotate(0.35)}))
			s.Fill(path.Rectangle(5, 35, 50, 50), scene.Pattern{Tile: outer})
			s.Fill(path.Rectangle(65, 5, 90, 110), scene.Pattern{Tile: outer, Transform: path.Scale(1.3, 0.8).Then(path.Rotate(0.35))})
		},
		"vast tile": fill(inset, scene.Pattern{Tile: tile, Transform: path.Scale(1e6, 1e6).Then(path.Translate(80, 60))}),
		"blend through a clip": func(s *scene.Scene) {
			s.Fill(path.Rectangle(0, 0, 80, 120), green)
			s.Clip(path.Circle(80, 60, 50), func() {
				s.Fill(path.Rectangle(0, 20, 160, 20), blue)
				s.Layer(1, scene.BlendDifference, func() { s.Fill(path.Rectangle(0, 30, 160, 40), red) })
				s.Layer(1, scene.BlendNormal, func() {
					s.Layer(1, scene.BlendMultiply, func() { s.Fill(path.Rectangle(0, 80, 160, 40), red) })
				})
			})
		},
		"coloured masks": func(s *scene.Scene) {
			mask := drawn(0, 0, func(s *scene.Scene) {
				s.Fill(path.Rectangle(10, 0, 90, 120), scene.LinearGradient{To: path.Pt(100, 0), Stops: stops(green, glass)})
				s.Image(checkers(1, red), path.Scale(40, 120).Then(path.Translate(110, 0)), scene.Nearest)
			})
			s.Mask(mask, func() { s.Fill(path.Rectangle(0, 10, 160, 45), color.Black) })
			s.MaskLuminance(mask, func() { s.Fill(path.Rectangle(0, 65, 160, 45), color.Black) })
		},
		"nearest pixels": func(s *scene.Scene) {
			img := checkers(4, red, blue, glass)
			s.Image(img, path.Scale(15, 15).Then(path.Translate(10, 30)), scene.Nearest)
			s.Image(img, path.Scale(12, 12).Then(path.Rotate(0.4)).Then(path.Translate(105, 25)), scene.Nearest)
		},
		"smooth pixels": func(s *scene.Scene) {
			img := checkers(4, red, blue, green)
			s.Image(img, path.Scale(15, 15).Then(path.Translate(10, 30)), scene.Smooth)
			s.Image(img, path.Scale(12, 12).Then(path.Rotate(0.4)).Then(path.Translate(105, 25)), scene.Smooth)
		},
	}
}

func sampleOfAwkward(t *testing.T) map[string]func(s *scene.Scene) {
	t.Helper()
	return testtool.Sample(t, awkward(), "far strokes", "cusps", "cone", "pattern in a placed scene", "coloured masks")
}

func TestReadersDrawAwkwardScenes(t *testing.T) {
	for name, draw := range sampleOfAwkward(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if warnings := checkWithReaders(t, drawn(160, 120, draw)); warnings != nil {
				t.Errorf("warnings: %v", warnings)
			}
		})
	}
}

// checkWithReaders compares the SVG and PDF of s with its pixels.
func checkWithReaders(t *testing.T, s *scene.Scene) (warnings []scene.Warning) {
	t.Helper()
	want, err := raster.Render(t.Context(), s, raster.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"scene.svg", "scene.pdf"} {
		name = filepath.Join(t.ArtifactDir(), name)
		w, err := export.File(name, s)
		if err != nil {
			t.Fatal(err)
		}
		warnings = append(warnings, w...)
		// Readers are oversampled, which softens the hard edges of a gradient.
		readback.Check(t, name, readback.Tolerance{Edge: 0.2, Share: 0.0005}, want)
		if filepath.Ext(name) == ".pdf" && testtool.Exhaustive() {
			readback.CheckViewers(t, name, readback.Tolerance{Edge: 0.2, Share: 0.0005}, want)
		}
	}
	return warnings
}
