package deflate

import (
	"encoding/binary"
	"slices"
)

// A Stream compresses a long text part by part as it is written, so that the whole is never
// in memory. Its zero value is ready.
type Stream struct {
	// Matcher finds the repetitions. Nil means [Quick].
	Matcher Matcher
	// Parts holds the zlib stream so far, and Size its length.
	Parts [][]byte
	Size  int

	encoder Encoder
	sum     Checksum
	scratch []byte
}

// Add compresses the next part of the text. The last must be final.
func (s *Stream) Add(text []byte, final bool) {
	if s.Matcher == nil {
		s.Matcher = new(Quick)
	}
	out := s.scratch[:0]
	if s.Parts == nil {
		out, s.sum = append(out, ZlibHeader...), EmptySum
	}
	out, s.sum = s.encoder.Append(out, text, s.Matcher, final), s.sum.Join(Sum(text), len(text))
	if final {
		out = binary.BigEndian.AppendUint32(out, uint32(s.sum))
	}
	s.scratch, s.Parts, s.Size = out, append(s.Parts, slices.Clone(out)), s.Size+len(out)
}
