package pdf

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"hash"
	"io"
	"strconv"

	"github.com/casteljau/casteljau/export/internal/deflate"
	"github.com/casteljau/casteljau/export/internal/syntax"
)

// A ref is the number of an indirect object.
type ref int

func (r ref) String() string { return strconv.Itoa(int(r)) + " 0 R" }

// A file writes objects as they come, and their table at the end.
type file struct {
	out     *syntax.Writer
	offsets []int64 // of each object, from number 1
	known   map[[sha256.Size]byte]ref
	digest  hash.Hash // of what has been written, if the file is to have an identifier
}

func newFile(w io.Writer, identified bool) *file {
	f := &file{out: syntax.NewWriter(w), known: map[[sha256.Size]byte]ref{}}
	if identified {
		f.digest = sha256.New()
	}
	f.out.String("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n") // high bytes mark the file as binary
	return f
}

// reserve returns a number for an object that is set later.
func (f *file) reserve() ref {
	f.offsets = append(f.offsets, 0)
	return ref(len(f.offsets))
}

func (f *file) set(r ref, object []byte) {
	f.offsets[r-1] = f.out.Offset()
	f.out.String(strconv.Itoa(int(r)) + " 0 obj\n")
	if f.out.Bytes(object); f.digest != nil {
		f.digest.Write(object)
	}
	f.out.String("\nendobj\n")
}

func (f *file) add(object []byte) ref {
	r := f.reserve()
	f.set(r, object)
	return r
}

// share is add, unless it has been given the same object before.
func (f *file) share(object []byte) ref {
	sum := sha256.Sum256(object)
	if f.known[sum] == 0 {
		f.known[sum] = f.add(object)
	}
	return f.known[sum]
}

func (f *file) finish(catalog, info ref) error {
	table := f.out.Offset()
	if table >= 1e10 {
		return errors.New("the file is larger than the 10 GB that PDF 1.4 can index")
	}
	fmt.Fprintf(f.out, "xref\n0 %d\n0000000000 65535 f \n", len(f.offsets)+1)
	for _, offset := range f.offsets {
		fmt.Fprintf(f.out, "%010d 00000 n \n", offset)
	}
	fmt.Fprintf(f.out, "trailer\n<</Size %d/Root %v/Info %v", len(f.offsets)+1, catalog, info)
	if f.digest != nil {
		fmt.Fprintf(f.out, "/ID[<%x><%[1]x>]", f.digest.Sum(nil)[:16])
	}
	fmt.Fprintf(f.out, ">>\nstartxref\n%d\n%%%%EOF\n", table)
	return f.out.Flush()
}

// stream returns a stream object with the given entries in its dictionary. It
// compresses data, unless that is too short to gain.
func stream(entries, data []byte) []byte {
	if len(data) < 128 {
		return rawStream(entries, data)
	}
	return rawStream(append(entries, "/Filter/FlateDecode"...), deflate.AppendZlib(nil, data))
}

func rawStream(entries, data []byte) []byte {
	return fmt.Appendf(nil, "<<%s/Length %d>>\nstream\n%s\nendstream", entries, len(data), data)
}
