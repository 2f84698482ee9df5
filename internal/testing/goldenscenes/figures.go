package goldenscenes

import (
	"context"
	_ "embed"
	"strings"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

//go:embed testdata/drawing.svg
var drawing string

func figureCases() []Case {
	return []Case{
		page("markers", markers), page("links", links), page("bands", bands),
		{"cropped", cropped}, {"millimeters", millimeters}, {"svg-input", svgInput},
	}
}

func markers(s *scene.Scene) {
	dot, arrow, cluster := scene.New(0, 0), scene.New(0, 0), scene.New(0, 0)
	dot.Fill(path.Circle(0, 0, 3.5), yellow)
	dot.Stroke(path.Circle(0, 0, 3.5), ink, pen(1))
	arrow.Fill(data("M8 0-6 6-3 0-6-6Z"), scene.LinearGradient{From: path.Pt(-6, 0), To: path.Pt(8, 0), Stops: sunset()})
	for i := range 5 {
		cluster.Place(arrow, path.Translate(12, 0).Then(path.Rotate(degrees(72*i))))
	}
	cluster.Place(dot, path.Affine{})
	for i := range 70 { // a sunflower's spiral, which falls everywhere between pixels
		place := path.Rotate(degrees(137 * i)).Apply(path.Pt(fp.MulAdd(0.9, float64(i), 10), 0))
		s.Place(dot, path.Translate(place.X+80, place.Y+80))
	}
	s.Place(cluster, path.Translate(200, 30))
	s.Place(cluster, path.Scale(1.7, 2.1).Then(path.Translate(198, 106)))
}

// links must draw nothing, whatever they hold.
func links(s *scene.Scene) {
	button := scene.New(0, 0)
	button.Fill(path.RoundedRectangle(0, 0, 90, 36, 8, 8), blue)
	button.Link(path.XYWH(0, 0, 90, 36), "https://example.com/?a=(1)&b=\\]]><script>é")
	s.Place(button, path.Translate(16, 20))
	s.Place(button, path.Rotate(degrees(30)).Then(path.Translate(140, 60)))
	s.Link(path.XYWH(16, 100, 90, 36), "https://example.com/empty")
}

// bands is a line chart with three translucent bands over a grid.
func bands(s *scene.Scene) {
	s.Stroke(data("M20 30H230M20 60H230M20 90H230M20 120H230M70 10V146M120 10V146M170 10V146M220 10V146"), gray, pen(1))
	for i, h := range []hue{red, green, blue} {
		wave := func(step int, offset float64) path.Point {
			return path.Pt(float64(20+7*step), fp.MulAdd(34, fp.Sin(degrees(11*step+65*i)), 78+offset))
		}
		var line, band []path.Point
		for step := range 31 {
			line, band = append(line, wave(step, 0)), append(band, wave(step, -20))
		}
		for step := range 31 {
			band = append(band, wave(30-step, 20))
		}
		s.Fill(path.Polygon(band...), h.alpha(80))
		s.Stroke(path.Polyline(line...), h, outline.Pen{Width: 2, Join: outline.RoundJoin})
	}
	s.Stroke(data("M20 10V146H230"), ink, pen(2))
}

// cropped has a margin of 6 around a miter, a curve and a clipped shape.
func cropped() (*scene.Scene, error) {
	s := scene.New(1000, 1000)
	s.Stroke(data("M400 500 430 440 460 500"), red, pen(12))
	s.Fill(data("M470 470C470 560 540 560 540 470Z"), green)
	s.Clip(path.Circle(560, 470, 24), func() { s.Fill(path.Rectangle(0, 0, 1000, 480), blue) })
	s = s.Crop(6)
	return s, s.Err()
}

// millimeters has a page that is no whole number of pixels or points.
func millimeters() (*scene.Scene, error) {
	s := scene.New(50*scene.Millimeter, 30*scene.Millimeter)
	s.Transform(path.Scale(scene.Millimeter, scene.Millimeter), func() {
		s.Stroke(path.Rectangle(2, 2, 46, 26), ink, pen(0.5))
		s.Fill(path.Rectangle(5, 10, 25.4, 10), green) // an inch wide
	})
	return s, s.Err()
}

func svgInput() (*scene.Scene, error) {
	s, _, err := svgread.Read(context.Background(), strings.NewReader(drawing), svgread.Options{Strict: true})
	return s, err
}
