package pdf

import (
	"fmt"
	"strings"
	"unicode/utf16"

	"github.com/casteljau/casteljau/internal/vector"
	"github.com/casteljau/casteljau/path"
)

// appendText appends s as a text string: plain if it is ASCII, or else UTF-16.
func appendText(dst []byte, s string) []byte {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' }) {
		return appendString(dst, s)
	}
	dst = append(dst, "<FEFF"...)
	for _, unit := range utf16.Encode([]rune(s)) {
		dst = fmt.Appendf(dst, "%04X", unit)
	}
	return append(dst, '>')
}

// appendURI appends a URL as a string of the ASCII that a link allows.
func appendURI(dst []byte, url string) []byte {
	var ascii []byte
	for _, b := range []byte(url) {
		if b <= ' ' || b > '~' {
			ascii = fmt.Appendf(ascii, "%%%02X", b)
		} else {
			ascii = append(ascii, b)
		}
	}
	return appendString(dst, string(ascii))
}

func appendString(dst []byte, s string) []byte {
	dst = append(dst, '(')
	for _, b := range []byte(s) {
		dst = appendStringByte(dst, b)
	}
	return append(dst, ')')
}

func appendStringByte(dst []byte, b byte) []byte {
	switch {
	case b == '(' || b == ')' || b == '\\':
		return append(dst, '\\', b)
	case b < ' ':
		return append(dst, '\\', '0', '0'+b>>3, '0'+b&7)
	}
	return append(dst, b)
}

func appendBox(dst []byte, r path.Rect, decimals int) []byte {
	return append(vector.Trim(vector.AppendNumbers(append(dst, '['), decimals, r.Min.X, r.Min.Y, r.Max.X, r.Max.Y)), ']')
}

func appendMatrixEntry(dst []byte, m path.Affine, extent float64, decimals int) []byte {
	return append(vector.Trim(vector.AppendMatrix(append(dst, "/Matrix["...), m, extent, decimals)), ']')
}
