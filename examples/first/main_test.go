package main

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"testing"

	"github.com/casteljau/casteljau/golden"
)

func TestFirst(t *testing.T) {
	var img image.Image
	t.Run("files", func(t *testing.T) {
		t.Chdir(t.TempDir())
		main()
		for name, start := range map[string]string{
			"first.png": "\x89PNG", "first.svg": "<", "first.pdf": "%PDF", "first.eps": "%!PS-Adobe-3.0 EPSF", "first.ps": "%!PS",
		} {
			data, err := os.ReadFile(name)
			if err == nil && name == "first.png" {
				img, err = png.Decode(bytes.NewReader(data))
			}
			if err != nil || !bytes.HasPrefix(data, []byte(start)) {
				t.Errorf("%s does not start with %q: %v", name, start, err)
			}
		}
	})
	if img != nil {
		golden.Assert(t, img)
	}
}
