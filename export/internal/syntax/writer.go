package syntax

import (
	"bufio"
	"cmp"
	"errors"
	"io"
)

// A Writer is a buffered writer that counts its bytes. After an error it writes
// nothing, and Flush returns that error.
type Writer struct {
	buffer *bufio.Writer
	offset int64
	err    error
}

// NewWriter returns a Writer on w. If that is nil, it starts with an error.
func NewWriter(w io.Writer) *Writer {
	if w == nil {
		return &Writer{buffer: bufio.NewWriter(io.Discard), err: errors.New("the writer is nil")}
	}
	return &Writer{buffer: bufio.NewWriterSize(w, 64<<10)}
}

// Write makes w an io.Writer, for encoders and fmt.
func (w *Writer) Write(b []byte) (n int, err error) {
	if w.err == nil {
		n, w.err = w.buffer.Write(b)
	}
	w.offset += int64(n)
	return n, w.err
}

// Bytes writes b.
func (w *Writer) Bytes(b []byte) { _, _ = w.Write(b) }

// Parts writes the parts of a text.
func (w *Writer) Parts(parts Pile) {
	for _, part := range parts {
		w.Bytes(part)
	}
}

// String writes s.
func (w *Writer) String(s string) { w.Bytes(append(w.buffer.AvailableBuffer(), s...)) }

// Offset returns how many bytes have been written.
func (w *Writer) Offset() int64 { return w.offset }

// Err returns the first error so far.
func (w *Writer) Err() error { return w.err }

// Flush empties the buffer and returns the first error.
func (w *Writer) Flush() error { return cmp.Or(w.err, w.buffer.Flush()) }
