package svgread_test

import (
	"testing"
	"testing/fstest"

	"github.com/casteljau/casteljau/svgread"
)

// blocks is a font whose letters are rectangles, at ten units to the em.
const blocks = `<font id="f" horiz-adv-x="10"><font-face font-family="Blocks" units-per-em="10"/>
	<glyph unicode="ab" d="M0 0h9v1H0z"/><glyph unicode="a" d="M0 0h5v5H0z"/><glyph unicode="a" d="M0 0h1v1z"/>
	<glyph unicode="b" glyph-name="bee" horiz-adv-x="5" d="M0-2h2.5v9H0z"/><glyph unicode=" " horiz-adv-x="3"/>
	<glyph unicode="&#x1D465;" d="M0 0Q4 9 8 0z"/><glyph unicode="ب" d="M0 0h1v1H0z"/><glyph unicode="ب" arabic-form="initial" d="M0 0h2v2H0z"/>
	<hkern g1="bee" u2="x,a" k="1"/></font>`

func inBlocks(text string) string {
	return `<text x="10" y="50" font-family="Blocks" font-size="20">` + text + `</text>`
}

var svgFontCases = []equivalence{
	{"glyphs and advances", blocks + inBlocks("a b"), inks(10, 40, 10, 10, 36, 36, 5, 18)},
	{"ligature", blocks + inBlocks("ab"), inks(10, 48, 18, 2)},
	{"kerning", blocks + inBlocks("ba"), inks(10, 36, 5, 18, 18, 40, 10, 10)},
	{"Arabic forms", blocks + inBlocks("بب"), inks(10, 48, 2, 2, 30, 46, 4, 4)},
	{"in a file", `<style>@font-face{font-family:Blocks;src:url(font.svg#f) format("svg")}</style>` + inBlocks("a"), inks(10, 40, 10, 10)},
	{"by font-face-uri", `<font-face font-family="Blocks"><font-face-src><font-face-uri href="font.svg#f"/></font-face-src></font-face>` + inBlocks("a"), inks(10, 40, 10, 10)},
	{"padding in a font without a space", `<font><font-face font-family="Bare" units-per-em="10"/><glyph unicode="a" d="M0 0h5v5H0z"/></font>` +
		label(`<div style="font:20px Bare"><span style="padding-left:7px">a</span></div>`), inks(7, 6, 10, 10)},
	{"too large a glyph!", `<font><font-face font-family="Blocks"/><glyph unicode="a" d="M0 0h1e6v1z"/></font>` + inBlocks("a"), `<text x="10" y="50" font-size="20">a</text>`},
}

func TestSVGFonts(t *testing.T) {
	checkEquivalent(t, svgread.Options{Resources: fstest.MapFS{"font.svg": {Data: []byte(page(blocks))}}}, svgFontCases)
	if text, _ := glyphs(t, blocks+inBlocks("ab \U0001D465")); text != "ab \U0001D465" {
		t.Errorf("the text is %q", text)
	}
}
