package text_test

import (
	"bytes"
	"image"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func outlineOf(f *text.Font, id text.GlyphID) string { return must(f.GlyphPath(id, 100)).String() }

func TestTheLastOffsetOfLocaMayBeMissing(t *testing.T) {
	whole := testFont("latin.ttf")
	f := editedFont("latin.ttf", func(t sfnt.Tables) { t["loca"] = t["loca"][:len(t["loca"])-2] })
	if last := text.GlyphID(f.GlyphCount() - 1); outlineOf(f, last) != outlineOf(whole, last) {
		t.Error("the last glyph differs")
	}
}

func TestTheHeaderPicksBetweenTwoKindsOfOutline(t *testing.T) {
	cff := must(sfnt.Parse(fontData("japanese.otf")))[0]
	file := edited("hebrew.ttf", func(t sfnt.Tables) { t["CFF "], t["maxp"] = cff["CFF "], t["maxp"].WithU16(4, 4) })
	for header, want := range map[string]string{"OTTO": "japanese.otf", "\x00\x01\x00\x00": "hebrew.ttf"} {
		copy(file, header)
		if outlineOf(must(text.ParseFont(file)), 3) != outlineOf(testFont(want), 3) {
			t.Errorf("with the header %q, the outlines are not those of %s", header, want)
		}
	}
}

// pixelFont returns a font with a stub of a glyf table. In its strikes of 5 and 10 pixels,
// every glyph is two rows of alternating pixels, and advances by 7 and 9.
func pixelFont() *text.Font {
	return editedFont("latin.ttf", func(t sfnt.Tables) {
		count := t["maxp"].U16(4)
		t["glyf"], t["loca"] = make(sfnt.Data, 12), make(sfnt.Data, len(t["loca"]))
		index, ranges := sfnt.Data{}.Append16(2, 0).Append32(2), sfnt.Data{}
		for i, size := range []byte{5, 10} {
			index = append(index.Append32(8+2*48+len(ranges)).Append32(28).Append32(1), make([]byte, 28)...)
			index = append(index.Append16(0, count-1), size, size, 1, 1)
			ranges = append(ranges.Append16(0, count-1).Append32(8).Append16(2, 5).Append32(4).Append32(1), 2, 4, 1, 2, byte(7+2*i), 0, 0, 0)
		}
		t["EBLC"], t["EBDT"] = append(index, ranges...), append(sfnt.Data{0, 2, 0, 0}, bytes.Repeat([]byte{0b1010_0101}, count)...)
		maps.DeleteFunc(t, func(tag string, _ sfnt.Data) bool { return strings.HasPrefix(tag, "G") })
	})
}

// inkRows spells out an image: # for full ink, + for some.
func inkRows(m *image.RGBA) (rows []string) {
	for y := range m.Rect.Dy() {
		var row []byte
		for x := range m.Rect.Dx() {
			row = append(row, ".+#"[(int(m.RGBAAt(x, y).A)+253)/254])
		}
		rows = append(rows, string(row))
	}
	return rows
}

func TestABitmapFontUsesTheStrikeOfItsSizeUnblurred(t *testing.T) {
	for size, want := range map[float64][]string{
		5:  {"...............", "..#.#....#.#...", "...#.#....#.#..", "..............."},
		10: {"...............", "..#.#......#.#.", "...#.#......#.#", "..............."},
	} {
		s := scene.New(15, 4)
		text.Draw(s, "AV", 1.3, 2.6, text.Style{Font: pixelFont(), Size: size})
		if got := inkRows(render(t, s)); !slices.Equal(got, want) || s.Warnings() != nil {
			t.Errorf("at %g pixels: got %q and the warnings %v, want %q", size, got, s.Warnings(), want)
		}
	}
}

func TestInstalledBitmapFontsAreCrisp(t *testing.T) {
	for file, size := range map[string]float64{"/usr/share/fonts/opentype/terminus/terminus-normal.otb": 14, "/usr/share/wine/fonts/courier.ttf": 13} {
		s := scene.New(900, 20)
		text.Draw(s, strings.Repeat("Wavy text.", 10), 2.4, 14.5, text.Style{Font: must(text.LoadFont(testtool.NeedFile(t, file))), Size: size})
		if ink := strings.Join(inkRows(render(t, s)), ""); strings.Contains(ink, "+") || strings.Count(ink, "#") < 1000 {
			t.Errorf("%s has %d grey pixels and %d black", file, strings.Count(ink, "+"), strings.Count(ink, "#"))
		}
	}
}

func TestOverwritingASystemFontIsSurvived(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only here can a test choose the folders of system fonts")
	}
	root := t.TempDir()
	t.Setenv("XDG_DATA_HOME", root)
	t.Setenv("XDG_DATA_DIRS", filepath.Join(root, "none"))
	t.Setenv("HOME", filepath.Join(root, "none"))
	file := filepath.Join(root, "fonts", "NotoSans.ttf")
	newest := func(t sfnt.Tables) { t["head"] = t["head"].WithU16(4, 999) } // so that it beats an installed one
	big := edited("latin.ttf", func(t sfnt.Tables) {
		newest(t)
		t["Fill"] = make(sfnt.Data, 2<<20) // so that it is mapped
	})
	if err := os.Mkdir(filepath.Dir(file), 0o777); err != nil {
		t.Fatal(err)
	}
	write := func(data []byte) {
		if err := os.WriteFile(file, data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write(big)
	style := text.Style{Collection: text.NewCollection(text.CollectionOptions{System: true}), Family: testFont("latin.ttf").Family()}
	held := must(style.Collection.Match(style))
	write(edited("latin.ttf", newest))
	wantWarning(t, lay("AV", text.Style{Font: held}).Warnings(), scene.Invalid, "has changed since it was opened")
	if l := lay("AV", style); l.Warnings() != nil || l.Path().String() != lay("AV", text.Style{Font: testFont("latin.ttf")}).Path().String() {
		t.Errorf("the collection does not read the new file: %v", l.Warnings())
	}
}

func TestAGlyphThatIsOnlySVGIsSaidNotToBeDrawn(t *testing.T) {
	f := editedFont("latin.ttf", func(t sfnt.Tables) {
		t["SVG "] = append(sfnt.Data{}.Append16(0, 0, 10, 0, 0, 1, 0, 999, 0, 14, 0, 6), "<svg/>"...)
		delete(t, "glyf")
	})
	wantWarning(t, lay("A", text.Style{Font: f}).Warnings(), scene.Unsupported, `"A" is not drawn`)
	s := scene.New(1, 1)
	text.DrawGlyphs(s, glyphs(lay("A", text.Style{Font: f})), nil)
	wantWarning(t, s.Warnings(), scene.Unsupported, "svgread.WithGlyphs")
}
