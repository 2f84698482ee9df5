package tiff

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/strips"
)

// A file is a page with the way that its pixels are stored.
type file struct {
	*strips.Page
	alpha strips.Alpha
	sizes []uint32 // of the compressed strips
}

var errTooLarge = errors.New("the file is larger than the 4 GB that TIFF can index: lower the DPI")

func (f *file) channels() int {
	if f.alpha == strips.Straight {
		return 4
	}
	return f.Ink.Channels()
}

func (f *file) bilevel() bool { return f.Ink.Model == colorspace.Bilevel }

// stripRows returns a height that gives a strip enough bytes to compress well.
func (f *file) stripRows() int {
	const enough = 128 << 10
	rows := 8
	for rows < 256 && rows*f.Size.X*f.channels() < enough {
		rows *= 2
	}
	return rows
}

// measure finds the sizes of the strips. It returns them, unless they pass a limit.
func (f *file) measure(ctx context.Context, mostHeld int64) (held [][]byte, err error) {
	f.sizes = nil
	var total int64
	err = f.Draw(ctx, f.stripRows(), f.alpha, f.newEncoder, func(strip []byte) error {
		f.sizes, total = append(f.sizes, uint32(len(strip))), total+int64(len(strip))
		if held = append(held, bytes.Clone(strip)); total > mostHeld {
			held = nil
		}
		if total > math.MaxUint32 {
			return errTooLarge
		}
		return nil
	})
	return held, err
}

// write writes the measured file, and draws it again if its strips are not held.
func (f *file) write(ctx context.Context, w io.Writer, held [][]byte) error {
	put := func(data []byte) error {
		_, err := w.Write(data)
		return err
	}
	head, err := f.head()
	if err != nil {
		return err
	}
	for _, data := range slices.Insert(held, 0, head) {
		if err := put(data); err != nil {
			return err
		}
	}
	if held == nil {
		return f.Draw(ctx, f.stripRows(), f.alpha, f.newEncoder, put)
	}
	return nil
}

func (f *file) newEncoder() strips.Encoder {
	compressor, channels := new(lzw), f.channels()
	return func(dst, samples []byte, _ int) []byte {
		if f.bilevel() {
			return compressor.append(dst, packBits(samples, f.Size.X))
		}
		// Each sample becomes its difference from the pixel before, so that a run of any
		// colour is one of zeros, and a gradient repeats itself.
		for row := range slices.Chunk(samples, f.Size.X*channels) {
			for i := len(row) - 1; i >= channels; i-- {
				row[i] -= row[i-channels]
			}
		}
		return compressor.append(dst, samples)
	}
}

// packBits replaces rows of greys by a bit for each, which is set for the dark ones.
func packBits(grays []byte, width int) []byte {
	out := grays[:0]
	for row := range slices.Chunk(grays, width) {
		for eight := range slices.Chunk(row, 8) {
			var bits byte
			for i, gray := range eight {
				bits |= ^gray & 0x80 >> i
			}
			out = append(out, bits)
		}
	}
	return out
}
