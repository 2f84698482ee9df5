package png

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"io"
	"sync"

	"github.com/casteljau/casteljau/export/internal/deflate"
	"github.com/casteljau/casteljau/internal/parallel"
)

const signature = "\x89PNG\r\n\x1a\n"

var errWriterPanicked = errors.New("the writer panicked")

// A writer takes the strips of a picture from any goroutine, in any order, and
// writes the file. No call waits for another strip to arrive, so one that never
// does cannot block the rest.
type writer struct {
	format    format
	size      image.Point
	ancillary []byte // the chunks that describe the picture
	stripRows int

	spareMu     sync.Mutex
	compressors []*compressor
	buffers     [][]byte

	gate    parallel.Gate // guards the rest
	out     io.Writer
	waiting map[int]part // by top row
	nextRow int
	sum     deflate.Checksum
	err     error
}

func newWriter(out io.Writer, f format, size image.Point, ancillary []byte) *writer {
	return &writer{
		format: f, size: size, ancillary: ancillary, stripRows: stripRows(size.X),
		out: out, waiting: map[int]part{}, sum: deflate.EmptySum,
	}
}

// add compresses the strip that starts at row top, and writes what is ready.
// After a failed write it returns that error, and writes no more.
func (w *writer) add(top int, strip bitmap) error {
	c, buffer := w.borrow()
	if top == 0 {
		buffer = append(buffer, deflate.ZlibHeader...)
	}
	p := c.compress(buffer, strip, top+strip.size.Y == w.size.Y)
	w.spareMu.Lock()
	w.compressors = append(w.compressors, c)
	w.spareMu.Unlock()

	err := errWriterPanicked
	w.gate.Do(func() {
		w.waiting[top] = p
		w.writeReady()
		err = w.err
	})
	return err
}

func (w *writer) writeReady() {
	for w.err == nil {
		p, ok := w.waiting[w.nextRow]
		if !ok {
			return
		}
		delete(w.waiting, w.nextRow)
		w.writePart(p)
	}
}

// borrow returns a compressor, and a buffer with an IDAT chunk begun.
func (w *writer) borrow() (c *compressor, buffer []byte) {
	w.spareMu.Lock()
	defer w.spareMu.Unlock()
	if n := len(w.compressors) - 1; n >= 0 {
		c, w.compressors = w.compressors[n], w.compressors[:n]
	} else {
		c = newCompressor(w.format, w.size.X)
	}
	if n := len(w.buffers) - 1; n >= 0 {
		buffer, w.buffers = w.buffers[n][:0], w.buffers[:n]
	}
	return c, beginChunk(buffer, "IDAT")
}

func (w *writer) writePart(p part) {
	if w.nextRow == 0 {
		w.write(w.head())
	}
	w.sum = w.sum.Join(p.sum, p.size)
	w.nextRow += min(w.stripRows, w.size.Y-w.nextRow)
	if w.nextRow < w.size.Y {
		p.data = endChunk(p.data, 0)
	} else {
		p.data = endChunk(binary.BigEndian.AppendUint32(p.data, uint32(w.sum)), 0)
		p.data = appendChunk(p.data, "IEND", nil)
	}
	w.write(p.data)
	w.spareMu.Lock()
	w.buffers = append(w.buffers, p.data)
	w.spareMu.Unlock()
}

func (w *writer) write(b []byte) {
	if w.err != nil {
		return
	}
	n, err := w.out.Write(b)
	if err == nil && n < len(b) {
		err = io.ErrShortWrite
	}
	if err != nil {
		w.err = fmt.Errorf("writing the file: %w", err)
	}
}

// head returns all that comes before the pixels.
func (w *writer) head() []byte {
	b := appendChunk([]byte(signature), "IHDR",
		append(pair(uint32(w.size.X), uint32(w.size.Y)), byte(w.format.depth), byte(w.format.colorType), 0, 0, 0))
	b = append(b, w.ancillary...)
	if w.format.colorType == indexed {
		colors, alphas := w.format.palette.chunks()
		if b = appendChunk(b, "PLTE", colors); len(alphas) > 0 {
			b = appendChunk(b, "tRNS", alphas)
		}
	}
	return b
}

func pair(x, y uint32) []byte {
	return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, x), y)
}

func appendChunk(b []byte, name string, data []byte) []byte {
	return endChunk(append(beginChunk(b, name), data...), len(b))
}

func beginChunk(b []byte, name string) []byte { return append(append(b, 0, 0, 0, 0), name...) }

// endChunk gives the chunk that begins at b[start:] its length and checksum.
func endChunk(b []byte, start int) []byte {
	binary.BigEndian.PutUint32(b[start:], uint32(len(b)-start-8))
	return binary.BigEndian.AppendUint32(b, crc32.ChecksumIEEE(b[start+4:]))
}
