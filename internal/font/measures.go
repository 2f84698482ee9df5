package font

import (
	"slices"

	gotext "github.com/go-text/typesetting/font"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
)

const maxMeasuredGlyphs = 4096

// loadPlain parses the glyphs' measures, and adds the character map.
func (f *Font) loadPlain(measured bool) *gotext.Font {
	source := f.face.tables
	t := source.Pick("head", "maxp", "OS/2", "VORG")
	t["cmap"] = selectorsOnly(source["cmap"])
	f.addAdvances(t, horizontal)
	if measured {
		f.addAdvances(t, vertical)
	}
	// CFF does not store bounds, so they are worked out only for a small font.
	if measured && (source["glyf"] != nil || f.face.glyphCount <= maxMeasuredGlyphs && !f.face.colored) {
		t["glyf"], t["loca"] = f.glyphBoxes()
		t["head"] = t["head"].WithU16(50, 1)
	}
	parsed, err := parseTables(t)
	if err != nil { // the sequences or the vertical metrics are damaged
		t = t.Pick("head", "maxp", "hhea", "hmtx")
		t["cmap"] = selectorsOnly(nil)
		parsed, err = parseTables(t)
		if err != nil {
			parsed = new(gotext.Font) // shaping will fail, and fall back on advances
		}
	}
	parsed.Cmap = libraryCmap{Characters: f.face.characters}
	return parsed
}

// A libraryCmap shows the characters to the shaper, which only looks them up.
type libraryCmap struct {
	gotext.Cmap
	Characters
}

func (c libraryCmap) Lookup(r rune) (gotext.GID, bool) {
	glyph := c.Glyph(r)
	return gotext.GID(glyph), glyph != 0
}

// selectorsOnly returns a cmap table with the variation sequences of cmap but no
// characters. The library demands a table, and the characters are already parsed.
func selectorsOnly(cmap sfnt.Data) sfnt.Data {
	empty := sfnt.Data{}.Append16(6, 10, 0, 0, 0)
	for i := range cmap.Count(4, cmap.U16(2), 8) {
		if d := cmap.Follow(cmap.U32(8 + 8*i)); d.U16(0) == 14 && d.Has(0, d.U32(2)) {
			return slices.Concat(sfnt.Data{}.Append16(0, 2, 0, 5, 0, 30, 3, 1, 0, 20), empty, d.Slice(0, d.U32(2)))
		}
	}
	return append(sfnt.Data{}.Append16(0, 1, 3, 1, 0, 12), empty...)
}

func (f *Font) addAdvances(t sfnt.Tables, d direction) {
	header, tag, _ := d.tags()
	source, count := f.face.tables, f.face.glyphCount
	if long := source[header].U16(34); long == 0 || len(source[tag]) < 4*min(long, count) {
		return
	}
	if f.coords == nil && f.strike == 0 && source[header].U16(34) <= count && len(source[tag]) >= 2*(source[header].U16(34)+count) {
		t[header], t[tag] = source[header], source[tag]
		return
	}
	advance, metrics := f.advances(d), make(sfnt.Data, 0, 4*count)
	for glyph := range count {
		_, bearing := d.record(source, glyph)
		metrics = metrics.Append16(advance(glyph), bearing)
	}
	t[header], t[tag] = source[header].WithU16(34, count), metrics
}

// glyphBoxes returns a glyf table whose glyphs have their bounds and no contours.
func (f *Font) glyphBoxes() (glyf, loca sfnt.Data) {
	glyphs, count, em := f.face.tables.Glyphs(), f.face.glyphCount, f.face.unitsPerEm
	glyf, loca = make(sfnt.Data, 0, 12*count), make(sfnt.Data, 4, 4*count+4)
	_ = f.face.inPlace(func() error { // the glyphs' outlines report a file that has changed
		for glyph := range count {
			if glyphs.Data == nil {
				b := f.Outline(uint32(glyph)).Bounds().Transform(path.Scale(em, -em))
				glyf = glyf.Append16(0, round(b.Min.X), round(b.Min.Y), round(b.Max.X), round(b.Max.Y), 0)
			} else if data, _ := glyphs.At(glyph); data.Has(2, 8) {
				glyf = append(glyf.Append16(0), data[2:10]...).Append16(0)
			}
			loca = loca.Append32(len(glyf))
		}
		return nil
	})
	return glyf, loca
}
