// Card makes card.png from a photo, an emoji font and a title: card PHOTO.jpg FONT TITLE
package main

import (
	"errors"
	"image/color"
	"log"
	"os"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func main() {
	if len(os.Args) != 4 {
		log.Fatal("usage: card PHOTO.jpg EMOJI-FONT TITLE")
	}
	data, readErr := os.ReadFile(os.Args[1])
	photo, photoErr := scene.NewJPEG(data)
	emoji, fontErr := text.LoadFont(os.Args[2])
	s := scene.New(600, 315)
	s.ImageIn(photo, path.XYWH(0, 0, 600, 315), scene.Cover, scene.Smooth)
	s.DropShadow(scene.Shadow{Offset: path.Pt(0, 4), Blur: 8, Color: color.NRGBA{A: 160}}, func() {
		s.Fill(path.RoundedRectangle(30, 185, 540, 104, 14, 14), color.White)
	})
	text.Draw(s, os.Args[3], 52, 237, text.Style{Size: 28, Weight: text.Bold, Fallback: []*text.Font{emoji},
		VerticalAnchor: text.Middle, Width: 496, MaxLines: 2, Ellipsis: "…"})
	if _, err := export.File("card.png", s); err != nil {
		log.Fatal(errors.Join(readErr, photoErr, fontErr, err))
	}
}
