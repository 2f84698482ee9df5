// Package icc reads ICC colour profiles, versions 2 and 4, and converts between their
// colours and sRGB.
//
// It is written here because the results reach output files, which must be the same on
// every machine: Little CMS needs cgo, and the Go readers let the compiler fuse their
// arithmetic.
package icc

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
)

const headerSize, tagEntrySize = 128, 12

var be = binary.BigEndian

// A Profile is an ICC profile whose header and table of tags are sound.
type Profile struct {
	data     []byte
	channels int
	lab      bool // the connection space is L*a*b*, not XYZ
	tags     map[string][]byte
}

// Data returns the profile's file.
func (p *Profile) Data() []byte { return p.data }

// Channels returns 1 for grey, 3 for RGB and 4 for CMYK.
func (p *Profile) Channels() int { return p.channels }

// Version returns the major version of the format.
func (p *Profile) Version() int { return int(p.data[8]) }

// Class returns "prtr" for a printer, "mntr" for a display, "scnr" for a camera or
// scanner, and "spac" for a space that is no device's.
func (p *Profile) Class() string { return string(p.data[12:16]) }

// Parse reads the profile of a grey, RGB or CMYK space. It keeps data.
func Parse(data []byte) (*Profile, error) {
	if len(data) < headerSize+4 || string(data[36:40]) != "acsp" {
		return nil, errors.New("it is not an ICC profile")
	}
	p := &Profile{data: data, lab: string(data[20:24]) == "Lab ",
		channels: map[string]int{"GRAY": 1, "RGB ": 3, "CMYK": 4}[string(data[16:20])], tags: map[string][]byte{}}
	count := int64(be.Uint32(data[headerSize:]))
	switch {
	case p.Version() > 4:
		return nil, fmt.Errorf("it has version %d of the ICC format, not 2 or 4", p.Version())
	case p.Class() == "link" || p.Class() == "abst" || p.Class() == "nmcl" || !p.lab && string(data[20:24]) != "XYZ ":
		return nil, fmt.Errorf("its class is %q, which does not describe a device", p.Class())
	case p.channels == 0:
		return nil, fmt.Errorf("its colour space is %q, not grey, RGB or CMYK", strings.TrimSpace(string(data[16:20])))
	case headerSize+4+count*tagEntrySize > int64(len(data)):
		return nil, errors.New("its table of tags is cut short")
	}
	for i := range int(count) {
		entry := data[headerSize+4+i*tagEntrySize:]
		start, size := int64(be.Uint32(entry[4:])), int64(be.Uint32(entry[8:]))
		if start+size > int64(len(data)) {
			return nil, fmt.Errorf("its tag %q is cut short", entry[:4])
		}
		p.tags[string(entry[:4])] = data[start : start+size]
	}
	return p, nil
}

// Description returns the name that the profile gives itself, which may be empty.
func (p *Profile) Description() string {
	r := reader{data: p.tags["desc"]}
	switch r.kind() {
	case "desc":
		name, _, _ := strings.Cut(string(r.bytes(r.size())), "\x00")
		return strings.ToValidUTF8(name, "?")
	case "mluc":
		r.bytes(12) // the count and size of the records, and the first one's language
		size, start := r.size(), r.size()
		r = reader{data: p.tags["desc"]}
		r.bytes(start)
		return strings.TrimRight(string(utf16.Decode(r.samples(size/2, 2))), "\x00")
	}
	return ""
}

// A reader takes numbers from a tag. After its first error it gives zeros.
type reader struct {
	data []byte
	at   int
	err  error
}

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

// bytes returns the next n bytes, or none.
func (r *reader) bytes(n int) []byte {
	if n > len(r.data)-r.at {
		r.fail("is cut short")
	}
	if r.err != nil {
		return nil
	}
	r.at += n
	return r.data[r.at-n : r.at]
}

func (r *reader) unsigned(bytes int) (v uint32) {
	for _, b := range r.bytes(bytes) {
		v = v<<8 | uint32(b)
	}
	return v
}

// maxSize bounds counts and offsets, so that a small multiple of one fits any int.
const maxSize = 1 << 27

func (r *reader) size() int { return int(min(r.unsigned(4), maxSize)) }

// fixed reads a number with 16 bits after the point.
func (r *reader) fixed() float64 { return float64(float64(int32(r.unsigned(4))) / 0x10000) }

// kind reads the name of a tag's type, and the padding after it.
func (r *reader) kind() string {
	name := string(r.bytes(4))
	r.bytes(4)
	return name
}

// samples reads n numbers of one or two bytes, and scales them to 16 bits.
func (r *reader) samples(n, width int) []uint16 {
	data := r.bytes(n * width)
	out := make([]uint16, len(data)/width)
	for i := range out {
		out[i] = uint16(data[i*width])<<8 | uint16(data[i*width+width-1])
	}
	return out
}
