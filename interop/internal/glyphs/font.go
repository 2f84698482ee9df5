package glyphs

import (
	"sync"

	"github.com/casteljau/casteljau/path"
)

// A Font serves a scene with the outlines of another library's font. It calls
// that library once for each glyph, and never from two goroutines at once.
type Font struct {
	info FontInfo
	load Loader

	mutex  sync.Mutex
	loaded map[uint32]loadedGlyph
}

// A Loader returns a glyph's outline, with y down, and its advance, in font units.
type Loader func(glyph uint32) (outline *path.Path, advance float64, err error)

type loadedGlyph struct {
	outline *path.Path
	advance float64
	err     error
}

// NewFont returns the font whose glyphs load gives.
func NewFont(info FontInfo, load Loader) *Font {
	return &Font{info: info, load: load, loaded: map[uint32]loadedGlyph{}}
}

// Info implements display.Font.
func (f *Font) Info() FontInfo { return f.info }

// Outline implements display.Font.
func (f *Font) Outline(glyph uint32) *path.Path { return f.glyph(glyph).outline }

// Advance implements display.Font.
func (f *Font) Advance(glyph uint32) float64 { return f.glyph(glyph).advance }

func (f *Font) glyph(id uint32) loadedGlyph {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	g, ok := f.loaded[id]
	if !ok {
		em := float64(f.info.UnitsPerEm)
		outline, advance, err := f.load(id)
		g = loadedGlyph{outline.Transform(path.Scale(1/em, 1/em)), advance / em, err}
		f.loaded[id] = g
	}
	return g
}
