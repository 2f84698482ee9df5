package ps_test

import (
	"bytes"
	"context"
	"fmt"
	"image/color"
	"io"
	"log"
	"strings"

	"github.com/casteljau/casteljau/export/ps"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// Translucent shapes stay vectors, so there is no warning.
func ExampleEncodeEPS() {
	s := scene.New(80*scene.Millimeter, 2*scene.Inch)
	s.Fill(path.Circle(120, 96, 70), color.NRGBA{R: 220, A: 128})
	s.Fill(path.Circle(180, 96, 70), color.NRGBA{B: 220, A: 128})

	var file bytes.Buffer
	warnings, err := ps.EncodeEPS(context.Background(), &file, s, ps.Options{Title: "Two discs"})
	if err != nil {
		log.Fatal(err)
	}
	header, _, _ := strings.Cut(file.String(), "%%Creator")
	fmt.Print(header, len(warnings), " warnings")
	// Output:
	// %!PS-Adobe-3.0 EPSF-3.0
	// %%BoundingBox: 0 0 227 144
	// %%HiResBoundingBox: 0 0 226.7717 144
	// 0 warnings
}

// A blend mode on the second page needs a bitmap.
func ExampleEncode() {
	first, second := scene.New(200, 100), scene.New(100, 200)
	first.Fill(path.Circle(50, 50, 40), color.Black)
	second.Layer(1, scene.BlendMultiply, func() { second.Place(first, path.Affine{}) })

	warnings, err := ps.Encode(context.Background(), io.Discard, []*scene.Scene{first, second}, ps.Options{DPI: 600})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(warnings[0].Message)
	// Output: PostScript has no blend modes, so a part of the page is a bitmap of 600 dpi
}
