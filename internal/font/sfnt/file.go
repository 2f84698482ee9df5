// Package sfnt splits font files into their tables: TrueType and OpenType
// fonts, collections, WOFF and WOFF2.
package sfnt

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
)

// MaxSize is the most bytes that a font may have, packed or unpacked.
const MaxSize = 1 << 29

const maxFaces = 2048

// Tables holds the tables of one face by their tags.
type Tables map[string]Data

// lostTags is the entry, under a name that no table can have, for the tags of those left out.
const lostTags = "(lost)"

// Lost reports whether the file lists a table that could not be read.
func (t Tables) Lost(tag string) bool {
	for lost := range slices.Chunk(t[lostTags], 4) {
		if string(lost) == tag {
			return true
		}
	}
	return false
}

// follow drops the outlines that a file's header does not name, if it has both kinds.
func (t Tables) follow(header string) {
	if t["glyf"] == nil || t["CFF "] == nil && t["CFF2"] == nil {
		return
	}
	if header == "OTTO" {
		delete(t, "glyf")
	} else {
		delete(t, "CFF ")
		delete(t, "CFF2")
	}
}

// Parse returns the tables of each face in a file. They share file's memory. An
// optional table that cannot be read is left out.
func Parse(file []byte) ([]Tables, error) {
	return source{len(file), func(at, n int) Data { return Data(file).Slice(at, n) }, nil}.faces()
}

// Peek is Parse for the named tables alone, and reads as little else as it can.
func Peek(r io.ReaderAt, size int64, tags ...string) ([]Tables, error) {
	s := source{size: int(min(size, MaxSize+1)), wanted: tags}
	head := make(Data, min(s.size, 1024)) // holds most directories
	if n, err := r.ReadAt(head, 0); n < len(head) {
		return nil, err
	}
	s.read = func(at, n int) Data {
		if head.Has(at, n) || at > s.size || n > s.size-at {
			return head.Slice(at, n)
		}
		d := make(Data, n)
		if got, _ := r.ReadAt(d, int64(at)); got < n {
			return nil
		}
		return d
	}
	return s.faces()
}

type source struct {
	size   int
	read   func(at, n int) Data // nil unless all n bytes are there
	wanted []string             // nil for all tables
}

func (s source) faces() ([]Tables, error) {
	if s.size > MaxSize {
		return nil, fmt.Errorf("the file is larger than %d MiB", MaxSize>>20)
	}
	header := s.read(0, 12)
	switch header.Tag(0) {
	case "wOF2":
		return parseWOFF2(s.read(0, s.size))
	case "wOFF":
		t, err := s.woff()
		t.follow(header.Tag(4))
		return []Tables{t}, err
	case "ttcf":
		return s.collection(header.U32(8))
	}
	t, err := s.face(0)
	return []Tables{t}, err
}

func (s source) collection(count int) ([]Tables, error) {
	if count == 0 || count > maxFaces {
		return nil, fmt.Errorf("the collection claims %d fonts", count)
	}
	offsets := s.read(12, 4*count)
	if offsets == nil {
		return nil, errDirectory
	}
	faces := make([]Tables, count)
	for i := range faces {
		var err error
		faces[i], err = s.face(offsets.U32(4 * i))
		if err != nil {
			return nil, fmt.Errorf("font %d of the collection: %w", i, err)
		}
	}
	return faces, nil
}

var errDirectory = errors.New("the table directory is cut short")

func (s source) face(at int) (Tables, error) {
	header := s.read(at, 12)
	if tag := header.Tag(0); tag != "\x00\x01\x00\x00" && tag != "OTTO" && tag != "true" {
		return nil, errors.New("the data is not a TrueType, OpenType, WOFF or WOFF2 font")
	}
	t, err := s.directory(at+12, header.U16(4), 16, func(entry Data) Data {
		return s.read(entry.U32(8), entry.U32(12))
	})
	t.follow(header.Tag(0))
	return t, err
}

func (s source) woff() (Tables, error) {
	room := MaxSize
	return s.directory(44, s.read(12, 2).U16(0), 20, func(entry Data) Data {
		packed, size := s.read(entry.U32(4), entry.U32(8)), entry.U32(12)
		if len(packed) == size {
			return packed
		}
		r, err := zlib.NewReader(bytes.NewReader(packed))
		if err != nil || size > room {
			return nil
		}
		room -= size
		return unpack(r, size)
	})
}

// unpack reads a stream that must hold exactly size bytes. Memory grows with
// what the stream gives, not with what a header claims.
func unpack(r io.Reader, size int) Data {
	d, err := io.ReadAll(io.LimitReader(r, int64(size)+1))
	if err != nil || len(d) != size {
		return nil
	}
	return d
}

// directory loads the tables of count entries, which each start with a tag.
func (s source) directory(at, count, entrySize int, load func(entry Data) Data) (Tables, error) {
	entries := s.read(at, count*entrySize)
	if len(entries) == 0 {
		return nil, errDirectory
	}
	t := Tables{}
	for entry := range slices.Chunk(entries, entrySize) {
		if s.wanted != nil && !slices.Contains(s.wanted, string(entry[:4])) {
			continue
		}
		tag := entry.Tag(0)
		if d := load(entry); len(d) > 0 {
			t[tag] = d
		} else if d == nil && essential(tag) {
			return nil, fmt.Errorf("the %q table is cut short or damaged", tag)
		} else if d == nil {
			t[lostTags] = append(t[lostTags], tag...)
		}
	}
	return t, nil
}

func essential(tag string) bool {
	switch tag {
	case "head", "maxp", "cmap", "hhea", "hmtx", "glyf", "loca", "CFF ", "CFF2":
		return true
	}
	return false
}

// Pick returns those of the named tables that t has.
func (t Tables) Pick(tags ...string) Tables {
	picked := Tables{}
	for _, tag := range tags {
		if d := t[tag]; d != nil {
			picked[tag] = d
		}
	}
	return picked
}

// File joins the tables into a font file, without checksums.
func (t Tables) File() []byte {
	file := make([]byte, 12+16*len(t))
	if binary.BigEndian.PutUint32(file, 1<<16); t["CFF "] != nil || t["CFF2"] != nil {
		copy(file, "OTTO")
	}
	binary.BigEndian.PutUint16(file[4:], uint16(len(t)))
	parts, size := [][]byte{file}, len(file)
	for i, tag := range slices.Sorted(maps.Keys(t)) {
		entry := file[12+16*i:]
		copy(entry, tag)
		binary.BigEndian.PutUint32(entry[8:], uint32(size))
		binary.BigEndian.PutUint32(entry[12:], uint32(len(t[tag])))
		padding := make([]byte, -len(t[tag])&3)
		parts, size = append(parts, t[tag], padding), size+len(t[tag])+len(padding)
	}
	return bytes.Join(parts, nil)
}

// WithU16 returns a copy of d with another 16-bit value at at, if d is that long.
func (d Data) WithU16(at, v int) Data {
	d = slices.Clone(d)
	if d.Has(at, 2) {
		binary.BigEndian.PutUint16(d[at:], uint16(v))
	}
	return d
}

// Append16 appends the low 16 bits of each value to d.
func (d Data) Append16(values ...int) Data {
	for _, v := range values {
		d = binary.BigEndian.AppendUint16(d, uint16(v))
	}
	return d
}

// Append32 appends the low 32 bits of v to d.
func (d Data) Append32(v int) Data { return binary.BigEndian.AppendUint32(d, uint32(v)) }
