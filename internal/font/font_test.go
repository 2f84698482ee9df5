package font

import (
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
)

// withTable returns a font whose one axis is wght, 100 to 400 to 900, with a
// table added.
func withTable(t *testing.T, tag string, table sfnt.Data) *Font {
	t.Helper()
	data, err := os.ReadFile("../../text/testdata/fonts/cff2.otf")
	if err != nil {
		t.Fatal(err)
	}
	faces, err := sfnt.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	faces[0][tag] = table
	f, err := New(faces[0])
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// oneDelta returns a store with one item, of 32 bits, for the top of one axis.
func oneDelta(delta int) sfnt.Data {
	return sfnt.Data{}.Append16(1, 0, 12, 1, 0, 22, 1, 1, 0, one2Dot14, one2Dot14, 1, 0x8001, 1, 0).Append32(delta)
}

func TestAxisMaps(t *testing.T) {
	segments := sfnt.Data{}.Append16(0, 0, 1, 4, -one2Dot14, -one2Dot14, 0, 0, 8192, 4096, one2Dot14, one2Dot14)
	version1 := append(sfnt.Data{0, 1}, segments...)
	version2 := append(append(sfnt.Data{0, 2}, segments...).Append32(0).Append32(34), oneDelta(-4000)...)
	for _, c := range []struct {
		avar   sfnt.Data
		weight float64
		want   tables.Coord
	}{{version1, 525, 2048}, {version1, 650, 4096}, {version1, 775, 10240}, {version1, 250, -8192}, {version2, 650, 3096}} {
		if got := withTable(t, "avar", c.avar).Vary(Variation{"wght", c.weight}).coords; !slices.Equal(got, coords{c.want}) {
			t.Errorf("with version %d, %g becomes %v, want %d", c.avar[1], c.weight, got, c.want)
		}
	}
}

func TestMetricsVary(t *testing.T) {
	mvar := append(sfnt.Data{}.Append16(1, 0, 0, 8, 1, 20), "hasc\x00\x00\x00\x00"...)
	if got := withTable(t, "MVAR", append(mvar, oneDelta(500)...)).Vary(Variation{"wght", 650}).Metrics().Ascent; got != 1.25 {
		t.Errorf("the ascent is %g, want 1.25", got)
	}
}

func TestInstancesAreSharedButNotKept(t *testing.T) {
	f := withTable(t, "avar", nil)
	bold := f.Vary(Variation{"wght", 700})
	light := weak.Make(f.Vary(Variation{"wght", 200}))
	runtime.GC()
	if f.Vary(Variation{"wght", 300}).Vary(Variation{"wght", 700}) != bold {
		t.Error("equal settings gave two fonts")
	}
	if light.Value() != nil {
		t.Error("an instance that is not in use was kept")
	}
}

func TestInferredDeltas(t *testing.T) {
	points := []path.Point{{X: 0, Y: 0}, {X: 25, Y: 5}, {X: 100, Y: 0}, {X: 150, Y: -5}, {X: -10, Y: 0}}
	deltas := []path.Point{{X: 4, Y: 1}, {}, {X: 12, Y: 2}, {}, {}}
	inferDeltas(deltas, []bool{true, false, true, false, false}, points)
	if want := []path.Point{{X: 4, Y: 1}, {X: 6}, {X: 12, Y: 2}, {X: 12}, {X: 4}}; !slices.Equal(deltas, want) {
		t.Errorf("the deltas are %v, want %v", deltas, want)
	}
}

func TestContourWithNoPointOnTheCurve(t *testing.T) {
	got := new(path.Path)
	appendContour(got, []path.Point{{X: 0, Y: 0}, {X: 2, Y: 0}, {X: 2, Y: 2}, {X: 0, Y: 2}}, make([]bool, 4))
	if want, _ := path.Parse("M0 1Q0 0 1 0Q2 0 2 1Q2 2 1 2Q0 2 0 1Z"); got.String() != want.String() {
		t.Errorf("the contour is %v, want %v", got, want)
	}
}

func TestBitmapIndexFormats(t *testing.T) {
	const first, glyph = 10, 11
	metrics := sfnt.Data{1, 2, 3, 4, 0, 0, 0, 0}
	for format, body := range map[int]sfnt.Data{
		1: sfnt.Data{}.Append32(0).Append32(2).Append32(4),
		2: append(sfnt.Data{}.Append32(2), metrics...),
		3: sfnt.Data{}.Append16(0, 2, 4),
		4: sfnt.Data{}.Append32(2).Append16(first, 0, glyph, 2, 0, 4),
		5: append(sfnt.Data{}.Append32(2), metrics...).Append32(2).Append16(7, glyph),
	} {
		subtable := append(sfnt.Data{}.Append16(format, 5, 0, 0), body...)
		if got := locateBitmap(subtable, sfnt.Data("aabbcc"), glyph, first); string(got) != "bb" {
			t.Errorf("format %d gives %q", format, got)
		}
	}
}

func TestSVGDocuments(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte("<svg/>")); errors.Join(err, w.Close()) != nil {
		t.Fatal(err)
	}
	f := withTable(t, "SVG ", append(sfnt.Data{}.Append16(0, 0, 10, 0, 0, 1, 1, 1, 0, 14, 0, packed.Len()), packed.Bytes()...))
	if string(f.SVG(1)) != "<svg/>" || f.SVG(0) != nil {
		t.Errorf("the documents are %q and %q", f.SVG(0), f.SVG(1))
	}
}
