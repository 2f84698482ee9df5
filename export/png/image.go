package png

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"runtime"
	"sync/atomic"

	"github.com/casteljau/casteljau/internal/parallel"
)

// EncodeImage writes m to w as a PNG file, with no resolution recorded. It uses
// as many threads as GOMAXPROCS allows.
//
// Straight alpha and 16-bit channels are kept exactly. Premultiplied channels
// are divided by alpha and rounded to nearest; one that is above its alpha is
// an error.
func EncodeImage(w io.Writer, m image.Image) error {
	if w == nil {
		return errors.New("png.EncodeImage: the writer is nil")
	}
	b, err := toBitmap(m)
	if err == nil {
		err = encodeBitmap(context.Background(), w, b, nil, runtime.GOMAXPROCS(0), func(int) {})
	}
	if err != nil {
		return fmt.Errorf("png.EncodeImage: %w", err)
	}
	return nil
}

// encodeBitmap calls finished, from any goroutine, with the height of each strip.
func encodeBitmap(ctx context.Context, out io.Writer, b bitmap, ancillary []byte, threads int, finished func(rows int)) error {
	w := newWriter(out, chooseFormat(b), b.size, ancillary)
	strips := (b.size.Y-1)/w.stripRows + 1
	var next atomic.Int64
	work := func(int) {
		for i := next.Add(1) - 1; i < int64(strips) && ctx.Err() == nil; i = next.Add(1) - 1 {
			top := int(i) * w.stripRows
			strip := b.strip(top, w.stripRows)
			if w.add(top, strip) != nil {
				return
			}
			finished(strip.size.Y)
		}
	}
	parallel.Run(min(threads, strips), work, func() { next.Store(int64(strips)) })
	if w.err == nil && w.nextRow < b.size.Y {
		return ctx.Err()
	}
	return w.err
}
