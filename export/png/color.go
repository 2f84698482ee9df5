package png

import (
	"image"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/ink"
)

// convert gives pixels the colours of the file.
func (p picture) convert(m *image.RGBA) {
	if p.model == colorspace.Gray {
		ink.MakeGray(m)
	}
}

// colorChunks returns the label of sRGB, if it is wanted, with the gamma that older
// readers take in its stead.
func (p picture) colorChunks() []byte {
	const perceptual, gamma = "\x00", "\x00\x00\xb1\x8f" // 1/2.2, in hundred-thousandths
	if p.model != colorspace.SRGB {
		return nil
	}
	return appendChunk(appendChunk(nil, "sRGB", []byte(perceptual)), "gAMA", []byte(gamma))
}
