package text_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/text"
)

func TestWaysToBreakLines(t *testing.T) {
	wantLines(t, lay("aaa bb cc ddddd", typed(6, text.Style{})), "aaa bb|cc|ddddd")
	wantLines(t, lay("aaa bb cc ddddd", typed(6, text.Style{LineBreaking: text.BreakOptimal})), "aaa|bb cc|ddddd")
	wantLines(t, lay("a b c d e f", typed(9, text.Style{LineBreaking: text.BreakBalanced})), "a b c|d e f")
	wantLines(t, lay("a bbbbbbbb c d", typed(5, text.Style{LineBreaking: text.BreakOptimal})), "a|bbbbb|bbb c|d")
	spaced := typed(5, text.Style{LineBreaking: text.BreakBalanced, LetterSpacing: 2})
	spaced.Width += 4 * 2 // there is none after the last letter
	wantLines(t, lay("aa bb cc dd", spaced), "aa bb|cc dd")
}

func TestOptimalJustificationShrinksSpaces(t *testing.T) {
	style := typed(6.4, text.Style{LineBreaking: text.BreakOptimal, Align: text.AlignJustify})
	l := lay("aa b cc dd e ff", style)
	wantLines(t, l, "aa b cc|dd e ff")
	for _, i := range []int{3, 10} {
		near(t, "the middle word", glyphs(l)[i].At.X, 2.7*column, 1e-9)
	}
	near(t, "the advance", l.Advance(), style.Width, 1e-9)
	style.Width = 6.3 * column // would take more than a third
	wantLines(t, lay("aa b cc", style), "aa b|cc")
}

func TestHyphenation(t *testing.T) {
	style := typed(7, text.Style{Hyphenator: everyThird{}})
	l := lay("a (bbbcccdddeee)", style)
	wantLines(t, l, "a (bbb-|cccddd-|eee)")
	if g := glyphs(l)[6]; g.Text != "-" || g.At.X != 6*column || !slices.Equal(caretOffsets(l)[5:9], []int{5, 6, 6, 7}) {
		t.Errorf("the hyphen is %+v, and the carets are at %v", g, caretOffsets(l))
	}
	wantLines(t, lay("aa bbbccc", typed(6, style)), "aa|bbbccc")
	wantLines(t, lay("aa bbbccc\u00adddd", style), "aa|bbbccc\u00ad|ddd")
	spans := []text.Span{{Text: "aa bbbccc "}, {Text: "aa bbbccc", Hyphenator: everyThird{}}}
	wantLines(t, must(text.NewSpanLayout(spans, typed(7, text.Style{}))), "aa|bbbccc|aa bbb-|ccc")
	hebrew := multilingual()
	hebrew.Width, hebrew.Hyphenator = 40, everyThird{}
	if got := glyphs(lay("שלוםשלום", hebrew))[0].Text; got != "-" {
		t.Errorf("a line of Hebrew has %q at its left", got)
	}
}

func TestThaiBreaksBetweenSyllablesOrSuppliedWords(t *testing.T) {
	const phrase = "สวัสดีชาวโลกที่นี่ญี่ปุ่น"
	style := multilingual()
	syllableStarts := []string{"สวัส", "ดี", "ชา", "โล", "ที่", "นี่", "ญี่", "ปุ่น"}
	for style.Width = 42; style.Width < 130; style.Width += 4 {
		for _, line := range lay(phrase, style).Lines() {
			if !slices.ContainsFunc(syllableStarts, func(s string) bool { return strings.HasPrefix(line, s) }) {
				t.Errorf("at the width %g, a line is %s", style.Width, line)
			}
		}
	}
	style.Width = 1
	wantLines(t, lay("ชาวโลก", style), "ชา|ว|โล|ก")
	style.Width, style.WordBreaks = 66, func(string) []int {
		return []int{0, len("สวัสดี"), len("สวัสดีชาวโ"), len("สวัสดีชาวโลก"), len(phrase), len(phrase + "!")}
	}
	wantLines(t, lay(phrase+"!", style), "สวัสดี|ชาวโลก|ที่นี่ญี่ปุ่น!")
	style.Width, style.MinSize = 40, 4
	wantLines(t, lay(phrase+"!", style), "สวัสดี|ชาวโลก|ที่นี่ญี่ปุ่น!")
	style.WordBreaks = nil
	near(t, "the size without known words", lay(phrase, style).FontSize(), 16, 0)
}

func TestTabStops(t *testing.T) {
	for _, c := range []struct {
		text  string
		align text.TabAlign
		want  float64 // the column of the last character
	}{
		{"a\tbcd", text.TabStart, 12}, {"a\tbcd", text.TabCenter, 10.5}, {"a\tbcd", text.TabEnd, 9},
		{"a\t12.345", text.TabDecimal, 13}, {"a\t1,200 kg", text.TabDecimal, 12}, {"a\tNo. .5", text.TabDecimal, 11},
		{"a\t5 m2", text.TabDecimal, 12}, {"a\tnone", text.TabDecimal, 9},
		{"a\t\tb", text.TabStart, 20}, {"aaaaaaaaaa\tb", text.TabStart, 20}, {"a\tb\tc\td", text.TabEnd, 29},
		{"aaaaaaaa\tbbb", text.TabEnd, 10 + 4/column},
	} {
		all := glyphs(lay(c.text, typed(0, text.Style{Tabs: []text.TabStop{{Position: 10 * column, Align: c.align}}})))
		near(t, c.text, all[len(all)-1].At.X/column, c.want, 1e-9)
	}
	stops := []text.TabStop{{Position: 5 * column, Align: text.TabDecimal, Separator: ','}, {Position: 8 * column}}
	all := glyphs(lay("\t1.0,5\tb\tc", typed(0, text.Style{Tabs: stops})))
	near(t, "a decimal comma", all[4].At.X, 5*column, 1e-9)
	near(t, "a stop past the last", all[9].At.X, 11*column, 1e-9)

	style := typed(9, text.Style{Tabs: []text.TabStop{{Position: 4 * column}}, Align: text.AlignJustify})
	l := lay("aaaa bbb c d\te f gggg", style)
	wantLines(t, l, "aaaa bbb|c d\te f|gggg")
	near(t, "a stop in a justified line", l.Caret(13).Top.X, 4*column, 1e-9)
}

func TestTabsRunFromTheRightInRightToLeftText(t *testing.T) {
	style := multilingual()
	style.Width, style.Tabs = 300, []text.TabStop{{Position: 60}, {Position: 120}, {Position: 220, Align: text.TabDecimal}}
	const s = "של\tab\tcd\t12.5"
	l := lay(s, style)
	for part, want := range map[string]float64{"b": 240, "d": 180, "2": 80} {
		at := strings.Index(s, part)
		near(t, "the right of "+part, l.Selection(at, at+1)[0].Bounds().Max.X, want, 1e-9)
	}
}

// The time for each word should not depend on the paragraph's length.
func BenchmarkOptimalBreaking(b *testing.B) {
	const sentence = "In olden times when wishing still helped one, there lived a king. "
	for _, words := range []int{1200, 12000, 120000} {
		b.Run(fmt.Sprint(words), func(b *testing.B) {
			s := strings.Repeat(sentence, words/12)
			for b.Loop() {
				lay(s, text.Style{Width: 400, Align: text.AlignJustify, LineBreaking: text.BreakOptimal})
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*words), "ns/word")
		})
	}
}
