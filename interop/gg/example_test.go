package gg_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/casteljau/casteljau/interop/gg"
)

func Example() {
	face, err := gg.ParseFontFace(goregular.TTF, 32)
	if err != nil {
		log.Fatal(err)
	}
	dc := gg.NewContext(200, 200)
	dc.SetHexColor("#246")
	dc.DrawCircle(100, 100, 90)
	dc.Fill()
	dc.SetRGB(1, 1, 1)
	dc.SetFontFace(face)
	dc.DrawStringAnchored("Hello", 100, 100, 0.5, 0.35)

	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(dc.SavePNG(filepath.Join(dir, "hello.png")), dc.SavePDF(filepath.Join(dir, "hello.pdf")), os.RemoveAll(dir))
	// Output: <nil> <nil> <nil>
}
