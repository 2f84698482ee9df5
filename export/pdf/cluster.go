package pdf

import (
	"slices"
	"unicode/utf8"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// cluster writes glyphs so that they are copied as the text of the first.
func (t *typesetter) cluster(run *display.Run, glyphs []geometry.Glyph) {
	text := glyphs[0].Text
	switch {
	case run.RightToLeft && utf8.RuneCountInString(text) > 1:
		t.reversed(run.Font, glyphs)
	case len(glyphs) == 1 && text != "":
		t.show(run.Font, glyphs[0], text)
	default:
		t.standFor(text, run.Font, glyphs)
	}
}

// standFor writes glyphs that make up text together. A reader that ignores
// ActualText finds it on the first.
func (t *typesetter) standFor(text string, font display.Font, glyphs []geometry.Glyph) {
	t.endArray()
	t.out = append(appendText(append(t.out, "/Span<</ActualText"...), text), ">>BDC\n"...)
	for _, g := range glyphs {
		t.show(font, g, text)
		text = ""
	}
	t.endArray()
	t.write("EMC\n")
}

// reversed writes a right-to-left cluster of several characters. Readers turn
// such text round to copy it, and differ on whether they also turn the characters
// of one glyph. So each character gets a blank glyph of its own, in visual order.
func (t *typesetter) reversed(font display.Font, glyphs []geometry.Glyph) {
	characters := []rune(glyphs[0].Text)
	slices.Reverse(characters)
	span := geometry.Measure(font, glyphs)
	width := fp.Int(fp.Clamp(span.Advance*glyphUnits/float64(len(characters)), 0, maxKern*glyphUnits))
	for i, r := range characters {
		blank := span.First
		blank.ID = uint32(width)
		blank.Transform = path.Translate(float64(i)*float64(width)/glyphUnits, 0).Then(blank.Transform)
		t.show(blanks{font}, blank, string(r))
	}
	t.standFor("", font, glyphs)
}

// blanks is a font with the metrics of another, whose glyphs have no outline
// and are as many glyph units wide as their number.
type blanks struct{ display.Font }

func (blanks) Outline(uint32) *path.Path { return nil }

func (blanks) Advance(glyph uint32) float64 { return float64(glyph) / glyphUnits }
