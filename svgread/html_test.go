package svgread_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread"
	"github.com/casteljau/casteljau/text/mathtext"
)

// label puts HTML in a foreignObject that covers the page.
func label(html string) string {
	return `<foreignObject width="100" height="100"><div xmlns="http://www.w3.org/1999/xhtml">` + html + `</div></foreignObject>`
}

// ink returns a black block with some more style.
func ink(style string) string { return `<div style="background:#000;` + style + `"/>` }

// inks returns black rectangles, from the x, y, width and height of each.
func inks(numbers ...float64) (content string) {
	for r := range slices.Chunk(numbers, 4) {
		content += box(r[0], r[1], r[2], r[3], "")
	}
	return content
}

const tile = "width:20px;height:10px;"

var boxCases = []equivalence{
	{"margins and padding", label(`<div style="padding:5px 10%;margin:1px 2px 3px 4px">` + ink("height:10px") + `</div>`), inks(14, 6, 74, 10)},
	{"margins collapse", label(`<p style="margin:5px 0">` + ink(tile+"margin:9px 0 2px") + `</p><p style="margin:7px"/>` + ink(tile+"margin-top:-3px")), inks(0, 9, 20, 10, 0, 23, 20, 10)},
	{"auto margins", label(ink(tile+"margin:auto") + ink(tile+"margin-left:auto")), inks(40, 0, 20, 10, 80, 10, 20, 10)},
	{"limits", label(ink("max-width:30px;min-height:10px") + ink(tile+"min-width:50%;max-height:4px")), inks(0, 0, 30, 10, 0, 10, 50, 4)},
	{"box-sizing", label(ink(tile+"padding:2px;border:1px solid") + ink(tile+"padding:2px;box-sizing:border-box")), inks(0, 0, 26, 16, 0, 16, 20, 10)},
	{"border", label(`<div style="` + tile + `border-left:3.7px solid;border-right:9px"/>`), inks(0, 0, 3, 10)},
	{"round corners", label(ink("width:40px;height:40px;border-radius:50%")), `<path d="M0 20C0 8.9543 8.9543 0 20 0S40 8.9543 40 20 31.0457 40 20 40 0 31.0457 0 20"/>`},
	{"overflow", label(`<div style="` + tile + `overflow:hidden">` + ink("width:50px;height:50px") + `</div>`), inks(0, 0, 20, 10)},
	{"the foreignObject clips", `<foreignObject x="5" y="5" width="10" height="5">` + ink(tile) + `</foreignObject>`, inks(5, 5, 10, 5)},
	{"unless it is told not to", `<foreignObject width="1" height="1" overflow="visible">` + ink(tile) + `</foreignObject>`, inks(0, 0, 20, 10)},
	{"a length needs its unit", label(ink(tile + "width:50;max-width:nonsense")), inks(0, 0, 20, 10)},
	{"style sheet", `<style>g .a > p{background:#000;height:var(--h);margin:0}</style><g style="--h:7px">` + label(`<div class="a"><p/></div>`) + `</g>`, inks(0, 0, 100, 7)},
	{"positions", label(`<div style="position:relative;left:5px;height:50px">` + ink(tile+"position:absolute;right:10px;bottom:0") + `</div>`), inks(75, 40, 20, 10)},
	{"transform", label(ink(tile + "margin:20px;transform:rotate(90deg)")), inks(25, 15, 10, 20)},
	{"opacity", label(ink(tile + "opacity:.5")), box(0, 0, 20, 10, `opacity=".5"`)},
	{"inline blocks", label(`<div style="font-size:0;text-align:right">` + ink(tile+"display:inline-block") + ink("display:inline-block;width:30px;height:20px") + ink("display:inline-block;width:60px;height:5px") + `</div>`), inks(50, 10, 20, 10, 70, 0, 30, 20, 40, 20, 60, 5)},
	{"vertical-align", label(`<div style="font-size:0;height:40px">` + ink(tile+"display:inline-block;vertical-align:top") + ink("display:inline-block;width:5px;height:50%") + `</div>`), inks(0, 0, 20, 10, 20, 0, 5, 20)},
	{"centred as by draw.io", label(`<div style="display:flex;align-items:unsafe center;justify-content:unsafe center;width:2px;height:2px;padding-top:49px;margin-left:49px"><div>` + ink(tile) + `</div></div>`), inks(40, 45, 20, 10)},
	{"flex shares room", label(`<div style="display:flex;gap:10px;height:20px">` + ink("flex:1") + ink("flex:3;max-width:30px;align-self:end;height:5px") + ink(tile) + `</div>`), inks(0, 0, 30, 20, 40, 15, 30, 5, 80, 0, 20, 10)},
	{"flex column", label(`<div style="display:flex;flex-direction:column;justify-content:space-between;align-items:center;height:50px">` + ink(tile) + ink(tile) + `</div>`), inks(40, 0, 20, 10, 40, 40, 20, 10)},
	{"a lone cell shrinks", label(`<div style="display:table-cell;background:#000"><div style="` + tile + `"/></div>`), inks(0, 0, 20, 10)},
	{"a cell centres", label(`<div style="display:table;height:50px"><div style="display:table-cell;vertical-align:middle">` + ink(tile) + `</div></div>`), inks(0, 20, 20, 10)},
	{"table", label(`<table cellspacing="5" cellpadding="0"><tr><td rowspan="2" bgcolor="000000" width="10"/><td>` + ink(tile) + `</td><td>` + ink(tile) + `</td></tr><tr><td colspan="2">` + ink("height:4px") + `</td></tr></table>`), inks(5, 5, 10, 19, 20, 5, 20, 10, 45, 5, 20, 10, 20, 20, 45, 4)},
	{"percentages of a table", label(`<table width="100%" cellspacing="0" cellpadding="0"><tr><td width="30%"/><td>` + ink("height:10px") + `</td></tr></table>`), inks(30, 0, 70, 10)},
	{"collapsed borders", label(`<table style="border-collapse:collapse"><tr><td style="` + tile + `padding:0;border:2px solid"/><td style="` + tile + `padding:0;border-left:4px solid"/></tr></table>`), inks(0, 0, 23, 2, 0, 12, 23, 2, 0, 0, 2, 14, 22, -1, 4, 16)},
	{"image", label(`<img style="display:block" width="30" src="data:,%3Csvg width='20' height='10'%3E%3Crect width='20' height='10'/%3E%3C/svg%3E"/>`), inks(0, 0, 30, 15)},
	{"svg", label(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1" style="display:block;height:10px"><rect width="9" height="9"/></svg>`), inks(0, 0, 20, 10)},
	{"HTML wins in a switch", `<switch><foreignObject width="99" height="99" requiredExtensions="http://www.w3.org/1999/xhtml">` + ink(tile) + `</foreignObject>` + inks(50, 50, 5, 5) + `</switch>`, inks(0, 0, 20, 10)},
	{"the fallback wins over a float!", `<switch>` + label(ink(tile+"float:right")) + inks(50, 50, 5, 5) + `</switch>`, inks(50, 50, 5, 5)},
	{"and over an editor's data", `<switch><foreignObject> <i:ref xmlns:i="urn:i"/> </foreignObject>` + inks(50, 50, 5, 5) + `</switch>`, inks(50, 50, 5, 5)},
	{"but not over an ornament!", `<switch>` + label(ink(tile+"background-image:url(a)")) + inks(50, 50, 5, 5) + `</switch>`, inks(0, 0, 20, 10)},
	{"a gradient", label(`<div style="` + tile + `background:linear-gradient(#000 50%,#0000 0)"/>`), inks(0, 0, 20, 5)},
	{"text outside any element", `<foreignObject width="9" height="9">&#160;</foreignObject>` + inks(0, 0, 9, 9), inks(0, 0, 9, 9)},
	{"a shadow", label(`<div style="` + tile + `box-shadow:40px 40px 4px"/>`), box(40, 40, 20, 10, `style="filter:blur(2px)" color-interpolation-filters="sRGB"`)},
	{"another browser's function", label(ink(tile + "background:-moz-linear-gradient(red,blue)")), inks(0, 0, 20, 10)},
	{"an unknown function!", label(ink(tile + "width:sibling-index()")), inks(0, 0, 20, 10)},
	{"a float without a fallback!", label(ink(tile + "float:right")), inks(0, 0, 20, 10)},
	{"generated content!", `<style>div div::before{content:"a"}</style>` + label(ink(tile)), inks(0, 0, 20, 10)},
	{"unused generated content", `<style>p::before{content:"a"}div:after{content:""}</style>` + label(ink(tile)), inks(0, 0, 20, 10)},
	{"empty flowRoot", `<flowRoot><flowRegion><rect/></flowRegion><flowPara/></flowRoot>` + inks(0, 0, 9, 9), inks(0, 0, 9, 9)},
}

func TestHTMLBoxes(t *testing.T) { checkEquivalent(t, svgread.Options{}, boxCases) }

// pieces lists the stretches of a scene's text whose glyphs follow each other, each
// with its origin to a tenth of a pixel.
func pieces(t *testing.T, content string) string {
	t.Helper()
	s, warnings := read(t, mono+content+"</g>", svgread.Options{})
	if len(warnings) > 0 {
		t.Error(warnings)
	}
	var list strings.Builder
	next := path.Pt(-1, -1)
	for _, op := range operations(listOf(t, s).Ops, display.Glyphs) {
		for _, g := range op.Run.Glyphs {
			at := op.Transform.Apply(g.At)
			if !near(at, next) {
				fmt.Fprintf(&list, "|%.1f,%.1f ", at.X, at.Y)
			}
			list.WriteString(g.Text)
			next = at.Add(path.Pt(op.Run.Font.Advance(g.ID)*op.Run.Size, 0))
		}
	}
	return list.String()
}

// In these, eight letters fill a line. In HTML, the ascent and descent come to 18 and 5.
var lineCases = []struct{ name, content, want string }{
	{"wrapping", label("aa  bb\n cc dd <b>ee</b>"), "|0.0,18.0 aa bb cc|0.0,41.0 dd ee"},
	{"a long word sticks out", label("a /bbbb/bbbb c"), "|0.0,18.0 a|0.0,41.0 /bbbb/bbbb|0.0,64.0 c"},
	{"unless it may be split", label(`<div style="overflow-wrap:break-word">a bbbbbbbbbb</div>`), "|0.0,18.0 a|0.0,41.0 bbbbbbbb|0.0,64.0 bb"},
	{"hyphens", label("aaaa-bbbb a -1234"), "|0.0,18.0 aaaa-|0.0,41.0 bbbb a|0.0,64.0 -1234"},
	{"soft hyphen", label("aaaaa&#173;bbbbb"), "|0.0,18.0 aaaaa-|0.0,41.0 bbbbb"},
	{"nowrap", label(`<nobr>aaaa bbbb <br/> c</nobr>`), "|0.0,18.0 aaaa bbbb|0.0,41.0 c"},
	{"pre", label(`<div style="white-space:pre;tab-size:4"> a` + "\tb\n\nc" + `</div>`), "|0.0,18.0  a |49.2,18.0 b|0.0,64.0 c"},
	{"xml:space has no effect", `<g xml:space="preserve">` + label(" a  b") + `</g>`, "|0.0,18.0 a b"},
	{"line-height", label(`<div style="line-height:30px">a<br/>b</div>`), "|0.0,21.0 a|0.0,51.0 b"},
	{"the font resets it", label(`<div style="line-height:30px;font:1em 'Go Mono'">a</div>`), "|0.0,18.0 a"},
	{"alignment", label(`<center>aa</center><div align="right">b </div>`), "|37.7,18.0 aa|87.7,41.0 b"},
	{"justify", label(`<div align="justify">aa bb cccc d</div>`), "|0.0,18.0 aa |75.4,18.0 bb|0.0,41.0 cccc d"},
	{"padding of a span", label(`a<span style="padding:0 5px;margin-left:2px">b</span>c`), "|0.0,18.0 a|19.3,18.0 b|36.6,18.0 c"},
	{"a raised span", label(`a<span style="vertical-align:4px">b</span>`), "|0.0,22.0 a|12.3,18.0 b"},
	{"a block in a span", label(`<span>a<div>b</div>c</span>`), "|0.0,18.0 a|0.0,41.0 b|0.0,64.0 c"},
	{"numbers", label(`<ol start="4" type="i" style="margin:0;padding-left:50px"><li>a</li><li>b</li></ol>`), "|0.8,18.0 iv. |50.0,18.0 a|13.1,41.0 v. |50.0,41.0 b"},
	{"right to left", label(`<div dir="rtl">a</div>`), "|87.7,18.0 a"},

	{"inline-size", `<text x="5" y="20" style="inline-size:70px;line-height:30px">aa bb cc</text>`, "|5.0,20.0 aa bb|5.0,50.0 cc"},
	{"anchored lines", `<text x="50" y="20" text-anchor="middle" style="inline-size:30px">aa b</text>`, "|37.7,20.0 aa|43.9,43.7 b"},
	{"line feeds", `<text y="20" style="white-space:pre;line-height:1">a` + "\n b" + `</text>`, "|0.0,20.0 a|0.0,40.5  b"},
	{"lines with positions keep them", `<text style="white-space:pre;inline-size:9px"><tspan x="1" y="20">aa` + "\n" + `</tspan><tspan x="2" y="70">b</tspan></text>`, "|1.0,20.0 aa |2.0,70.0 b"},
	{"xml:space breaks no line", `<text y="20" xml:space="preserve">a` + "\nb" + `</text>`, "|0.0,20.0 a b"},
	{"flowRoot", `<flowRoot style="line-height:100%"> <flowRegion><rect x="10" y="10" width="70" height="65"/></flowRegion> <flowPara>aa <flowSpan>bb cc</flowSpan></flowPara>` +
		`<flowPara style="text-align:end">d</flowPara><flowPara>hidden</flowPara></flowRoot>`, "|10.0,26.7 aa bb|10.0,47.2 cc|67.7,67.7 d"},
	{"ex is the x-height", `<text y="20" font-size="2ex">a<tspan dx="1em">b</tspan></text>`, "|0.0,20.0 a|34.8,20.0 b"},
}

func TestLines(t *testing.T) {
	for _, c := range lineCases {
		if got := pieces(t, c.content); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestHTMLLinksAndUnderlines(t *testing.T) {
	s, _ := read(t, mono+label(`a <a href="https://example.org/">bb</a>`)+"</g>", svgread.Options{Strict: true})
	list := listOf(t, s)
	if len(list.Links) != 1 || !near(list.Links[0].Area.Max, path.Pt(4*advance, 23)) {
		t.Errorf("the links are %+v", list.Links)
	}
	fills := operations(list.Ops, display.Fill)
	if len(fills) != 1 || !near(fills[0].Path.Bounds().Min, path.Pt(2*advance, 20)) || fills[0].Paint.Color.B != 0xee {
		t.Errorf("the underlines are %+v", fills)
	}
}

func TestMathMLNeedsFormulas(t *testing.T) {
	content := label(`<math xmlns="http://www.w3.org/1998/Math/MathML" style="color:red"><mfrac><mn>1</mn><mn>3</mn></mfrac><mspace width="9em"/><mi>r</mi></math>`)
	s, _ := read(t, content, svgread.Options{Strict: true, Formulas: new(mathtext.Typesetter).NewFormula})
	ops := listOf(t, s).Ops
	runs := operations(ops, display.Glyphs)
	if len(runs) == 0 || runs[0].Run.Glyphs[0].At.X != runs[0].Run.Glyphs[1].At.X || runs[0].Paint.Color.R != 0xff || len(operations(ops, display.Fill)) != 1 {
		t.Errorf("there is no red fraction in %+v", ops)
	}
	if _, warnings := read(t, content, svgread.Options{}); len(warnings) != 1 || !strings.Contains(warnings[0].Message, "Options.Formulas") {
		t.Errorf("without the option, the warnings are %v", warnings)
	}
}

func TestHTMLBombsAreRefused(t *testing.T) {
	for name, c := range map[string]struct{ content, limit string }{
		"nesting":      {label(strings.Repeat("<b>", 2000) + strings.Repeat("</b>", 2000)), "Depth"},
		"cells":        {label("<table>" + strings.Repeat("<tr><td/><td/></tr>", 15000) + "</table>"), "Nodes"},
		"spans":        {label("<table><tr>" + strings.Repeat(`<td colspan="1000"/>`, 500) + "</tr></table>"), "Nodes"},
		"sparse table": {label(`<table style="border-collapse:collapse"><tr><td colspan="1000"/></tr>` + strings.Repeat("<tr/>", 500) + "</table>"), "Nodes"},
		"split spans":  {label(strings.Repeat("<b>", 200) + strings.Repeat("<p/>a", 1000) + strings.Repeat("</b>", 200)), "Nodes"},
		"text":         {label(strings.Repeat("a", 100001)), "Nodes"},
		"stops":        {"<style>p{background:linear-gradient(" + strings.Repeat("red,", 900) + "red)}</style>" + label(strings.Repeat("<p/>", 500)), "Nodes"},
		"dashes":       {label(`<div style="width:1e9px;border:1px dashed"/>`), "Points"},
	} {
		_, _, err := tryRead(page(c.content), svgread.Options{Limits: svgread.Limits{Nodes: 2e5}})
		if limit, ok := errors.AsType[*svgread.LimitError](err); !ok || limit.Limit != c.limit {
			t.Errorf("%s: got %v, want the limit %s", name, err, c.limit)
		}
	}
}

// A box that was laid out twice by each around it would never end here.
func TestNestedBoxesAreLaidOutOnce(t *testing.T) {
	for _, display := range []string{"inline-block", "flex", "table-cell", "inline-flex;flex-direction:column"} {
		content := label(strings.Repeat(`<div style="display:`+display+`">`, 100) + "a b" + strings.Repeat("</div>", 100))
		if got := pieces(t, content); got != "|0.0,18.0 a b" {
			t.Errorf("%s: got %q", display, got)
		}
	}
}

func BenchmarkLabels(b *testing.B) {
	for _, c := range []struct{ name, before, each, after string }{
		{"table", `<table border="1" style="border-collapse:collapse">`, "<tr><td>ab</td><td>c d</td></tr>", "</table>"},
		{"list", "<ol>", "<li>an <b>item</b></li>", "</ol>"},
		{"text", "<p>", "a <i>word</i> ", "</p>"},
	} {
		for _, count := range []int{1000, 10000} {
			file := page(label(c.before + strings.Repeat(c.each, count) + c.after))
			b.Run(fmt.Sprint(c.name, "/", count), func(b *testing.B) {
				for b.Loop() {
					if _, _, err := tryRead(file, svgread.Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
