package svgread_test

import (
	"encoding/base64"
	"math"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread"
)

// The measures of Go Mono at the size 20.48, where a font unit is 0.01.
const (
	advance, ascent, descent, xHeight = 12.29, 19.35, 4.32, 10.86
	mono                              = `<g font-family="Go Mono" font-size="20.48">`
)

// glyphs returns the text of a scene from left to right, and each glyph's origin.
func glyphs(t *testing.T, content string) (text string, origins []path.Point) {
	t.Helper()
	s, _ := read(t, mono+content+"</g>", svgread.Options{})
	for _, op := range operations(listOf(t, s).Ops, display.Glyphs) {
		for _, g := range op.Run.Glyphs {
			text, origins = text+g.Text, append(origins, op.Transform.Apply(g.At))
		}
	}
	return text, origins
}

var positionCases = []struct {
	name, content string
	want          []float64 // x and y of each glyph
}{
	{"plain", `<text x="5" y="50">ab</text>`, []float64{5, 50, 5 + advance, 50}},
	{"lists", `<text x="5 40" y="50" dy="1 2 3">a<tspan dx="7">bc</tspan></text>`, []float64{5, 51, 47, 53, 47 + advance, 56}},
	{"inner list wins", `<text x="1 2 3" y="50">a<tspan x="40">bc</tspan></text>`, []float64{1, 50, 40, 50, 3, 50}},
	{"anchors by chunk", `<text x="50" y="50" text-anchor="middle">ab<tspan x="50" text-anchor="end">c</tspan></text>`, []float64{50 - advance, 50, 50, 50, 50 - advance, 50}},
	{"right to left starts at the right", `<text x="50" y="50" direction="rtl">a</text>`, []float64{50 - advance, 50}},
	{"spacing", `<text y="50" letter-spacing="2" word-spacing="5">a b</text>`, []float64{0, 50, advance + 2, 50, 2*advance + 9, 50}},
	{"no spacing at the end", `<text x="50" y="50" letter-spacing="9" text-anchor="end">a</text>`, []float64{50 - advance, 50}},
	{"textLength", `<text y="50" textLength="80">abc</text>`, []float64{0, 50, (80 - advance) / 2, 50, 80 - advance, 50}},
	{"stretched glyphs", `<text y="50" textLength="80" lengthAdjust="spacingAndGlyphs">ab</text>`, []float64{0, 50, 40, 50}},
	{"shifts add up", `<text y="50"><tspan baseline-shift="5">a<tspan baseline-shift="-50%">b</tspan></tspan></text>`, []float64{0, 45, advance, 55.24}},
	{"central", `<text y="50" dominant-baseline="central">a</text>`, []float64{0, 50 + (ascent-descent)/2}},
	{"middle", `<text y="50" dominant-baseline="hanging"><tspan alignment-baseline="middle">a</tspan></text>`, []float64{0, 50 + xHeight/2}},
	{"edges", `<text y="50" dominant-baseline="text-before-edge">a<tspan dominant-baseline="ideographic">b</tspan></text>`, []float64{0, 50 + ascent, advance, 50 - descent}},
	{"vertical", `<text x="50" y="10" writing-mode="tb">ab</text>`, []float64{50 - (ascent-descent)/2, 10, 50 - (ascent-descent)/2, 10 + advance}},
	{"upright", `<text x="50" y="10" style="writing-mode:vertical-rl;text-orientation:upright">a</text>`, []float64{50 - advance/2, 10 + ascent}},
	{"on a path", `<defs><path id="p" d="M50 0v40"/></defs><text><textPath href="#p" startOffset="25%">a<tspan dy="3">bcd</tspan></textPath></text>`, []float64{50, 10, 47, 10 + advance}},
	{"the other side", `<text><textPath path="M10 50h80" side="right">a</textPath>b</text>`, []float64{90, 50, 10, 50}},
	{"size from the x-height", `<text y="50" font-size-adjust="1">ab</text>`, []float64{0, 50, advance * 20.48 / xHeight, 50}},
	{"imitated small capitals", `<text y="50" font-variant="small-caps">aBc</text>`, []float64{0, 50, 0.7 * advance, 50, 1.7 * advance, 50}},
	{"dx moves the anchor", `<text x="50" y="50" dx="20" text-anchor="middle">ab</text>`, []float64{70 - advance, 50, 70, 50}},
	{"the end is the furthest glyph", `<text x="50" y="50" dx="-5 -30" text-anchor="end">ab</text>`, []float64{45 - advance, 50, 15, 50}},
	{"dx adds up in the order of reading", `<text x="90" y="50" dx="-5 -7" direction="rtl" unicode-bidi="bidi-override">ab</text>`, []float64{78 - 2*advance, 50, 85 - advance, 50}},
	{"auto keeps the line's baseline", `<text y="50" dominant-baseline="middle"><tspan dominant-baseline="auto">a</tspan></text>`, []float64{0, 50 + xHeight/2}},
	{"sideways, upward", `<text x="50" y="90" style="writing-mode:sideways-lr">ab</text>`, []float64{50, 90, 50, 90 - advance}},
	{"no imitation", `<text y="50" style="font-variant:small-caps;font-synthesis:weight">ab</text>`, []float64{0, 50, advance, 50}},
}

func TestGlyphPositions(t *testing.T) {
	for _, c := range positionCases {
		t.Run(c.name, func(t *testing.T) {
			_, got := glyphs(t, c.content)
			if 2*len(got) != len(c.want) {
				t.Fatalf("glyphs at %v, want %v", got, c.want)
			}
			for i, p := range got {
				if want := path.Pt(c.want[2*i], c.want[2*i+1]); !near(p, want) {
					t.Errorf("glyph %d is at %v, want %v", i, p, want)
				}
			}
		})
	}
}

func TestCharacters(t *testing.T) {
	for content, want := range map[string]string{
		"<text y='50'>\n a \t<tspan> b </tspan> <tspan display='none'>x</tspan>c </text>":      "a b c",
		"<text y='50' xml:space='preserve'> a\r\n\tb</text>":                                   " a  b",
		`<text y="50" style="white-space:pre">a  b<title>x</title></text>`:                     "a  b",
		`<text y="50" style="text-transform:capitalize">it's a&#x62;</text>`:                   "It's Ab",
		`<text y="50">a<tspan direction="rtl" unicode-bidi="bidi-override">bc</tspan>d</text>`: "acbd",
		`<text x="90" y="50" direction="rtl">ab.</text>`:                                       ".ab",
		`<defs><g id="t">a<g>b</g></g></defs><text y="50"><tref href="#t"/></text>`:            "ab",
	} {
		if got, _ := glyphs(t, content); got != want {
			t.Errorf("%s gives %q, want %q", content, got, want)
		}
	}
}

func TestRotationRepeats(t *testing.T) {
	s, _ := read(t, `<text y="50" rotate="0 90">a<tspan>bc</tspan></text>`, svgread.Options{})
	runs := operations(listOf(t, s).Ops, display.Glyphs)
	if g := runs[1].Run.Glyphs; runs[0].Run.Glyphs[0].Angle != 0 || g[0].Angle != math.Pi/2 || g[1].Angle != math.Pi/2 {
		t.Errorf("angles: %v, %v", runs[0].Run.Glyphs, g)
	}
}

func TestFontChoice(t *testing.T) {
	embedded := `<style>@font-face{font-family:"Own";src:url(x.eot),url(data:font/ttf;base64,` +
		base64.StdEncoding.EncodeToString(gomono.TTF) + `) format("truetype")}</style>`
	for attributes, want := range map[string]string{
		`font-family="Nothing, 'Go Mono'"`:             "GoMono",
		`style="font:italic 700 9px Go"`:               "Go-BoldItalic",
		`font-family="monospace" font-weight="bolder"`: "GoMono-Bold",
		`font-family="own, Go"`:                        "GoMono",
		`font-family="Go, Own"`:                        "GoRegular",
	} {
		s, _ := read(t, embedded+`<text y="50" `+attributes+`>a</text>`, svgread.Options{Strict: true})
		if got := operations(listOf(t, s).Ops, display.Glyphs)[0].Run.Font.Info().Name; got != want {
			t.Errorf("%s gives %s, want %s", attributes, got, want)
		}
	}
}

func TestMissingStylesAreImitated(t *testing.T) {
	rule := `<style>@font-face{font-family:Own;src:url(data:;base64,` + base64.StdEncoding.EncodeToString(goregular.TTF) + `)}</style>`
	width := func(attributes string) float64 {
		s, _ := read(t, rule+`<text x="10" y="80" font-size="64" font-family="Own" `+attributes+`>|</text>`, svgread.Options{Strict: true})
		return s.InkBounds().Dx()
	}
	plain := width("")
	if bold := width(`font-weight="bold"`); math.Abs(bold-plain-2) > 0.1 {
		t.Errorf("bold is %g wide, want %g", bold, plain+2)
	}
	if genuine := width(`style="font:italic bold 64px Own;font-synthesis:none"`); genuine != plain {
		t.Errorf("without synthesis it is %g wide, want %g", genuine, plain)
	}
	forward, _ := read(t, rule+`<text x="40" y="80" font-size="64" font-family="Own" font-style="oblique 14deg">T</text>`, svgread.Options{})
	backward, _ := read(t, rule+`<text x="40" y="80" font-size="64" font-family="Own" font-style="oblique -14deg">T</text>`, svgread.Options{})
	if f, b := forward.InkBounds(), backward.InkBounds(); b.Min.X > f.Min.X-15 {
		t.Errorf("a T takes %v when it leans forward, and %v backward", f, b)
	}
	if italic := width(`font-style="italic"`); italic < plain+10 {
		t.Errorf("italic is %g wide and upright %g", italic, plain)
	}
}

func TestTextEffects(t *testing.T) {
	const word = `<text x="5" y="50" font-size="40"`
	checkEquivalent(t, svgread.Options{}, []equivalence{
		{"opacity of a span", word + `><tspan opacity=".5">T</tspan></text>`, word + ` fill-opacity=".5">T</text>`},
		{"clip", `<clipPath id="c">` + word + `>T</text></clipPath>` + whole + `clip-path="url(#c)"/>`, word + `>T</text>`},
		{"unknown family!", word + ` font-family="Nothing">T</text>`, word + `>T</text>`},
		{"no path to follow!", word + `><textPath href="#nothing">T</textPath></text>`, ""},
		{"clip on a span", `<clipPath id="c"><rect width="99" height="35"/></clipPath>` + word + `><tspan clip-path="url(#c)">T</tspan></text>`, word + ` clip-path="inset(0 0 65px) view-box">T</text>`},
		{"mask on a span", `<mask id="m">` + whole + `fill="#888"/></mask>` + word + `><tspan mask="url(#m)"><tspan>T</tspan></tspan></text>`, word + ` fill="#0008">T</text>`},
		{"decoration in a clip", `<clipPath id="c">` + word + ` style="text-decoration:line-through 20px">T</text></clipPath><rect x="7" y="33" width="20" height="8" clip-path="url(#c)"/>`, box(7, 33, 20, 8, "")},
		{"underline in a clip", `<clipPath id="c">` + word + ` text-decoration="underline">T</text></clipPath>` + whole + `clip-path="url(#c)"/>`, word + ` text-decoration="underline">T</text>`},
		{"oblique in the shorthand", word + ` style="font:oblique 14deg 40px serif">T</text>`, word + ` font-style="oblique">T</text>`},
		{"white-space-collapse", word + ` style="white-space-collapse:preserve">  T</text>`, word + ` xml:space="preserve">  T</text>`},
	})
}

func TestDecorationHasItsOwnersPaint(t *testing.T) {
	s, _ := read(t, mono+`<text y="50" fill="red" text-decoration="underline"><tspan fill="blue">ab</tspan></text></g>`, svgread.Options{})
	lines := operations(listOf(t, s).Ops, display.Fill)
	if len(lines) != 1 {
		t.Fatalf("%d lines", len(lines))
	}
	if b := lines[0].Bounds; lines[0].Paint.Color.R != 0xff || math.Abs(b.Dx()-2*advance) > 1e-6 || b.Min.Y < 50 || b.Max.Y > 50+descent {
		t.Errorf("the line is %v in %v", b, lines[0].Paint.Color)
	}
}

func TestDecorationThickness(t *testing.T) {
	s, _ := read(t, `<text y="50" font-size="20" style="text-decoration:underline 25%">ab</text>`, svgread.Options{Strict: true})
	if b := operations(listOf(t, s).Ops, display.Fill)[0].Bounds; math.Abs(b.Dy()-5) > 1e-6 {
		t.Errorf("the line is %g thick, want 5", b.Dy())
	}
}
