package display

import (
	"image"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// An Image is a bitmap of at least one pixel.
type Image struct {
	// Pixels has its origin at (0, 0) and no padding between rows.
	Pixels *image.NRGBA
	Opaque bool
	// JPEG, if set, is the file that Pixels was decoded from, with
	// JPEGComponents channels: 1 (grey), 3 (colour) or 4 (CMYK).
	JPEG           []byte
	JPEGComponents int
	// JPEGProfile, if set, is the ICC profile that took the file's colours to Pixels.
	JPEGProfile []byte
	// Drawn is set if the pixels were drawn from operations, to stand in for them.
	Drawn bool
	// Soft is set if those were so blurred, at the edges too, that finer pixels would show no more.
	Soft bool
}

// Rect returns the area that the image covers in user space.
func (m *Image) Rect() path.Rect {
	return path.XYWH(0, 0, float64(m.Pixels.Rect.Dx()), float64(m.Pixels.Rect.Dy()))
}

// Stretch returns how long m makes the sides of a pixel.
func Stretch(m path.Affine) (width, height float64) {
	a, b, c, d, _, _ := m.Coefficients()
	return fp.Hypot(a, b), fp.Hypot(c, d)
}
