package font

import (
	"math"
	"os"
	"testing"

	"github.com/go-text/typesetting/language"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

func TestKerningIsWhatTheShaperDoesToEachPair(t *testing.T) {
	for _, c := range []struct{ name, file, hidden string }{
		{"classes and exceptions", "truetype/noto/NotoSerif-Regular.ttf", ""},
		{"variations", "truetype/inter-vf/Inter.var.ttf", ""},
		{"lists of pairs", "truetype/liberation2/LiberationSans-Regular.ttf", ""},
		{"the kern table", "truetype/liberation2/LiberationSans-Regular.ttf", "GPOS"},
	} {
		t.Run(c.name, func(t *testing.T) {
			data, _ := os.ReadFile(testtool.NeedFile(t, "/usr/share/fonts/"+c.file))
			f, err := ParseFirst(data)
			if err != nil {
				t.Fatal(err)
			}
			delete(f.face.tables, c.hidden)
			f = f.Vary(Variation{"wght", 830})
			checkKerning(t, f, []rune("AFLPTVWYafijorvyïä.,-(/ 17A"), language.Latin)
			checkKerning(t, f, []rune("АГТУдоя"), language.Cyrillic)
		})
	}
}

func checkKerning(t *testing.T, f *Font, characters []rune, script language.Script) {
	glyphs := make([]uint32, len(characters))
	for i, c := range characters {
		glyphs[i] = f.Characters().Glyph(c)
	}
	got := map[[2]int]float64{}
	for pair := range f.Kerning(glyphs) {
		got[[2]int{pair.First, pair.Second}] = pair.Advance
	}
	if len(got) < len(characters)/2 {
		t.Errorf("only %d pairs are kerned", len(got))
	}
	for i, first := range characters {
		for j, second := range characters {
			shaped := f.Shape(Item{Text: []rune{first, second}, End: 2, Script: script, Features: []Feature{{Tag: "liga"}, {Tag: "calt"}, {Tag: "ccmp"}}})
			want := shaped[0].Advance + shaped[1].Offset.X - shaped[0].Offset.X - f.Advance(glyphs[i])
			if math.Abs(got[[2]int{i, j}]-want) > 1e-9 {
				t.Errorf("%c%c is kerned by %g, want %g", first, second, got[[2]int{i, j}], want)
			}
		}
	}
}
