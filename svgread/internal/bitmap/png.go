package bitmap

import (
	"bytes"
	"compress/flate"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"hash/adler32"
	"hash/crc32"
	"image"
	"image/png"
	"io"

	"github.com/casteljau/casteljau/svgread/internal/budget"
)

const (
	pngSignature = "\x89PNG\r\n\x1a\n"
	// The bits of a colour type.
	usesPalette, usesColor, usesAlpha = 1, 2, 4
)

var errDamagedPNG = errors.New("the PNG file is cut short or damaged")

// A pngFile holds the chunks that decide how a PNG file looks.
type pngFile struct {
	chunks  map[string][]byte // the first sound one of each name
	pixels  [][]byte          // the data of the IDAT chunks
	suspect bool              // one of those fails its check
}

// readPNG takes chunks in any order, and as far as the file goes.
func readPNG(file []byte) pngFile {
	f := pngFile{chunks: map[string][]byte{}}
	for rest := bytes.TrimPrefix(file, []byte(pngSignature)); len(rest) >= 8; {
		end := int(min(8+uint64(binary.BigEndian.Uint32(rest)), uint64(len(rest))))
		name, data := string(rest[4:8]), rest[8:end]
		sound := end+4 <= len(rest) && crc32.ChecksumIEEE(rest[4:end]) == binary.BigEndian.Uint32(rest[end:])
		switch name {
		case "IEND":
			return f
		case "IDAT":
			f.pixels, f.suspect = append(f.pixels, data), f.suspect || !sound
		case "IHDR", "PLTE", "tRNS", "cICP", "iCCP", "sRGB", "gAMA", "cHRM", "eXIf":
			// What describes the pixels counts only before them.
			if sound && f.chunks[name] == nil && f.pixels == nil {
				f.chunks[name] = data
			}
		}
		rest = rest[min(end+4, len(rest)):]
	}
	return f
}

func decodePNG(file []byte, b *budget.Budget) (Bitmap, error) {
	f := readPNG(file)
	start := f.start()
	config, err := png.DecodeConfig(bytes.NewReader(appendChunk(start, "IDAT", nil)))
	if err == nil {
		err = pay(b, config.Width, config.Height)
	}
	if err != nil {
		return Bitmap{}, err
	}
	var flaw error
	pixels, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		pixels, flaw, err = f.decodeMended(config)
	}
	if err != nil {
		return Bitmap{}, err
	}
	out, err := finish(pixels, f.toSRGB(b), f.chunks["eXIf"], b)
	out.Flaw = flaw
	return out, err
}

// start returns a file up to its pixels, with just the chunks that its colour type allows.
func (f pngFile) start() []byte {
	header := f.chunks["IHDR"]
	out := appendChunk([]byte(pngSignature), "IHDR", header)
	if len(header) != 13 {
		return out
	}
	depth, kind, clear := header[8], header[9], f.chunks["tRNS"]
	switch {
	case kind&usesPalette != 0:
		palette := f.chunks["PLTE"]
		colors := min(len(palette)/3, 1<<min(depth, 8))
		out, clear = appendChunk(out, "PLTE", palette[:3*colors]), clear[:min(len(clear), colors)]
	case kind&usesAlpha != 0 || len(clear) != 2*f.colorChannels():
		clear = nil
	}
	if len(clear) > 0 {
		out = appendChunk(out, "tRNS", clear)
	}
	return out
}

func (f pngFile) colorChannels() int { return 1 + int(f.chunks["IHDR"][9]&usesColor) }

// decodeMended decodes a copy of the file that has only what the pixels need, and as much
// of that as they need. The flaw is set if some are missing or may be wrong.
func (f pngFile) decodeMended(config image.Config) (m image.Image, flaw, err error) {
	const zlibHeaderSize = 2
	packed := bytes.Join(f.pixels, nil)
	source := bytes.NewReader(packed[min(zlibHeaderSize, len(packed)):])
	inflater, want := flate.NewReader(source), f.rowBytes(config)
	rows, _ := io.ReadAll(io.LimitReader(inflater, want)) // an error shows as missing rows
	if len(rows) == 0 {
		return nil, nil, errDamagedPNG
	}
	// Either of the two checks vouches for the data.
	if int64(len(rows)) < want || f.suspect && !bytes.HasSuffix(packed, binary.BigEndian.AppendUint32(nil, adler32.Checksum(rows))) {
		flaw = errDamagedPNG
	}
	var stored bytes.Buffer
	w, _ := zlib.NewWriterLevel(&stored, zlib.NoCompression) // the level is valid, and a buffer cannot fail
	_, _ = w.Write(rows)
	_, _ = io.CopyN(w, zeros{}, want-int64(len(rows)))
	_ = w.Close()
	m, err = png.Decode(bytes.NewReader(appendChunk(appendChunk(f.start(), "IDAT", stored.Bytes()), "IEND", nil)))
	if err == nil && int64(len(rows)) < want && !f.interlaced() {
		whole := image.Rect(0, 0, config.Width, int(int64(len(rows))/(want/int64(config.Height))))
		m = onCanvas(m.(subImager).SubImage(whole), image.Point{}, config)
	}
	return m, flaw, err
}

// A subImager is any image of the standard library.
type subImager interface {
	SubImage(image.Rectangle) image.Image
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func (f pngFile) interlaced() bool { return f.chunks["IHDR"][12] != 0 }

// rowBytes returns the size of all the rows, each with the byte that names its filter.
func (f pngFile) rowBytes(config image.Config) (total int64) {
	depth, kind := f.chunks["IHDR"][8], f.chunks["IHDR"][9]
	bits := int64(depth)
	if kind&usesPalette == 0 {
		bits *= int64(f.colorChannels()) + int64(kind&usesAlpha/usesAlpha)
	}
	type pass struct{ left, top, across, down int64 }
	passes := []pass{{0, 0, 1, 1}}
	if f.interlaced() {
		passes = []pass{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}}
	}
	for _, p := range passes {
		width, height := (int64(config.Width)-p.left+p.across-1)/p.across, (int64(config.Height)-p.top+p.down-1)/p.down
		if width > 0 {
			total += height * (1 + (width*bits+7)/8)
		}
	}
	return total
}

func appendChunk(dst []byte, name string, data []byte) []byte {
	dst = binary.BigEndian.AppendUint32(dst, uint32(len(data)))
	start := len(dst)
	dst = append(append(dst, name...), data...)
	return binary.BigEndian.AppendUint32(dst, crc32.ChecksumIEEE(dst[start:]))
}
