package font

import (
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/casteljau/casteljau/internal/font/cff"
	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
)

// An outlineSource returns a glyph in ems, with y down.
type outlineSource func(glyph int, c coords) (*path.Path, error)

type glyphOutline struct {
	path   *path.Path
	bounds path.Rect
	err    error
}

// Outline implements display.Font. A damaged glyph is empty.
func (f *Font) Outline(glyph uint32) *path.Path { return f.outline(glyph).path }

// Check returns an error if a glyph's outline is damaged.
func (f *Font) Check(glyph uint32) error { return f.outline(glyph).err }

func (f *Font) outline(glyph uint32) *glyphOutline {
	if cached, ok := f.outlines.Load(glyph); ok {
		return cached.(*glyphOutline)
	}
	if glyph >= uint32(f.face.glyphCount) {
		return &glyphOutline{path: new(path.Path), err: fmt.Errorf("the font %s has no glyph %d", f.Name(), glyph)}
	}
	p, err := f.face.outlines(int(glyph), f.coords)
	if err != nil {
		p, err = new(path.Path), fmt.Errorf("glyph %d of the font %s is damaged: %w", glyph, f.Name(), err)
	}
	cached, _ := f.outlines.LoadOrStore(glyph, &glyphOutline{p, p.Bounds(), err})
	return cached.(*glyphOutline)
}

func (f *face) toEms(x, y float64) path.Point { return path.Pt(x/f.unitsPerEm, (0-y)/f.unitsPerEm) }

func (f *face) loadOutlines() error {
	var tag string
	var err error
	switch t := f.tables; {
	case t["CFF "] != nil:
		tag, err = "CFF ", f.loadCFF(t["CFF "])
	case t["CFF2"] != nil:
		tag, err = "CFF2", f.loadCFF(t["CFF2"])
	case t["glyf"] != nil:
		zeroed := len(t["glyf"]) > 16 && !slices.ContainsFunc(t["loca"], func(b byte) bool { return b != 0 })
		if _, ok := t.Glyphs().At(f.glyphCount - 1); !ok || zeroed {
			return errors.New(`the "loca" table is missing or does not fit the "glyf" table`)
		}
		tag, f.outlines = "glyf", f.trueTypeOutline
	case f.strikes != nil || t["SVG "] != nil:
		f.outlines = f.bitmapOutline
		return nil
	default:
		return errors.New("the font has no outlines, and no bitmaps that can be read")
	}
	if err == nil {
		err = f.sampleOutlines()
	}
	if err != nil {
		return damaged(tag, err)
	}
	return nil
}

// sampleOutlines tells a ruined table from one with a bad glyph or two, without
// the cost of reading them all.
func (f *face) sampleOutlines() error {
	const samples = 16
	var good, bad, blank int
	var last error
	for glyph := 0; glyph < f.glyphCount; glyph += max(1, f.glyphCount/samples) {
		data, _ := f.tables.Glyphs().At(glyph)
		switch p, err := f.outlines(glyph, nil); {
		case err != nil:
			bad, last = bad+1, fmt.Errorf("glyph %d: %w", glyph, err)
		case !p.Empty():
			good++
		case len(data) > 0:
			blank++
		}
	}
	if bad > good {
		return last
	}
	if good == 0 && blank > samples/2 && !f.hasColor() {
		return errors.New("its glyphs are blank")
	}
	return nil
}

func (f *face) loadCFF(data sfnt.Data) error {
	table, err := cff.Parse(data)
	if err != nil {
		return err
	}
	if table.GlyphCount() < f.glyphCount {
		return fmt.Errorf("it has %d of the font's %d glyphs", table.GlyphCount(), f.glyphCount)
	}
	f.outlines = func(glyph int, c coords) (*path.Path, error) {
		defer runtime.KeepAlive(f)
		return table.Outline(glyph, cff.Instance{Map: f.toEms, Weights: newStore(table.Variations, c).weights})
	}
	return nil
}
