// Package deflate compresses data in the formats of RFC 1950 and RFC 1951.
package deflate

import (
	"bytes"
	"compress/zlib"
)

// AppendZlib appends src to dst as a zlib stream.
func AppendZlib(dst, src []byte) []byte {
	buf := bytes.NewBuffer(dst)
	w := zlib.NewWriter(buf)
	_, _ = w.Write(src) // a bytes.Buffer cannot fail
	_ = w.Close()
	return buf.Bytes()
}
