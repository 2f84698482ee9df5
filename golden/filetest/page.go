package filetest

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"slices"

	"github.com/casteljau/casteljau/internal/review/goldenfile"
	"github.com/casteljau/casteljau/internal/review/pages"
)

// A page is one of a file, or one that only the goldens still have.
type page struct {
	goldenfile.Image
	doc    *pages.Document
	number int // from 1
	stored int // how many pages have goldens
}

func (p page) Encode() ([]byte, error) {
	file, err := p.Image.Encode()
	if err != nil || p.doc.Reader == "" {
		return file, err
	}
	return withReader(file, p.doc.Reader), nil
}

func (p page) Compare(golden []byte) (*goldenfile.Difference, error) {
	if p.number > p.doc.Count {
		return &goldenfile.Difference{Message: fmt.Sprintf("page %d is gone", p.number), Obsolete: true}, nil
	}
	return p.Image.Compare(golden)
}

// Explain says which page it is, and whether the number of pages or the reader has changed.
func (p page) Explain(message string, golden []byte) string {
	if p.doc.Format.HasPages() && p.number <= p.doc.Count {
		message = fmt.Sprintf("page %d: %s", p.number, message)
	}
	if p.stored > 0 && p.stored != p.doc.Count {
		message = fmt.Sprintf("the number of pages is %d, want %d; %s", p.doc.Count, p.stored, message)
	}
	if reader := readerOf(golden); reader != "" && p.doc.Reader != "" && reader != p.doc.Reader {
		message += fmt.Sprintf("; the golden was drawn by %s and this by %s, which may be the cause", reader, p.doc.Reader)
	}
	return message
}

// untested matches any golden.
type untested struct{ goldenfile.Image }

func (untested) Compare([]byte) (*goldenfile.Difference, error) { return nil, nil } //nolint:nilnil // no difference

// A golden names its reader in the text that PNG has for the purpose. A chunk is the
// length of its data, its type, the data and a checksum.
const softwareText = "tEXtSoftware\x00"

func withReader(png []byte, reader string) []byte {
	const afterHeader = 33
	body := []byte(softwareText + reader)
	length := binary.BigEndian.AppendUint32(nil, uint32(len(body)-4))
	checksum := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(body))
	return slices.Concat(png[:afterHeader], length, body, checksum, png[afterHeader:])
}

// readerOf returns "" for a golden that names no reader, as after some optimisers.
func readerOf(png []byte) string {
	at := bytes.Index(png, []byte(softwareText))
	if at < 4 {
		return ""
	}
	end := int64(at) + 4 + int64(binary.BigEndian.Uint32(png[at-4:]))
	if start := int64(at + len(softwareText)); start <= end && end <= int64(len(png)) {
		return string(png[start:end])
	}
	return ""
}
