// Package font reads one font: its outlines, metrics, variations and colour
// glyphs, and shapes a run of text with it.
//
// Package go-text/typesetting supplies shaping and character maps. It is shown
// only the tables that those need, because it parses all that it sees at once,
// and because its interpolation rounds differently from one processor to
// another. Variations are therefore applied here.
package font

import (
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"weak"

	gotext "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// A face is what all the instances of a font share.
type face struct {
	Description
	tables     sfnt.Tables
	unitsPerEm float64
	glyphCount int
	characters Characters
	outlines   outlineSource
	layout     func() *gotext.Font
	strikes    []strike

	mu sync.Mutex
	// instances gives equal settings one Font, which a document then embeds
	// once, without keeping every step of an animation alive.
	instances map[string]weak.Pointer[Font]
}

// Parse returns the fonts in a file, and keeps the data.
func Parse(file []byte) ([]*Font, error) {
	faces, err := sfnt.Parse(file)
	if err != nil {
		return nil, err
	}
	fonts := make([]*Font, len(faces))
	for i, t := range faces {
		if fonts[i], err = New(t); err != nil {
			return nil, err
		}
	}
	return fonts, nil
}

// ParseFirst is Parse for the first font alone.
func ParseFirst(file []byte) (*Font, error) {
	faces, err := sfnt.Parse(file)
	if err != nil {
		return nil, err
	}
	return New(faces[0])
}

// New returns the default instance of a face.
func New(t sfnt.Tables) (*Font, error) {
	f := &face{Description: Describe(t), tables: t, unitsPerEm: float64(t["head"].U16(18)),
		glyphCount: t["maxp"].U16(4), instances: map[string]weak.Pointer[Font]{}}
	err := f.checkHeaders()
	if err != nil {
		return nil, err
	}
	if f.characters, err = ReadCharacters(t); err != nil {
		return nil, err
	}
	f.layout, f.strikes = sync.OnceValue(f.loadLayout), readStrikes(t)
	if err = f.loadOutlines(); err != nil {
		return nil, err
	}
	defaults := make([]float64, len(f.Axes))
	for i, a := range f.Axes {
		defaults[i] = a.Default
	}
	return f.instance(defaults), nil
}

// Borrow is New for tables in memory that the collector does not manage. It
// calls release once it no longer needs them. Only the glyph data, which is most
// of a large font, is read in place, by code that keeps the face alive.
func Borrow(t sfnt.Tables, release func()) (*Font, error) {
	own := t.Pick("glyf", "CFF ", "CFF2", "CBDT", "EBDT", "sbix")
	for tag, d := range t {
		if own[tag] == nil {
			own[tag] = bytes.Clone(d)
		}
	}
	f, err := New(own)
	if err != nil {
		release()
		return nil, err
	}
	runtime.AddCleanup(f.face, func(release func()) { release() }, release)
	return f, nil
}

func (f *face) checkHeaders() error {
	t := f.tables
	for _, tag := range []string{"head", "maxp", "cmap", "hhea", "hmtx"} {
		if t[tag] == nil {
			return fmt.Errorf("the %q table is missing", tag)
		}
	}
	maxp, _, maxpErr := tables.ParseMaxp(t["maxp"])
	switch long := t["hhea"].U16(34); {
	case len(t["head"]) < 54 || f.unitsPerEm < 16 || f.unitsPerEm > 16384:
		return damaged("head", nil)
	case maxpErr != nil || maxp.NumGlyphs == 0:
		return damaged("maxp", maxpErr)
	case long == 0:
		return damaged("hhea", nil)
	case len(t["hmtx"]) < 4*min(long, f.glyphCount):
		return damaged("hmtx", nil)
	}
	return nil
}

func damaged(tag string, cause error) error {
	if cause == nil {
		return fmt.Errorf("the %q table is damaged", tag)
	}
	return fmt.Errorf("the %q table is damaged: %w", tag, cause)
}

// guard calls into the parsing library, which trusts some offsets and counts.
func guard(call func() error) (err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("an offset or count is out of range")
		}
	}()
	return call()
}

// parseTables hands tables to the library.
func parseTables(t sfnt.Tables) (parsed *gotext.Font, err error) {
	err = guard(func() error {
		loader, err := opentype.NewLoader(bytes.NewReader(t.File()))
		if err == nil {
			parsed, err = gotext.NewFont(loader)
		}
		return err
	})
	return parsed, err
}

// Characters is a font's map from characters to glyphs.
type Characters struct{ cmap gotext.Cmap }

// ReadCharacters reads the cmap table, with the help of OS/2 if that is there.
func ReadCharacters(t sfnt.Tables) (c Characters, err error) {
	err = guard(func() error {
		os2, _, _ := tables.ParseOs2(t["OS/2"])
		table, _, err := tables.ParseCmap(t["cmap"])
		if err == nil {
			c.cmap, _, err = gotext.ProcessCmap(table, os2.FontPage())
		}
		return err
	})
	if err != nil {
		return Characters{}, damaged("cmap", err)
	}
	return c, nil
}

// Glyph returns the glyph for r, or 0 if there is none.
func (c Characters) Glyph(r rune) (glyph uint32) {
	if c.cmap == nil {
		return 0
	}
	_ = guard(func() error { // a damaged entry maps nothing
		if id, ok := c.cmap.Lookup(r); ok {
			glyph = uint32(id)
		}
		return nil
	})
	return glyph
}
