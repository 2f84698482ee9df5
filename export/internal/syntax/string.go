package syntax

import (
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
)

// TextString returns the bytes by which PDF and pdfmark know the text s: itself
// if it is plain ASCII, or else UTF-16 after a byte-order mark.
func TextString(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' }) {
		return s
	}
	var b []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + s)) {
		b = binary.BigEndian.AppendUint16(b, unit)
	}
	return string(b)
}

// EscapeURL returns a URL in the ASCII that a link allows.
func EscapeURL(url string) string {
	var ascii []byte
	for _, b := range []byte(url) {
		if b <= ' ' || b > '~' {
			ascii = fmt.Appendf(ascii, "%%%02X", b)
		} else {
			ascii = append(ascii, b)
		}
	}
	return string(ascii)
}
