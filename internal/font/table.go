package font

import "github.com/casteljau/casteljau/internal/font/sfnt"

// Table returns a table as it is in the file, or nil. The caller must not change it.
func (f *Font) Table(tag string) sfnt.Data { return f.face.tables[tag] }
