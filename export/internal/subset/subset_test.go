package subset_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/go-text/typesetting/font/cff"
	"github.com/go-text/typesetting/font/opentype"

	"github.com/casteljau/casteljau/export/internal/subset"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// A oneShapeFont has the same outline for every glyph.
type oneShapeFont struct {
	name    string
	units   int
	advance float64
	outline *path.Path
}

func (f *oneShapeFont) Info() display.FontInfo {
	return display.FontInfo{Name: f.name, UnitsPerEm: f.units}
}
func (f *oneShapeFont) Outline(uint32) *path.Path { return f.outline }
func (f *oneShapeFont) Advance(uint32) float64    { return f.advance }

func squareFont() *oneShapeFont {
	return &oneShapeFont{"Square", 1000, 0.6, path.Rectangle(0.1, -0.5, 0.4, 0.5)}
}

func add(t *testing.T, set *subset.Set, font display.Font, id uint32, text string) subset.Char {
	t.Helper()
	c, ok := set.Add(font, id, text)
	if !ok {
		t.Fatalf("glyph %d was refused", id)
	}
	return c
}

func TestCodesFollowGlyphAndText(t *testing.T) {
	var set subset.Set
	font := squareFont()
	a := add(t, &set, font, 1, "A")
	if a.Code != 'A' || a.Advance != 0.6 {
		t.Errorf("got code %d and advance %g, want 65 and 0.6", a.Code, a.Advance)
	}
	if again := add(t, &set, font, 1, "A"); again != a {
		t.Errorf("the same glyph got %v, then %v", a, again)
	}
	if alpha := add(t, &set, font, 1, "Α"); alpha == a {
		t.Error("one code stands for two texts")
	}
	if variant := add(t, &set, font, 2, "A"); variant == a {
		t.Error("one code stands for two glyphs")
	}
	first, widths := a.Font.Widths()
	if first != 'A' || len(widths) != 130-'A' || widths[0] != 0.6 || widths[1] != 0 || widths[len(widths)-1] != 0.6 {
		t.Errorf("the widths from %d are %v", first, widths)
	}
}

func TestManyGlyphsOpenMoreSubsets(t *testing.T) {
	var set subset.Set
	font := squareFont()
	seen := map[subset.Char]bool{}
	for id := range uint32(600) {
		seen[add(t, &set, font, id, string(rune(id)))] = true
	}
	fonts := set.Fonts()
	if len(seen) != 600 || len(fonts) != 3 || fonts[0].Name() == fonts[1].Name() {
		t.Fatalf("600 glyphs got %d characters in %d subsets", len(seen), len(fonts))
	}
	for i, want := range []int{256, 256, 91} {
		if parsed, err := cff.Parse(fonts[i].CFF()); err != nil || len(parsed.Charstrings) != want {
			t.Errorf("subset %d does not have %d glyphs: %v", i, want, err)
		}
	}
}

func TestAbsurdOutlinesAreRefused(t *testing.T) {
	intricate := new(path.Path)
	for i := range 10000 {
		intricate.LineTo(float64(i%2), float64(i%3))
	}
	for name, font := range map[string]*oneShapeFont{
		"large":     {units: 1000, outline: path.Rectangle(0, 0, 100, 1)},
		"intricate": {units: 1000, outline: intricate},
		"NaN":       {units: 1000, advance: math.NaN()},
	} {
		var set subset.Set
		if _, ok := set.Add(font, 1, "x"); ok || len(set.Fonts()) > 0 {
			t.Errorf("the %s glyph was accepted", name)
		}
	}
}

// outlineFrom reads a verb and three points from each 13 bytes.
func outlineFrom(data []byte, scale float64) *path.Path {
	p := new(path.Path)
	for ; len(data) >= 13; data = data[13:] {
		var v [6]float64
		for i := range v {
			v[i] = float64(int16(binary.BigEndian.Uint16(data[1+2*i:]))) * scale
		}
		switch path.Verb(data[0] % 5) {
		case path.Move:
			p.MoveTo(v[0], v[1])
		case path.Line:
			p.LineTo(v[0], v[1])
		case path.Quad:
			p.QuadTo(v[0], v[1], v[2], v[3])
		case path.Cubic:
			p.CubicTo(v[0], v[1], v[2], v[3], v[4], v[5])
		case path.Close:
			p.Close()
		}
	}
	return p
}

// samples returns the middle and end of each line and curve that p spells out.
func samples(p *path.Path) []path.Point {
	var points []path.Point
	for s := range p.Segments() {
		if s.Verb != path.Move && s.Verb != path.Close {
			points = append(points, s.At(0.5), s.End())
		}
	}
	return points
}

// mustFollow checks that got passes through the samples of want, in order.
// Readers add lines of their own to close contours.
func mustFollow(t *testing.T, got, want *path.Path, tolerance float64) {
	t.Helper()
	rest := samples(got)
	for i, p := range samples(want) {
		at := slices.IndexFunc(rest, func(q path.Point) bool { return q.Sub(p).Length() <= tolerance })
		if at < 0 {
			t.Fatalf("sample %d, %v, is not on the outline read back\n got %v\nwant %v", i, p, got, want)
		}
		rest = rest[at+1:]
	}
}

// readCFF returns a font's first glyph in ems, as go-text reads it.
func readCFF(t *testing.T, f *subset.Font) (outline *path.Path, unit float64) {
	t.Helper()
	parsed, err := cff.Parse(f.CFF())
	if err != nil {
		t.Fatal(err)
	}
	segments, _, err := parsed.LoadGlyph(1)
	if err != nil {
		t.Fatal(err)
	}
	// go-text does not tell the matrix; the tests with MuPDF and poppler cover it.
	unit = f.GridStep()
	p := new(path.Path)
	for _, s := range segments {
		a := s.Args
		switch s.Op {
		case opentype.SegmentOpMoveTo:
			p.MoveTo(float64(a[0].X), float64(a[0].Y))
		case opentype.SegmentOpLineTo:
			p.LineTo(float64(a[0].X), float64(a[0].Y))
		default:
			p.CubicTo(float64(a[0].X), float64(a[0].Y), float64(a[1].X), float64(a[1].Y), float64(a[2].X), float64(a[2].Y))
		}
	}
	return p.Transform(path.Scale(unit, -unit)), unit
}

var (
	safeName  = regexp.MustCompile(`^[A-Z]{6}\+[^][(){}<>/%#\\+\x00- \x7f]{1,56}$`)
	shortText = regexp.MustCompile(`^([ -~]{0,255}\n)+$`)
)

func FuzzFont(f *testing.F) {
	f.Add("Go-Regular", 2048, "a", 1.0/32768, []byte("0123456789abc1defghijklmno2pqrstuvwxyz!3ABCDEFGHIJKL4MNOPQRSTUVWX"))
	f.Add("a) b\\/%\n名", 1000, "ffi", 1.0/2000, bytes.Repeat([]byte("\x03\x7f\xff\x80\x00\x80\x00\x7f\xffabcd"), 20))
	f.Add("", 0, "\xff😀", 1e-6, bytes.Repeat([]byte("\x01abcdefghijkl\x01lkjihgfedcba"), 40))
	f.Add(strings.Repeat("n", 300), 16384, strings.Repeat("😀", 300), 0.0, []byte{})
	f.Fuzz(func(t *testing.T, name string, units int, text string, scale float64, data []byte) {
		font := &oneShapeFont{name, units, scale, outlineFrom(data, scale)}
		if font.outline.Err() != nil {
			return
		}
		var set subset.Set
		c, ok := set.Add(font, 1, text)
		if !ok {
			if math.Abs(scale) < 1.0/2000 && len(data) < 13*1000 {
				t.Fatal("an ordinary glyph was refused")
			}
			return
		}
		if !safeName.MatchString(c.Font.Name()) {
			t.Errorf("the name %q is not safe", c.Font.Name())
		}
		if !shortText.Match(c.Font.Type1()) {
			t.Errorf("the Type 1 font is not short lines of ASCII:\n%s", c.Font.Type1())
		}
		if !bytes.Contains(c.Font.ToUnicode(), fmt.Appendf(nil, "\n<%02x><", c.Code)) {
			t.Errorf("the code has no text:\n%s", c.Font.ToUnicode())
		}
		got, unit := readCFF(t, c.Font)
		mustFollow(t, got, font.outline, unit*0.72)
	})
}
