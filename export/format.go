package export

import (
	"fmt"
	"path/filepath"
	"strings"
)

// A Format is a kind of file. The zero value stands for the one that a file's
// name implies.
type Format uint8

// The formats.
const (
	PNG Format = iota + 1
	SVG
	PS
	EPS
	PDF
	TIFF
	JPEG
	WebP
)

// String returns the format's usual extension, without the dot.
func (f Format) String() string {
	if f < PNG || f > WebP {
		return fmt.Sprintf("Format(%d)", uint8(f))
	}
	return [...]string{PNG: "png", SVG: "svg", PS: "ps", EPS: "eps", PDF: "pdf", TIFF: "tif", JPEG: "jpg", WebP: "webp"}[f]
}

// ParseFormat returns the format of a file name or an extension, in any case:
// "figure.EPS", ".eps" and "eps" all give [EPS]. It also knows "tiff" and "jpeg".
func ParseFormat(name string) (Format, error) {
	extension := name
	if strings.Contains(name, ".") {
		extension = strings.TrimPrefix(filepath.Ext(name), ".")
	}
	for f := PNG; f <= WebP; f++ {
		long := map[Format]string{TIFF: "tiff", JPEG: "jpeg"}[f]
		if strings.EqualFold(extension, f.String()) || long != "" && strings.EqualFold(extension, long) {
			return f, nil
		}
	}
	return 0, fmt.Errorf("export: %q names no format; the formats are png, svg, ps, eps, pdf, tif, jpg and webp", name)
}
