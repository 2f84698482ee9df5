package cff

import (
	"math"
	"strconv"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A dict holds the operands of each key.
type dict map[int][]float64

// integer returns an operand, counted from the last, or 0.
func (d dict) integer(key, fromLast int) int {
	if operands := d[key]; fromLast < len(operands) {
		return fp.Int(operands[len(operands)-1-fromLast])
	}
	return 0
}

func readDict(d sfnt.Data) dict {
	const maxSize = 1 << 16
	out, c := dict{}, &sfnt.Cursor{Data: d[:min(len(d), maxSize)]}
	var operands []float64
	for len(c.Data) > 0 {
		switch b := c.Byte(); {
		case b == 12:
			out[1200+c.Byte()], operands = operands, nil
		case b < 28:
			out[b], operands = operands, nil
		case b == 29:
			operands = append(operands, float64(c.Next(4).Int(0, 4)))
		case b == 30:
			operands = append(operands, realNumber(c))
		default:
			operands = append(operands, float64(shortInteger(b, c)))
		}
	}
	return out
}

// realNumber reads a number that is written with a character in each half of a byte.
func realNumber(c *sfnt.Cursor) float64 {
	const end = 15
	characters := [...]string{"0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ".", "e", "e-", "", "-", ""}
	var text []byte
	for b := 0; b&15 != end && !c.Short; {
		b = c.Byte()
		text = append(append(text, characters[b>>4]...), characters[b&15]...)
	}
	v, err := strconv.ParseFloat(string(text), 64)
	if err != nil {
		return 0
	}
	return v
}

// shortInteger reads the encodings that DICT data and charstrings share.
func shortInteger(first int, c *sfnt.Cursor) int {
	switch {
	case first == 28:
		return c.Next(2).I16(0)
	case first < 247:
		return first - 139
	case first < 251:
		return (first-247)<<8 + c.Byte() + 108
	}
	return -(first-251)<<8 - c.Byte() - 108
}

// fontMatrix returns the map from the units of charstrings to those of the font. The
// matrices of the dicts, from the innermost out, lead to ems.
func fontMatrix(unitsPerEm float64, dicts ...dict) path.Affine {
	var m path.Affine
	for _, d := range dicts {
		if v := d[keyMatrix]; len(v) == 6 {
			m = m.Then(path.Matrix(v[0], v[1], v[2], v[3], v[4], v[5]))
		}
	}
	if m == (path.Affine{}) {
		return m
	}
	// Some writers give the usual thousandth at both levels of a font.
	if m.MaxScale() < 1e-5 && len(dicts) > 1 {
		return fontMatrix(unitsPerEm, dicts[:1]...)
	}
	m = m.Then(path.Scale(unitsPerEm, unitsPerEm))
	// A matrix that only repeats the size of the em does so in a few digits.
	const digits = 1e-3
	a, b, c, d, x, y := m.Coefficients()
	if _, ok := m.Invert(); !ok || max(math.Abs(a-1), math.Abs(b), math.Abs(c), math.Abs(d-1), math.Abs(x), math.Abs(y)) < digits {
		return path.Affine{}
	}
	return m
}
