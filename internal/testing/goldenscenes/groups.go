package goldenscenes

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func groupCases() []Case {
	return []Case{
		page("clips", clips), page("layers", layers), page("blend-modes", blendModes), page("isolation", isolation),
		page("mask-alpha", func(s *scene.Scene) { masks(s, s.Mask) }),
		page("mask-luminance", func(s *scene.Scene) { masks(s, s.MaskLuminance) }),
	}
}

// stripes covers a cell.
func stripes(s *scene.Scene) {
	s.Fill(path.Rectangle(0, 0, cell, cell), blue)
	s.Stroke(data("M0 10H80M0 30H80M0 50H80M0 70H80"), yellow, pen(8))
}

func clips(s *scene.Scene) {
	content, disc := func() { stripes(s) }, path.Circle(40, 40, 26)
	all := []func(){
		func() { s.Clip(path.Rectangle(10.5, 12.25, 58, 55), content) },
		func() { s.Clip(star(), content) },
		func() { s.ClipEvenOdd(star(), content) },
		func() { s.Clip(disc, func() { s.ClipEvenOdd(star(), content) }) },
		func() {
			s.Clip(path.Ellipse(40, 40, 36, 28), func() {
				s.Fill(square(), red)
				s.Transform(path.Rotate(degrees(20)), func() {
					s.Clip(path.Rectangle(30, -20, 44, 100), func() { s.Clip(path.Circle(60, 30, 26), content) })
				})
				s.Fill(path.Rectangle(0, 56, cell, 20), green.alpha(200))
			})
		},
		func() {
			s.Stroke(disc, ink, pen(2))
			s.Clip(new(path.Path), content) // shows nothing
		},
	}
	cells(s, len(all), func(i int) { all[i]() })
}

func twoDiscs(s *scene.Scene) {
	s.Fill(path.Circle(30, 32, 22), red)
	s.Fill(path.Circle(50, 48, 22), blue)
}

func layers(s *scene.Scene) {
	content := func() { twoDiscs(s) }
	row := func(i int) {
		s.Layer(0.6, scene.BlendNormal, func() {
			switch i % 3 {
			case 0:
				content()
			case 1:
				s.Fill(path.Rectangle(30, 4, 20, 72), green)
				s.Layer(0.5, scene.BlendNormal, content)
			case 2:
				s.Clip(star(), content)
			}
		})
	}
	s.Fill(path.Rectangle(0, 110, width, 20), ink)
	cells(s, 6, row)
}

func blendModes(s *scene.Scene) {
	for mode := range scene.BlendLuminosity + 1 {
		at(s, int(mode%4)*60, int(mode/4)*40, func() {
			for i, h := range []hue{ink, red, gray, green} {
				at(s, 12*i, 0, func() { s.Fill(path.Rectangle(6, 4, 12, 32), h) })
			}
			s.Layer(1, mode, func() {
				s.Fill(path.Rectangle(2, 8, 56, 8), yellow)
				s.Fill(path.Rectangle(2, 16, 56, 8), blue)
				s.Fill(path.Rectangle(2, 24, 56, 8), purple.alpha(150))
			})
		})
	}
}

// isolation shows what a blend mode sees: the page, also through a clip, but not
// what lies under a layer that it is in.
func isolation(s *scene.Scene) {
	cells(s, 6, func(i int) {
		s.Fill(path.Rectangle(4, 28, 72, 24), yellow.alpha([]uint8{255, 140}[i/3]))
		blend := func() { s.Layer([]float64{1, 0.7}[i/3], scene.BlendDifference, func() { twoDiscs(s) }) }
		switch i % 3 {
		case 0:
			blend()
		case 1:
			s.Clip(star(), blend)
		case 2:
			s.Layer(1, scene.BlendNormal, blend)
		}
	})
}

func masks(s *scene.Scene, apply func(mask *scene.Scene, draw func())) {
	shape, faded, colors := scene.New(0, 0), scene.New(0, 0), scene.New(0, 0)
	shape.Fill(star(), white)
	faded.Fill(square(), scene.RadialGradient{Center: path.Pt(40, 40), Radius: 36, Stops: []scene.Stop{
		{Offset: 0.3, Color: white}, {Offset: 1, Color: white.alpha(0)},
	}})
	for i, h := range []hue{black, 0xff0000, 0x00ff00, 0x0000ff, gray, white} {
		at(colors, 12*i, 0, func() {
			colors.Fill(path.Rectangle(5, 4, 10, 34), h)
			colors.Fill(path.Rectangle(5, 42, 10, 34), h.alpha(128))
		})
	}
	content, all := func() { stripes(s) }, []*scene.Scene{shape, faded, colors}
	s.Fill(path.Rectangle(0, 110, width, 20), red)
	cells(s, 6, func(i int) {
		if i < 3 {
			apply(all[i], content)
			return
		}
		s.Transform(centered(path.Translate(-40, -40).Then(path.Rotate(degrees(15)))), func() {
			apply(faded, func() { apply(all[i-3], content) })
		})
	})
}
