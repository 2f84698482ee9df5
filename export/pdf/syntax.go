package pdf

import (
	"fmt"

	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/path"
)

// appendText appends s as a text string.
func appendText(dst []byte, s string) []byte {
	encoded := syntax.TextString(s)
	if encoded == s {
		return appendString(dst, s)
	}
	return fmt.Appendf(dst, "<%X>", encoded)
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
	return append(syntax.Trim(syntax.AppendNumbers(append(dst, '['), decimals, r.Min.X, r.Min.Y, r.Max.X, r.Max.Y)), ']')
}

func appendMatrixEntry(dst []byte, m path.Affine, extent float64, decimals int) []byte {
	return append(syntax.Trim(syntax.AppendMatrix(append(dst, "/Matrix["...), m, extent, decimals)), ']')
}
