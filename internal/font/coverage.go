package font

import (
	"reflect"

	gotext "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// listCoverages works round a fault in go-text/typesetting v0.3.5, which loses
// kerning pairs and substitutions in ordinary fonts ("VA" in Inter). The filter
// that it builds to skip lookups ignores ranges of glyphs once any part of it is
// full. Lists of glyphs are added correctly, so ranges are turned into lists.
// Most of the fields are private, so they are found by their type.
func listCoverages(f *gotext.Font) {
	l := lister{room: 1 << 23}
	for _, lookup := range f.GSUB.Lookups {
		for i := range lookup.Subtables {
			l.visit(reflect.ValueOf(&lookup.Subtables[i]).Elem())
		}
	}
	for _, lookup := range f.GPOS.Lookups {
		for i := range lookup.Subtables {
			l.visit(reflect.ValueOf(&lookup.Subtables[i]).Elem())
		}
	}
}

type lister struct {
	room int // in glyphs; bounds the memory that a damaged font can take
}

// visit replaces the coverages in v, which must be addressable.
func (l *lister) visit(v reflect.Value) {
	coverage := reflect.TypeFor[tables.Coverage]()
	switch {
	case v.Type() == coverage:
		c := (*tables.Coverage)(v.Addr().UnsafePointer())
		*c = l.list(*c)
	case v.Kind() == reflect.Slice && v.Type().Elem() == coverage && v.Len() > 0:
		l.visit(v.Index(0)) // only the first of a sequence is filtered on
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			l.visit(v.Field(i))
		}
	case v.Kind() == reflect.Interface && v.CanSet() && !v.IsNil():
		content := reflect.New(v.Elem().Type()).Elem()
		content.Set(v.Elem())
		l.visit(content)
		v.Set(content)
	}
}

func (l *lister) list(c tables.Coverage) tables.Coverage {
	ranges, ok := c.(tables.Coverage2)
	if !ok {
		return c
	}
	var glyphs []tables.GlyphID
	for _, r := range ranges.Ranges {
		l.room -= max(int(r.EndGlyphID)-int(r.StartGlyphID), 0) + 1
		if l.room < 0 || int(r.StartCoverageIndex) != len(glyphs) {
			return c
		}
		for glyph := int(r.StartGlyphID); glyph <= int(r.EndGlyphID); glyph++ {
			glyphs = append(glyphs, tables.GlyphID(glyph))
		}
	}
	return tables.Coverage1{Glyphs: glyphs}
}
