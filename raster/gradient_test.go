package raster_test

import (
	"fmt"
	"image/color"
	"math"
	"testing"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func stopColor(stops []scene.Stop, spread scene.Spread, t float64) levels {
	switch {
	case math.IsNaN(t):
		return levels{}
	case spread == scene.Repeat:
		t -= math.Floor(t)
	case spread == scene.Reflect:
		t = math.Abs(math.Remainder(t, 2))
	}
	from, to, share := stops[0], stops[0], 0.0
	for i, s := range stops {
		if t >= s.Offset {
			from, to, share = s, stops[min(i+1, len(stops)-1)], 0
		}
	}
	if to.Offset > from.Offset {
		share = (t - from.Offset) / (to.Offset - from.Offset)
	}
	a, b := from.Color.(color.NRGBA), to.Color.(color.NRGBA)
	mix := func(x, y uint8) float64 { return float64(x)*(1-share) + float64(y)*share }
	alpha := mix(a.A, b.A) / 255
	return levels{mix(a.R, b.R) * alpha, mix(a.G, b.G) * alpha, mix(a.B, b.B) * alpha, 255 * alpha}
}

// radialParameter is the largest t whose circle passes through p, or NaN.
func radialParameter(g scene.RadialGradient, p path.Point) float64 {
	p, d, dr := p.Sub(g.Center.Add(g.FocusOffset)), g.FocusOffset.Mul(-1), g.Radius-g.FocusRadius
	a, b, c := d.Dot(d)-dr*dr, p.Dot(d)+g.FocusRadius*dr, p.Dot(p)-g.FocusRadius*g.FocusRadius
	roots := []float64{(b + math.Sqrt(b*b-a*c)) / a, (b - math.Sqrt(b*b-a*c)) / a}
	if a == 0 {
		roots = []float64{c / b / 2}
	}
	best := math.NaN()
	for _, t := range roots {
		if g.FocusRadius+t*dr >= 0 && !(t < best) {
			best = t
		}
	}
	return best
}

func TestGradientsFollowTheirFormulas(t *testing.T) {
	m := path.Matrix(1.1, 0.23, -0.31, 0.9, 7.3, -4.1)
	back, _ := m.Invert()
	centre := path.Pt(61.37, 40.21)
	stop := func(offset float64, c color.NRGBA) scene.Stop { return scene.Stop{Offset: offset, Color: c} }
	for i, stops := range [][]scene.Stop{
		{stop(0, red), stop(1, color.NRGBA{0, 255, 255, 0})},
		{stop(0.1, red), stop(0.3, green), stop(0.3, color.NRGBA{9, 9, 200, 90}), stop(0.6, red), stop(0.61, blue)},
		{stop(0, blue), stop(0, red), stop(1, green), stop(1, blue)},
	} {
		for spread := scene.Pad; spread <= scene.Reflect; spread++ {
			check := func(name string, paint scene.Paint, parameter func(path.Point) float64) {
				t.Run(fmt.Sprint(name, "/stops", i, "/spread", spread), func(t *testing.T) {
					// The smaller page is below the size at which a table is built.
					for _, side := range []float64{130, 12} {
						got := draw(t, side, side, func(s *scene.Scene) { s.Fill(path.Rectangle(0, 0, side, side), paint) })
						compare(t, got, 1.5, func(p path.Point) levels { return stopColor(stops, spread, parameter(back.Apply(p))) })
					}
				})
			}
			d := path.Pt(31.3, 17.7)
			check("linear", scene.LinearGradient{From: centre, To: centre.Add(d), Stops: stops, Spread: spread, Transform: m},
				func(p path.Point) float64 { return p.Sub(centre).Dot(d) / d.Dot(d) })
			for name, g := range map[string]scene.RadialGradient{
				"centred":   {Radius: 33},
				"focal":     {Radius: 33, FocusOffset: path.Pt(-11, 17), FocusRadius: 4},
				"shrinking": {Radius: 5, FocusOffset: path.Pt(7, 3), FocusRadius: 40},
				"touching":  {Radius: 25, FocusOffset: path.Pt(15, 20)},
				"cone":      {Radius: 18, FocusOffset: path.Pt(-40, 9), FocusRadius: 6},
				"strip":     {Radius: 12, FocusOffset: path.Pt(-30, -9), FocusRadius: 12},
			} {
				g.Center, g.Stops, g.Spread, g.Transform = centre, stops, spread, m
				check(name, g, func(p path.Point) float64 { return radialParameter(g, p) })
			}
			for _, sweep := range []float64{2 * math.Pi, 1.3, -2} {
				g := scene.SweepGradient{Center: centre, Start: 0.4, Sweep: sweep, Stops: stops, Spread: spread, Transform: m}
				check(fmt.Sprint("sweep", sweep), g, func(p path.Point) float64 {
					angle := (math.Atan2(p.Y-centre.Y, p.X-centre.X) - g.Start) * math.Copysign(1, sweep)
					return math.Mod(angle+4*math.Pi, 2*math.Pi) / math.Abs(sweep)
				})
			}
		}
	}
}
