package dom

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/casteljau/casteljau/internal/charset"
	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// GzipMagic is how compressed data starts.
const GzipMagic = "\x1f\x8b"

// ReadAll returns the bytes of r, decompressed if they are in gzip format.
func ReadAll(r io.Reader, b *budget.Budget) (string, error) {
	size := sizeOf(r)
	buffered := bufio.NewReader(r)
	magic, err := buffered.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	if string(magic) != GzipMagic {
		return readWithin(buffered, size, b)
	}
	var data string
	unzipped, err := gzip.NewReader(buffered)
	if err == nil {
		data, err = readWithin(unzipped, 0, b)
	}
	if err != nil && b.Err() == nil {
		err = fmt.Errorf("the compressed data is damaged: %w", err)
	}
	return data, err
}

// sizeOf returns how many bytes r is likely to have, or 0.
func sizeOf(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(r.Len())
	case interface{ Stat() (fs.FileInfo, error) }:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

// readWithin reads input of the expected size into one allocation. Whatever follows, it
// collects in pieces and joins once, so that input which is too long never takes more
// memory than the limit.
func readWithin(r io.Reader, expected int64, b *budget.Budget) (string, error) {
	var first strings.Builder
	first.Grow(int(max(min(expected, b.Left[budget.Bytes], 1<<30), 0)))
	var pieces []string
	buffer := make([]byte, 32<<10)
	for {
		n, err := r.Read(buffer)
		if !b.Spend(budget.Bytes, int64(n)) {
			return "", b.Err()
		}
		if pieces == nil && first.Len()+n <= first.Cap() {
			first.Write(buffer[:n])
		} else {
			pieces = append(pieces, string(buffer[:n]))
		}
		if errors.Is(err, io.EOF) {
			return strings.Join(slices.Insert(pieces, 0, first.String()), ""), nil
		}
		if err != nil {
			return "", err
		}
	}
}

// decode converts a document to UTF-8. A byte-order mark outranks the declaration.
func decode(data string) (string, error) {
	text, marked := charset.DecodeMarked(data)
	label := declaredEncoding(text)
	// A declaration that can be read as it stands is not in UTF-16, whatever it says.
	if !marked && label != "" && !strings.HasPrefix(strings.ToLower(label), "utf") {
		e, err := htmlindex.Get(label)
		if err != nil {
			e, _ = ianaindex.IANA.Encoding(label)
		}
		if e == nil || e == encoding.Replacement {
			return "", errorAfter("", "the encoding %.40q is not supported; save the file as UTF-8", label)
		}
		return e.NewDecoder().String(text)
	}
	if !utf8.ValidString(text) {
		at := firstInvalid(text)
		if !strings.HasPrefix(strings.TrimSpace(text), "<") {
			return "", errorAfter("", "this is not an SVG file: it does not start with \"<\"")
		}
		return "", errorAfter(text[:at], `the byte 0x%02X is not UTF-8; save the file as UTF-8, or name its `+
			`encoding as in <?xml version="1.0" encoding="windows-1252"?>`, text[at])
	}
	return text, nil
}

func firstInvalid(s string) int {
	for i, r := range s {
		if r == utf8.RuneError && !strings.HasPrefix(s[i:], "\ufffd") {
			return i
		}
	}
	return len(s)
}

func declaredEncoding(text string) string {
	declaration, ok := strings.CutPrefix(strings.TrimLeft(text, space), "<?xml")
	if !ok {
		return ""
	}
	declaration, _, _ = strings.Cut(declaration, "?>")
	return pseudoAttribute(declaration, "encoding")
}

// pseudoAttribute returns a value from the body of a processing instruction.
func pseudoAttribute(body, name string) string {
	for {
		key, rest, _ := strings.Cut(body, "=")
		if rest = strings.TrimLeft(rest, space); rest == "" {
			return ""
		}
		var value string
		value, body, _ = strings.Cut(rest[1:], rest[:1])
		if strings.Trim(key, space) == name {
			return value
		}
	}
}
