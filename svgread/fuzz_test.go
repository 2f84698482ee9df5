package svgread_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/svgread"
)

// FuzzRead looks for panics, for hangs, and for values that reach the scene
// although they should have been left out with a warning.
func FuzzRead(f *testing.F) {
	for _, c := range slices.Concat(shapeCases, structureCases, styleCases, paintCases, maskingCases, markerCases) {
		f.Add(page(c.content))
	}
	for _, c := range positionCases {
		f.Add(page(c.content))
	}
	f.Add(`<?xml encoding="latin1"?><!DOCTYPE svg [<!ENTITY a "<g>&#38;lt;</g>">]><svg>&a;<![CDATA[x]]></svg>`)
	f.Add(page(`<style>@font-face{font-family:a;src:local(Go)} a:not([b^="\41 " i])~*:nth-last-of-type(2n-1){` +
		`fill:color-mix(in oklch,hsl(9 9% 9%/.5) 9%,lab(1 2 3));font:1em a;text-decoration:wavy underline}</style><g/><text>a</text>`))
	f.Add(page(`<style>@media not ((1em &lt; width &lt;= 9in) or (orientation:portrait)){g{&amp;:has(+ a, :is(b)){rotate:1 1 0 calc(1rad*2)}}}</style><g/><a/>`))
	f.Add(page(`<image href="data:,%3Csvg%3E%3Ccircle r='9'/%3E%3C/svg%3E"/>`))
	fuzzFiles(f)
}

// FuzzLabels is FuzzRead from HTML, wrapped text and SVG fonts.
func FuzzLabels(f *testing.F) {
	for _, c := range slices.Concat(boxCases, svgFontCases) {
		f.Add(page(c.content))
	}
	for _, c := range lineCases {
		f.Add(page(c.content))
	}
	f.Add(page(label(`<ul><li><u>g<sub>א</sub></u><hr size="3"/></li></ul><table border="2" dir="rtl"><caption>a</caption><col span="2"/><tr><th>b</th></tr></table>`)))
	fuzzFiles(f)
}

// FuzzAnimations is FuzzRead from animated documents.
func FuzzAnimations(f *testing.F) {
	for _, c := range endedAnimations {
		f.Add(page(c.content))
	}
	f.Add(page(animated(`<animateMotion from="x" to="y" rotate="auto" dur="1" fill="freeze"/>` + moveX + `values="1" keyTimes="2" max="0.5"/>`)))
	fuzzFiles(f)
}

func fuzzFiles(f *testing.F) {
	opts := svgread.Options{Width: 32, Height: 32, Limits: svgread.Limits{
		InputBytes: 1 << 20, Nodes: 1e4, Points: 1e5, ImagePixels: 1e5, ReadWork: 1e6, DrawWork: 1e8,
	}}
	f.Fuzz(func(t *testing.T, file string) {
		s, _, err := tryRead(file, opts)
		if err != nil {
			if strings.HasPrefix(err.Error(), "svgread: scene.") {
				t.Fatal(err)
			}
			return
		}
		// The rasterizer may refuse extreme geometry, but must return.
		_, _ = raster.Render(t.Context(), s, raster.Options{Threads: 1})
	})
}
