package font

import "github.com/casteljau/casteljau/internal/font/sfnt"

// A Ref is what a text.Font is made of. Converting between the two lets the
// packages on top of text reach the font, which stays out of the public API.
type Ref struct{ font *Font }

// Ref returns a reference to f.
func (f *Font) Ref() *Ref { return &Ref{f} }

// Font returns the font, or nil for a nil or zero Ref.
func (r *Ref) Font() *Font {
	if r == nil {
		return nil
	}
	return r.font
}

// Table returns a table as it is in the file, or nil. The caller must not change it.
func (f *Font) Table(tag string) sfnt.Data { return f.face.tables[tag] }
