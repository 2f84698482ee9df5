package syntax

import (
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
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

// AppendXMLText appends s as the content of an element or the value of an attribute.
// A character that XML forbids becomes U+FFFD.
func AppendXMLText(dst []byte, s string) []byte {
	for _, r := range s {
		switch {
		case r == '<':
			dst = append(dst, "&lt;"...)
		case r == '>':
			dst = append(dst, "&gt;"...)
		case r == '&':
			dst = append(dst, "&amp;"...)
		case r == '"' || r == '\t' || r == '\n' || r == '\r':
			dst = fmt.Appendf(dst, "&#%d;", r)
		case r < ' ' || r == 0xfffe || r == 0xffff:
			dst = utf8.AppendRune(dst, utf8.RuneError)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}

// Shortened returns as much of s as surely fits in the 32,767 bytes of a text string.
func Shortened(s string) string {
	const longest = 8000
	if characters := []rune(s); len(characters) > longest {
		return string(characters[:longest])
	}
	return s
}
