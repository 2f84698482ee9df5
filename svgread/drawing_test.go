package svgread_test

import (
	"image/color"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread"
)

const (
	square = `<rect width="20" height="20"/>`
	whole  = `<rect width="100" height="100" `
	red    = `fill="red"`
)

var shapeCases = []equivalence{
	{"rect", `<rect x="10" y="20%" width="0.5in" height="3pc"/>`, box(10, 20, 48, 48, "")},
	{"font units", `<rect font-size="20" x="1ex" y="1rem" width="2em" height="calc(1em + 10%)"/>`, box(10, 16, 40, 30, "")},
	{"viewport units", `<rect width="30vw" height="40vmin"/>`, box(0, 0, 30, 40, "")},
	{"one radius", `<rect width="40" height="40" ry="90"/>`, `<circle cx="20" cy="20" r="20"/>`},
	{"ellipse with one radius", `<ellipse cx="50" cy="50" rx="20"/>`, `<circle cx="50" cy="50" r="20"/>`},
	{"negative size!", `<rect width="-5" height="5"/><circle r="-1"/>`, ""},
	{"odd points!", `<polygon points="0,0 20,0 20 20 0 20 7"/>`, square},
	{"path up to its fault!", `<path d="M0 0h20v20h-20z L x"/>`, square},
	{"line", `<line x2="50" y1="10" y2="10" stroke="black" stroke-width="4"/>`, box(0, 8, 50, 4, "")},
	{"geometry from CSS", `<rect width="5" style="width:20px;height:20px"/>`, square},
	{"path from CSS", `<path style="d:path('M0 0h20v20h-20z')"/>`, square},
	{"dashes", `<path d="M0 5h40" stroke="#000" stroke-width="10" stroke-dasharray="10%" stroke-dashoffset="10"/>`,
		box(10, 0, 10, 10, "") + box(30, 0, 10, 10, "")},
	{"pathLength", `<path d="M0 5h40" pathLength="2" stroke="#000" stroke-width="10" stroke-dasharray="1"/>`, box(0, 0, 20, 10, "")},
	{"non-scaling stroke", `<path transform="scale(10 5)" d="M0 2h3" stroke="#000" stroke-width="4" vector-effect="non-scaling-stroke"/>`, box(0, 8, 30, 4, "")},
	{"zero width", `<path d="M0 5h40" stroke="#000" stroke-width="0"/>`, ""},
	{"paint order", box(10, 10, 20, 20, `fill="red" stroke="#000" stroke-width="10" paint-order="stroke"`), box(5, 5, 30, 30, "") + box(10, 10, 20, 20, red)},
	{"even-odd", `<path fill-rule="evenodd" d="M0 0h40v20h-40zM20 0h20v20h-20z"/>`, square},
	{"crisp edges", `<rect width="20.3" height="19.8" shape-rendering="crispEdges"/>`, square},
	{"commas before commands", `<path d="M0,0,h20,v20 , h-20,"/>`, square},
	{"pathLength of zero", `<path d="M0 5h40" pathLength="0" stroke="#000" stroke-width="10" stroke-dasharray="1"/>`, box(0, 0, 40, 10, "")},
	{"invalid geometry from CSS!", `<rect width="20" height="20" style="width:-5px"/><circle cx="50" cy="50" r="9" style="r:auto"/>`, square + `<circle cx="50" cy="50" r="9"/>`},
	{"variables in geometry", `<rect style="--side:20px" width="var(--side)" height="var(--side)"/>`, square},
	{"crisp strokes", `<g stroke="#000" shape-rendering="crispEdges"><path d="M0 5.2h20"/><path d="M0 20h40" transform="scale(.5)"/></g>`, box(0, 5, 20, 1, "") + box(0, 9.75, 20, 0.5, "")},
}

var structureCases = []equivalence{
	{"transform list", `<rect width="10" height="5" transform="translate(50,10) rotate(90) scale(2)"/>`, box(40, 10, 10, 20, "")},
	{"invalid transform!", `<rect width="20" height="20" transform="scale(2) turn(1)"/>`, square},
	{"flat transform", `<rect width="20" height="20" transform="scale(0)"/>`, ""},
	{"CSS transform wins", `<rect width="20" height="20" transform="scale(3)" style="transform:translate(10%,1em)"/>`, box(10, 16, 20, 20, "")},
	{"fill box", `<g style="transform-box:fill-box;transform-origin:center;scale:2">` + box(40, 40, 10, 10, "") + `</g>`, box(35, 35, 20, 20, "")},
	{"origin", `<rect width="20" height="20" transform="rotate(180)" transform-origin="center"/>`, box(80, 80, 20, 20, "")},
	{"display and visibility", `<g display="none">` + whole + `/></g><g visibility="hidden">` + whole + `/><g visibility="visible">` + square + `</g></g>`, square},
	{"nested viewport", `<svg x="10" width="40" height="20" viewBox="0 0 1 1"><rect width="100%" height="5"/></svg>`, box(20, 0, 20, 20, "")},
	{"slice", `<svg width="40" height="20" viewBox="0 0 2 2" preserveAspectRatio="xMinYMax slice"><rect y="1" width="1" height="1"/></svg>`, square},
	{"overflow", `<svg width="5" height="5" overflow="visible">` + square + `</svg>`, square},
	{"use inherits", `<defs><rect id="r" width="20" height="20"/></defs><use href="#r" x="30" fill="red"/><use xlink:href="#r"/>`, square + box(30, 0, 20, 20, red)},
	{"use and explicit inherit", `<defs><rect id="r" width="20" height="20" opacity="inherit"/></defs><use href="#r" x="30" opacity=".5"/><use href="#r"/>`,
		square + box(30, 0, 20, 20, `opacity=".25"`)},
	{"shared non-scaling stroke", `<defs><path id="p" d="M0 10h20" stroke="#000" stroke-width="2" vector-effect="non-scaling-stroke"/></defs><use href="#p"/><use href="#p" transform="scale(3)"/>`,
		box(0, 9, 20, 2, "") + box(0, 29, 60, 2, "")},
	{"symbol", `<symbol id="s" viewBox="0 0 1 1"><rect width="2" height="2"/></symbol><use href="#s" width="20" height="20"/><use href="#s" x="50" width="10" height="10"/>`, square + box(50, 0, 10, 10, "")},
	{"symbol with a reference point", `<symbol id="s" width="20" height="20" refX="center" refY="10">` + square + `</symbol><use href="#s" x="10" y="10"/>`, square},
	{"cycle!", `<g id="a" opacity=".5"><g id="b"><use href="#a" x="30"/></g>` + square + `</g>`, box(0, 0, 20, 20, `opacity=".5"`)},
	{"missing reference!", `<use href="#nothing"/>` + square, square},
	{"switch", `<switch><rect systemLanguage="de" width="9" height="90"/><g requiredExtensions="x"/><g systemLanguage="fr, en-GB">` + square + `</g>` + whole + `/></switch>`, square},
	{"fallback for HTML!", `<switch><foreignObject><video/></foreignObject>` + square + `</switch>`, square},
	{"other namespaces", `<i:x xmlns:i="urn:i">` + whole + `/></i:x><s:rect xmlns:s="http://www.w3.org/2000/svg" xmlns:i="urn:i" i:fill="red" width="20" height="20"/>`, square},
	{"blur of nothing", `<filter id="f"><feGaussianBlur/></filter><g filter="url(#f)">` + square + `</g>`, square},
	{"group opacity", `<g opacity=".5">` + square + square + `</g>`, box(0, 0, 20, 20, `fill-opacity=".5"`)},
	{"blend mode", box(0, 0, 20, 20, `fill="#ff0"`) + box(0, 0, 20, 20, `fill="#f0f" style="mix-blend-mode:multiply"`), box(0, 0, 20, 20, red)},
	{"a clip isolates", square + `<g clip-path="inset(0)">` + box(0, 0, 20, 20, `fill="red" style="mix-blend-mode:multiply"`) + `</g>`, box(0, 0, 20, 20, red)},
	{"viewBox without width", `<svg viewBox="0 0 0 50">` + square + `</svg>`, ""},
	{"origin of the root", `<svg xmlns="" width="100" height="100" transform="scale(.2)" transform-origin="0 0">` + whole + `/></svg>`, square},
	{"the root turns about its centre", `<svg xmlns="" width="100" height="100" transform="rotate(180)">` + square + `</svg>`, box(80, 80, 20, 20, "")},
	{"initial transform", `<rect width="20" height="20" transform="scale(3)" style="transform:initial"/>`, square},
	{"rotation about an axis", `<rect width="20" height="40" style="rotate:x 60deg"/>`, square},
	{"overflow by axis", `<svg width="5" height="5" style="overflow:visible visible"><svg style="overflow-x:visible;overflow-y:visible">` + square + `</svg></svg>`, square},
}

var styleCases = []equivalence{
	{"sheet beats attribute", `<style>rect{fill:#000}</style><rect width="20" height="20" fill="red"/>`, square},
	{"specificity", `<style>#a{fill:#000} rect.b.b{fill:red}</style><rect id="a" class="b" width="20" height="20"/>`, square},
	{"important", `<style>*{fill:#000 !important}</style><rect width="20" height="20" style="fill:red"/>`, square},
	{"invalid value keeps the one before!", `<rect width="20" height="20" fill="red" style="fill:#12"/>`, box(0, 0, 20, 20, red)},
	{"layers", `<style>@layer a,b; @layer b{rect{fill:#000}} @layer a{#r{fill:red}}</style><rect id="r" width="20" height="20"/>`, square},
	{"media", `<style>@media print{*{fill:red}} @media (prefers-color-scheme: dark){*{fill:red}}</style>` + square, square},
	{"currentColor is inherited as such", `<g fill="currentColor" color="blue"><g color="red">` + square + `</g></g>`, box(0, 0, 20, 20, red)},
	{"variables", `<style>:root{--a:red;--b:var(--a)}</style><g style="--a:blue"><rect width="20" height="20" fill="var(--none, var(--b))"/></g>`, box(0, 0, 20, 20, red)},
	{"variables in a cycle!", `<rect width="20" height="20" fill="red" style="--a:var(--b);--b:var(--a);fill:var(--a)"/>`, square},
	{"initial", `<g fill="red"><rect width="20" height="20" style="fill:initial"/></g>`, square},
	{"comments and case", `<rect width="20" height="20" style="/*;*/FILL: /* */ RED"/>`, box(0, 0, 20, 20, red)},
	{"font shorthand sets em", `<g style="font:italic bold 15pt/2 'A B', serif"><rect width="1em" height="1em"/></g>`, square},
	{"background", `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100" style="background:red"/>`, whole + `fill="red"/>`},
	{"background shorthand", `<svg xmlns="" width="100" height="100" style="background:none 0% 0% / auto repeat scroll padding-box rgb(255, 0, 0)"/>`, whole + `fill="red"/>`},
	{"background image!", `<svg xmlns="" width="100" height="100" style="background:linear-gradient(red, blue)"/>`, ""},
	{"prefix", whole + `style="-webkit-clip-path:inset(0 80% 80% 0)"/>`, square},
	{"important layers rank in reverse", `<style>@layer{*{fill:#000!important}} @layer{*{fill:red!important}} *{fill:red!important}</style>` + square, square},
	{"layers without names", `<style>@layer{#r{fill:red}} @layer{rect{fill:#000}}</style><rect id="r" width="20" height="20"/>`, square},
	{"nested rules", `<style>g{fill:blue;--a:{};rect{fill:red} opacity:.5} rect{fill:blue}</style><g>` + square + `</g>`, box(0, 0, 20, 20, `fill="red" opacity=".5"`)},
	{"supports", `<style>@supports (color:light-dark(#000,#fff)){*{fill:red}} @supports (fill:bluish){*{fill:blue}}</style>` + square, box(0, 0, 20, 20, red)},
	{"media on size", `<style>@media (max-width:100px){*{fill:red}} @media (min-height:101px){*{fill:blue}}</style>` + square, box(0, 0, 20, 20, red)},
}

const halves = `<stop offset=".5" stop-color="red"/><stop offset=".2" stop-color="blue"/>`

var paintCases = []equivalence{
	{"gradient in the box", `<linearGradient id="g">` + halves + `</linearGradient>` + box(20, 0, 40, 20, `fill="url(#g)"`), box(20, 0, 20, 20, red) + box(40, 0, 20, 20, `fill="blue"`)},
	{"template", `<radialGradient id="t" gradientUnits="userSpaceOnUse" href="#g">` + halves + `</radialGradient><linearGradient id="g" href="#t" x2="40"/>` + box(0, 0, 60, 20, `fill="url(#g)"`),
		box(0, 0, 20, 20, red) + box(20, 0, 40, 20, `fill="blue"`)},
	{"repeat", `<linearGradient id="g" x2=".5" spreadMethod="repeat"><stop offset=".5"/><stop stop-opacity="0"/></linearGradient>` + box(0, 0, 80, 20, `fill="url(#g)"`), square + box(40, 0, 20, 20, "")},
	{"fallback!", box(0, 0, 20, 20, `fill="url(#nothing) red"`), box(0, 0, 20, 20, red)},
	{"no box to fit", `<linearGradient id="g">` + halves + `</linearGradient><path d="M0 10h20" stroke-width="20" stroke="url(#g) black"/>`, square},
	{"pattern", `<pattern id="p" x="10" width="50" height="100" patternUnits="userSpaceOnUse" viewBox="0 0 5 10"><rect width="2" height="2"/></pattern>` + whole + `fill="url(#p)"/>`,
		box(10, 0, 20, 20, "") + box(60, 0, 20, 20, "")},
	{"pattern in the box", `<pattern id="p" width="1" height="1" patternContentUnits="objectBoundingBox"><rect width=".5" height=".5"/></pattern>` + box(0, 0, 40, 40, `fill="url(#p)" fill-opacity=".5"`), box(0, 0, 20, 20, `opacity=".5"`)},
	{"pattern in itself!", `<pattern id="p" width="1" height="1">` + whole + `fill="url(#p)"/>` + square + `</pattern>` + whole + `fill="url(#p)"/>`, square},
	{"context colours", `<defs><rect id="r" width="20" height="20" fill="context-stroke"/></defs><use href="#r" stroke-width="0" stroke="black"/><use href="#r" x="30" stroke-width="0" stroke="red"/>`, square + box(30, 0, 20, 20, red)},
	{"context gradient", `<linearGradient id="g">` + halves + `</linearGradient><defs><g id="r" fill="context-fill">` + square + `<rect transform="translate(40)" width="20" height="20"/></g></defs><use href="#r" fill="url(#g)"/>`,
		box(0, 0, 20, 20, red) + box(40, 0, 20, 20, `fill="blue"`)},
	{"one stop needs a box too", `<linearGradient id="g"><stop stop-color="red"/></linearGradient><path d="M0 10h20" stroke-width="20" stroke="url(#g) black"/>`, square},
}

const whitening = `<filter id="w"><feColorMatrix values="0 0 0 0 1  0 0 0 0 1  0 0 0 0 1  0 0 0 1 0"/></filter>`

var maskingCases = []equivalence{
	{"clip", `<clipPath id="c" transform="scale(2)"><rect width="10" height="10"/></clipPath>` + whole + `clip-path="url(#c)"/>`, square},
	{"clip in each box", `<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".5" height=".5"/></clipPath>` + box(0, 0, 40, 40, `clip-path="url(#c)"`) + box(50, 0, 20, 20, `clip-path="url(#c)"`), square + box(50, 0, 10, 10, "")},
	{"union of opposite windings", `<clipPath id="c"><path d="M0 0h15v20h-15z"/><path d="M5 0v20h15v-20z"/></clipPath>` + whole + `clip-path="url(#c)"/>`, square},
	{"clip on a child", `<clipPath id="d"><rect width="20" height="10"/></clipPath><clipPath id="c">` + whole + `clip-path="url(#d)"/><rect y="10" width="20" height="10"/></clipPath>` + whole + `clip-path="url(#c)"/>`, square},
	{"clips in a cycle!", `<clipPath id="c" clip-path="url(#d)"><rect width="20" height="90"/></clipPath><clipPath id="d" clip-path="url(#c)"><rect width="90" height="20"/></clipPath>` + whole + `clip-path="url(#c)"/>`, square},
	{"empty clip", `<clipPath id="c"/>` + whole + `clip-path="url(#c)"/>`, ""},
	{"inset", whole + `clip-path="inset(0 80% 80px 0)"/>`, square},
	{"xywh", whole + `clip-path="xywh(10px 10px 40px 40px round 50px)"/>`, `<circle cx="30" cy="30" r="20"/>`},
	{"circle", box(10, 10, 80, 40, `clip-path="circle(10px at left 20px top 50%)"`), `<circle cx="30" cy="30" r="10"/>`},
	{"polygon", box(10, 10, 80, 80, `clip-path="polygon(evenodd, 0 0, 30% 0, 30% 30%, 0 30%) view-box"`), box(10, 10, 20, 20, "")},
	{"luminance", `<mask id="m"><rect width="20" height="20" fill="lime"/></mask>` + whole + `mask="url(#m)"/>`, box(0, 0, 20, 20, `opacity=".7154"`)},
	{"alpha and region", `<mask id="m" mask-type="alpha" x="0" y="0" width=".2" height="20%">` + whole + `/></mask>` + whole + `mask="url(#m)"/>`, square},
	{"mask in itself!", `<mask id="m"><rect width="20" height="20" fill="#fff" mask="url(#m)"/></mask>` + whole + `mask="url(#m)"/>`, square},
	{"mask shorthand", `<mask id="m">` + square + `</mask>` + whole + `style="mask:url(#m) center/contain no-repeat alpha"/>`, square},
	{"mode overrides type", `<mask id="m" mask-type="alpha"><rect width="20" height="20" fill="#888"/></mask>` + whole + `style="mask:url(#m);mask-mode:luminance"/>`, box(0, 0, 20, 20, `fill="#0008"`)},
	{"alpha mask as cairo writes it", whitening + `<mask id="m"><g filter="url(#w)">` + box(0, 0, 20, 20, `fill-opacity=".5"`) + `</g></mask>` + whole + `mask="url(#m)"/>`, box(0, 0, 20, 20, `opacity=".5"`)},
	{"luminance mask as cairo writes it", whitening + `<filter id="l" color-interpolation-filters="sRGB"><feColorMatrix type="luminanceToAlpha"/></filter><mask id="m"><g filter="url(#w)">` +
		box(0, 0, 20, 20, `fill="#888" filter="url(#l)"`) + `</g></mask>` + whole + `mask="url(#m)"/>`, box(0, 0, 20, 20, `fill="#0008"`)},
}

const dot = `<marker id="m" markerWidth="4" markerHeight="2" refY="1" orient="auto-start-reverse"><rect width="9" height="9"/></marker>`

var markerCases = []equivalence{
	{"ends", dot + `<path d="M20 20H50V60" fill="none" stroke-width="2" marker-start="url(#m)" marker-end="url(#m)"/>`, box(12, 18, 8, 4, "") + box(48, 60, 4, 8, "")},
	{"bisector", dot + `<path d="M10 10L30 30L50 10" fill="none" marker-mid="url(#m)"/>`, box(30, 29, 4, 2, "")},
	{"an arc has no vertex inside", dot + `<path d="M10 50a20 20 0 0 1 40 0v20" fill="none" marker-mid="url(#m)"/>`, box(49, 50, 2, 4, "")},
	{"closed start", dot + `<path d="M30 30L50 10V90L10 10z" fill="none" marker-end="url(#m)"/>`, box(30, 29, 4, 2, "")},
	{"viewBox and angle", `<marker id="m" markerUnits="userSpaceOnUse" markerWidth="20" markerHeight="20" viewBox="0 0 2 2" refX="2" refY="2" orient="0.5turn"><rect width="2" height="2"/></marker><path d="M0 0h9" stroke-width="7" style="marker:url(#m);marker-end:none"/>`, square},
	{"a first step without length", dot + `<path d="M30 30v0v20" fill="none" marker-start="url(#m)"/>`, box(29, 26, 2, 4, "")},
	{"opacity", `<marker id="m" overflow="visible" opacity=".5">` + square + square + `</marker><path d="M0 0h9" marker-start="url(#m)"/>`, box(0, 0, 20, 20, `opacity=".5"`)},
}

func TestShapes(t *testing.T)    { checkEquivalent(t, svgread.Options{}, shapeCases) }
func TestStructure(t *testing.T) { checkEquivalent(t, svgread.Options{}, structureCases) }
func TestStyles(t *testing.T)    { checkEquivalent(t, svgread.Options{}, styleCases) }
func TestPaints(t *testing.T)    { checkEquivalent(t, svgread.Options{}, paintCases) }
func TestMasking(t *testing.T)   { checkEquivalent(t, svgread.Options{}, maskingCases) }
func TestMarkers(t *testing.T)   { checkEquivalent(t, svgread.Options{}, markerCases) }

func TestGradientColors(t *testing.T) {
	s, _ := read(t, `<linearGradient id="a" x1="0.5" x2="100.5" gradientUnits="userSpaceOnUse"><stop/><stop offset="1" stop-color="#fff"/></linearGradient>
		<linearGradient id="b" href="#a" color-interpolation="linearRGB"/>
		<radialGradient id="c" href="#a" cx="0.5" cy="90.5" r="40" fr="20"/>`+
		box(0, 0, 100, 10, `fill="url(#a)"`)+box(0, 10, 100, 10, `fill="url(#b)"`)+box(0, 80, 100, 20, `fill="url(#c)"`), svgread.Options{Strict: true})
	m := render(t, s)
	checkPixel(t, m, 50, 5, color.RGBA{128, 128, 128, 255})
	checkPixel(t, m, 50, 15, color.RGBA{188, 188, 188, 255}) // half the light
	checkPixel(t, m, 25, 90, color.RGBA{64, 64, 64, 255})
}

func TestReusedContentIsStoredOnce(t *testing.T) {
	s, _ := read(t, dot+`<defs><circle id="c" r="2"/></defs>`+strings.Repeat(`<use href="#c" x="9" y="9" style="fill:red"/>`, 50)+
		`<path d="M9 9h9h9h9h9" marker-mid="url(#m)"/>`, svgread.Options{})
	places, lists := operations(listOf(t, s).Ops, display.Place), map[*display.List]bool{}
	for _, op := range places {
		lists[op.List] = true
	}
	if len(places) != 53 || len(lists) != 2 {
		t.Errorf("%d placements of %d lists, want 53 of 2", len(places), len(lists))
	}
}

// Every layer or mask can become a bitmap in PostScript.
func TestPlotsNeedNoLayers(t *testing.T) {
	s, _ := read(t, `<clipPath id="c"><circle cx="30" cy="30" r="20"/><path d="M20 20v40h40z"/></clipPath>`+
		strings.Repeat(box(10, 10, 50, 50, `clip-path="url(#c)" opacity=".5"`), 20), svgread.Options{})
	ops := listOf(t, s).Ops
	if clips, layers := len(operations(ops, display.Clip)), len(operations(ops, display.Layer)); clips != 1 || layers != 0 {
		t.Errorf("%d clips and %d layers, want 1 and 0", clips, layers)
	}
}

func TestLinks(t *testing.T) {
	s, _ := read(t, `<a href="https://example.org/" transform="translate(5)">`+square+`</a><a href="">`+square+`</a>`, svgread.Options{})
	if links := listOf(t, s).Links; len(links) != 1 || links[0] != (display.Link{Area: path.XYWH(5, 0, 20, 20), URL: "https://example.org/", Imported: true}) {
		t.Errorf("links: %v", links)
	}
}
