package ps_test

import (
	"cmp"
	"flag"
	"fmt"
	"image"
	"image/color"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/export/ps"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

var scenesFlag = flag.Uint64("scenes", 0, "how many random scenes of each kind to draw back, if not the usual number")

func sceneCount() uint64 { return cmp.Or(*scenesFlag, uint64(testtool.Cases(3, 12))) }

// An artist draws at random: with flat colours, or if rich with everything.
type artist struct {
	*rand.Rand
	rich   bool
	placed []*scene.Scene
}

const side = 80

func randomScene(seed uint64, rich bool) *scene.Scene {
	a := artist{Rand: rand.New(rand.NewPCG(seed, 1)), rich: rich}
	for range 2 {
		s := scene.New(0, 0)
		a.draw(s, 2, 1)
		a.placed = append(a.placed, s)
	}
	s := scene.New(side, side)
	a.draw(s, 5, 2)
	return s
}

func (a *artist) between(lo, hi float64) float64 { return lo + a.Float64()*(hi-lo) }

func (a *artist) point() path.Point { return path.Pt(a.between(0, side), a.between(0, side)) }

func (a *artist) color() color.NRGBA {
	level := func() uint8 { return uint8(a.IntN(256)) }
	return color.NRGBA{level(), level(), level(), uint8(min(40+a.IntN(300), 255))}
}

func (a *artist) shape() *path.Path {
	switch p := a.point(); a.IntN(5) {
	case 0:
		return path.Circle(p.X, p.Y, a.between(8, 30))
	case 1:
		return path.Polygon(p, a.point(), a.point(), a.point())
	case 2:
		arch := path.Polyline(p)
		arch.CubicTo(p.X, p.Y+40, p.X+40, p.Y+40, p.X+40, p.Y) // its points are a rectangle's
		return arch
	default:
		return path.Rectangle(p.X-50, p.Y-50, a.between(40, 100), a.between(40, 100))
	}
}

func (a *artist) transform() path.Affine {
	m := path.Scale(a.between(0.4, 0.9), a.between(0.4, 0.9))
	if a.IntN(2) == 0 {
		m = m.Then(path.Rotate(a.between(-0.5, 0.5)))
	}
	return m.Then(path.Translate(a.between(0, 40), a.between(0, 40)))
}

func (a *artist) paint() scene.Paint {
	if !a.rich || a.IntN(3) > 0 {
		return a.color()
	}
	stops := []scene.Stop{{Offset: 0, Color: a.color()}, {Offset: 0.6, Color: a.color()}, {Offset: 1, Color: a.color()}}
	switch a.IntN(4) {
	case 0:
		return scene.LinearGradient{From: path.Pt(10, 10), To: a.point().Add(path.Pt(30, 30)), Stops: stops, Spread: scene.Reflect}
	case 1:
		return scene.RadialGradient{Center: a.point(), Radius: 30, FocusOffset: path.Pt(float64(a.IntN(2)*70), 0), FocusRadius: 5, Stops: stops}
	case 2:
		return scene.SweepGradient{Center: a.point(), Stops: stops}
	}
	size := float64(12 + 18*a.IntN(2))
	tile := scene.New(size, size)
	tile.Fill(path.Circle(size/2, size/2, size/3), a.color())
	tile.Fill(path.Rectangle(2, 2, size/2, size/2), a.color())
	return scene.Pattern{Tile: tile}
}

func (a *artist) image(s *scene.Scene) {
	m, opaque := image.NewNRGBA(image.Rect(0, 0, 3, 3)), a.IntN(2) == 0
	for i := range 9 {
		c := a.color()
		if opaque {
			c.A = 0xff
		} else if i == 4 {
			c.A = 0
		}
		m.SetNRGBA(i%3, i/3, c)
	}
	img, _ := scene.NewImage(m)
	s.Image(img, path.Scale(25, 25).Then(a.transform()), scene.Nearest)
}

func (a *artist) draw(s *scene.Scene, count, depth int) {
	inner := func() { a.draw(s, 2, depth-1) }
	for range count {
		switch kind := a.IntN(13); {
		case kind == 0 && depth > 0:
			s.Clip(a.shape(), inner)
		case kind <= 2 && depth > 0:
			s.Layer(a.between(0.3, 0.9), scene.BlendNormal, inner)
		case kind <= 4 && a.placed != nil:
			s.Place(a.placed[a.IntN(len(a.placed))], a.transform())
		case kind == 5 && a.rich:
			a.image(s)
		case kind == 6 && a.rich && depth > 0 && a.IntN(2) == 0:
			s.Layer(1, scene.BlendMode(a.IntN(6)), inner)
		case kind == 6 && a.rich && depth > 0 && a.placed != nil:
			s.Mask(a.placed[0], inner)
		case kind <= 8:
			s.Stroke(a.shape(), a.paint(), outline.Pen{Width: a.between(4, 12), Join: outline.RoundJoin})
		default:
			s.FillEvenOdd(a.shape(), a.paint())
		}
	}
}

// Any mistake in working out colours shows as a flat patch, which the comparison
// holds to three levels.
func TestRandomScenesMatchTheRasterizer(t *testing.T) {
	for _, rich := range []bool{false, true} {
		for seed := range sceneCount() {
			t.Run(fmt.Sprintf("rich=%t,seed=%d", rich, seed), func(t *testing.T) {
				t.Parallel()
				var opts ps.Options
				if seed%3 == 0 {
					opts.Background = color.NRGBA{0, 60, 120, 200}
				}
				f := save(t, opts, randomScene(seed, rich))
				if again := save(t, opts, randomScene(seed, rich)); again.text != f.text {
					t.Error("equal scenes give different bytes")
				}
				if !rich {
					f.mustBeVectors(t)
				}
				f.mustMatch(t, readback.Tolerance{Share: 0.003}) // Ghostscript thickens slivers
			})
		}
	}
}

// randomScatter mixes many small placed scenes with a few large marks, so that some of the
// page goes over budget and the rest stays vector.
func randomScatter(seed uint64) *scene.Scene {
	a := artist{Rand: rand.New(rand.NewPCG(seed, 2)), rich: seed%2 == 0}
	var markers []*scene.Scene
	for range 3 {
		s := scene.New(0, 0)
		a.draw(s, 1+a.IntN(2), 1)
		a.placed, markers = append(a.placed, s), append(markers, s)
	}
	s := scene.New(2*side, 2*side)
	scatter := func() {
		center := a.point().Add(path.Pt(side/2, side/2))
		for range 50 + a.IntN(200) {
			at := center.Add(path.Pt(a.NormFloat64(), a.NormFloat64()).Mul(20))
			s.Place(markers[a.IntN(len(markers))], path.Matrix(0.2, 0, 0, 0.2, at.X-8, at.Y-8))
		}
	}
	for range 3 {
		s.Transform(path.Scale(2, 2), func() { s.Fill(a.shape(), a.color()) })
		switch a.IntN(3) {
		case 0:
			s.Clip(path.Circle(side, side, 50), scatter)
		case 1:
			s.Layer(0.8, scene.BlendNormal, scatter)
		default:
			scatter()
		}
	}
	return s
}

func TestRandomScattersMatchTheRasterizer(t *testing.T) {
	for seed := range sceneCount() / 3 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			save(t, ps.Options{DPI: 384}, randomScatter(seed)).mustMatch(t, readback.Tolerance{Share: 0.003})
		})
	}
}
