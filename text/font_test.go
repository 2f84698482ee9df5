package text_test

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	xsfnt "golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// fingerprint covers every bit of a font's outlines, advances and metrics, and
// of the positions in a sample.
func fingerprint(fonts ...*text.Font) string {
	h := sha256.New()
	for _, f := range fonts {
		for id := range text.GlyphID(f.GlyphCount()) {
			p := must(f.GlyphPath(id, 1))
			fmt.Fprintf(h, "%v %v %v", p.Verbs(), p.Points(), f.GlyphAdvance(id, 1))
		}
		fmt.Fprint(h, f.Metrics(1))
		for g := range lay(sample("latin"), text.Style{Font: f, Size: 13.37, Angle: 0.3}).Glyphs() {
			fmt.Fprint(h, g.ID, g.At)
		}
	}
	return fmt.Sprintf("%x", h.Sum(nil)[:12])
}

func TestContainersGiveTheSameFont(t *testing.T) {
	want := fingerprint(testFont("latin.ttf"))
	for _, name := range []string{"latin.woff", "latin.woff2"} {
		if fingerprint(must(text.ParseFont(fontData(name)))) != want {
			t.Errorf("%s differs from latin.ttf", name)
		}
	}
	want = fingerprint(testFont("hebrew.ttf"), testFont("thai.ttf"))
	for _, name := range []string{"pair.ttc", "pair.woff2"} {
		if fingerprint(must(text.ParseFonts(fontData(name)))...) != want {
			t.Errorf("%s differs from the fonts in it", name)
		}
	}
	if f := must(text.LoadFontFS(os.DirFS(fontFolder), "pair.ttc")); f.Family() != "Noto Sans Hebrew" {
		t.Errorf("the first font of the collection is %q", f.Family())
	}
}

func TestWOFF2FromTheReferenceEncoder(t *testing.T) {
	testtool.Need(t, "woff2_compress")
	sources := []string{fontFolder + "variable.ttf", fontFolder + "japanese.otf", notoFolder + "NotoSerif-Regular.ttf"}
	for _, source := range sources[:testtool.Cases(2, len(sources))] {
		data, file := must(os.ReadFile(testtool.NeedFile(t, source))), filepath.Join(t.TempDir(), "font")
		if err := errors.Join(os.WriteFile(file+".ttf", data, 0o600), run("woff2_compress", file+".ttf")); err != nil {
			t.Fatal(err)
		}
		if fingerprint(must(text.LoadFont(file+".woff2"))) != fingerprint(must(text.ParseFont(data))) {
			t.Errorf("%s changes in WOFF2", source)
		}
	}
}

func TestParseFontCopiesItsData(t *testing.T) {
	data := fontData("latin.ttf")
	f := must(text.ParseFont(data))
	clear(data)
	if fingerprint(f) != fingerprint(testFont("latin.ttf")) {
		t.Error("the font changed with the data")
	}
}

func TestOutlinesMatchAnotherParser(t *testing.T) {
	for _, file := range []string{fontFolder + "latin.ttf", fontFolder + "japanese.otf", fontFolder + "devanagari.ttf", interCFF, notoCJK} {
		t.Run(filepath.Base(file), func(t *testing.T) {
			data := must(os.ReadFile(testtool.NeedFile(t, file)))
			ours, theirs := must(text.ParseFont(data)), must(must(xsfnt.ParseCollection(data)).Font(0))
			em := int(theirs.UnitsPerEm())
			for id := 0; id < ours.GlyphCount(); id += 1 + ours.GlyphCount()/3000 {
				got := must(ours.GlyphPath(text.GlyphID(id), float64(em)))
				want := pathOf(must(theirs.LoadGlyph(nil, xsfnt.GlyphIndex(id), fixed.Int26_6(em), nil)))
				// The other parser rounds to whole units.
				nearRect(t, fmt.Sprint("the bounds of glyph ", id), got.Bounds(), want.Bounds(), 1.5)
				near(t, fmt.Sprint("the area of glyph ", id), got.Area(), want.Area(), got.Length()/4)
			}
		})
	}
}

func pathOf(segments xsfnt.Segments) *path.Path {
	p := new(path.Path)
	for _, s := range segments {
		step := path.Segment{Verb: path.Verb(s.Op)}
		for i, a := range s.Args {
			step.Points[min(int(s.Op), 1)+i] = path.Pt(float64(a.X), float64(a.Y))
		}
		p.AppendSegment(step)
	}
	return p
}

// instance.ttf was interpolated by fontTools, which rounds to whole units.
func TestVariableOutlinesMatchFontTools(t *testing.T) {
	const em = 2816
	ours, theirs := must(testFont("variable.ttf").Vary(map[string]float64{"wght": 637, "slnt": -3.5})), testFont("instance.ttf")
	for id := range text.GlyphID(theirs.GlyphCount()) {
		got, want := must(ours.GlyphPath(id, em)).Points(), must(theirs.GlyphPath(id, em)).Points()
		if !slices.EqualFunc(got, want, func(a, b path.Point) bool { return a.Sub(b).Length() < 1.5 }) {
			t.Errorf("glyph %d is\n%v, want\n%v", id, got, want)
		}
		near(t, "an advance", ours.GlyphAdvance(id, em), theirs.GlyphAdvance(id, em), 1e-9)
	}
}

func TestCFF2Blends(t *testing.T) {
	for weight, size := range map[float64][2]float64{400: {200, 700}, 900: {501, 700}, 650: {350.5, 700}, 250: {125, 683.5}} {
		f := must(testFont("cff2.otf").Vary(map[string]float64{"wght": weight}))
		got := lay("A", text.Style{Font: f, Size: 1000}).InkBounds()
		nearRect(t, fmt.Sprint("A at ", weight), got, path.XYWH(100, 0, size[0], -size[1]), 1e-9)
	}
}

// CI runs this on amd64, GOAMD64=v3, 386, arm64 and wasm.
func TestVariableFontsHaveTheSameBitsEverywhere(t *testing.T) {
	var fonts []*text.Font
	glyf, cff2 := testFont("variable.ttf"), testFont("cff2.otf")
	bare := must(text.ParseFont(edited("variable.ttf", func(t sfnt.Tables) { delete(t, "HVAR") })))
	for weight := 100; weight <= 900; weight += 37 {
		values := map[string]float64{"wght": float64(weight), "slnt": float64(-(weight % 70)) / 7}
		fonts = append(fonts, must(glyf.Vary(values)), must(bare.Vary(values)), must(cff2.Vary(map[string]float64{"wght": float64(weight)})))
	}
	if got, want := fingerprint(fonts...), "e1177594082015428de58d09"; got != want {
		t.Errorf("the fingerprint is %s, want %s", got, want)
	}
}

func TestAxesAndInstances(t *testing.T) {
	f := testFont("variable.ttf")
	if want := []text.Axis{{"wght", "Weight", 100, 400, 900}, {"slnt", "Slant", -10, 0, 0}}; !slices.Equal(f.Axes(), want) {
		t.Errorf("the axes are %v", f.Axes())
	}
	if names := f.Instances(); len(names) != 18 || names[0] != "Thin" {
		t.Errorf("the instances are %q", names)
	}
	named := must(f.Instance("black italic"))
	if clamped := must(f.Vary(map[string]float64{"wght": 5000, "slnt": -90})); *clamped != *named {
		t.Errorf("%s and %s are not one font", clamped.Name(), named.Name())
	}
	if styled := glyphs(lay("a", text.Style{Font: f, Weight: 900, Italic: true}))[0].Font; *styled != *named {
		t.Errorf("the style gave %s", styled.Name())
	}
	if kept := glyphs(lay("a", text.Style{Font: named}))[0].Font; *kept != *named {
		t.Errorf("the default style changed the font to %s", kept.Name())
	}
	_, err := f.Instance("Heavy")
	wantError(t, err, `"Heavy"`, `"Thin"`)
	_, err = f.Vary(map[string]float64{"wdth": 50})
	wantError(t, err, `no axis "wdth"`)
	_, err = f.Vary(map[string]float64{"wght": math.NaN()})
	wantError(t, err, "not finite")
}

func TestNilFontIsTheDefault(t *testing.T) {
	var f *text.Font
	id, ok := f.Glyph('x')
	if f.Name() != "GoRegular" || !ok {
		t.Fatalf("the font is %q", f.Name())
	}
	near(t, "the x-height", f.Metrics(100).XHeight, -must(f.GlyphPath(id, 100)).Bounds().Min.Y, 1e-9)
	_, err := f.GlyphPath(1<<31, 10)
	wantError(t, err, "no glyph")
	_, err = f.GlyphPath(id, math.Inf(1))
	wantError(t, err, "size")
}

func TestDamagedFontsAreRefused(t *testing.T) {
	fill := func(name, tag string, b byte) []byte {
		return edited(name, func(t sfnt.Tables) { t[tag] = bytes.Repeat([]byte{b}, len(t[tag])) })
	}
	halve := func(name, tag string) []byte {
		return edited(name, func(t sfnt.Tables) { t[tag] = t[tag][:len(t[tag])/2] })
	}
	without := func(name, tag string) []byte { return edited(name, func(t sfnt.Tables) { delete(t, tag) }) }
	for i, c := range []struct {
		data []byte
		want string
	}{
		{nil, "not a TrueType"},
		{[]byte("<!DOCTYPE html><title>Not found</title>"), "not a TrueType"},
		{fontData("latin.ttf")[:100], "directory is cut short"},
		{fontData("latin.ttf")[:5000], `"glyf" table is cut short`},
		{fontData("latin.woff")[:3000], "cut short"},
		{fontData("latin.woff2")[:3000], "WOFF2"},
		{fontData("pair.ttc")[:14], "cut short"},
		{fill("latin.ttf", "glyf", 0x7f), `"glyf"`},
		{fill("latin.ttf", "glyf", 0xff), `"glyf"`},
		{fill("latin.ttf", "glyf", 0), `"glyf"`},
		{halve("latin.ttf", "glyf"), `"glyf"`},
		{fill("latin.ttf", "loca", 0xff), `"loca"`},
		{fill("latin.ttf", "loca", 0), `"loca"`},
		{without("latin.ttf", "loca"), `"loca"`},
		{without("latin.ttf", "glyf"), "no outlines"},
		{fill("latin.ttf", "cmap", 0xff), `"cmap"`},
		{fill("latin.ttf", "head", 0), `"head"`},
		{fill("latin.ttf", "maxp", 0), `"maxp"`},
		{halve("latin.ttf", "hmtx"), `"hmtx"`},
		{without("latin.ttf", "hhea"), `"hhea"`},
		{fill("japanese.otf", "CFF ", 1), `"CFF "`},
		{halve("japanese.otf", "CFF "), `"CFF "`},
		{fill("cff2.otf", "CFF2", 2), `"CFF2"`},
		{fill("cbdt.ttf", "CBLC", 0), "no bitmaps"},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			_, err := text.ParseFont(c.data)
			wantError(t, err, "text.ParseFont", c.want)
		})
	}
	if _, err := text.LoadFont("testdata/none.ttf"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
	_, err := text.LoadFont("testdata/samples.txt")
	wantError(t, err, "samples.txt", "not a TrueType")
}

func TestDamagedOptionalTablesAreLeftOut(t *testing.T) {
	want := must(testFont("variable.ttf").GlyphPath(1, 10)).String()
	for _, tag := range []string{"GSUB", "GPOS", "GDEF", "kern", "morx", "name", "OS/2", "post", "STAT", "fvar", "avar",
		"gvar", "HVAR", "MVAR", "vhea", "vmtx", "VORG", "COLR", "CPAL", "CBDT", "sbix", "SVG "} {
		for _, junk := range [][]byte{{1}, bytes.Repeat([]byte{0xff}, 300), bytes.Repeat([]byte{0, 1}, 300)} {
			f, err := text.ParseFont(edited("variable.ttf", func(t sfnt.Tables) { t[tag] = junk }))
			if err != nil {
				t.Errorf("%s: %v", tag, err)
				continue
			}
			if got := glyphs(lay("AVA", text.Style{Font: f, Weight: 500})); len(got) != 3 || got[0].ID == 0 || got[1].At.X < 8 {
				t.Errorf("with a damaged %s, the glyphs are %v", tag, got)
			}
			if must(f.GlyphPath(1, 10)).String() != want {
				t.Errorf("a damaged %s changed an outline", tag)
			}
		}
	}
}

func TestOneDamagedGlyphIsReported(t *testing.T) {
	id, _ := testFont("latin.ttf").Glyph('B')
	f := must(text.ParseFont(edited("latin.ttf", func(t sfnt.Tables) {
		data, _ := t.Glyphs().At(int(id))
		copy(data, sfnt.Data{}.Append16(-1, 0, 0, 0, 0, 2, int(id), 0)) // a composite of itself
	})))
	wantWarning(t, lay("ABC", text.Style{Font: f}).Warnings(), scene.Invalid, fmt.Sprintf("glyph %d of the font NotoSans-Regular is damaged", id))
	_, err := f.GlyphPath(id, 10)
	wantError(t, err, "nest without end")
}
