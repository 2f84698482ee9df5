package font

import (
	"errors"
	"fmt"

	"github.com/go-text/typesetting/font/cff"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"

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
		tag, err = "CFF ", guard(f.loadCFF)
	case t["CFF2"] != nil:
		tag, err = "CFF2", guard(f.loadCFF2)
	case t["glyf"] != nil:
		if _, ok := t.Glyphs().At(f.glyphCount - 1); !ok {
			return errors.New(`the "loca" table is missing or does not fit the "glyf" table`)
		}
		tag, f.outlines = "glyf", f.trueTypeOutline
	case f.bitmaps() != nil || t["SVG "] != nil:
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

func (f *face) loadCFF() error {
	table, err := cff.Parse(f.tables["CFF "])
	if err != nil {
		return err
	}
	return f.useCharstrings(len(table.Charstrings), func(glyph tables.GlyphID, _ coords) ([]opentype.Segment, error) {
		segments, _, err := table.LoadGlyph(glyph)
		return segments, err
	})
}

// loadCFF2 leaves blending to the library. It multiplies a float32 by a 16.16
// number in float64, which is exact below 8192 units, so fusing changes nothing.
func (f *face) loadCFF2() error {
	table, err := cff.ParseCFF2(f.tables["CFF2"])
	if err != nil {
		return err
	}
	return f.useCharstrings(len(table.Charstrings), func(glyph tables.GlyphID, c coords) ([]opentype.Segment, error) {
		segments, _, err := table.LoadGlyph(glyph, c)
		return segments, err
	})
}

func (f *face) useCharstrings(count int, run func(tables.GlyphID, coords) ([]opentype.Segment, error)) error {
	if count < f.glyphCount {
		return fmt.Errorf("it has %d of the font's %d glyphs", count, f.glyphCount)
	}
	f.outlines = func(glyph int, c coords) (*path.Path, error) {
		var segments []opentype.Segment
		if err := guard(func() (err error) { segments, err = run(tables.GlyphID(glyph), c); return err }); err != nil {
			return nil, err
		}
		p := f.cubicPath(segments)
		return p, p.Err()
	}
	return nil
}

func (f *face) cubicPath(segments []opentype.Segment) *path.Path {
	p := new(path.Path)
	var start path.Point
	for i, s := range segments {
		var q [3]path.Point
		for j, arg := range s.Args {
			q[j] = f.toEms(float64(arg.X), float64(arg.Y))
		}
		last := i+1 == len(segments) || segments[i+1].Op == opentype.SegmentOpMoveTo
		switch {
		case s.Op == opentype.SegmentOpMoveTo && !last:
			start = q[0]
			p.MoveTo(start.X, start.Y)
		case s.Op == opentype.SegmentOpLineTo && (!last || q[0] != start):
			p.LineTo(q[0].X, q[0].Y)
		case s.Op == opentype.SegmentOpCubeTo:
			p.CubicTo(q[0].X, q[0].Y, q[1].X, q[1].Y, q[2].X, q[2].Y)
		}
		if last {
			p.Close()
		}
	}
	return p
}
