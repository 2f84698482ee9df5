package ink

import (
	"image"
	"image/color"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/internal/display"
)

// A Memo spares one goroutine from converting the same few colours again and again.
type Memo struct {
	convert func(color.NRGBA) Color
	slots   [1 << memoBits]struct {
		key   uint32 // zero if empty
		value Color
	}
}

const memoBits = 12

// NewMemo returns a memo for a method of a [Converter].
func NewMemo(convert func(color.NRGBA) Color) *Memo { return &Memo{convert: convert} }

// Convert converts an opaque colour.
func (m *Memo) Convert(r, g, b uint8) Color {
	key := 1<<24 | uint32(r)<<16 | uint32(g)<<8 | uint32(b)
	slot := &m.slots[key*0x9e3779b1>>(32-memoBits)] // Fibonacci hashing
	if slot.key != key {
		slot.key, slot.value = key, m.convert(color.NRGBA{r, g, b, 0xff})
	}
	return slot.value
}

// AppendPixels appends so many channels for each pixel of pix, which has four bytes to one.
func (m *Memo) AppendPixels(dst, pix []byte, channels int) []byte {
	for ; len(pix) >= 4; pix = pix[4:] {
		if v := m.Convert(pix[0], pix[1], pix[2]); channels == 4 {
			dst = append(dst, v[0], v[1], v[2], v[3])
		} else {
			dst = append(dst, v[0])
		}
	}
	return dst
}

// Carries reports whether m has a JPEG file whose values are those wanted.
func (c *Converter) Carries(m *display.Image) bool {
	switch {
	case m.JPEG == nil:
		return false
	case m.JPEGComponents == 4: // inks keep their values, as those of a paint do
		return c.Model == colorspace.CMYK
	case m.JPEGComponents == 1 && c.Model == colorspace.SRGB: // it would have no label
		return false
	}
	return m.JPEGProfile == nil && (!c.Converts() || c.Channels() == m.JPEGComponents && c.transform == nil)
}

// MakeGray turns pixels grey. The formula is linear, so it holds for premultiplied colours too.
func MakeGray(m *image.RGBA) {
	formula := Converter{Model: colorspace.Gray}
	for y := m.Rect.Min.Y; y < m.Rect.Max.Y; y++ {
		for row := m.Pix[m.PixOffset(m.Rect.Min.X, y):][:4*m.Rect.Dx()]; len(row) >= 4; row = row[4:] {
			v := formula.Pixel(color.NRGBA{R: row[0], G: row[1], B: row[2]})[0]
			row[0], row[1], row[2] = v, v, v
		}
	}
}
