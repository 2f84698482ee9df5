package text_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func editedFont(name string, edit func(sfnt.Tables)) *text.Font {
	return must(text.ParseFont(edited(name, edit)))
}

// secondAt returns where the second glyph of a text starts, at size 1000.
func secondAt(s string, f *text.Font) float64 {
	return glyphs(lay(s, text.Style{Font: f, Size: 1000}))[1].At.X
}

// withVariation returns a layout table in which the upper half of the first axis takes
// the lookups away from the features with a tag.
func withVariation(table sfnt.Data, tag string) sfnt.Data {
	const header = 14
	features, changes := table.From(table.U16(6)), []int{}
	for i := range features.U16(0) {
		if features.Tag(2+6*i) == tag {
			changes = append(changes, i)
		}
	}
	d := sfnt.Data{}.Append16(1, 1, header+table.U16(4), header+table.U16(6), header+table.U16(8)).Append32(header + len(table))
	d = append(d, table...).Append16(1, 0).Append32(1).Append32(16).Append32(30)
	d = d.Append16(1).Append32(6).Append16(1, 0, 0x2000, 0x4000).Append16(1, 0, len(changes))
	for _, feature := range changes {
		d = d.Append16(feature).Append32(6 + 6*len(changes))
	}
	return d.Append16(0, 0)
}

func TestAFeatureVariationChangesOnlyItsOwnFeatures(t *testing.T) {
	at := func(f *text.Font, weight float64) float64 {
		return secondAt("AV", must(f.Vary(map[string]float64{"wght": weight})))
	}
	plain := testFont("variable.ttf")
	unkerned := editedFont("variable.ttf", func(t sfnt.Tables) { delete(t, "GPOS") })
	other := editedFont("variable.ttf", func(t sfnt.Tables) { t["GPOS"] = withVariation(t["GPOS"], "mark") })
	own := editedFont("variable.ttf", func(t sfnt.Tables) { t["GPOS"] = withVariation(t["GPOS"], "kern") })
	if at(plain, 900) == at(unkerned, 900) {
		t.Fatal("the font does not kern")
	}
	near(t, "V beside a variation of another feature", at(other, 900), at(plain, 900), 0)
	near(t, "V where kerning is varied away", at(own, 900), at(unkerned, 900), 0)
	near(t, "V where the variation does not apply", at(own, 450), at(plain, 450), 0)
}

func TestOrdinaryFontsWithOddTablesKeepTheirKerning(t *testing.T) {
	const sentence = "AVA To office, Wave P.A. fjord Ty"
	for _, c := range []struct {
		file, text string
		want       float64
	}{
		{"/usr/share/fonts/opentype/linux-libertine/LinLibertine_RBI.otf", "AVA", 598},
		{"/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Bold.otf", "AVA", 491},
		{"/usr/share/fonts/truetype/povray/timrom.ttf", "VA", 574},
	} {
		t.Run(filepath.Base(c.file), func(t *testing.T) {
			f := must(text.LoadFont(testtool.NeedFile(t, c.file)))
			near(t, "the second glyph", secondAt(c.text, f), c.want, 0.5)
			for _, s := range []string{c.text, sentence} {
				if l := lay(s, text.Style{Font: f, Size: unitsPerEm(c.file)}); s == c.text || filepath.Ext(c.file) == ".otf" {
					sameAsHarfBuzz(t, l, hbShape(t, c.file, s), 1, 1e-6)
				}
			}
		})
	}
}

func TestAnUnsortedKernTableIsRead(t *testing.T) {
	plain := testFont("latin.ttf")
	pairs, kern := []string{"VA", "To", "AV", "oT"}, sfnt.Data{}.Append16(0, 1, 0, 14+6*9, 1, 9, 0, 0, 0) // five more than there are
	for i, pair := range pairs {
		left, _ := plain.Glyph(rune(pair[0]))
		right, _ := plain.Glyph(rune(pair[1]))
		kern = kern.Append16(int(left), int(right), -100-2*i)
	}
	f := editedFont("latin.ttf", func(t sfnt.Tables) { t["kern"] = kern; delete(t, "GPOS") })
	for i, pair := range pairs {
		left, _ := f.Glyph(rune(pair[0]))
		near(t, pair, secondAt(pair, f), f.GlyphAdvance(left, 1000)-float64(100+2*i), 1e-9)
	}
}

// subtables returns where in a layout table the lookups of a kind have their subtables.
func subtables(table sfnt.Data, kind int) (starts []int) {
	list := table.U16(8)
	for i := range table.U16(list) {
		lookup := list + table.U16(list+2+2*i)
		for j := range table.U16(lookup + 4) {
			if table.U16(lookup) == kind {
				starts = append(starts, lookup+table.U16(lookup+6+2*j))
			}
		}
	}
	return starts
}

func TestADamagedSubtableTakesNoOtherWithIt(t *testing.T) {
	const markToBase = 4
	f := editedFont("latin.ttf", func(t sfnt.Tables) { t["GPOS"] = t["GPOS"].WithU16(subtables(t["GPOS"], markToBase)[0]+2, 0xfff0) })
	near(t, "the kerned V", secondAt("AV", f), secondAt("AV", testFont("latin.ttf")), 0)
	wantWarning(t, lay("AV", text.Style{Font: f}).Warnings(), scene.Invalid, `the "GPOS" table`)
}

func TestADroppedTableIsWarnedOf(t *testing.T) {
	for _, tag := range []string{"GSUB", "GPOS", "GDEF", "kern", "morx", "kerx"} {
		f := editedFont("latin.ttf", func(t sfnt.Tables) { t[tag] = slices.Repeat(sfnt.Data{0x7f}, 40) })
		wantWarning(t, lay("AV", text.Style{Font: f}).Warnings(), scene.Invalid, fmt.Sprintf("the %q table", tag))
	}
	cutShort := edited("latin.ttf", func(sfnt.Tables) {})
	cutShort[12+16+8] = 0x7f // the offset of the second table
	wantWarning(t, lay("AV", text.Style{Font: must(text.ParseFont(cutShort))}).Warnings(), scene.Invalid, `the "GPOS" table`)
}

// The shortcuts for plain text and for wrapped lines must give what the shaper does.
func TestShortcutsShapeAsTheShaperDoes(t *testing.T) {
	const s = "AVA T o office Ωμέγα й → “q” 1/2 To Yo A V A T. W a v e"
	for _, f := range []*text.Font{nil, testFont("latin.ttf")} {
		// A word joiner is invisible, and keeps the text off the plain path.
		plain, general := glyphs(lay(s, text.Style{Font: f})), glyphs(lay(s+"\u2060", text.Style{Font: f}))
		if !slices.EqualFunc(plain, general[:len(plain)], func(a, b text.Glyph) bool { return a.ID == b.ID && a.At == b.At && a.Text == b.Text }) {
			t.Errorf("plain text in %s is set differently", f.Name())
		}
		for width := 20.0; width < 200; width += 7 {
			l := lay(s, text.Style{Font: f, Width: width})
			wrapped := glyphs(l)
			for _, line := range l.Lines() {
				for _, want := range glyphs(lay(line, text.Style{Font: f})) {
					if got := wrapped[0]; got.ID != want.ID || got.At.X != want.At.X {
						t.Fatalf("in the line %q, %q is at %v, want %v", line, got.Text, got.At.X, want.At.X)
					}
					wrapped = wrapped[1:]
				}
			}
		}
	}
}
