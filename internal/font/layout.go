package font

import (
	"fmt"
	"slices"

	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/casteljau/casteljau/internal/font/lookups"

	gotext "github.com/go-text/typesetting/font"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// A layout is the tables of substitutions and positions, which instances share.
type layout struct {
	*gotext.Font
	faults []string // what was left out
}

func (f *face) loadLayout() *layout {
	t, l := f.tables, &layout{Font: new(gotext.Font)}
	check := func(tag string, whole bool) {
		if !whole || t.Lost(tag) {
			l.faults = append(l.faults, tag)
		}
	}
	gsub, whole := lookups.Substitutions(t["GSUB"])
	check("GSUB", whole)
	gpos, whole := lookups.Positions(t["GPOS"])
	check("GPOS", whole)
	l.GSUB, l.GPOS = gsub, gpos
	l.GDEF, whole = f.loadDefinitions()
	check("GDEF", whole)
	if t["kern"] != nil {
		l.Kern = f.parseExtra(sfnt.Tables{"kern": lookups.TrimKerning(t["kern"])}).Kern
		lookups.SortKerning(l.Kern)
	}
	check("kern", l.Kern != nil || t["kern"].U16(2)+t["kern"].U32(4) == 0)
	if t["morx"] != nil || t["kerx"] != nil {
		aat := f.parseExtra(t.Pick("morx", "kerx", "ankr", "feat", "ltag"))
		l.Morx, l.Kerx, l.Ankr, l.Feat, l.Ltag = aat.Morx, aat.Kerx, aat.Ankr, aat.Feat, aat.Ltag
	}
	check("morx", len(l.Morx) >= t["morx"].U32(4))
	check("kerx", len(l.Kerx) >= t["kerx"].U32(4))
	for _, tag := range []string{"COLR", "CPAL", "CBLC", "CBDT", "sbix", "SVG ", "fvar", "avar", "gvar", "HVAR"} {
		check(tag, true)
	}
	return l
}

// parseExtra has the library parse some optional tables. It leaves out those that it cannot.
func (f *face) parseExtra(t sfnt.Tables) *gotext.Font {
	t["head"], t["maxp"], t["cmap"] = f.tables["head"], f.tables["maxp"], selectorsOnly(nil)
	if parsed, err := parseTables(t); err == nil {
		return parsed
	}
	return new(gotext.Font)
}

// loadDefinitions parses the classes of glyphs in GDEF. Its other parts are hidden from the
// library, which would drop the whole table for a flaw in them.
func (f *face) loadDefinitions() (gdef tables.GDEF, whole bool) {
	source := f.tables["GDEF"]
	if source == nil {
		return gdef, true
	}
	const attachments, carets, variations = 6, 8, 14
	source = source.WithU16(attachments, 0).WithU16(carets, 0)
	if source.U16(2) >= 3 {
		source = source.WithU16(variations, 0).WithU16(variations+2, 0)
	}
	err := sfnt.Guard(func() (err error) {
		gdef, _, err = tables.ParseGDEF(source)
		return err
	})
	if err != nil {
		return tables.GDEF{}, false
	}
	// The library knows some old system fonts with wrong classes by the lengths of three tables.
	const longestKnown = 1 << 17
	if gsub, gpos := len(f.tables["GSUB"]), len(f.tables["GPOS"]); source.U16(2) == 0 && max(gsub, gpos) < longestKnown {
		gdef = f.parseExtra(sfnt.Tables{"GDEF": source, "GSUB": make(sfnt.Data, gsub), "GPOS": make(sfnt.Data, gpos)}).GDEF
	}
	return gdef, true
}

// Faults returns the damage that text in the font is set without, apart from single glyphs.
func (f *Font) Faults() (faults []error) {
	for _, tag := range f.face.layout().faults {
		faults = append(faults, fmt.Errorf("the %q table of the font %s is damaged, and some or all of it is not used", tag, f.Name()))
	}
	if f.misshaped.Load() {
		faults = append(faults, fmt.Errorf("the layout tables of the font %s are damaged, so some text has no kerning, ligatures or joining", f.Name()))
	}
	return faults
}

// Kerns reports whether the font has any table that could move one glyph by another.
func (f *Font) Kerns() bool {
	l := f.face.layout()
	return len(l.GPOS.Lookups) > 0 || l.Kern != nil || l.Kerx != nil
}

// loadShaping makes what looks to the shaper like a static font, with this
// instance's advances, features and positions.
func (f *Font) loadShaping(measured bool) *gotext.Font {
	parsed, layout := f.loadPlain(measured), f.face.layout()
	parsed.GDEF, parsed.GSUB, parsed.GPOS = layout.GDEF, layout.GSUB, layout.GPOS
	parsed.Kern, parsed.Morx, parsed.Kerx = layout.Kern, layout.Morx, layout.Kerx
	parsed.Ankr, parsed.Feat, parsed.Ltag = layout.Ankr, layout.Feat, layout.Ltag
	parsed.GSUB.Layout = lookups.Vary(parsed.GSUB.Layout, f.face.tables["GSUB"], f.coords)
	parsed.GPOS.Layout = lookups.Vary(parsed.GPOS.Layout, f.face.tables["GPOS"], f.coords)
	if f.coords != nil {
		parsed.GDEF.ItemVarStore = f.positionStore().resolved()
	}
	return parsed
}

// positionStore returns the variations of kerning, anchors and carets.
func (f *Font) positionStore() store {
	if gdef := f.face.tables["GDEF"]; gdef.U16(2) >= 3 {
		return newStore(gdef.Follow(gdef.U32(14)), f.coords)
	}
	return store{}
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
