package svgread_test

import (
	"encoding/base64"
	"errors"
	"fmt"
	"image/png"
	"runtime"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/svgread"
)

// tower repeats a pattern twelve times, with %[1]d as its level and %[2]d as the
// level below, and with what stands between « and » ten times over.
func tower(pattern string) string {
	before, rest, _ := strings.Cut(pattern, "«")
	inside, after, _ := strings.Cut(rest, "»")
	var b strings.Builder
	for level := 1; level <= 12; level++ {
		fmt.Fprintf(&b, before+strings.Repeat(inside, 10)+after, level, level-1)
	}
	return b.String()
}

func TestBombsAreRefused(t *testing.T) {
	const white = `<rect width="90" height="90" fill="#fff"/>`
	for name, c := range map[string]struct{ content, limit string }{
		"entities":       {`<!DOCTYPE svg [<!ENTITY l0 "">` + tower(`<!ENTITY l%[1]d "«&l%[2]d;»">`) + `]><svg id="&l12;"/>`, "InputBytes"},
		"one entity":     {`<!DOCTYPE svg [<!ENTITY a "` + strings.Repeat("x", 1e5) + `">]><svg>` + strings.Repeat("&a;", 1e4) + `</svg>`, "InputBytes"},
		"nesting":        {strings.Repeat("<g>", 1e4), "Depth"},
		"use":            {`<defs><g id="l0"/>` + tower(`<g id="l%[1]d">«<use href="#l%[2]d"/>»</g>`) + `</defs><use href="#l12"/>`, "Nodes"},
		"markers":        {`<marker id="l0"/>` + tower(`<marker id="l%[1]d"><path marker-mid="url(#l%[2]d)" d="M0 0«h1»"/></marker>`) + `<path d="M0 0h1h1" marker-mid="url(#l12)"/>`, "Nodes"},
		"masks":          {`<mask id="l0">` + white + `</mask>` + tower(`<mask id="l%[1]d">«<g mask="url(#l%[2]d)">`+white+`</g>»</mask>`) + whole + `mask="url(#l12)"/>`, "Nodes"},
		"clips":          {`<clipPath id="l0">` + white + `</clipPath>` + tower(`<clipPath id="l%[1]d">«`+whole+`clip-path="url(#l%[2]d)"/>»</clipPath>`) + whole + `clip-path="url(#l12)"/>`, "Nodes"},
		"patterns":       {`<pattern id="l0" width="1" height="1">` + white + `</pattern>` + tower(`<pattern id="l%[1]d" width="1" height="1">«`+whole+`fill="url(#l%[2]d)"/>»</pattern>`) + whole + `fill="url(#l12)"/>`, "Nodes"},
		"variables":      {`<g style="--l0:x;` + tower(`--l%[1]d:«var(--l%[2]d)»;`) + `fill:var(--l12)"/>`, "ReadWork"},
		"nested rules":   {`<style>g{` + strings.Repeat(strings.Repeat("&amp;", 99)+"{", 7) + `fill:red}</style><g/>`, "ReadWork"},
		"relatives":      {`<style>:has(~ :has(~ a)){fill:red}</style>` + strings.Repeat("<g/>", 2000), "ReadWork"},
		"clipped spans":  {`<clipPath id="c">` + white + `</clipPath><text>` + strings.Repeat(`<tspan clip-path="url(#c)">`, 500) + strings.Repeat("<tspan>a</tspan>", 2000) + strings.Repeat("</tspan>", 500) + `</text>`, "Nodes"},
		"one huge text":  {"<text>" + strings.Repeat("x", 2e5) + "</text>", "ReadWork"},
		"arcs":           {`<path d="M0 0a` + strings.Repeat("9 9 0 110 1 ", 8e5) + `"/>`, "Points"},
		"page":           {`<svg xmlns="" width="1e5" height="1e5"/>`, "OutputPixels"},
		"dashes":         {`<path d="M0 0L99 99" stroke="red" stroke-dasharray="1e-6"/>`, "DrawWork"},
		"layers":         {`<svg xmlns="" width="1e4" height="1e4">` + strings.Repeat(`<g opacity=".9"><circle r="2e4"/>`, 500) + strings.Repeat("</g>", 500) + `</svg>`, "DrawWork"},
		"wide layers":    {`<svg xmlns="" width="6e4" height="9">` + strings.Repeat(`<g opacity=".9"><circle r="9"/>`, 500) + strings.Repeat("</g>", 500) + `</svg>`, "DrawWork"},
		"a GIF's header": {`<image href="data:,GIF89a%ff%ff%ff%ff%00%00%00"/>`, "ImagePixels"},
	} {
		_, _, err := tryRead(page(c.content), svgread.Options{})
		if limit, ok := errors.AsType[*svgread.LimitError](err); !ok || limit.Limit != c.limit {
			t.Errorf("%s: got %v, want the limit %s", name, err, c.limit)
		}
	}
}

func TestLimitsCanBeChanged(t *testing.T) {
	file := zipped(page(`<style>g g rect{fill:red}</style><g><g>` + square + `</g></g><image href="data:;base64,` +
		base64.StdEncoding.EncodeToString(encoded(png.Encode)) + `"/>` + strings.Repeat(" ", 1000)))
	for name, field := range map[string]func(*svgread.Limits) *int64{
		"InputBytes":   func(l *svgread.Limits) *int64 { return &l.InputBytes },
		"Depth":        func(l *svgread.Limits) *int64 { return &l.Depth },
		"Nodes":        func(l *svgread.Limits) *int64 { return &l.Nodes },
		"Points":       func(l *svgread.Limits) *int64 { return &l.Points },
		"ImagePixels":  func(l *svgread.Limits) *int64 { return &l.ImagePixels },
		"OutputPixels": func(l *svgread.Limits) *int64 { return &l.OutputPixels },
		"ReadWork":     func(l *svgread.Limits) *int64 { return &l.ReadWork },
		"DrawWork":     func(l *svgread.Limits) *int64 { return &l.DrawWork },
	} {
		var opts svgread.Options
		*field(&opts.Limits) = 3
		_, _, err := tryRead(file, opts)
		if limit, ok := errors.AsType[*svgread.LimitError](err); !ok || *limit != (svgread.LimitError{Limit: name, Max: 3}) {
			t.Errorf("%s of 3 gives %v", name, err)
		}
		*field(&opts.Limits) = -1
		if _, _, err := tryRead(file, opts); err != nil {
			t.Errorf("no limit on %s gives %v", name, err)
		}
	}
}

func TestWorkOffThePageDoesNotCount(t *testing.T) {
	checkEquivalent(t, svgread.Options{}, []equivalence{
		{"long dashed line", `<path d="M0 10H1e12" stroke="#000" stroke-width="20" stroke-dasharray="20 80"/>`, square},
	})
}

// plot returns a document with n of each thing that could make reading quadratic.
func plot(n int) string {
	var b strings.Builder
	b.WriteString(`<style>g > rect:nth-child(odd){fill:red}</style><clipPath id="c">` + square + `</clipPath><defs><circle id="o" r="2"/></defs><g>`)
	for i := range n {
		fmt.Fprintf(&b, `<style>.k%[1]d{stroke:#%06[1]x}</style><linearGradient id="g%[1]d">`+halves+`</linearGradient>
			<rect class="k%[1]d" x="%[2]d" width="5" height="5" clip-path="url(#c)" style="fill:url(#g%[1]d)"/>
			<use href="#o" x="%[2]d" y="50"/><text x="%[2]d" y="90">%[2]d</text>`, i, i%89+10)
	}
	return page(b.String() + "</g>")
}

func TestMemoryGrowsLinearly(t *testing.T) {
	allocated := func(n int) float64 {
		var before, after runtime.MemStats
		file := plot(n)
		runtime.ReadMemStats(&before)
		read(t, file, svgread.Options{Strict: true})
		runtime.ReadMemStats(&after)
		return float64(after.TotalAlloc - before.TotalAlloc)
	}
	allocated(1) // loads the font
	if ratio := allocated(5000) / allocated(500); ratio > 12 {
		t.Errorf("ten times the elements allocate %.1f times the memory", ratio)
	}
}

func BenchmarkRead(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		file := plot(n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.SetBytes(int64(len(file)))
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := tryRead(file, svgread.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
