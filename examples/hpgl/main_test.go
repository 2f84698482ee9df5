package main

import (
	"image/color"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// The page is 100 by 50 mm, which is 4000 by 2000 steps with y up.
func TestPlot(t *testing.T) {
	s := scene.New(100*scene.Millimeter, 50*scene.Millimeter)
	s.Transform(path.Scale(scene.Millimeter, scene.Millimeter), func() {
		ring, _ := path.Parse("M10 10H30V30ZM25 15H28V18Z")
		s.Fill(path.Polygon(path.Pt(0, 0), path.Pt(1, 0), path.Pt(0, 1)), color.White)
		s.FillEvenOdd(ring, color.NRGBA{R: 0xff, A: 0x33})
		s.Stroke(path.Polyline(path.Pt(0, 45), path.Pt(25, 45)), color.Black, outline.Pen{Width: 0.5, Dashes: []float64{10, 5}})
	})
	var got strings.Builder
	if warnings, err := plot(t.Context(), &got, s); err != nil || warnings != nil {
		t.Fatal(warnings, err)
	}
	const want = `IN;NP2;TR0;IW0,0,4000,2000;
SP0;PU0,2000;PM0;PD40,2000;PD0,1960;PD0,2000;PM2;FP1;
PC1,255,204,204;SP1;PU400,1600;PM0;PD1200,1600;PD1200,800;PD400,1600;PM1;PU1000,1400;PD1120,1400;PD1120,1280;PD1000,1400;PM2;FP0;
PC1,0,0,0;SP1;PW0.500;LA1,1,2,2,3,4;PU0,200;PD400,200;PU600,200;PD1000,200;
PU;SP0;
`
	if got.String() != want {
		t.Errorf("got\n%swant\n%s", &got, want)
	}
}
