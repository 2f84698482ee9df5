package png

import "encoding/binary"

// pack converts a row of a bitmap to the format.
func (f format) pack(dst, row []byte, l layout) {
	switch {
	case f.colorType == indexed:
		f.palette.pack(dst, row, f.depth)
	case l == deep:
		packDeep(dst, row, f.colorType.channels())
	case f.colorType == gray:
		packGray(dst, row)
	case f.colorType == rgb:
		packRGB(dst, row)
	case f.colorType == grayAlpha:
		packGrayAlpha(dst, row, l)
	case l == premultiplied:
		straightenRow(dst, row)
	default:
		copy(dst, row)
	}
}

func packDeep(dst, row []byte, channels []int) {
	for ; len(row) > 0; row = row[8:] {
		for _, c := range channels {
			dst[0], dst[1] = row[2*c], row[2*c+1]
			dst = dst[2:]
		}
	}
}

func packGray(dst, row []byte) {
	for ; len(row) >= 16 && len(dst) >= 4; dst, row = dst[4:], row[16:] {
		dst[0], dst[1], dst[2], dst[3] = row[0], row[4], row[8], row[12]
	}
	for i := range dst {
		dst[i] = row[4*i]
	}
}

func packRGBGo(dst, row []byte) {
	for ; len(row) >= 8 && len(dst) >= 8; dst, row = dst[6:], row[8:] {
		pair := binary.LittleEndian.Uint64(row)
		binary.LittleEndian.PutUint64(dst, pair&0xffffff|pair>>32<<24)
	}
	for ; len(row) >= 4; dst, row = dst[3:], row[4:] {
		dst[0], dst[1], dst[2] = row[0], row[1], row[2]
	}
}

func packGrayAlpha(dst, row []byte, l layout) {
	for ; len(row) >= 4; dst, row = dst[2:], row[4:] {
		p := loadPixel(row)
		if l == premultiplied && p.alpha() != 0xff {
			p = p.straighten()
		}
		dst[0], dst[1] = byte(p), byte(p.alpha())
	}
}

func straightenRowGo(dst, row []byte) {
	var last, result pixel
	for ; len(row) >= 4 && len(dst) >= 4; dst, row = dst[4:], row[4:] {
		if p := loadPixel(row); p != last {
			last, result = p, p
			if p.alpha() != 0xff {
				result = p.straighten()
			}
		}
		binary.LittleEndian.PutUint32(dst, uint32(result))
	}
}
