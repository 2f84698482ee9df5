package pdf

import (
	"fmt"

	"github.com/casteljau/casteljau/export/internal/subset"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/path"
)

// glyphUnits is how many units of a font's metrics make an em.
const glyphUnits = 1000

// font returns the object that writeFonts will make of a subset.
func (d *document) font(f *subset.Font) ref {
	for len(d.fonts) <= f.Index {
		d.fonts = append(d.fonts, d.reserve())
	}
	return d.fonts[f.Index]
}

func (d *document) writeFonts() {
	for _, f := range d.subsets.Fonts() {
		name := f.Name()
		first, widths := f.Widths()
		dict := fmt.Appendf(nil, "<</Type/Font/Subtype/Type1/BaseFont/%s/FontDescriptor %v/ToUnicode %v/FirstChar %d/LastChar %d/Widths[",
			name, d.descriptor(f, name), d.add(stream(nil, f.ToUnicode())), first, first+len(widths)-1)
		for _, w := range widths {
			dict = syntax.AppendNumbers(dict, 4, w*glyphUnits)
		}
		d.set(d.font(f), append(syntax.Trim(dict), "]>>"...))
	}
}

func (d *document) descriptor(f *subset.Font, name string) ref {
	const symbolic, italic = 4, 64
	flags, slant := symbolic, 0
	if f.Info.Italic {
		flags, slant = symbolic|italic, -12
	}
	// The angle and the stem are required, but serve only to pick a substitute.
	dict := fmt.Appendf(nil, "<</Type/FontDescriptor/FontName/%s/Flags %d/ItalicAngle %d/StemV %d/FontFile3 %v",
		name, flags, slant, f.Info.Weight/5, d.add(stream([]byte("/Subtype/Type1C"), f.CFF())))
	dict = syntax.AppendNumber(append(dict, "/Ascent "...), f.Info.Ascent*glyphUnits, 0)
	dict = syntax.AppendNumber(append(dict, "/Descent "...), -f.Info.Descent*glyphUnits, 0)
	dict = syntax.AppendNumber(append(dict, "/CapHeight "...), f.Info.CapHeight*glyphUnits, 0)
	dict = appendBox(append(dict, "/FontBBox"...), f.Bounds().Transform(path.Scale(glyphUnits, glyphUnits)).Outset(0.5), 0)
	return d.add(append(dict, ">>"...))
}
