package goldenscenes

import (
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func gradientCases() []Case {
	return []Case{
		page("linear", linear), page("radial", radial), page("radial-cones", cones), page("sweep", sweep),
		page("gradient-alpha", gradientAlpha), page("hard-stops", hardStops), page("gradient-transforms", gradientTransforms),
	}
}

func sunset() []scene.Stop {
	return []scene.Stop{{Offset: 0, Color: yellow}, {Offset: 0.4, Color: red}, {Offset: 1, Color: blue}}
}

func fade() []scene.Stop {
	return []scene.Stop{{Offset: 0, Color: red}, {Offset: 0.5, Color: yellow.alpha(128)}, {Offset: 1, Color: blue.alpha(0)}}
}

// spreads fills two rows of cells, with a column for each spread.
func spreads(s *scene.Scene, paint func(row int, spread scene.Spread) scene.Paint) {
	cells(s, 6, func(i int) { s.Fill(square(), paint(i/3, scene.Spread(i%3))) })
}

func linear(s *scene.Scene) {
	spreads(s, func(row int, spread scene.Spread) scene.Paint {
		to := []path.Point{path.Pt(54, 30), path.Pt(46, 52)}[row]
		return scene.LinearGradient{From: path.Pt(26, 30), To: to, Stops: sunset(), Spread: spread}
	})
}

func radial(s *scene.Scene) {
	spreads(s, func(row int, spread scene.Spread) scene.Paint {
		g := scene.RadialGradient{Center: path.Pt(40, 40), Radius: 24, Stops: sunset(), Spread: spread}
		if row == 1 {
			g.FocusOffset, g.FocusRadius = path.Pt(-6, -4), 4
		}
		return g
	})
}

// cones have a focal circle outside the other, and then one that is the larger.
func cones(s *scene.Scene) {
	spreads(s, func(row int, spread scene.Spread) scene.Paint {
		g := scene.RadialGradient{Center: path.Pt(48, 44), Radius: 14, FocusOffset: path.Pt(-22, -10), FocusRadius: 6, Stops: sunset(), Spread: spread}
		if row == 1 {
			g.Radius, g.FocusOffset, g.FocusRadius = 8, path.Pt(-5, -3), 32
		}
		return g
	})
}

func sweep(s *scene.Scene) {
	spreads(s, func(row int, spread scene.Spread) scene.Paint {
		g := scene.SweepGradient{Center: path.Pt(40, 40), Start: degrees(20), Sweep: degrees(100), Stops: sunset(), Spread: spread}
		if row == 1 {
			g.Start, g.Sweep = degrees(-90), []float64{0, degrees(-360), degrees(-120)}[spread]
		}
		return g
	})
}

// kinds fills a cell with each kind of gradient.
func kinds(s *scene.Scene, stops []scene.Stop, m path.Affine, paint func(scene.Paint)) {
	all := []scene.Paint{
		scene.LinearGradient{From: path.Pt(-32, 0), To: path.Pt(32, 0), Stops: stops, Transform: centered(m)},
		scene.RadialGradient{Radius: 34, Stops: stops, Transform: centered(m)},
		scene.SweepGradient{Stops: stops, Transform: centered(m)},
	}
	cells(s, 3, func(i int) { paint(all[i]) })
}

func gradientAlpha(s *scene.Scene) {
	fill := func(p scene.Paint) { s.Fill(square(), p) }
	kinds(s, fade(), path.Affine{}, fill)
	at(s, 0, cell, func() {
		s.Fill(path.Rectangle(0, 24, width, 32), ink)
		kinds(s, fade(), path.Affine{}, fill)
	})
}

func hardStops(s *scene.Scene) {
	fill := func(p scene.Paint) { s.Fill(square(), p) }
	kinds(s, []scene.Stop{
		{Offset: 0.25, Color: green}, {Offset: 0.25, Color: yellow}, {Offset: 0.625, Color: red}, {Offset: 0.625, Color: blue},
	}, path.Affine{}, fill)
	at(s, 0, cell, func() { // at both ends, where the padding has a colour of its own
		kinds(s, []scene.Stop{
			{Offset: 0, Color: green}, {Offset: 0, Color: yellow}, {Offset: 1, Color: red}, {Offset: 1, Color: blue},
		}, path.Rotate(degrees(20)).Then(path.Scale(0.8, 0.8)), fill)
	})
}

func gradientTransforms(s *scene.Scene) {
	kinds(s, sunset(), path.Scale(1, 0.5).Then(path.Rotate(degrees(35))), func(p scene.Paint) { s.FillEvenOdd(star(), p) })
	at(s, 0, cell, func() {
		kinds(s, sunset(), path.Affine{}, func(p scene.Paint) {
			s.Transform(path.Skew(degrees(-12), 0).Then(path.Translate(8, 0)), func() {
				s.Stroke(path.Circle(40, 40, 24), p, outline.Pen{Width: 18, Dashes: []float64{44, 6}})
			})
		})
	})
}
