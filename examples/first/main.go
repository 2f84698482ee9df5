// First draws a small figure and writes it to the current folder in every format.
package main

import (
	"log"

	"golang.org/x/image/colornames"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func main() {
	s := scene.New(320, 200)
	s.Fill(path.RoundedRectangle(0, 0, 320, 200, 16, 16), colornames.Ivory)
	s.Fill(path.Circle(225, 70, 42), colornames.Orange)
	wave := path.Spline(path.Pt(30, 120), path.Pt(100, 55), path.Pt(190, 125), path.Pt(290, 85))
	s.Stroke(wave, colornames.Teal, outline.Pen{Width: 8, Cap: outline.RoundCap})
	text.Draw(s, "Hello, Bézier", 160, 174, text.Style{Size: 24, Anchor: text.Center})
	for _, name := range []string{"first.png", "first.svg", "first.pdf", "first.eps", "first.ps"} {
		if _, err := export.File(name, s); err != nil {
			log.Fatal(err)
		}
	}
}
