package goldenscenes

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func patternCases() []Case { return []Case{page("patterns", patterns), page("hatches", hatches)} }

func patterns(s *scene.Scene) {
	flag := scene.New(20, 16)
	flag.Fill(data("M2 2H14L2 12Z"), red)
	flag.Fill(path.Circle(18, 13, 6), blue) // cut off by the tile
	shaded := scene.New(24, 24)
	shaded.Fill(path.Circle(12, 12, 10), scene.LinearGradient{To: path.Pt(24, 24), Stops: sunset()})
	nested := scene.New(36, 36)
	nested.Fill(path.Circle(18, 18, 15), scene.Hatch(green, 3, 6, 0))
	veil := scene.New(16, 16)
	veil.Fill(path.Rectangle(0, 0, 10, 16), red.alpha(128))
	veil.Fill(path.Rectangle(0, 0, 16, 8), blue.alpha(128))

	all := []scene.Pattern{
		{Tile: flag}, {Tile: flag, Transform: path.Scale(1.5, 1).Then(path.Rotate(degrees(25)))},
		{Tile: shaded, Transform: path.Translate(4, 4)}, {Tile: nested, Transform: path.Translate(4, 4)}, {Tile: veil},
	}
	s.Fill(path.Rectangle(cell, 110, cell, 20), yellow)
	cells(s, 6, func(i int) {
		if i < len(all) {
			s.Fill(square(), all[i])
		} else {
			s.Stroke(path.Circle(40, 40, 24), all[0], pen(22))
		}
	})
}

func hatches(s *scene.Scene) {
	all := []scene.Pattern{
		scene.Hatch(ink, 2, 8, 0), scene.CrossHatch(blue, 2, 12, 0), scene.DotHatch(red, 6, 10, 0),
		scene.Hatch(ink, 1.5, 7.5, degrees(45)), scene.CrossHatch(blue.alpha(128), 3, 12, degrees(30)), scene.DotHatch(red, 4, 9, degrees(45)),
	}
	cells(s, len(all), func(i int) {
		shape := path.RoundedRectangle(6, 6, 68, 68, 14, 14)
		s.Fill(shape, all[i])
		s.Stroke(shape, ink, pen(2))
	})
}
