package font

import (
	"maps"
	"runtime"
	"slices"

	gotext "github.com/go-text/typesetting/font"

	"github.com/casteljau/casteljau/internal/sfnt"
	"github.com/casteljau/casteljau/path"
)

// loadLayout parses the tables of substitutions and positions, which instances
// share, leaving out any that is damaged.
func (f *face) loadLayout() *gotext.Font {
	// The library demands a character map, but this copy needs no characters.
	emptyCmap := sfnt.Data{}.Append16(0, 1, 3, 1, 0, 12, 6, 10, 0, 0, 0)
	base := f.tables.Pick("head", "maxp")
	base["cmap"] = emptyCmap
	optional := f.tables.Pick("fvar", "GDEF", "GSUB", "GPOS", "kern", "morx", "kerx", "ankr", "feat", "ltag")
	with := func(extra sfnt.Tables) (*gotext.Font, error) {
		maps.Copy(extra, base)
		parsed, err := parseTables(extra)
		if err == nil {
			listCoverages(parsed)
		}
		return parsed, err
	}
	if parsed, err := with(maps.Clone(optional)); err == nil {
		return parsed
	}
	maps.DeleteFunc(optional, func(tag string, d sfnt.Data) bool {
		_, err := with(sfnt.Tables{tag: d})
		return err != nil
	})
	if parsed, err := with(optional); err == nil {
		return parsed
	}
	return new(gotext.Font)
}

// loadShaping makes what looks to the shaper like a static font, with this
// instance's advances and positions.
func (f *Font) loadShaping() *gotext.Font {
	parsed, layout := f.loadPlain(), f.face.layout()
	parsed.GDEF, parsed.GSUB, parsed.GPOS = layout.GDEF, layout.GSUB, layout.GPOS
	parsed.Kern, parsed.Morx, parsed.Kerx = layout.Kern, layout.Morx, layout.Kerx
	parsed.Ankr, parsed.Feat, parsed.Ltag = layout.Ankr, layout.Feat, layout.Ltag
	if gdef := f.face.tables["GDEF"]; f.coords != nil {
		parsed.GDEF.ItemVarStore = newStore(gdef.Follow(gdef.U32(14)), f.coords).resolved(layout.GDEF.ItemVarStore)
	}
	return parsed
}

const maxMeasuredGlyphs = 4096

// loadPlain parses the character map and the glyphs' measures.
func (f *Font) loadPlain() *gotext.Font {
	source := f.face.tables
	t := source.Pick("head", "maxp", "cmap", "OS/2", "VORG")
	f.addAdvances(t, horizontal)
	f.addAdvances(t, vertical)
	// The shaper needs the bounds of glyphs to place marks in a font without
	// GPOS, and to centre upright glyphs.
	// CFF does not store them, so they are only worked out for the first.
	if source["glyf"] != nil || source["GPOS"] == nil && f.face.glyphCount <= maxMeasuredGlyphs && !f.face.hasColor() {
		t["glyf"], t["loca"] = f.glyphBoxes()
		t["head"] = t["head"].WithU16(50, 1)
	}
	parsed, err := parseTables(t)
	if err != nil { // only the character map is sure to be sound
		return &gotext.Font{Cmap: f.face.characters.cmap}
	}
	return parsed
}

func (f *Font) addAdvances(t sfnt.Tables, d direction) {
	header, tag, _ := d.tags()
	source, count := f.face.tables, f.face.glyphCount
	if long := source[header].U16(34); long == 0 || len(source[tag]) < 4*min(long, count) {
		return
	}
	if f.coords == nil && source[header].U16(34) <= count && len(source[tag]) >= 2*(source[header].U16(34)+count) {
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
	defer runtime.KeepAlive(f)
	glyphs, count, em := f.face.tables.Glyphs(), f.face.glyphCount, f.face.unitsPerEm
	glyf, loca = make(sfnt.Data, 0, 12*count), make(sfnt.Data, 4, 4*count+4)
	for glyph := range count {
		if glyphs.Data == nil {
			b := f.outline(uint32(glyph)).bounds.Transform(path.Scale(em, -em))
			glyf = glyf.Append16(0, round(b.Min.X), round(b.Min.Y), round(b.Max.X), round(b.Max.Y), 0)
		} else if data, _ := glyphs.At(glyph); data.Has(2, 8) {
			glyf = append(glyf.Append16(0), data[2:10]...).Append16(0)
		}
		loca = loca.Append32(len(glyf))
	}
	return glyf, loca
}

// HasFeature reports whether the font has an OpenType feature, in any script.
func (f *Font) HasFeature(tag string) bool {
	return slices.ContainsFunc([]string{"GSUB", "GPOS"}, func(table string) bool {
		d := f.face.tables[table]
		list := d.Follow(d.U16(6))
		for i := range list.Count(2, list.U16(0), 6) {
			if list.Tag(2+6*i) == tag {
				return true
			}
		}
		return false
	})
}
