package svgread_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/svgread"
)

// outlineOf describes the names in q, with a dot for each operation that leaves ink.
func outlineOf(q display.Sequence) string {
	var b strings.Builder
	for name, section := range q.Sections {
		if name != "" {
			b.WriteString(name + "(" + outlineOf(section) + ")")
			continue
		}
		for _, op := range section.Ops {
			switch {
			case op.Group != nil:
				b.WriteString(outlineOf(op.Group.Content()))
			case op.Kind == display.Place:
				b.WriteString(outlineOf(op.List.Content()))
			default:
				b.WriteString(".")
			}
		}
	}
	return b.String()
}

func TestNames(t *testing.T) {
	const defs = `<defs><clipPath id="c"><rect id="in-clip" width="15" height="15"/></clipPath>
		<mask id="m"><rect width="15" height="15" fill="#888"/></mask><filter id="f"><feGaussianBlur stdDeviation="1"/></filter>
		<marker id="k"><rect id="tip" width="2" height="2"/></marker><rect id="r" width="9" height="9"/>
		<symbol id="s"><rect id="inner" width="9" height="9"/></symbol></defs>`
	const layer = `<g xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:groupmode="layer" `
	for _, c := range []struct{ name, content, want string }{
		{"groups", `<g id="a">` + box(0, 0, 9, 9, `id="b"`) + square + `</g><g id="empty"/>`, "a(b(.).)"},
		{"layer", layer + `i:label="Cut" id="layer1">` + square + `</g>`, "Cut(layer1(.))"},
		{"layer whose label is its id", layer + `i:label="a" id="a">` + square + `</g>`, "a(.)"},
		{"label of no layer", `<g xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:label="a">` + square + `</g>`, "."},
		{"scopes", box(0, 0, 20, 20, `id="a" transform="scale(2)" clip-path="url(#c)" mask="url(#m)" filter="url(#f)" opacity=".5"`), "a(.)"},
		{"shared clip", box(0, 0, 9, 9, `id="a" clip-path="url(#c)"`) + box(9, 9, 9, 9, `id="b" clip-path="url(#c)"`), "a(.)b(.)"},
		{"markers", `<path id="a" d="M9 9H50" stroke="red" fill="none" marker-start="url(#k)" marker-end="url(#k)"/>`, "a(.tip(.)tip(.))"},
		{"use", `<use id="a" href="#r"/><use href="#r" x="20"/><use href="#s" y="20"/>`, "a(r(.))r(.)s(inner(.))"},
		{"nested svg", `<svg id="a" x="5" width="9" height="9">` + box(0, 0, 20, 20, `id="b"`) + `</svg>`, "a(b(.))"},
		{"text", `<text id="a" y="20">x<tspan id="b"><tspan id="d">y</tspan></tspan></text>`, "a(.b(d(.)))"},
		{"cut off by the page", box(90, 90, 20, 20, `id="a"`), "a(.)"},
		{"image", `<image id="a" width="9" height="9" href="data:,%3Csvg width='9' height='9'%3E%3Ccircle id='b' r='9'/%3E%3C/svg%3E"/>`, "a(.)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			with, _ := read(t, defs+c.content, svgread.Options{Names: true})
			without, _ := read(t, defs+c.content, svgread.Options{})
			if got := outlineOf(listOf(t, with).Content()); got != c.want {
				t.Errorf("the names are %s, want %s", got, c.want)
			}
			if got := outlineOf(listOf(t, without).Content()); strings.Contains(got, "(") {
				t.Errorf("without the option, the names are %s", got)
			}
			if !bytes.Equal(render(t, with).Pix, render(t, without).Pix) {
				t.Error("the names change the picture")
			}
		})
	}
}

func TestStatedSize(t *testing.T) {
	for attributes, want := range map[string]string{
		`width="160mm" height="3.3in"`:                     "160mm 3.3in",
		`width="160mm" height="50"`:                        "160mm 50",
		`width="16cm" viewBox="0 0 4 1"`:                   "16cm 4cm",
		`width="100%" height="12PT" viewBox="0 0 2 1"`:     "24pt 12pt",
		`width="2em" height="100%" viewBox="0 0 2 1"`:      "32 16",
		`width="1in" height="1in" style="width:calc(1in)"`: "96 1in",
	} {
		var got string
		opts := svgread.Options{Width: 10, StatedSize: func(width, height string) { got = width + " " + height }}
		read(t, `<svg xmlns="http://www.w3.org/2000/svg" `+attributes+`/>`, opts)
		if got != want {
			t.Errorf("%s: got %s, want %s", attributes, got, want)
		}
	}
}
