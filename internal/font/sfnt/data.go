package sfnt

import "errors"

// Data is big-endian font data. Reading outside it gives zero or nothing, so a
// damaged offset cannot cause a panic; use Has where that must be noticed.
type Data []byte

// Has reports whether d holds n bytes from at.
func (d Data) Has(at, n int) bool { return at >= 0 && n >= 0 && at <= len(d) && n <= len(d)-at }

// Slice returns the n bytes from at.
func (d Data) Slice(at, n int) Data {
	if !d.Has(at, n) {
		return nil
	}
	return d[at : at+n : at+n]
}

// From returns the bytes from at to the end.
func (d Data) From(at int) Data { return d.Slice(at, len(d)-at) }

// Follow returns the subtable at an offset, where zero means that there is none.
func (d Data) Follow(offset int) Data {
	if offset == 0 {
		return nil
	}
	return d.From(offset)
}

// Uint returns the unsigned integer of up to four bytes at at.
func (d Data) Uint(at, size int) uint32 {
	var v uint32
	for _, b := range d.Slice(at, size) {
		v = v<<8 | uint32(b)
	}
	return v
}

// Int returns the signed integer of one to four bytes at at.
func (d Data) Int(at, size int) int {
	unused := 32 - 8*size
	return int(int32(d.Uint(at, size)<<unused) >> unused)
}

// U8 returns the byte at at.
func (d Data) U8(at int) int { return int(d.Uint(at, 1)) }

// U16 returns the unsigned 16-bit integer at at.
func (d Data) U16(at int) int {
	if at < 0 || at >= len(d)-1 {
		return 0
	}
	return int(d[at])<<8 | int(d[at+1])
}

// I16 returns the signed 16-bit integer at at.
func (d Data) I16(at int) int { return int(int16(d.U16(at))) }

// U24 returns the unsigned 24-bit integer at at.
func (d Data) U24(at int) int { return int(d.Uint(at, 3)) }

// U32 returns the 32-bit offset, length or count at at. It saturates beyond the
// size of any font, so that a few can be added in a 32-bit int.
func (d Data) U32(at int) int { return int(min(d.Uint(at, 4), MaxSize+1)) }

// Fixed returns the 16.16 number at at.
func (d Data) Fixed(at int) float64 { return float64(float64(d.Int(at, 4)) / (1 << 16)) }

// Tag returns the four-letter tag at at.
func (d Data) Tag(at int) string { return string(d.Slice(at, 4)) }

// Count returns how many of n records of a size, from at, d really holds.
func (d Data) Count(at, n, size int) int {
	if size <= 0 {
		return 0
	}
	return min(n, len(d.From(at))/size)
}

// A Cursor reads Data in sequence, and remembers running past its end.
type Cursor struct {
	Data
	Short bool
}

// Next returns the next n bytes.
func (c *Cursor) Next(n int) Data {
	if !c.Has(0, n) {
		c.Data, c.Short = nil, true
		return nil
	}
	next := c.Slice(0, n)
	c.Data = c.Data[n:]
	return next
}

// Byte returns the next byte.
func (c *Cursor) Byte() int { return c.Next(1).U8(0) }

// Word returns the next unsigned 16-bit integer.
func (c *Cursor) Word() int { return c.Next(2).U16(0) }

// Guard calls into the parsing and shaping library, which trusts some offsets and counts.
func Guard(call func() error) (err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("an offset or count is out of range")
		}
	}()
	return call()
}
