package bitmap

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"

	"golang.org/x/image/webp"

	"github.com/casteljau/casteljau/internal/images/icc"
	"github.com/casteljau/casteljau/internal/images/video"
	"github.com/casteljau/casteljau/svgread/internal/budget"
)

const frameHeaderSize = 16 // of an animation: its place, size, duration and flags

func decodeWebP(file []byte, b *budget.Budget) (Bitmap, error) {
	config, err := webp.DecodeConfig(bytes.NewReader(file))
	if err == nil {
		err = pay(b, config.Width, config.Height)
	}
	if err != nil {
		return Bitmap{}, err
	}
	chunks := riffChunks(file[len("RIFF....WEBP"):])
	place, parts := image.Rect(0, 0, config.Width, config.Height), chunks
	if frame := chunks["ANMF"]; len(frame) >= frameHeaderSize {
		number := func(i int) int { return int(binary.LittleEndian.Uint32(frame[3*i:]) & 0xffffff) }
		within := image.Rect(0, 0, number(2)+1, number(3)+1).Add(image.Pt(2*number(0), 2*number(1)))
		if !within.In(place) {
			return Bitmap{}, errors.New("the first frame of the WebP file lies outside its picture")
		}
		place, parts = within, riffChunks(frame[frameHeaderSize:])
	}
	pixels, err := webp.Decode(bytes.NewReader(still(parts, place.Size())))
	if err != nil {
		return Bitmap{}, err
	}
	return finish(onCanvas(video.ToRGB(pixels), place.Min, config), icc.Embedded(chunks["ICCP"], 3), nil, b)
}

// riffChunks returns the first chunk of each name that matters.
func riffChunks(data []byte) map[string][]byte {
	chunks := map[string][]byte{"ANMF": nil, "ICCP": nil, "ALPH": nil, "VP8 ": nil, "VP8L": nil}
	for len(data) >= 8 {
		end := int(min(8+uint64(binary.LittleEndian.Uint32(data[4:])), uint64(len(data))))
		if known, matters := chunks[string(data[:4])]; matters && known == nil {
			chunks[string(data[:4])] = data[8:end]
		}
		data = data[min(end+end&1, len(data)):]
	}
	return chunks
}

// still returns a file of the one picture in chunks, as package webp takes it.
func still(chunks map[string][]byte, size image.Point) []byte {
	const hasAlpha = 0x10
	header, names := make([]byte, 4, 12), []string{"VP8 "}
	if chunks["VP8L"] != nil {
		names = []string{"VP8L"}
	} else if chunks["ALPH"] != nil {
		header[0], names = hasAlpha, []string{"ALPH", "VP8 "}
	}
	header = binary.LittleEndian.AppendUint64(header, uint64(size.X-1)|uint64(size.Y-1)<<24)[:10]
	body := appendRIFFChunk([]byte("WEBP"), "VP8X", header)
	for _, name := range names {
		body = appendRIFFChunk(body, name, chunks[name])
	}
	return appendRIFFChunk(nil, "RIFF", body)
}

func appendRIFFChunk(dst []byte, name string, data []byte) []byte {
	dst = binary.LittleEndian.AppendUint32(append(dst, name...), uint32(len(data)))
	return append(append(dst, data...), make([]byte, len(data)&1)...)
}
