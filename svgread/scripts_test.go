package svgread_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/svgread"
	"github.com/casteljau/casteljau/text"
)

func TestThaiWrapsBetweenSyllables(t *testing.T) {
	const phrase, wrapped = "สวัสดีชาวโลกที่นี่", "สวัสดี|ชาวโลก|ที่นี่"
	label := func(style string) string {
		return `<foreignObject width="100" height="100"><div xmlns="http://www.w3.org/1999/xhtml" style="width:48px;` + style + `">` +
			phrase + `</div></foreignObject>`
	}
	fonts := text.NewCollection(text.CollectionOptions{Paths: []string{"../text/testdata/fonts/thai.ttf"}})
	for content, want := range map[string]string{
		`<text y="20" style="inline-size:48px">` + phrase + `</text>`: wrapped,
		label(""):                         wrapped,
		label("overflow-wrap:break-word"): wrapped,
		label("word-break:break-all"):     wrapped,
		label("white-space:nowrap"):       phrase,
		label("width:min-content"):        "สวัสดี|ชาว|โลกที่|นี่",
	} {
		s, _ := read(t, `<g font-size="16">`+content+`</g>`, svgread.Options{Fonts: fonts})
		var lines []string
		baseline := 0.0
		for _, op := range operations(listOf(t, s).Ops, display.Glyphs) {
			for _, g := range op.Run.Glyphs {
				if g.Text != "" && g.At.Y != baseline {
					lines, baseline = append(lines, ""), g.At.Y
				}
				lines[len(lines)-1] += g.Text
			}
		}
		if !slices.Equal(lines, strings.Split(want, "|")) {
			t.Errorf("%s gives %s, want %s", content, lines, want)
		}
	}
}

func TestUprightLatinAdvancesByItsVerticalMetrics(t *testing.T) {
	file := testtool.NeedFile(t, "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc")
	s, _ := read(t, `<text font-family="Noto Sans CJK JP" style="writing-mode:vertical-rl;text-orientation:upright">Go</text>`,
		svgread.Options{Fonts: text.NewCollection(text.CollectionOptions{Paths: []string{file}})})
	glyphs := operations(listOf(t, s).Ops, display.Glyphs)[0].Run.Glyphs
	if step := glyphs[1].At.Y - glyphs[0].At.Y; math.Abs(step-16) > 1e-9 {
		t.Errorf("the letters are %g apart, want an em", step)
	}
}
