package raster_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func checkTile(t *testing.T, s *scene.Scene, opts raster.Options, area image.Rectangle) {
	t.Helper()
	tile := image.NewRGBA(area)
	if err := raster.Draw(t.Context(), tile, s, opts); err != nil {
		t.Fatal(err)
	}
	compare(t, tile, 0, pixelsOf(render(t, s, opts)))
}

func TestTilesRoundTheBackgroundAsTheWholeDoes(t *testing.T) {
	for alpha := range 256 {
		for _, c := range []color.NRGBA{{118, 184, 116, 0}, {202, 223, 104, 0}} {
			c.A = uint8(alpha)
			checkTile(t, scene.New(2, 2), raster.Options{Background: c}, image.Rect(0, 0, 1, 1))
		}
	}
}

func TestABlendModeOutsideATileRoundsItAsInTheWhole(t *testing.T) {
	d := newDoodler(t, 1)
	blended := scene.New(0, 0)
	blended.Layer(1, scene.BlendMultiply, func() { blended.Fill(path.Circle(90, 90, 5), red) })
	s := scene.New(100, 100)
	for range 20 {
		s.Fill(path.Circle(20, 20, 20*d.Float64()), d.color())
	}
	s.Clip(path.Circle(90, 90, 4), func() { s.Place(blended, path.Affine{}) })
	checkTile(t, s, raster.Options{Background: color.White}, image.Rect(0, 0, 50, 50))
}

func TestGradientsPastTheSharedTablesKeepTheirPixels(t *testing.T) {
	ramp := func(i int) scene.Paint {
		return scene.LinearGradient{To: path.Pt(64, 9), Stops: []scene.Stop{
			{Color: ink}, {Offset: 0.1, Color: color.NRGBA{255, uint8(i), uint8(i >> 8), 255}}, {Offset: 1, Color: blue}}}
	}
	s := scene.New(64, 128)
	for i := range 2100 {
		s.Fill(path.Rectangle(0, 70, 64, 40), ramp(i))
	}
	s.Fill(path.Rectangle(0, 0, 64, 60), ramp(3000))
	s.Fill(path.Rectangle(0, 0, 40, 60), ramp(4000))
	checkTile(t, s, raster.Options{}, image.Rect(0, 0, 64, 64))
}

// The stroker leaves out, or draws more coarsely, what cannot reach the page.
func TestAStrokeIsTheSameOnAPageThatCutsIt(t *testing.T) {
	for seed := range uint64(testtool.Cases(20, 150)) {
		d := newDoodler(t, seed)
		p := d.shape()
		if d.IntN(2) == 0 {
			p.Close()
		}
		pen := outline.Pen{Width: []float64{3, 40, 3000, 1e5}[d.IntN(4)], Cap: outline.Cap(d.IntN(3)), Join: outline.Join(d.IntN(3)),
			Dashes: []float64{float64(40 * d.IntN(2)), 25}[:2*d.IntN(2)], DashOffset: d.number()}
		whole, err := outline.Stroke(p, pen, 0.01)
		if err != nil {
			t.Fatal(err)
		}
		middle := p.Points()[0].Lerp(p.Points()[1], d.Float64())
		view := func(marks func(s *scene.Scene)) *image.RGBA {
			return draw(t, 40, 40, func(s *scene.Scene) {
				s.Transform(path.Translate(20-middle.X, 20-middle.Y), func() { s.Aliased(func() { marks(s) }) })
			})
		}
		got, want := view(func(s *scene.Scene) { s.Stroke(p, ink, pen) }), view(func(s *scene.Scene) { s.Fill(whole, ink) })
		for i := range 38 * 38 {
			x, y := 1+i%38, 1+i/38
			// Only a pixel on an edge may differ.
			if c := got.RGBAAt(x, y); c != want.RGBAAt(x, y) && totalInk(around(want, x, y)) == 9*(1-float64(c.A)/255) {
				t.Errorf("seed %d: (%d, %d) is %v with %+v", seed, x, y, c, pen)
				break
			}
		}
	}
}

func around(m *image.RGBA, x, y int) *image.RGBA {
	near := image.NewRGBA(image.Rect(0, 0, 3, 3))
	for i := range 9 {
		near.SetRGBA(i%3, i/3, m.RGBAAt(x+i%3-1, y+i/3-1))
	}
	return near
}
