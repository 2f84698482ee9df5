package main

import (
	"image"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/casteljau/casteljau/golden"
)

func TestCard(t *testing.T) {
	here, _ := os.Getwd()
	var img image.Image
	t.Run("file", func(t *testing.T) {
		t.Chdir(t.TempDir())
		defer func(args []string) { os.Args = args }(os.Args)
		os.Args = []string{"card", filepath.Join(here, "testdata/hills.jpg"), filepath.Join(here, "../../text/testdata/fonts/cbdt.ttf"),
			"Why we ❤\ufe0f the hills at dawn 😀 and nine other reasons to set an alarm for four in the morning"}
		main()
		file, err := os.Open("card.png")
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = file.Close() }() // it is only read
		img, err = png.Decode(file)
		if err != nil {
			t.Fatal(err)
		}
	})
	if img != nil {
		golden.Assert(t, img)
	}
}
