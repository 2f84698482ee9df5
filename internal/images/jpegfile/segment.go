// Package jpegfile reads and writes the structure of JPEG files (ITU-T T.81).
//
// Package image/jpeg makes the pixels. It refuses some files that every browser shows,
// and no other decoder in pure Go takes them all, so those are first read here as far as
// their coefficients and written again, without loss, in the plainest form. The same
// writer serves the encoder, whose bytes must not change with the version of Go.
package jpegfile

import (
	"bytes"
	"iter"
	"slices"
)

// The markers.
const (
	baselineFrame    = 0xc0
	extendedFrame    = 0xc1
	progressiveFrame = 0xc2
	huffmanTables    = 0xc4
	firstRestart     = 0xd0
	startOfImage     = 0xd8
	endOfImage       = 0xd9
	startOfScan      = 0xda
	quantizers       = 0xdb
	restartInterval  = 0xdd
	app0             = 0xe0
)

// An App is a kind of application segment: its number, and the text that it starts with.
type App struct {
	number uint8
	prefix string
}

// The application segments that are read or written.
var (
	JFIF  = App{0, "JFIF\x00"}
	Exif  = App{1, "Exif\x00\x00"}
	XMP   = App{1, "http://ns.adobe.com/xap/1.0/\x00"}
	ICC   = App{2, "ICC_PROFILE\x00"}
	Adobe = App{14, "Adobe"}
)

// A segment is a marker with its parameters.
type segment struct {
	marker     byte
	payload    []byte
	coded      []byte // what follows the header of a scan, with its restart markers
	start, end int    // in the file
}

// segments yields those of a file, up to its end marker or as far as they are whole.
// It passes over any bytes between them.
func segments(file []byte) iter.Seq[segment] {
	return func(yield func(segment) bool) {
		for at := nextMarker(file, min(len(Start), len(file))); at < len(file); at = nextMarker(file, at) {
			s := segment{marker: file[at+1], start: at, end: at + 2}
			if s.marker != endOfImage && s.marker != startOfImage {
				if at+4 > len(file) {
					return
				}
				if s.end += max(word(file[at+2:]), 2); s.end > len(file) {
					return
				}
				s.payload = file[at+4 : s.end]
			}
			if s.marker == startOfScan {
				end := nextMarker(file, s.end)
				s.coded, s.end = file[s.end:end], end
			}
			if at = s.end; !yield(s) || s.marker == endOfImage {
				return
			}
		}
	}
}

// nextMarker returns where the first marker but a restart lies from at on, or the length.
func nextMarker(file []byte, at int) int {
	for {
		i := bytes.IndexByte(file[at:], 0xff)
		if at += i + 1; i < 0 || at == len(file) {
			return len(file)
		}
		if m := file[at]; m >= baselineFrame && m != 0xff && !isRestart(m) {
			return at - 1
		}
	}
}

func isRestart(marker byte) bool { return marker&^7 == firstRestart }

func word(b []byte) int { return int(b[0])<<8 | int(b[1]) }

func (a App) in(s segment) ([]byte, bool) {
	data, ok := bytes.CutPrefix(s.payload, []byte(a.prefix))
	return data, ok && s.marker == app0+a.number
}

// Find returns what follows the prefix in the first such segment of a file, or nil.
func (a App) Find(file []byte) []byte {
	for s := range segments(file) {
		if data, ok := a.in(s); ok {
			return data
		}
	}
	return nil
}

// Remove returns a copy of a file without such segments.
func (a App) Remove(file []byte) (out []byte) {
	kept := 0
	for s := range segments(file) {
		if _, ok := a.in(s); ok {
			out, kept = append(out, file[kept:s.start]...), s.end
		}
	}
	return append(out, file[kept:]...)
}

// Room returns the most data that one such segment holds.
func (a App) Room() int { return 0xffff - 2 - len(a.prefix) }

// Append appends a segment with data, for which it must have room.
func (a App) Append(dst, data []byte) []byte {
	return appendSegment(dst, app0+a.number, append([]byte(a.prefix), data...))
}

func appendSegment(dst []byte, marker byte, payload []byte) []byte {
	size := len(payload) + 2
	return append(append(dst, 0xff, marker, byte(size>>8), byte(size)), payload...)
}

// Profile returns the ICC profile of a file, or nil. Its parts are numbered from 1.
func Profile(file []byte) []byte {
	var parts [256][]byte
	for s := range segments(file) {
		if data, ok := ICC.in(s); ok && len(data) > 2 {
			parts[data[0]] = data[2:]
		}
	}
	return slices.Concat(parts[:]...)
}

// AppendProfile appends the segments for an ICC profile. It reports false if that
// takes more than the 255 that can be numbered.
func AppendProfile(dst, profile []byte) ([]byte, bool) {
	parts := slices.Collect(slices.Chunk(profile, ICC.Room()-2))
	for i, part := range parts {
		dst = ICC.Append(dst, append([]byte{byte(i + 1), byte(len(parts))}, part...))
	}
	return dst, len(parts) <= 0xff
}
