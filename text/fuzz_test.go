package text_test

import (
	"maps"
	"slices"
	"testing"

	xfont "golang.org/x/image/font"

	"github.com/casteljau/casteljau/path"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// exercise draws with a font that loads. Whatever its damage, that must work.
func exercise(t *testing.T, data []byte) {
	fonts, err := text.ParseFonts(data)
	if err != nil {
		return
	}
	f, values := fonts[len(fonts)-1], map[string]float64{}
	for _, a := range f.Axes() {
		values[a.Tag] = (a.Default + 2*a.Max) / 3
	}
	f.Instances()
	for _, f := range []*text.Font{f, must(f.Vary(values))} {
		l := lay("AVfiéq̣̇ bhkwxHLX9 שָׁלוֹם น้ำ 日本😀", text.Style{Font: f, Width: 100, Underline: true})
		s := scene.New(100, 100)
		l.Draw(s, 0, 20)
		if err := s.Err(); err != nil || l.Path().Err() != nil {
			t.Fatal(err, l.Path().Err())
		}
		l.CaretAt(path.Pt(30, 0))
		xfont.BoundString(must(f.HintedFace(11)), "AVfié日")
	}
}

func FuzzFontFile(f *testing.F) {
	for _, name := range []string{"hebrew.ttf", "latin.woff", "latin.woff2", "pair.ttc", "pair.woff2", "cff2.otf", "sbix.ttf"} {
		f.Add(fontData(name))
	}
	f.Fuzz(exercise)
}

// FuzzFontTable overwrites part of one table, which gets further into a font
// than changing the file does.
func FuzzFontTable(f *testing.F) {
	var files [][]byte
	for _, name := range []string{"variable.ttf", "colr.ttf", "japanese.otf", "cff2.otf", "sbix.ttf", "cbdt.ttf", "thai.ttf"} {
		for table := range len(must(sfnt.Parse(fontData(name)))[0]) {
			f.Add(uint8(len(files)), uint8(table), uint16(9), []byte{0xff, 0x7f})
		}
		files = append(files, fontData(name))
	}
	f.Fuzz(func(t *testing.T, file, table uint8, at uint16, patch []byte) {
		tables := must(sfnt.Parse(slices.Clone(files[int(file)%len(files)])))[0]
		data := tables[slices.Sorted(maps.Keys(tables))[int(table)%len(tables)]]
		copy(data[int(at)%len(data):], patch)
		exercise(t, tables.File())
	})
}

func FuzzText(f *testing.F) {
	f.Add("ab\u00adc \u202eשל(ום\u2066 12\r\n\u200d\u0301क्षि น้ำ 日本", uint8(30), uint8(4))
	f.Add("00000 \u2009\u0e33", uint8(30), uint8(4))
	style := multilingual()
	f.Fuzz(func(t *testing.T, s string, width, mode uint8) {
		style := style
		style.Width, style.Align, style.Direction = float64(width), text.Align(mode%5), text.Direction(mode%3)
		style.WritingMode = text.WritingMode(mode / 15 % 3)
		l := lay(s, style)
		for c := range l.Carets() {
			if c.Offset > len(s) || l.Caret(c.Offset).Offset != c.Offset {
				t.Fatalf("the caret %+v is not found again", c)
			}
		}
		page := scene.New(10, 10)
		text.DrawSpans(page, []text.Span{{Text: s[:len(s)/2]}, {Text: s[len(s)/2:], Position: text.Subscript, Underline: true}}, 0, 0, style)
		if err := page.Err(); err != nil {
			t.Fatal(err)
		}
	})
}
