package font

import (
	"bytes"
	"errors"
	"runtime"
	"runtime/debug"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// A Loan is a font file that is mapped into memory. Another program may overwrite it.
type Loan struct {
	Data    []byte
	Changed func() bool // since it was mapped
	Release func()
}

var errChanged = errors.New("its file has changed since it was opened")

// read runs code that looks at the file, unless l is nil or the file has changed. Pages
// that have been cut off the file would kill the process, so their fault is made an error.
func (l *Loan) read(code func() error) (err error) {
	if l == nil {
		return code()
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	if err = sfnt.Guard(code); l.Changed() {
		return errChanged
	}
	return err
}

// Borrow is [New] for a face of a mapped file, which it releases once it no longer needs it.
// Only the glyph data, which is most of a large font, is read in place.
func Borrow(loan *Loan, index int) (f *Font, err error) {
	err = loan.read(func() error {
		faces, err := sfnt.Parse(loan.Data)
		if err != nil {
			return err
		} else if index >= len(faces) {
			return errChanged
		}
		own := faces[index].Pick("glyf", "CFF ", "CFF2", "CBDT", "EBDT", "bdat", "sbix")
		for tag, d := range faces[index] {
			if own[tag] == nil {
				own[tag] = bytes.Clone(d)
			}
		}
		f, err = New(own)
		return err
	})
	if err != nil {
		loan.Release()
		return nil, err
	}
	f.face.loan = loan
	runtime.AddCleanup(f.face, func(release func()) { release() }, loan.Release)
	return f, nil
}

// inPlace runs code that reads glyph data.
func (f *face) inPlace(code func() error) error {
	defer runtime.KeepAlive(f)
	return f.loan.read(code)
}

// Stale reports whether the font was borrowed from a file that has changed since. Glyphs
// that it has not read yet then count as damaged.
func (f *Font) Stale() bool { return f.face.loan != nil && f.face.loan.Changed() }
