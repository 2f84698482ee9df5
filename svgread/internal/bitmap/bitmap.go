// Package bitmap decodes the images that a document embeds or refers to.
package bitmap

import (
	"encoding/binary"
	"errors"
	"image"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"strings"

	"golang.org/x/image/bmp"
	"golang.org/x/image/webp"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// A Bitmap is a decoded image.
type Bitmap struct {
	Image *scene.Image
	// Upright maps the pixels to a rectangle of Size at the origin, turned the
	// way that the camera was held.
	Upright path.Affine
	Size    path.Point
}

// Decode reads a PNG, JPEG, GIF, WebP or BMP file. The formats are named here, and
// not taken from package image's registry, so that the same files are accepted
// whatever else a program links.
func Decode(data string, b *budget.Budget) (Bitmap, error) {
	var decodeConfig func(io.Reader) (image.Config, error)
	var decode func(io.Reader) (image.Image, error)
	switch {
	case strings.HasPrefix(data, "\x89PNG"):
		decodeConfig, decode = png.DecodeConfig, png.Decode
	case strings.HasPrefix(data, "\xff\xd8"):
		decodeConfig = jpeg.DecodeConfig
	case strings.HasPrefix(data, "GIF8"):
		decodeConfig, decode = gif.DecodeConfig, gif.Decode
	case strings.HasPrefix(data, "RIFF"):
		decodeConfig, decode = webp.DecodeConfig, webp.Decode
	case strings.HasPrefix(data, "BM"):
		decodeConfig, decode = bmp.DecodeConfig, bmp.Decode
	default:
		return Bitmap{}, errors.New("it is not a PNG, JPEG, GIF, WebP, BMP or SVG image")
	}
	config, err := decodeConfig(strings.NewReader(data))
	if err != nil {
		return Bitmap{}, err
	}
	if !b.Spend(budget.ImagePixels, int64(config.Width)*int64(config.Height)) {
		return Bitmap{}, b.Err()
	}
	size := path.Pt(float64(config.Width), float64(config.Height))
	if decode == nil {
		m, err := scene.NewJPEG([]byte(data))
		upright := orient(exifOrientation(data), size)
		return Bitmap{m, upright, path.Rect{Max: size}.Transform(upright).Max}, err
	}
	pixels, err := decode(strings.NewReader(data))
	if err != nil {
		return Bitmap{}, err
	}
	// The first frame of a GIF may cover only a part of the picture.
	if whole := image.Rect(0, 0, config.Width, config.Height); pixels.Bounds() != whole {
		full := image.NewNRGBA(whole)
		draw.Draw(full, whole, pixels, image.Point{}, draw.Src)
		pixels = full
	}
	m, err := scene.NewImage(pixels)
	return Bitmap{Image: m, Size: size}, err
}

// orient returns the map for one of the eight orientations of Exif.
func orient(orientation uint16, size path.Point) path.Affine {
	w, h := size.X, size.Y
	switch orientation {
	case 2:
		return path.Matrix(-1, 0, 0, 1, w, 0)
	case 3:
		return path.Matrix(-1, 0, 0, -1, w, h)
	case 4:
		return path.Matrix(1, 0, 0, -1, 0, h)
	case 5:
		return path.Matrix(0, 1, 1, 0, 0, 0)
	case 6:
		return path.Matrix(0, 1, -1, 0, h, 0)
	case 7:
		return path.Matrix(0, -1, -1, 0, h, w)
	case 8:
		return path.Matrix(0, -1, 1, 0, 0, w)
	}
	return path.Affine{}
}

// exifOrientation returns the orientation that a JPEG file records, or 0.
func exifOrientation(data string) uint16 {
	const app1, startOfScan = 0xe1, 0xda
	for data = data[2:]; len(data) >= 4 && data[0] == 0xff && data[1] != startOfScan; {
		end := min(max(2+int(data[2])<<8+int(data[3]), 4), len(data))
		if tiff, ok := strings.CutPrefix(data[4:end], "Exif\x00\x00"); ok && data[1] == app1 {
			return tiffOrientation([]byte(tiff))
		}
		data = data[end:]
	}
	return 0
}

func tiffOrientation(tiff []byte) uint16 {
	const headerSize, entrySize, orientationTag = 8, 12, 0x112
	if len(tiff) < headerSize {
		return 0
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	start := order.Uint32(tiff[4:])
	if int64(start)+2 > int64(len(tiff)) {
		return 0
	}
	entries := tiff[start+2:]
	for n := order.Uint16(tiff[start:]); n > 0 && len(entries) >= entrySize; n-- {
		if order.Uint16(entries) == orientationTag {
			return order.Uint16(entries[8:])
		}
		entries = entries[entrySize:]
	}
	return 0
}
