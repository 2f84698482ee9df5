package goldenscenes

import (
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func shapeCases() []Case {
	return []Case{
		page("shapes", shapes), page("curves", curves), page("arcs", arcs), page("fill-rules", fillRules),
		page("translucency", translucency), page("transforms", transforms), page("slivers", slivers),
		page("aliased", aliased), page("far-away", farAway),
	}
}

func shapes(s *scene.Scene) {
	all := []*path.Path{
		path.Rectangle(10.25, 14.5, 59.5, 50), path.RoundedRectangle(8, 12, 64, 56, 20, 10), path.Circle(40, 40, 31),
		path.Ellipse(40, 40, 34, 16), path.Polygon(path.Pt(40, 10), path.Pt(72, 68), path.Pt(8, 60)),
		path.Polyline(path.Pt(10, 66), path.Pt(20, 14), path.Pt(44, 44), path.Pt(70, 20)),
	}
	cells(s, len(all), func(i int) {
		s.Fill(all[i], yellow)
		s.Stroke(all[i], ink, pen(2))
	})
}

func curves(s *scene.Scene) {
	all := []string{
		"M6 60Q20-10 40 40T74 20", "M6 66C6 0 40 0 40 40S74 80 74 14", "M12 68C110-10-30-10 68 68",
		"M10 60C10 60 70 10 70 60", "m40 24c14-30 56 4 0 46c-56-42-14-76 0-46z", "M10 10h60v20H50l-10 40-10-40H10z",
	}
	cells(s, len(all), func(i int) {
		s.Fill(data(all[i]), gray)
		s.Stroke(data(all[i]), blue, pen(1.5))
	})
}

func arcs(s *scene.Scene) {
	pie := new(path.Path)
	pie.MoveTo(40, 40)
	pie.Arc(40, 40, 32, 32, degrees(30), degrees(300))
	pie.Close()
	all := []*path.Path{
		data("M30 30A24 18 30 0050 50"), data("M30 30A24 18 30 0150 50"), pie,
		data("M36 24A24 18 30 1056 44"), data("M24 36A24 18 30 1144 56"), data("M10 56A2 3 0 0170 56"),
	}
	cells(s, len(all), func(i int) {
		s.Fill(all[i], yellow)
		s.Stroke(all[i], red, pen(2))
	})
}

func fillRules(s *scene.Scene) {
	all := []*path.Path{star(), data("M8 8H72V72H8ZM24 24H56V56H24Z"), data("M8 8H72V72H8ZM24 24V56H56V24Z")}
	cells(s, 6, func(i int) {
		if i < 3 {
			s.Fill(all[i], green)
		} else {
			s.FillEvenOdd(all[i-3], purple)
		}
	})
}

func translucency(s *scene.Scene) {
	s.Fill(path.Rectangle(0, 66, width, 28), ink)
	s.Fill(path.Circle(56, 56, 40), red.alpha(160))
	s.Fill(path.Circle(96, 66, 40), green.alpha(128))
	s.Fill(path.Circle(70, 104, 40), blue.alpha(96))
	s.Stroke(data("M156 24 222 136V24L156 136"), yellow.alpha(150), outline.Pen{Width: 14, Join: outline.RoundJoin})
}

func transforms(s *scene.Scene) {
	all := []path.Affine{
		{}, path.Rotate(degrees(30)), path.Scale(1.6, 0.5),
		path.Skew(degrees(30), 0), path.Scale(-1, 1), path.Scale(0.5, 1.4).Then(path.Rotate(degrees(-50))),
	}
	letter := data("M-16-22H18V-10H-4V-3H10V8H-4V22H-16Z")
	cells(s, len(all), func(i int) {
		s.Transform(centered(all[i]), func() {
			s.Fill(letter, yellow)
			s.Stroke(letter, blue, outline.Pen{Width: 4, Join: outline.RoundJoin})
		})
	})
}

// slivers are shapes thinner or smaller than a pixel, which must keep their weight.
func slivers(s *scene.Scene) {
	for i := range 12 {
		size := float64(i+2) / 6
		at(s, 10+10*i, 0, func() {
			s.Stroke(data("M0 8 6 70"), black, pen(size))
			s.Fill(path.Circle(2.3, 84.6, size), black)
			s.Fill(data("M0 96H3L1 154Z"), black)
		})
	}
	for i := range 10 {
		s.Transform(path.Rotate(degrees(10*i)).Then(path.Translate(144, 36)), func() { s.Stroke(data("M14 0H90"), black, pen(0.5)) })
	}
}

func aliased(s *scene.Scene) {
	draw := func() {
		s.Fill(path.Circle(40, 40, 30), red)
		s.Fill(path.Rectangle(90.3, 10.7, 60, 59.6), green)
		s.Stroke(data("M170 70C170 0 230 80 230 10"), ink, pen(3))
	}
	s.Aliased(draw)
	at(s, 0, cell, draw)
}

func farAway(s *scene.Scene) {
	s.Fill(data("M-1e9-1e9H1e9V1e9H-1e9Z"), gray)
	s.Fill(data("M-3e8-1e8 3e8 1e8 3e8-1e8Z"), yellow)
	s.Fill(path.Circle(120, 1e7+130, 1e7), green)
	s.Fill(path.Circle(5e8, 0, 100), black)
	s.Stroke(data("M-2e7 100H2e7"), ink, outline.Pen{Width: 4, Dashes: []float64{12, 8}})
	s.Stroke(data("M20 120C1e6-2e6 1e6-1e6 90 120"), red, pen(3))
	s.Stroke(data("M-1e5-1e5V1e5"), blue, pen(2e5+16))
}
