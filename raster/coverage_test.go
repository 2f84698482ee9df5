package raster_test

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// exactCover clips a polygon to the pixel around centre and returns the area left.
func exactCover(polygon []path.Point, centre path.Point) float64 {
	for _, normal := range []path.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
		var kept []path.Point
		for i, p := range polygon {
			q := polygon[(i+1)%len(polygon)]
			dp, dq := p.Sub(centre).Dot(normal)-0.5, q.Sub(centre).Dot(normal)-0.5
			if dp <= 0 {
				kept = append(kept, p)
			}
			if dp*dq < 0 {
				kept = append(kept, p.Lerp(q, dp/(dp-dq)))
			}
		}
		polygon = kept
	}
	area := 0.0
	for i, p := range polygon {
		area += p.Sub(centre).Cross(polygon[(i+1)%len(polygon)].Sub(centre)) / 2
	}
	return math.Abs(area)
}

// randomStar returns a simple polygon with its vertices on the 1/256 grid.
func randomStar(rng *rand.Rand, centre path.Point, size float64) []path.Point {
	points := make([]path.Point, 4+rng.IntN(9))
	for i := range points {
		angle := (float64(i) + 0.8*rng.Float64()) * 2 * math.Pi / float64(len(points))
		p := path.Rotate(angle).Apply(path.Pt(size*(0.2+rng.Float64()), 0)).Add(centre)
		points[i] = path.Pt(math.Round(p.X*256)/256, math.Round(p.Y*256)/256)
	}
	if rng.IntN(2) == 0 {
		slices.Reverse(points)
	}
	return points
}

func TestCoverageIsTheExactArea(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range testtool.Cases(8, 60) {
		// Small shapes on a band's border, large ones, and ones that leave the page.
		size := []float64{0.8, 9, 32, 90}[i%4]
		star := randomStar(rng, path.Pt(40+rng.Float64(), 64+rng.Float64()), size)
		m := draw(t, 81, 110, func(s *scene.Scene) {
			[]func(*path.Path, scene.Paint){s.Fill, s.FillEvenOdd}[i/4%2](path.Polygon(star...), ink)
		})
		mask := image.NewAlpha(m.Rect)
		if err := raster.Mask(mask, path.Polygon(star...), path.NonZero); err != nil {
			t.Fatal(err)
		}
		// Cutting an edge at a band or at the page's border rounds the cut to 1/512.
		tolerance := []float64{0.6, 0.6, 1.1, 1.1}[i%4]
		compare(t, m, tolerance, func(p path.Point) levels { return levels{3: 255 * exactCover(star, p)} })
		compare(t, m, 0, func(p path.Point) levels { return levels{3: float64(mask.AlphaAt(int(p.X), int(p.Y)).A)} })
	}
}

func TestInkMatchesClosedForms(t *testing.T) {
	line := path.Polyline(path.Pt(30.3, 40.7), path.Pt(150.3, 130.7)) // 150 long
	stroke := func(p *path.Path, pen outline.Pen) func(*scene.Scene) {
		return func(s *scene.Scene) { s.Stroke(p, ink, pen) }
	}
	fill := func(p *path.Path) func(*scene.Scene) { return func(s *scene.Scene) { s.Fill(p, ink) } }
	square := path.Rectangle(50.2, 50.6, 80, 80)
	for name, c := range map[string]struct {
		marks       func(*scene.Scene)
		want, share float64
	}{
		"disc":         {fill(path.Circle(100.3, 99.6, 80)), math.Pi * 80 * 80, 1e-4},
		"small disc":   {fill(path.Circle(10.3, 9.6, 2.5)), math.Pi * 2.5 * 2.5, 3e-3},
		"parabola":     {fill(parse(t, "M20 150Q100 -50 180 150Z")), 2. / 3 * 160 * 100, 1e-4},
		"butt":         {stroke(line, outline.Pen{Width: 7}), 150 * 7, 1e-3},
		"hairline":     {stroke(line, outline.Pen{Width: 0.25}), 150 * 0.25, 1e-2},
		"square cap":   {stroke(line, outline.Pen{Width: 7, Cap: outline.SquareCap}), 157 * 7, 1e-3},
		"round cap":    {stroke(line, outline.Pen{Width: 20, Cap: outline.RoundCap}), 150*20 + math.Pi*100, 5e-4},
		"dot":          {stroke(parse(t, "M9 9Z"), outline.Pen{Width: 10, Cap: outline.RoundCap}), math.Pi * 25, 3e-3},
		"ring":         {stroke(path.Circle(100, 100, 70), outline.Pen{Width: 9}), 2 * math.Pi * 70 * 9, 2e-3},
		"miter":        {stroke(square, outline.Pen{Width: 10}), 90*90 - 70*70, 1e-3},
		"bevel":        {stroke(square, outline.Pen{Width: 10, Join: outline.BevelJoin}), 90*90 - 70*70 - 50, 1e-3},
		"past limit":   {stroke(square, outline.Pen{Width: 10, MiterLimit: 1.41}), 90*90 - 70*70 - 50, 1e-3},
		"round join":   {stroke(square, outline.Pen{Width: 10, Join: outline.RoundJoin}), 90*90 - 70*70 - 100 + 25*math.Pi, 1e-3},
		"filled frame": {stroke(path.Rectangle(90, 90, 10, 10), outline.Pen{Width: 18}), 28 * 28, 1e-9},
		"dashes":       {stroke(line, outline.Pen{Width: 4, Dashes: []float64{12, 8}, DashOffset: 5}), (7 + 7*12) * 4, 1e-3},
		"far dashes":   {stroke(parse(t, "M100 -2e9V2e9"), outline.Pen{Width: 4, Dashes: []float64{12, 8}}), 120 * 4, 1e-6},
		"huge fill":    {fill(parse(t, "M20 40H1e100V160H20Z")), 180 * 120, 1e-9},
		"huge disc":    {fill(path.Circle(100, 1e9+100, 1e9)), 200 * 100, 1e-3},
		"huge pen":     {stroke(path.Circle(100, 100, 5), outline.Pen{Width: 1e9}), 200 * 200, 1e-9},
		"skewed pen": {func(s *scene.Scene) {
			s.Transform(path.Matrix(0.5, 0.25, 0.3, 1, 0, 0), func() { s.Stroke(square, ink, outline.Pen{Width: 10}) })
		}, (90*90 - 70*70) * 0.425, 1e-3},
	} {
		if got := totalInk(draw(t, 200, 200, c.marks)); math.Abs(got/c.want-1) > c.share {
			t.Errorf("%s: the ink is %.4f, want %.4f", name, got, c.want)
		}
	}
}

func TestFillRules(t *testing.T) {
	rings := parse(t, "M0 0H50V50H0Z M10 10H40V40H10Z M20 20H30V30H20Z")
	if got := totalInk(draw(t, 50, 50, func(s *scene.Scene) { s.Fill(rings, ink) })); got != 2500 {
		t.Errorf("non-zero covers %g", got)
	}
	if got := totalInk(draw(t, 50, 50, func(s *scene.Scene) { s.FillEvenOdd(rings, ink) })); got != 2500-900+100 {
		t.Errorf("even-odd covers %g", got)
	}
}

func TestAliasedPaintsWhereTheCentreIsInside(t *testing.T) {
	star := randomStar(rand.New(rand.NewPCG(3, 4)), path.Pt(25, 25), 20)
	s := scene.New(50, 50)
	s.Fill(path.Polygon(star...), ink)
	m := render(t, s, raster.Options{Aliased: true})
	compare(t, m, 0, func(p path.Point) levels {
		if path.Polygon(star...).Contains(p, path.NonZero) {
			return levels{3: 255}
		}
		return levels{}
	})
	compare(t, draw(t, 50, 50, func(scoped *scene.Scene) {
		scoped.Aliased(func() { scoped.Place(s, path.Affine{}) })
	}), 0, pixelsOf(m))

	// A line that straddles two pixels takes exactly one of them.
	frame := draw(t, 50, 50, func(s *scene.Scene) {
		s.Aliased(func() { s.Stroke(path.Rectangle(7, 7, 30, 20), ink, outline.Pen{}) })
	})
	if got := totalInk(frame); got != 100 {
		t.Errorf("the frame has %g pixels", got)
	}
}

func TestMaskAddsToAnImageAnywhere(t *testing.T) {
	mask := image.NewAlpha(image.Rect(-9, -9, 9, 9))
	part := mask.SubImage(image.Rect(-3, -2, 1, 0)).(*image.Alpha)
	for range 2 {
		if err := raster.Mask(part, path.Rectangle(-99, -0.25, 200, 50), path.NonZero); err != nil {
			t.Fatal(err)
		}
	}
	want := image.NewAlpha(mask.Rect)
	copy(want.Pix[want.PixOffset(-3, -1):], []uint8{112, 112, 112, 112})
	if !slices.Equal(mask.Pix, want.Pix) {
		t.Errorf("got %v", mask.Pix)
	}
}
