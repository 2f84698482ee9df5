package ps

import (
	"bytes"
	"crypto/sha256"
	"encoding/ascii85"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/casteljau/casteljau/export/internal/syntax"
)

const (
	maxLine   = 255       // in a conforming document
	maxString = 1<<16 - 2 // in any interpreter, and whole UTF-16 units
	// procedureLines keeps a procedure far below the 65,535 items of an array.
	procedureLines = 1000
)

// appendEscaped appends s as the inside of a string. No line that holds it can
// be taken for a comment.
func appendEscaped(dst []byte, s string) []byte {
	for _, b := range []byte(s) {
		switch {
		case b == '(' || b == ')' || b == '\\':
			dst = append(dst, '\\', b)
		case b < ' ' || b > '~' || b == '%':
			dst = append(dst, '\\', '0'+b>>6, '0'+b>>3&7, '0'+b&7)
		default:
			dst = append(dst, b)
		}
	}
	return dst
}

// appendString appends as much of s as a string holds, over lines that are short enough.
func appendString(dst []byte, s string) []byte {
	const perLine = 48
	dst, s = append(dst, '('), s[:min(len(s), maxString)]
	for ; len(s) > perLine; s = s[perLine:] {
		dst = append(appendEscaped(dst, s[:perLine]), "\\\n"...)
	}
	return append(appendEscaped(dst, s), ')')
}

// definitions are the named procedures and data of a document. Equal ones share a name.
type definitions struct {
	pile  syntax.Pile
	text  []byte // what follows the pile
	names map[definitionKey]string
	taken map[string]bool
}

type definitionKey struct {
	prefix string
	sum    [sha256.Size]byte
}

// name returns the name for some content, and whether it has yet to be defined.
func (d *definitions) name(prefix string, content []byte) (name string, fresh bool) {
	key := definitionKey{prefix, sha256.Sum256(content)}
	if name, known := d.names[key]; known {
		return name, false
	}
	if d.names == nil {
		d.names, d.taken = map[definitionKey]string{}, map[string]bool{}
	}
	// A name comes from the content, so that one more definition does not rename the others.
	digits := fmt.Sprintf("%020d%020d", binary.BigEndian.Uint64(key.sum[:]), binary.BigEndian.Uint64(key.sum[8:]))
	for n := 3; name == "" || d.taken[name]; n++ {
		name = prefix + digits[len(digits)-n:]
	}
	d.taken[name] = true
	d.names[key], d.text = name, d.pile.Take(d.text)
	return name, true
}

// procedure returns the name of a procedure that runs body. If that is long, no
// string in it may span lines.
func (d *definitions) procedure(prefix string, body []byte) string {
	name, fresh := d.name(prefix, body)
	if !fresh {
		return name
	}
	body = bytes.TrimSpace(body)
	if bytes.Count(body, []byte("\n")) < procedureLines {
		d.text = fmt.Appendf(d.text, "/%s{%s}def\n", name, body)
		return name
	}
	d.text = fmt.Appendf(d.text, "/%s{{", name)
	count := 0
	for line := range bytes.Lines(body) {
		if count++; count%procedureLines == 0 {
			d.text = append(d.text, "}exec{\n"...)
		}
		d.text = append(d.text, line...)
	}
	d.text = append(d.text, "}exec}def\n"...)
	return name
}

// data returns the name of a file that holds data and can be rewound.
func (d *definitions) data(data []byte) string {
	name, fresh := d.name("D", data)
	if !fresh {
		return name
	}
	d.text = fmt.Appendf(d.text, "/%s currentfile/ASCII85Decode filter/ReusableStreamDecode filter", name)
	var line [100]byte
	for group := range slices.Chunk(data, len(line)/5*4) {
		n := ascii85.Encode(line[:], group)
		if d.text = append(d.text, '\n'); line[0] == '%' {
			d.text = append(d.text, ' ') // or it would be taken for a comment
		}
		d.text = d.pile.Take(append(d.text, line[:n]...))
	}
	d.text = append(d.text, "~>\ndef\n"...)
	return name
}
