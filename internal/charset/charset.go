// Package charset reads text as Notepad and PowerShell write it: with a byte-order
// mark, or in UTF-16 or UTF-32. Without a mark, the zero bytes of the first
// characters tell the encoding, as in appendix F of XML 1.0.
package charset

import (
	"bufio"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	byteOrderMark = "\ufeff"
	sniffLength   = 4
)

// wideEncoding returns the form of UTF-16 or UTF-32 that data starts in, or nil.
func wideEncoding(data string) encoding.Encoding {
	switch start := data[:min(sniffLength, len(data))]; {
	case start == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(start, "\xff\xfe"):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case strings.HasPrefix(start, "\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case len(start) < sniffLength:
		return nil
	case start[0] != 0 && start[1:] == "\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case start == "\x00\x00\xfe\xff" || start[3] != 0 && start[:3] == "\x00\x00\x00":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case start[0] != 0 && start[1] == 0 && start[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case start[1] != 0 && start[0] == 0 && start[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// DecodeMarked converts text in UTF-16 or UTF-32 to UTF-8 and removes a
// byte-order mark. It reports whether the bytes showed their encoding.
func DecodeMarked(data string) (text string, marked bool) {
	e := wideEncoding(data)
	if e != nil {
		data, _ = e.NewDecoder().String(data) // these decoders replace bad input and never fail
	}
	text = strings.TrimLeft(data, byteOrderMark)
	return text, e != nil || len(text) < len(data)
}

// NewReader is DecodeMarked for a stream. It waits for the first few bytes.
func NewReader(r io.Reader) io.Reader {
	text := bufio.NewReader(r)
	start, err := text.Peek(sniffLength)
	if err != nil { // which Peek has taken, and a terminal would not give again
		text = bufio.NewReader(io.MultiReader(strings.NewReader(string(start)), failing{err}))
	}
	if e := wideEncoding(string(start)); e != nil {
		text = bufio.NewReader(e.NewDecoder().Reader(text))
	}
	for {
		first, _, err := text.ReadRune()
		if err != nil {
			return failing{err}
		}
		if string(first) != byteOrderMark {
			_ = text.UnreadRune() // cannot fail after ReadRune
			return text
		}
	}
}

// failing is a reader that has come to an error, or to its end.
type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }
