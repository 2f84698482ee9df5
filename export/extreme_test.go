package export_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"regexp"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A chooser makes scenes in which some numbers are absurdly large or small.
type chooser struct {
	*rand.Rand
	absurdity float64 // the share of those numbers
}

func (c chooser) size() float64 {
	if c.Float64() < c.absurdity {
		return math.Pow10([]int{-300, -30, -9, -4, 4, 9, 30, 150, 300}[c.IntN(9)])
	}
	return 1
}

func (c chooser) point() path.Point {
	return path.Pt(80+(c.Float64()-0.5)*160*c.size(), 60+(c.Float64()-0.5)*120*c.size())
}

func (c chooser) transform() path.Affine {
	scale, to := (0.5+c.Float64())*c.size(), c.point()
	return path.Translate(-80, -60).Then(path.Scale(scale, scale*(1+float64(c.IntN(2)))*c.size())).
		Then(path.Rotate(float64(c.IntN(3)))).Then(path.Translate(to.X, to.Y))
}

func (c chooser) path() *path.Path {
	p, q, r := path.Polyline(c.point(), c.point()), c.point(), c.point()
	if p.CubicTo(q.X, q.Y, r.X, r.Y, c.point().X, c.point().Y); c.IntN(2) == 0 {
		p.Close()
	}
	return p
}

func (c chooser) paint(depth int) scene.Paint {
	ramp, spread := stops(red, []scene.Paint{blue, glass}[c.IntN(2)]), scene.Spread(c.IntN(3))
	switch c.IntN(6) {
	case 0:
		return scene.LinearGradient{From: c.point(), To: c.point(), Stops: ramp, Spread: spread, Transform: c.transform()}
	case 1:
		return scene.RadialGradient{Center: c.point(), Radius: 50 * c.size(), FocusOffset: path.Pt(25*float64(c.IntN(4))*c.size(), 0),
			Stops: ramp, Spread: spread, Transform: c.transform()}
	case 2:
		return scene.SweepGradient{Center: c.point(), Sweep: 3 * c.size(), Stops: ramp, Spread: spread, Transform: c.transform()}
	case 3:
		if depth > 0 {
			return scene.Pattern{Tile: drawn(90*c.size(), 70*c.size(), func(s *scene.Scene) { c.draw(s, 0) }), Transform: c.transform()}
		}
	}
	return []scene.Paint{green, glass}[c.IntN(2)]
}

func (c chooser) draw(s *scene.Scene, depth int) {
	inner := func() { c.draw(s, depth-1); c.draw(s, depth-1) }
	other := func() *scene.Scene { return drawn(0, 0, func(s *scene.Scene) { c.draw(s, depth-1) }) }
	switch c.IntN(3 + 5*min(depth, 1)) {
	case 0:
		s.Fill(c.path(), c.paint(depth))
	case 1:
		s.Stroke(c.path(), c.paint(depth), outline.Pen{Width: 9 * c.size(), Cap: outline.Cap(c.IntN(3)), Join: outline.Join(c.IntN(3)),
			Dashes: []float64{20 * c.size(), 12}[:2*c.IntN(2)]})
	case 2:
		s.Image(checkers(3, red, glass), path.Scale(20, 20).Then(c.transform()), scene.Sampling(c.IntN(2)))
	case 3:
		s.Transform(c.transform(), inner)
	case 4:
		s.Clip(c.path(), inner)
	case 5:
		s.Layer(0.8, scene.BlendMode(c.IntN(3)), inner)
	case 6:
		[]func(*scene.Scene, func()){s.Mask, s.MaskLuminance}[c.IntN(2)](other(), inner)
	case 7:
		placed := other()
		s.Place(placed, c.transform())
		s.Place(placed, c.transform())
	}
}

// Whatever the scene, the result is an error or has numbers that readers can hold.
func FuzzExtremeNumbers(f *testing.F) {
	for seed := range uint64(testtool.Cases(7, 40)) {
		f.Add(seed)
	}
	embedded := regexp.MustCompile(`(?s)base64,[^"]*|#?c\w+-\w+|stream\n.*?endstream|xref.*`)
	unreadable := regexp.MustCompile(`NaN|Inf\b|[^.\d]\d{10}`)
	f.Fuzz(func(t *testing.T, seed uint64) {
		s := scene.New(160, 120)
		chooser{rand.New(rand.NewPCG(seed, 0)), 0.06}.draw(s, 2)
		for _, format := range []export.Format{export.SVG, export.PDF} {
			var file bytes.Buffer
			if _, err := export.Encode(t.Context(), &file, s, export.Options{Format: format, DPI: 20}); err != nil {
				continue
			}
			text := embedded.ReplaceAll(file.Bytes(), nil)
			if at := unreadable.FindIndex(text); at != nil {
				t.Errorf("%v has %q", format, text[max(at[0]-150, 0):min(at[1]+50, len(text))])
			}
		}
	})
}
