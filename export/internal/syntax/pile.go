package syntax

// A Pile holds the finished parts of a long text, so that the buffer in which the text is
// written need not be copied as it grows.
type Pile [][]byte

// PartBytes is the length at which a part is finished.
const PartBytes = 1 << 18

// Take adds text to the pile if it is long, and returns the buffer to go on with.
func (p *Pile) Take(text []byte) []byte {
	if len(text) < PartBytes {
		return text
	}
	*p = append(*p, text)
	return make([]byte, 0, PartBytes+PartBytes/64)
}
