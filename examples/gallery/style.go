package main

import (
	"image/color"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// tolerance is how closely the figures approximate curves, in pixels.
const tolerance = 0.01

// A hue is an opaque colour, as 0xRRGGBB.
type hue uint32

// The palette.
const (
	paper  hue = 0xffffff
	rule   hue = 0xdfe3ea
	grey   hue = 0x8892a4
	ink    hue = 0x1b2437
	violet hue = 0x7048c8
	blue   hue = 0x2470d8
	teal   hue = 0x10a396
	amber  hue = 0xf0a020
	rose   hue = 0xe0405c
)

func (h hue) RGBA() (r, g, b, a uint32) { return h.alpha(255).RGBA() }

func (h hue) alpha(a uint8) color.NRGBA {
	return color.NRGBA{R: uint8(h >> 16), G: uint8(h >> 8), B: uint8(h), A: a}
}

// mix returns the colour that is i steps of n from h to other.
func (h hue) mix(other hue, i, n int) (mixed hue) {
	for shift := 0; shift < 24; shift += 8 {
		mixed |= hue((int(h>>shift&255)*(n-i)+int(other>>shift&255)*i)/n) << shift
	}
	return mixed
}

// pale returns a tint of h that stays opaque.
func (h hue) pale() hue { return paper.mix(h, 1, 7) }

// spectrum returns colour i of n, which run from violet to rose.
func spectrum(i, n int) hue {
	stops := []hue{violet, blue, teal, amber, rose, rose}
	at, steps := i*4, max(n-1, 1)
	return stops[at/steps].mix(stops[at/steps+1], at%steps, steps)
}

// page returns a white page as wide as every figure.
func page(height float64) *scene.Scene {
	s := scene.New(800, height)
	s.Fill(path.Rectangle(0, 0, 800, height), paper)
	return s
}

// pen returns a round pen.
func pen(width float64, dashes ...float64) outline.Pen {
	return outline.Pen{Width: width, Cap: outline.RoundCap, Join: outline.RoundJoin, Dashes: dashes}
}

// dots marks points with discs.
func dots(s *scene.Scene, paint scene.Paint, radius float64, points ...path.Point) {
	for _, p := range points {
		s.Fill(path.Circle(p.X, p.Y, radius), paint)
	}
}

// rings marks points with white discs that have a rim.
func rings(s *scene.Scene, paint scene.Paint, radius float64, points ...path.Point) {
	dots(s, paint, radius, points...)
	dots(s, paper, radius-1.4, points...)
}

// controlPolygon draws the control points of a curve and the lines between them.
func controlPolygon(s *scene.Scene, c bezier.Curve, paint scene.Paint) {
	s.Stroke(path.Polyline(c...), paint, pen(1.2))
	rings(s, paint, 4, c...)
}

// caption writes a name, and a remark under it, centred on x.
func caption(s *scene.Scene, x, y float64, name, remark string) {
	text.Draw(s, name, x, y, text.Style{Size: 15, Weight: text.Medium, Paint: ink, Anchor: text.Center})
	text.Draw(s, remark, x, y+19, text.Style{Size: 13, Paint: grey, Anchor: text.Center})
}

// cell returns the map to one of a row of panels, given the step between them.
func cell(i int, step float64) path.Affine { return path.Translate(float64(i)*step, 0) }
