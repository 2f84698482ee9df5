package gg

import (
	"bytes"
	"image"
	"image/jpeg"
	stdpng "image/png"
	"io"
	"os"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/png"
)

// LoadImage reads a PNG or JPEG file, or one in any other format that is
// registered with package image.
func LoadImage(path string) (image.Image, error) {
	return load(path, func(r io.Reader) (image.Image, error) {
		m, _, err := image.Decode(r)
		return m, err
	})
}

// LoadPNG reads a PNG file.
func LoadPNG(path string) (image.Image, error) { return load(path, stdpng.Decode) }

// LoadJPG reads a JPEG file.
func LoadJPG(path string) (image.Image, error) { return load(path, jpeg.Decode) }

func load(name string, decode func(io.Reader) (image.Image, error)) (image.Image, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	return decode(bytes.NewReader(data))
}

// SavePNG writes an image to a PNG file. If it fails, an existing file stays as it was.
func SavePNG(path string, im image.Image) error {
	return export.WriteFile(path, func(w io.Writer) error { return png.EncodeImage(w, im) })
}

// SaveJPG is SavePNG for a JPEG file, with a quality from 1 to 100.
func SaveJPG(path string, im image.Image, quality int) error {
	return export.WriteFile(path, func(w io.Writer) error { return jpeg.Encode(w, im, &jpeg.Options{Quality: quality}) })
}
