package pages

import (
	"encoding/binary"
	"errors"
	"image"
	"slices"

	"golang.org/x/image/tiff"

	"github.com/casteljau/casteljau/internal/review/imagediff"
)

// The decoder reads only the first page of a TIFF file, and no CMYK. So it is given a copy
// of the file that ends in a new first directory: that of the page, with inks called RGBA.

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

const entrySize = 12 // in a directory: a tag, a type, a count, and a value or where that is

func (d *Document) openTIFF(file []byte) error {
	var order byteOrder = binary.LittleEndian
	if file[0] == 'M' {
		order = binary.BigEndian
	}
	directories := directoriesOf(file, order)
	if directories == nil {
		return errors.New("not a readable TIFF file: its list of pages is damaged")
	}
	d.Count = len(directories)
	d.Page = func(index int) (image.Image, error) {
		entries, inks := inksAsRGBA(directories[index], order)
		page := order.AppendUint16(slices.Clone(file), uint16(len(entries)/entrySize))
		order.PutUint32(page[4:], uint32(len(file)))
		m, err := imagediff.DecodeAs("TIFF", append(page, entries...), tiff.DecodeConfig, tiff.Decode)
		if four, ok := m.(*image.NRGBA); ok && inks {
			return &image.CMYK{Pix: four.Pix, Stride: four.Stride, Rect: four.Rect}, nil
		}
		return m, err
	}
	return nil
}

// directoriesOf returns the entries of each page, or nil if their chain leaves the file or loops.
func directoriesOf(file []byte, order byteOrder) (directories [][]byte) {
	seen := map[uint32]bool{}
	for link := file[4:]; len(link) >= 4; {
		at := order.Uint32(link)
		if at == 0 {
			return directories
		}
		if seen[at] || int64(at)+2 > int64(len(file)) {
			break
		}
		seen[at] = true
		rest := file[at+2:]
		size := min(entrySize*int(order.Uint16(file[at:])), len(rest))
		directories, link = append(directories, rest[:size]), rest[size:]
	}
	return nil
}

// inksAsRGBA returns the entries of a page, and whether they were of CMYK and had to change.
func inksAsRGBA(entries []byte, order byteOrder) (_ []byte, inks bool) {
	const photometric, rgb, separated = 262, 2, 5
	const extraSamples, straightAlpha = 338, 2
	entry := func(tag, value uint16) []byte {
		const short = 3
		head := order.AppendUint32(order.AppendUint16(order.AppendUint16(nil, tag), short), 1)
		return append(order.AppendUint16(head, value), 0, 0)
	}
	list := slices.Collect(slices.Chunk(entries, entrySize))
	i := slices.IndexFunc(list, func(e []byte) bool { return order.Uint16(e) == photometric && order.Uint16(e[8:]) == separated })
	if i < 0 {
		return entries, false
	}
	list[i] = entry(photometric, rgb)
	list = append(list, entry(extraSamples, straightAlpha))
	slices.SortFunc(list, func(a, b []byte) int { return int(order.Uint16(a)) - int(order.Uint16(b)) })
	return slices.Concat(list...), true
}
