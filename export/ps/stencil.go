package ps

import (
	"image"
	"slices"

	"github.com/casteljau/casteljau/export/internal/deflate"
)

// A stencil has a bit for each pixel of an image, which is set if the pixel is not to be painted.
type stencil struct {
	bits   []byte
	stride int
}

func newStencil(size image.Point) stencil {
	stride := (size.X + 7) / 8
	return stencil{make([]byte, stride*size.Y), stride}
}

// set makes the rows from top on let through the pixels of m that are not transparent.
func (s stencil) set(m *image.NRGBA, top int) {
	for y := max(0, -top); y < min(m.Rect.Dy(), len(s.bits)/s.stride-top); y++ {
		bits, pixels := s.bits[(top+y)*s.stride:][:s.stride], m.Pix[y*m.Stride:]
		clear(bits)
		for x := range m.Rect.Dx() {
			if pixels[4*x+3] == 0 {
				bits[x/8] |= 0x80 >> (x % 8)
			}
		}
	}
}

// stencilSource stores a stencil and returns its source, or nothing if it lets all through.
func (d *document) stencilSource(s stencil) string {
	if !slices.ContainsFunc(s.bits, func(b byte) bool { return b != 0 }) {
		return ""
	}
	return d.source(deflate.AppendZlib(nil, s.bits), "/FlateDecode")
}
