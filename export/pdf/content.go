package pdf

import (
	"bytes"
	"fmt"

	"github.com/casteljau/casteljau/export/internal/deflate"
	"github.com/casteljau/casteljau/export/internal/syntax"
)

// longContent is where a content stream starts to be compressed the quick way.
const longContent = 1 << 14

// compressWritten keeps a long content stream from being in memory as text.
func (c *canvas) compressWritten() {
	if len(c.out) >= syntax.PartBytes {
		c.compress(false)
	}
}

func (c *canvas) compress(final bool) {
	if c.compressed == nil {
		c.compressed = new(deflate.Stream)
	}
	c.compressed.Add(c.out, final)
	c.out = c.out[:0]
}

// finish returns the stream object of c, with the given entries in its dictionary.
func (c *canvas) finish(entries []byte) []byte {
	if c.compressed == nil && len(c.out) < longContent {
		return stream(entries, c.out)
	}
	c.compress(true)
	head := fmt.Appendf(nil, "<<%s/Filter/FlateDecode/Length %d>>\nstream\n", entries, c.compressed.Size)
	return bytes.Join(append(append([][]byte{head}, c.compressed.Parts...), []byte("\nendstream")), nil)
}
