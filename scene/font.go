package scene

import (
	"cmp"
	"errors"
	"fmt"
	"sync"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A Font is the outlines behind a [GlyphRun], whichever library read them. Two are equal
// if they are the same font, so one can be the key of a cache. It is safe to share between
// goroutines. The zero Font has no glyphs.
type Font struct{ outlines display.Font }

// FontInfo is what a document needs to describe a font.
type FontInfo struct {
	Name    string // the PostScript name
	Family  string
	Generic string // the nearest generic family of CSS; empty means "sans-serif"
	Weight  int    // as in CSS
	Italic  bool
	// UnitsPerEm is the grid that the outlines were drawn on. Zero means 1000.
	UnitsPerEm int
	// In ems from the baseline; all are positive in an ordinary font.
	Ascent, Descent, CapHeight float64
	// Restricted is set if the font's licence forbids embedding a subset of it.
	Restricted bool
}

// NewFont returns a font whose glyphs come from load, in ems, with y down and the origin on
// the baseline, to be filled by the non-zero rule. It calls load once for each glyph that is
// used, and never from two goroutines at once. A glyph that fails is left out with a warning.
func NewFont(info FontInfo, load func(glyph uint32) (outline *path.Path, advance float64, err error)) Font {
	info.Generic, info.UnitsPerEm = cmp.Or(info.Generic, "sans-serif"), cmp.Or(info.UnitsPerEm, 1000)
	f := &loadedFont{info: display.FontInfo(info), load: load, glyphs: map[uint32]loadedGlyph{}}
	if load == nil {
		f.err = errors.New("the function that loads glyphs is nil")
	} else if info.UnitsPerEm < 0 || !fp.AllFinite(info.Ascent, info.Descent, info.CapHeight) {
		f.err = fmt.Errorf("the font %s has negative units per em, or a measure that is not finite", info.Name)
	}
	return Font{f}
}

// Info describes the font.
func (f Font) Info() FontInfo {
	if f.outlines == nil {
		return FontInfo{}
	}
	return FontInfo(f.outlines.Info())
}

// Outline returns a copy of a glyph's outline, in the form that [NewFont] takes.
func (f Font) Outline(glyph uint32) *path.Path {
	if f.outlines == nil {
		return new(path.Path)
	}
	return f.outlines.Outline(glyph).Clone()
}

// Advance returns how far a glyph moves the pen, in ems and before kerning.
func (f Font) Advance(glyph uint32) float64 {
	if f.outlines == nil {
		return 0
	}
	return f.outlines.Advance(glyph)
}

// A loadedFont is the display.Font that [NewFont] makes.
type loadedFont struct {
	info display.FontInfo
	load func(uint32) (*path.Path, float64, error)
	err  error

	mutex  sync.Mutex
	glyphs map[uint32]loadedGlyph
}

type loadedGlyph struct {
	outline *path.Path
	advance float64
	err     error
}

func (f *loadedFont) Info() display.FontInfo          { return f.info }
func (f *loadedFont) Outline(glyph uint32) *path.Path { return f.glyph(glyph).outline }
func (f *loadedFont) Advance(glyph uint32) float64    { return f.glyph(glyph).advance }

func (f *loadedFont) glyph(id uint32) loadedGlyph {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	g, known := f.glyphs[id]
	if !known && f.err == nil {
		g = checkedGlyph(f.load(id))
		f.glyphs[id] = g
	}
	return g
}

func checkedGlyph(outline *path.Path, advance float64, err error) loadedGlyph {
	err = cmp.Or(err, outline.Err())
	if err == nil && !fp.Finite(advance) {
		err = fmt.Errorf("its advance is %g", advance)
	}
	if err != nil {
		return loadedGlyph{outline: new(path.Path), err: err}
	}
	return loadedGlyph{outline: outline.Clone(), advance: advance}
}
