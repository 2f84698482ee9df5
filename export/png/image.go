package png

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"io"
	"reflect"
	"runtime"
	"sync"
	"sync/atomic"
)

const (
	// maxWidth keeps the size of a strip, in bits, within a 32-bit int.
	maxWidth = 1 << 24
	// maxHeight is the format's limit.
	maxHeight = 1<<31 - 1
	// maxCopied limits the pixels of an image that must be converted first, so
	// that an unbounded one, such as an image.Uniform, cannot exhaust memory.
	maxCopied = 1<<28 - 1
)

// EncodeImage writes m to w as a PNG file, with no resolution recorded. It uses
// as many threads as GOMAXPROCS allows.
//
// Straight alpha and 16-bit channels are kept exactly. Premultiplied channels
// are divided by alpha and rounded to nearest.
func EncodeImage(w io.Writer, m image.Image) error {
	b, err := toBitmap(m)
	if err == nil {
		err = encodeBitmap(context.Background(), w, b, 0, 0, func(int) {})
	}
	if err != nil {
		return fmt.Errorf("png.EncodeImage: %w", err)
	}
	return nil
}

// encodeBitmap calls finished, from any goroutine, with the height of each strip.
func encodeBitmap(ctx context.Context, out io.Writer, b bitmap, dotsPerMeter uint32, threads int, finished func(rows int)) error {
	w := newWriter(out, chooseFormat(b), b.size, dotsPerMeter)
	strips := (b.size.Y-1)/w.stripRows + 1
	var next atomic.Int64
	work := func() {
		for i := next.Add(1) - 1; i < int64(strips) && ctx.Err() == nil; i = next.Add(1) - 1 {
			top := int(i) * w.stripRows
			strip := b.strip(top, w.stripRows)
			if w.add(top, strip) != nil {
				return
			}
			finished(strip.size.Y)
		}
	}
	if threads == 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	var group sync.WaitGroup
	for range min(threads, strips) - 1 {
		group.Go(work)
	}
	work()
	group.Wait()
	if w.err == nil && w.nextRow < b.size.Y {
		return ctx.Err()
	}
	return w.err
}

func checkSize(size image.Point) error {
	if size.X < 1 || size.X > maxWidth || size.Y < 1 || size.Y > maxHeight {
		return fmt.Errorf("the picture is %d by %d pixels; it must be 1 to %d wide and 1 to %d high",
			size.X, size.Y, maxWidth, maxHeight)
	}
	return nil
}

// toBitmap returns the pixels of m, which it copies only if it must.
func toBitmap(m image.Image) (bitmap, error) {
	if v := reflect.ValueOf(m); m == nil || v.Kind() == reflect.Pointer && v.IsNil() {
		return bitmap{}, errors.New("the image is nil")
	}
	size := m.Bounds().Size()
	if err := checkSize(size); err != nil {
		return bitmap{}, err
	}
	switch m := m.(type) {
	case *image.RGBA:
		return fromRGBA(m), nil
	case *image.NRGBA:
		return bitmap{m.Pix, m.Stride, size, straight}, nil
	case *image.NRGBA64:
		return bitmap{m.Pix, m.Stride, size, deep}, nil
	}
	if size.X > maxCopied/size.Y {
		return bitmap{}, fmt.Errorf("the %T is %d by %d pixels; the most that can be converted is %d", m, size.X, size.Y, maxCopied)
	}
	return toBitmap(convert(m))
}

// convert copies m to a type that a bitmap can describe.
func convert(m image.Image) image.Image {
	r := m.Bounds()
	switch m.ColorModel() {
	case color.RGBAModel, color.GrayModel, color.AlphaModel, color.YCbCrModel, color.CMYKModel:
		dst := image.NewRGBA(r)
		draw.Draw(dst, r, m, r.Min, draw.Src)
		return dst
	case color.RGBA64Model, color.NRGBA64Model, color.Gray16Model, color.Alpha16Model:
		dst := image.NewNRGBA64(r)
		eachPixel(r, func(x, y int) { dst.SetNRGBA64(x, y, straight16(m.At(x, y))) })
		return dst
	}
	dst := image.NewNRGBA(r)
	eachPixel(r, func(x, y int) {
		c := straight16(m.At(x, y))
		narrow := func(v uint16) uint8 { return uint8((uint32(v) + 0x80) / 0x101) }
		dst.SetNRGBA(x, y, color.NRGBA{narrow(c.R), narrow(c.G), narrow(c.B), narrow(c.A)})
	})
	return dst
}

func eachPixel(r image.Rectangle, visit func(x, y int)) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			visit(x, y)
		}
	}
}

// straight16 is color.NRGBA64Model, but rounds to nearest and keeps a colour
// that has straight alpha already.
func straight16(c color.Color) color.NRGBA64 {
	switch c := c.(type) {
	case color.NRGBA64:
		return c
	case color.NRGBA:
		return color.NRGBA64{uint16(c.R) * 0x101, uint16(c.G) * 0x101, uint16(c.B) * 0x101, uint16(c.A) * 0x101}
	case nil: // from an image.Paletted with no palette
		return color.NRGBA64{}
	}
	r, g, b, a := c.RGBA()
	if a == 0 {
		return color.NRGBA64{}
	}
	divide := func(v uint32) uint16 { return uint16((min(v, a)*0xffff + a/2) / a) }
	return color.NRGBA64{divide(r), divide(g), divide(b), uint16(a)}
}
