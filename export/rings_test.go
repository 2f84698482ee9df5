package export_test

import (
	"fmt"
	"image/color"
	"math/rand/v2"
	"path/filepath"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// ringedShapes returns a grid of shapes that fill little of their control points' bounds,
// so that some rings of their radial gradients miss them.
func ringedShapes(seed uint64) *scene.Scene {
	random := rand.New(rand.NewPCG(seed, 1))
	point := func(lo, hi float64) path.Point {
		return path.Pt(lo+(hi-lo)*random.Float64(), lo+(hi-lo)*random.Float64())
	}
	s := scene.New(400, 400)
	for i := range 25 {
		p, control, end, edge := path.Polyline(point(40, 80)), point(0, 80), point(0, 20), point(0.2, 0.8).X
		p.CubicTo(control.X, 0, 0, control.Y, end.X, end.Y)
		g := scene.RadialGradient{Center: point(-60, 140), Radius: point(35, 60).X, FocusOffset: point(-18, 18), FocusRadius: point(0, 6).X,
			Spread: scene.Spread(random.IntN(3)),
			Stops:  []scene.Stop{{Color: red}, {Offset: edge, Color: green}, {Offset: edge, Color: blue}, {Offset: 1, Color: color.White}}}
		s.Transform(path.Translate(float64(i%5*80), float64(i/5*80)), func() { s.Fill(p, g) })
	}
	return s
}

func TestRingsThatMissAShapeLeaveItAlone(t *testing.T) {
	for seed := range uint64(testtool.Cases(1, 3)) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			s := ringedShapes(seed)
			want, err := raster.Render(t.Context(), s, raster.Options{})
			if err != nil {
				t.Fatal(err)
			}
			for _, name := range []string{"rings.eps", "rings.pdf"} {
				name = filepath.Join(t.ArtifactDir(), name)
				if _, err := export.File(name, s); err != nil {
					t.Fatal(err)
				}
				readback.Check(t, name, readback.Tolerance{Edge: 0.25, Share: 0.0003}, want)
			}
		})
	}
}
