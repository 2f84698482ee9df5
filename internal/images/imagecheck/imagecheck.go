// Package imagecheck catches images that would panic when their pixels are read.
package imagecheck

import (
	"errors"
	"fmt"
	"image"
	"reflect"
	"slices"
)

// Readable returns an error if m is nil or, being of a type in package image, was put
// together wrongly.
func Readable(m image.Image) error {
	if v := reflect.ValueOf(m); m == nil || v.Kind() == reflect.Pointer && v.IsNil() {
		return errors.New("the image is nil")
	}
	switch m := m.(type) {
	case *image.Alpha:
		return fits(m.Rect, 1, m.Stride, m.Pix)
	case *image.Gray:
		return fits(m.Rect, 1, m.Stride, m.Pix)
	case *image.Alpha16:
		return fits(m.Rect, 2, m.Stride, m.Pix)
	case *image.Gray16:
		return fits(m.Rect, 2, m.Stride, m.Pix)
	case *image.RGBA:
		return fits(m.Rect, 4, m.Stride, m.Pix)
	case *image.NRGBA:
		return fits(m.Rect, 4, m.Stride, m.Pix)
	case *image.CMYK:
		return fits(m.Rect, 4, m.Stride, m.Pix)
	case *image.RGBA64:
		return fits(m.Rect, 8, m.Stride, m.Pix)
	case *image.NRGBA64:
		return fits(m.Rect, 8, m.Stride, m.Pix)
	case *image.YCbCr:
		return checkPlanes(m)
	case *image.NYCbCrA:
		return errors.Join(checkPlanes(&m.YCbCr), fits(m.Rect, 1, m.AStride, m.A))
	case *image.Paletted:
		return checkIndices(m)
	}
	return nil
}

func fits(r image.Rectangle, pixelSize, stride int, pix []byte) error {
	size := len(pix)
	if !r.Empty() && (r.Dx() <= 0 || r.Dy() <= 0 || r.Dx() > min(stride, size)/pixelSize || r.Dy()-1 > (size-r.Dx()*pixelSize)/stride) {
		return fmt.Errorf("an image with the bounds %v does not fit in %d bytes with a stride of %d", r, size, stride)
	}
	return nil
}

func checkPlanes(m *image.YCbCr) error {
	if err := fits(m.Rect, 1, m.YStride, m.Y); err != nil || m.Rect.Empty() {
		return err
	}
	if size := min(len(m.Cb), len(m.Cr)); m.CStride < 0 || m.COffset(m.Rect.Max.X-1, m.Rect.Max.Y-1) >= size {
		return fmt.Errorf("the chroma of an image with the bounds %v does not fit in %d bytes with a stride of %d", m.Rect, size, m.CStride)
	}
	return nil
}

func checkIndices(m *image.Paletted) error {
	if err := fits(m.Rect, 1, m.Stride, m.Pix); err != nil || m.Rect.Empty() {
		return err
	}
	if i := slices.Index(m.Palette, nil); i >= 0 {
		return fmt.Errorf("colour %d of the image's palette is nil", i)
	}
	for y := range m.Rect.Dy() {
		if index := slices.Max(m.Pix[y*m.Stride:][:m.Rect.Dx()]); int(index) >= len(m.Palette) {
			return fmt.Errorf("row %d of the image has the index %d, but its palette has %d colours", m.Rect.Min.Y+y, index, len(m.Palette))
		}
	}
	return nil
}
