package shaping

import (
	"os"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/collection"
	"github.com/casteljau/casteljau/path"
)

func shapeJapanese(t *testing.T, s string, opts Options) []Run {
	t.Helper()
	data, err := os.ReadFile("../../../text/testdata/fonts/japanese.otf")
	if err != nil {
		t.Fatal(err)
	}
	fonts, err := font.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	text, chain := []rune(s), new(collection.Set).Select(collection.Query{Fonts: fonts})
	return NewParagraph(text, []Span{{End: len(text), Fonts: chain, Size: 100}}, opts).Shape(0, len(text))
}

func TestVerticalOrientationIsByCharacter(t *testing.T) {
	upright := ""
	for _, run := range shapeJapanese(t, "日本 2024「abc」。ボー(x)", Options{Vertical: true}) {
		for _, c := range run.Clusters {
			if run.Upright {
				upright += c.Text
			}
		}
	}
	if want := "日本「」。ボー"; upright != want {
		t.Errorf("%q is upright, want %q", upright, want)
	}
}

func TestUprightGlyphsHangFromTheCentreLine(t *testing.T) {
	across, down := shapeJapanese(t, "日。", Options{})[0].Clusters, shapeJapanese(t, "日。", Options{Vertical: true})[0].Clusters
	if want := []Glyph{{across[0].Glyphs[0].ID, path.Pt(-50, 88)}}; !slices.Equal(down[0].Glyphs, want) || down[0].Advance != 100 {
		t.Errorf("the first cluster is %v, want the glyphs %v", down[0], want)
	}
	if down[1].Glyphs[0].ID == across[1].Glyphs[0].ID {
		t.Error("the full stop does not take its vertical form")
	}
}

func TestReorderReversesNestedLevels(t *testing.T) {
	var runs []Run
	for i, level := range []int{0, 1, 2, 3, 3, 2, 1, 0} {
		runs = append(runs, Run{Start: i, Level: level})
	}
	reorder(runs)
	if want := []int{0, 6, 2, 4, 3, 5, 1, 7}; !slices.EqualFunc(runs, want, func(r Run, start int) bool { return r.Start == start }) {
		t.Errorf("the order is %v, want %v", runs, want)
	}
}
