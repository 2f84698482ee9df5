package goldenscenes

import (
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func strokeCases() []Case {
	return []Case{
		page("caps", caps), page("joins", joins), page("miter-limit", miterLimit),
		page("dashes", dashes), page("cusps", cusps), page("wide-strokes", wideStrokes),
	}
}

// traced strokes p, and draws p itself on top.
func traced(s *scene.Scene, p *path.Path, with outline.Pen) {
	s.Stroke(p, blue, with)
	s.Stroke(p, yellow, pen(1))
}

func caps(s *scene.Scene) {
	cells(s, 6, func(i int) {
		with := outline.Pen{Width: 14, Cap: outline.Cap(i % 3)}
		if i < 3 {
			traced(s, data("M16 16H64M16 62Q30 30 62 52"), with)
		} else {
			traced(s, data("M20 18ZM58 18H58M18 64 60 46"), with) // two have no length
		}
	})
}

func joins(s *scene.Scene) {
	all := []string{"M10 66 28 22 46 60 70 44", "M16 64Q10 24 40 18Q44 50 64 64Z"}
	cells(s, 6, func(i int) { traced(s, data(all[i/3]), outline.Pen{Width: 12, Join: outline.Join(i % 3)}) })
}

func miterLimit(s *scene.Scene) {
	// The corners need 1.41, 2.69 and 5.10 widths.
	all := []string{"M12 68 40 40 68 68", "M26 70 40 35 54 70", "M33 70 40 35 47 70"}
	cells(s, 6, func(i int) { traced(s, data(all[i%3]), outline.Pen{Width: 10, MiterLimit: []float64{2, 6}[i/3]}) })
}

func dashes(s *scene.Scene) {
	for i, with := range []outline.Pen{
		{Dashes: []float64{12, 6}}, {Dashes: []float64{12, 6}, DashOffset: 5}, {Dashes: []float64{12, 6}, DashOffset: -5},
		{Dashes: []float64{14, 4, 2}}, {Dashes: []float64{0, 9}, Cap: outline.RoundCap}, {Dashes: []float64{6, 12}, Cap: outline.SquareCap},
	} {
		with.Width = 5
		at(s, 0, 12*i, func() { s.Stroke(data("M10 10H230"), ink, with) })
	}
	all := []*path.Path{path.Circle(40, 40, 28), path.Rectangle(12, 12, 56, 56), data("M8 50C20-20 60 100 72 16M10 68H70")}
	at(s, 0, cell, func() {
		cells(s, 3, func(i int) { s.Stroke(all[i], red, outline.Pen{Width: 6, Dashes: []float64{20, 8}, DashOffset: 10}) })
	})
}

func cusps(s *scene.Scene) {
	all := []string{
		"M12 66C68 10 12 10 68 66", "M12 66C72 10 8 10 68 66", "M12 66C64 10 16 10 68 66",
		"M28 40C110 40-30 40 52 40", "M14 60Q110 0 16 58", "M14 64C14 64 66 16 66 16",
	}
	cells(s, len(all), func(i int) { s.Stroke(data(all[i]), blue, pen(14)) })
}

// wideStrokes are far wider than their segments are long or their curves are round.
func wideStrokes(s *scene.Scene) {
	all := []*path.Path{
		path.Circle(40, 40, 8), path.Rectangle(36, 37, 8, 6), data("M14 40H36V43H39V37H42V40H66"),
		data("M24 66V40C24 20 56 20 56 40"), data("M20 38H56L20 42"), data("M38 38 43 40 38 43Z"),
	}
	cells(s, len(all), func(i int) { s.Stroke(all[i], purple.alpha(170), outline.Pen{Width: 36, Join: outline.RoundJoin}) })
}
