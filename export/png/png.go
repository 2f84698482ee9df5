// Package png writes scenes and images as PNG files.
package png

import (
	"image"
	"image/png"
	"io"
)

// EncodeImage writes m to w as a PNG file.
func EncodeImage(w io.Writer, m image.Image) error { return png.Encode(w, m) }
