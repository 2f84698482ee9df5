package raster_test

import (
	"image"
	"image/color"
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

var (
	exactly = raster.Options{ExactAntialias: true}
	black   = color.NRGBA{A: 255}
	white   = color.NRGBA{255, 255, 255, 255}
)

// checkLevels is compare with a bound on the mean error too. It logs both errors.
func checkLevels(t *testing.T, m *image.RGBA, tolerance float64, want func(path.Point) levels) {
	t.Helper()
	var worst, sum float64
	var at path.Point
	for i := range len(m.Pix) / 4 {
		p, apart := path.Pt(float64(i%m.Rect.Dx()), float64(i/m.Rect.Dx())), 0.0
		for c, v := range want(p) {
			apart = max(apart, math.Abs(float64(m.Pix[4*i+c])-v))
		}
		if sum += apart; apart > worst {
			worst, at = apart, p
		}
	}
	mean := sum / float64(len(m.Pix)/4)
	if t.Logf("worst %.1f levels at %v, mean %.2f", worst, at, mean); worst > tolerance || mean > 1 {
		t.Errorf("%v is %v, want %.1f", at, pixelsOf(m)(at), want(at))
	}
}

func onCircle(centre path.Point, radius, turns float64) path.Point {
	return centre.Add(path.Pt(math.Cos(2*math.Pi*turns), math.Sin(2*math.Pi*turns)).Mul(radius))
}

func disc(centre path.Point, radius float64, c color.NRGBA) figure {
	points := make([]path.Point, 360)
	for i := range points {
		points[i] = onCircle(centre, radius, float64(i)/360)
	}
	return figure{[][]path.Point{points}, c, false, func(s *scene.Scene) { s.Fill(path.Circle(centre.X, centre.Y, radius), c) }}
}

func polygon(c color.NRGBA, points ...path.Point) figure {
	return figure{contours: [][]path.Point{points}, color: c}
}

func dark(r *rand.Rand) color.NRGBA {
	return color.NRGBA{uint8(r.IntN(90)), uint8(r.IntN(90)), uint8(r.IntN(90)), 255}
}

// hardFigures defeat the anti-aliasing of one shape at a time. They fit 24 by 18 pixels.
var hardFigures = map[string]func(r *rand.Rand) []figure{
	"mesh": func(r *rand.Rand) (cells []figure) {
		k := r.Float64()
		at := func(i, j int) path.Point {
			return path.Pt(1+2.3*float64(i)+math.Sin(k*float64(j)), 1+1.9*float64(j)+math.Cos(k*float64(i)))
		}
		for n := range 72 {
			i, j := n%9, n/9
			corners := []path.Point{at(i, j), at(i+1, j), at(i+1, j+1), at(i, j+1)}
			if r.IntN(2) == 0 {
				slices.Reverse(corners)
			}
			cells = append(cells, polygon(dark(r), corners...))
		}
		return cells
	},
	"wedges": func(r *rand.Rand) (wedges []figure) {
		centre := path.Pt(11+r.Float64(), 8+r.Float64())
		for i := range 60 {
			wedges = append(wedges, polygon(color.NRGBA{A: 204}, centre, onCircle(centre, 8, float64(i)/60), onCircle(centre, 8, float64(i+1)/60)))
		}
		return wedges
	},
	"signal": func(r *rand.Rand) []figure {
		line := new(path.Path)
		for i := range 150 {
			line.LineTo(1+float64(i)/7, 9+3*r.NormFloat64())
		}
		// A stroke with bevels is a rectangle for each segment, and a sliver at each corner.
		f, points := figure{color: black}, line.Points()
		var before path.Point
		for i, q := range points[1:] {
			p := points[i]
			d := q.Sub(p)
			side := path.Pt(d.Y, -d.X).Mul(0.15 / d.Length())
			f.contours = append(f.contours, []path.Point{p.Add(side), q.Add(side), q.Sub(side), p.Sub(side)})
			if before.Cross(side) > 0 {
				f.contours = append(f.contours, []path.Point{p, p.Add(before), p.Add(side)})
			} else {
				f.contours = append(f.contours, []path.Point{p, p.Sub(side), p.Sub(before)})
			}
			before = side
		}
		f.drawn = func(s *scene.Scene) { s.Stroke(line, black, outline.Pen{Width: 0.3, Join: outline.BevelJoin}) }
		return []figure{f}
	},
	"stars": func(r *rand.Rand) (stars []figure) {
		for _, evenOdd := range []bool{false, true} {
			star := make([]path.Point, 9)
			for i := range star {
				star[i] = path.Pt(30*r.Float64()-3, 24*r.Float64()-3)
			}
			c := dark(r)
			c.A = 200
			stars = append(stars, figure{contours: [][]path.Point{star, star, star[:4]}, color: c, evenOdd: evenOdd})
		}
		return stars
	},
	"halo": func(r *rand.Rand) []figure {
		centre, radius := path.Pt(8+r.Float64(), 8+r.Float64()), 5+2*r.Float64()
		return []figure{disc(centre, radius, black), disc(centre, radius, white), disc(path.Pt(19, 9), 4*r.Float64(), black)}
	},
	"scatter": func(r *rand.Rand) (discs []figure) {
		for range 50 {
			c := dark(r)
			c.A = uint8(r.IntN(120))
			discs = append(discs, disc(path.Pt(12+r.NormFloat64(), 9+r.NormFloat64()), 3+r.Float64(), c))
		}
		return discs
	},
}

func TestExactPixelsAreTheTrueMeans(t *testing.T) {
	for name, build := range hardFigures {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(testtool.Cases(1, 20)) {
				figures := build(rand.New(rand.NewPCG(seed, 1)))
				if seed%2 == 0 {
					figures = slices.Insert(figures, 0, polygon(white, path.Pt(0, 0), path.Pt(24, 0), path.Pt(24, 18), path.Pt(0, 18)))
				}
				s := scene.New(24, 18)
				for _, f := range figures {
					f.draw(s)
				}
				checkLevels(t, render(t, s, exactly), 4.5, trueMeans(figures, image.Pt(24, 18)))
			}
		})
	}
}

func TestSharedEdgesLetNothingThrough(t *testing.T) {
	// Large and small triangles, which cross bands and the page's border.
	r, s := rand.New(rand.NewPCG(1, 2)), scene.New(100, 200)
	for range 20 {
		s, centre := scene.New(s.Size()), path.Pt(100*r.Float64(), 60+8*r.Float64())
		var inner, outer [12]path.Point
		for i := range inner {
			turns := (float64(i) + r.Float64()) / 12
			inner[i], outer[i] = onCircle(centre, 5+5*r.Float64(), turns), onCircle(centre, 500, turns)
		}
		for i := range inner {
			j := (i + 1) % 12
			s.Fill(path.Polygon(centre, inner[i], inner[j]), color.NRGBA{A: 200})
			s.Fill(path.Polygon(inner[i], inner[j], outer[j], outer[i]), color.NRGBA{A: 200})
		}
		compare(t, render(t, s, exactly), 0, func(path.Point) levels { return levels{3: 200} })
	}
}

func TestAnyWindingNumberFills(t *testing.T) {
	for _, copies := range []int{2, 8, 256, testtool.Cases(1<<10, 1<<16)} {
		p := new(path.Path)
		for range copies {
			p.Append(path.Rectangle(0.25, 0, 11, 1))
		}
		s := scene.New(12, 2)
		s.Fill(p, black)
		s.Transform(path.Translate(0, 1), func() { s.FillEvenOdd(p, black) })
		if got := totalInk(render(t, s, exactly)); math.Abs(got-11) > 0.01 {
			t.Errorf("%d copies have %g pixels of ink, want 11", copies, got)
		}
	}
}

func TestExactKeepsAliasedShapesAndWhatIsUnder(t *testing.T) {
	s := scene.New(90, 90)
	s.Aliased(func() { s.Stroke(path.Circle(44.3, 45.1, 35), red, outline.Pen{Width: 3}) })
	got, want := image.NewRGBA(image.Rect(3, 5, 85, 80)), image.NewRGBA(image.Rect(3, 5, 85, 80))
	for i := range got.Pix {
		got.Pix[i], want.Pix[i] = byte(i/4), byte(i/4)
	}
	for m, opts := range map[*image.RGBA]raster.Options{got: exactly, want: {}} {
		opts.Background = color.NRGBA{0, 200, 0, 90}
		if err := raster.Draw(t.Context(), m, s, opts); err != nil {
			t.Fatal(err)
		}
	}
	if !slices.Equal(got.Pix, want.Pix) {
		t.Error("the two modes differ where neither anti-aliases")
	}
	if _, err := raster.Render(t.Context(), s, raster.Options{Aliased: true, ExactAntialias: true}); err == nil {
		t.Error("options that contradict each other are accepted")
	}
}

func TestExactMaskIsTheFilledArea(t *testing.T) {
	for _, f := range hardFigures["stars"](rand.New(rand.NewPCG(5, 6))) {
		mask, rule := image.NewAlpha(image.Rect(-7, 60, 17, 78)), path.NonZero
		if f.color = black; f.evenOdd {
			rule = path.EvenOdd
		}
		if err := raster.ExactMask(mask, f.path().Transform(path.Translate(-7, 60)), rule); err != nil {
			t.Fatal(err)
		}
		m := image.NewRGBA(image.Rect(0, 0, 24, 18))
		for i, a := range mask.Pix {
			m.Pix[4*i+3] = a
		}
		checkLevels(t, m, 4.5, trueMeans([]figure{f}, image.Pt(24, 18)))
	}
}
