package text_test

import (
	"math"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text"
)

func caretOffsets(l *text.Layout) (offsets []int) {
	for c := range l.Carets() {
		offsets = append(offsets, c.Offset)
	}
	return offsets
}

func TestCaretsStepOverWhatAReaderTakesForACharacter(t *testing.T) {
	for s, want := range map[string][]int{
		"":                             {0},
		"office":                       {0, 1, 2, 3, 4, 5, 6},
		"e\u0301a":                     {0, 3, 4},
		"a\r\n\nb\n":                   {0, 1, 3, 4, 5, 6},
		"a\xffb":                       {0, 1, 2, 3},
		"لا":                           {0, 2, 4},
		"👩\u200d🔬\U0001f1eb\U0001f1f7": {0, 11, 19},
	} {
		l := lay(s, multilingual())
		if got := caretOffsets(l); !slices.Equal(got, want) {
			t.Errorf("%+q has carets at %v, want %v", s, got, want)
		}
		if first, last := l.Caret(-5).Offset, l.Caret(99).Offset; first != 0 || last != len(s) {
			t.Errorf("offsets outside %+q become %d and %d", s, first, last)
		}
	}
	if got := lay("e\u0301a", multilingual()).Caret(2).Offset; got != 0 {
		t.Errorf("an offset inside a character becomes %d", got)
	}
}

func TestCaretsInALigature(t *testing.T) {
	ligature := glyphs(lay("fi", text.Style{Font: testFont("latin.ttf")}))
	if len(ligature) != 1 {
		t.Fatal("there is no ligature")
	}
	without := editedFont("latin.ttf", func(t sfnt.Tables) { t["GDEF"] = t["GDEF"].WithU16(8, 0) })
	l := lay("fi", text.Style{Font: without, Size: 1000})
	near(t, "the caret that the font does not give", l.Caret(1).Top.X, l.Advance()/2, 1e-9)
	with := editedFont("latin.ttf", func(t sfnt.Tables) {
		t["GDEF"] = t["GDEF"].WithU16(8, len(t["GDEF"])).Append16(6, 1, 12, 1, 1, int(ligature[0].ID), 1, 4, 1, 123)
	})
	near(t, "the caret that it gives", lay("fi", text.Style{Font: with, Size: 1000}).Caret(1).Top.X, 123, 1e-9)
}

func TestCaretsAndSelectionInMixedDirections(t *testing.T) {
	l := lay("abשלוc", multilingual()) // seen as a b ו ל ש c
	var x []float64
	for _, g := range glyphs(l) {
		x = append(x, g.At.X)
	}
	for offset, want := range map[int]float64{1: x[1], 2: x[5], 4: x[4], 6: x[3], 8: x[5], 9: l.Advance()} {
		near(t, "a caret", l.Caret(offset).Top.X, want, 1e-9)
	}
	if c := l.CaretAt(path.Pt(x[2]-0.5, 0)); c.Offset != 2 || c.Top.X != x[2] || c.RightToLeft {
		t.Errorf("a click at the end of the b gives %+v", c)
	}
	if c := l.CaretAt(path.Pt(x[2]+0.5, 0)); c.Offset != 8 || c.Top.X != x[2] || !c.RightToLeft {
		t.Errorf("a click at the left of the Hebrew gives %+v", c)
	}
	boxes, line := l.Selection(1, 4), l.Bounds()
	if len(boxes) != 2 {
		t.Fatalf("got %d boxes, want 2", len(boxes))
	}
	nearRect(t, "the box of the b", boxes[0].Bounds(), path.XYWH(x[1], line.Min.Y, x[2]-x[1], line.Dy()), 1e-9)
	nearRect(t, "the box of the shin", boxes[1].Bounds(), path.XYWH(x[4], line.Min.Y, x[5]-x[4], line.Dy()), 1e-9)
}

func TestEachCharacterIsFoundInItsOwnBox(t *testing.T) {
	const s = "office שלום (12) سلام 日本 end of\n\nthe text"
	turned, vertical, justified := multilingual(), multilingual(), multilingual()
	turned.Angle, turned.Anchor, turned.LetterSpacing = 2, text.Center, 1
	vertical.WritingMode, vertical.Width = text.Vertical, 90
	justified.Align, justified.Width, justified.Direction = text.AlignJustify, 100, text.RightToLeft
	bent := must(lay(s, multilingual()).Along(path.Circle(0, 0, 200), 0))
	for _, l := range []*text.Layout{lay(s, turned), lay(s, vertical), lay(s, justified), bent} {
		carets := slices.Collect(l.Carets())
		for i, c := range carets[:len(carets)-1] {
			if carets[i+1].Line != c.Line {
				continue
			}
			box := l.Selection(c.Offset, c.Offset+1)[0].Bounds()
			middle := box.Min.Lerp(box.Max, 0.5)
			if start, end, inside := l.CharacterAt(middle); start != c.Offset || end != carets[i+1].Offset || !inside || l.Caret(start) != c {
				t.Fatalf("the middle of the character at %d gives %d to %d, inside: %v", c.Offset, start, end, inside)
			}
			if got := l.CaretAt(c.Top.Lerp(c.Bottom, 0.5).Lerp(middle, 0.2)); got != c {
				t.Fatalf("a click beside %+v gives %+v", c, got)
			}
		}
	}
}

func TestAPointOutsideTheTextFindsTheNearestLine(t *testing.T) {
	l := lay("a long line\nb", text.Style{})
	if start, end, inside := l.CharacterAt(path.Pt(70, 100)); start != 12 || end != 13 || inside || l.CaretAt(path.Pt(70, 100)).Offset != 13 {
		t.Errorf("got %d to %d, inside: %v", start, end, inside)
	}
	if _, _, inside := l.CharacterAt(path.Pt(math.NaN(), 0)); inside || new(text.Layout).Selection(0, 1) != nil {
		t.Error("nothing is taken for something")
	}
}

func TestSpacesAtTheEndOfALineHaveCarets(t *testing.T) {
	near(t, "the caret after a space", lay("hi ", text.Style{Size: 20, Width: 100}).Caret(3).Top.X, 21.61, 0.005)
	for _, s := range []string{"hi ", "hi   ", "  ", "שלום  ", "a של  "} {
		style := multilingual()
		style.LetterSpacing, style.Features = 2, "-kern"
		free := lay(s, style)
		style.Width = 100
		boxed := lay(s, style)
		for c := range free.Carets() {
			got := boxed.Caret(c.Offset)
			near(t, "a caret's offset", float64(got.Offset), float64(c.Offset), 0)
			near(t, "a caret in "+s, got.Top.X-boxed.Caret(0).Top.X, c.Top.X-free.Caret(0).Top.X, 1e-9)
		}
	}
	if got := caretOffsets(lay("aa   bb c", typed(3, text.Style{}))); !slices.Equal(got, []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}) {
		t.Errorf("wrapped text has carets at %v", got)
	}
}
