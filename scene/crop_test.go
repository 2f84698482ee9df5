package scene_test

import (
	"image"
	"image/color"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func croppedSize(draw func(*scene.Scene)) path.Point {
	s := scene.New(100, 100)
	s.Fill(path.Rectangle(40, 40, 10, 10), ink)
	draw(s)
	return path.Pt(s.Crop(0).Size())
}

func TestCropCountsOnlyTheInkOnThePage(t *testing.T) {
	parse := func(data string) *path.Path {
		p, err := path.Parse(data)
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
	fill := func(data string) func(*scene.Scene) { return func(s *scene.Scene) { s.Fill(parse(data), ink) } }
	pixel, _ := scene.NewImage(image.NewGray(image.Rect(0, 0, 1, 1)))
	const frame = "M-9 -9H109V109H-9Z M-5 -5H105V105H-5Z"
	for name, c := range map[string]struct {
		draw func(*scene.Scene)
		want path.Point
	}{
		"a wedge that leaves":     {fill("M50 50l1000 100v-100z"), path.Pt(60, 15)},
		"a subpath off the page":  {fill("M50 50h10v10z M200 200h10v10z"), path.Pt(20, 20)},
		"a fill without area":     {fill("M1 1L99 99"), path.Pt(10, 10)},
		"a shape along the page":  {fill("M100 0h10v120H-10v-20H100z"), path.Pt(10, 10)},
		"a shape around the page": {fill(frame), path.Pt(100, 100)},
		"a hole around the page":  {func(s *scene.Scene) { s.FillEvenOdd(parse(frame), ink) }, path.Pt(10, 10)},
		"a disc over a corner":    {func(s *scene.Scene) { s.Fill(path.Circle(130, 140, 60), ink) }, path.Pt(60, 60)},
		"a ring around the page":  {func(s *scene.Scene) { s.Stroke(path.Circle(50, 50, 90), ink, outline.Pen{}) }, path.Pt(10, 10)},
		"a line that leaves":      {func(s *scene.Scene) { s.Stroke(parse("M45 45h99v99"), ink, outline.Pen{Width: 2}) }, path.Pt(60, 10)},
		"a skewed image":          {func(s *scene.Scene) { s.Image(pixel, path.Matrix(500, 50, 0, 5, 50, 45), scene.Smooth) }, path.Pt(60, 15)},
	} {
		if got := croppedSize(c.draw); got.Sub(c.want).Length() > 0.01 {
			t.Errorf("%s: the page is %v, want %v", name, got, c.want)
		}
	}
}

func TestCropAgreesWithIntersection(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	point := func() path.Point { return path.Pt(random.Float64()*400-150, random.Float64()*400-150) }
	for range 300 {
		p := path.Polygon(point(), point(), point(), point())
		shown, err := outline.Intersection(p, path.Rectangle(0, 0, 100, 100), 1e-6)
		if err != nil {
			t.Fatal(err)
		}
		want := path.XYWH(40, 40, 10, 10).Union(shown.Bounds())
		if got := croppedSize(func(s *scene.Scene) { s.Fill(p, ink) }); got.Sub(want.Max.Sub(want.Min)).Length() > 1e-6 {
			t.Fatalf("%v is cropped to %v, want the size of %v", p, got, want)
		}
	}
}

func TestCropSaysWhereStrayInkIs(t *testing.T) {
	s := scene.New(10, 10)
	s.Fill(path.Rectangle(2, -8, 4, 6), color.Black)
	if err := s.Crop(0).Err(); err == nil || !strings.Contains(err.Error(), "outside it, between (2, -8) and (6, -2)") {
		t.Errorf("the error is %v", err)
	}
	ink := s.InkBounds()
	whole := scene.New(ink.Dx(), ink.Dy())
	whole.Place(s, path.Translate(-ink.Min.X, -ink.Min.Y))
	if width, height := whole.Crop(0).Size(); width != 4 || height != 6 {
		t.Errorf("placed on a page of its own, the ink is %g by %g", width, height)
	}
}
