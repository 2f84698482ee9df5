package png

import (
	"strings"

	"github.com/casteljau/casteljau/export/internal/xmp"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/scene"
)

// ancillary returns the chunks that describe a picture.
func (p picture) ancillary() []byte {
	const unitMeter = 1
	dots := dotsPerMeter(p.opts.DPI)
	return append(appendChunk(p.colorChunks(), "pHYs", append(pair(dots, dots), unitMeter)), metadataChunks(p.scene.Metadata())...)
}

// metadataChunks returns the text chunks of m. PNG has no keyword for alternative
// text, so that takes an XMP packet.
func metadataChunks(m scene.Metadata) []byte {
	var chunks []byte
	add := func(keyword, text string) {
		if text = strings.ToValidUTF8(strings.ReplaceAll(text, "\x00", ""), "\uFFFD"); text != "" {
			const plain = "\x00\x00\x00\x00\x00" // not compressed, in no particular language
			chunks = appendChunk(chunks, "iTXt", []byte(keyword+plain+text))
		}
	}
	add("Title", m.Title)
	add("Author", m.Author)
	add("Description", m.Description)
	if m.AltText != "" {
		add("XML:com.adobe.xmp", string(xmp.Packet(display.Metadata(m))))
	}
	return chunks
}
