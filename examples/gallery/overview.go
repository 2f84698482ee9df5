package main

import (
	"context"
	"errors"
	"strings"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/mathtext"
)

// flowchart is an SVG file of the kind that diagram tools write, with labels in HTML.
const flowchart = `<svg xmlns="http://www.w3.org/2000/svg" width="260" height="170">
<style>
	rect { fill: #ececff; stroke: #7c66c8; filter: drop-shadow(0 2px 3px #0005) }
	div { display: flex; height: 100%; align-items: center; justify-content: center; text-align: center; font: 13px sans-serif }
</style>
<marker id="tip" refX="7" refY="4" markerWidth="8" markerHeight="8" orient="auto"><path d="M0 0l8 4-8 4z"/></marker>
<g fill="none" stroke="#222" marker-end="url(#tip)"><path d="M110 62C110 85 72 80 72 106"/><path d="M150 62C150 85 188 80 188 106"/></g>
<rect x="60" y="16" width="140" height="46" rx="6"/><rect x="22" y="108" width="100" height="46" rx="6"/><rect x="138" y="108" width="100" height="46" rx="6"/>
<foreignObject x="66" y="16" width="128" height="46"><div xmlns="http://www.w3.org/1999/xhtml"><span>A <b>Mermaid</b> or <b>draw.io</b> diagram</span></div></foreignObject>
<foreignObject x="22" y="108" width="100" height="46"><div xmlns="http://www.w3.org/1999/xhtml"><span>PDF/A, EPS<br/><i>with real text</i></span></div></foreignObject>
<foreignObject x="138" y="108" width="100" height="46"><div xmlns="http://www.w3.org/1999/xhtml"><span>PNG, TIFF<br/><i>also CMYK</i></span></div></foreignObject>
</svg>`

// overview shows a diagram that was read, a formula, and a shape made from text.
func overview() (*scene.Scene, error) {
	s := page(228)
	diagram, _, readErr := svgread.Read(context.Background(), strings.NewReader(flowchart), svgread.Options{Strict: true})
	s.Place(diagram, path.Translate(6, 0))
	caption(s, 136, 188, "Diagrams", "HTML labels and filters, without a browser")

	formula := text.Style{Size: 20, Paint: ink, Anchor: text.Center}
	mathtext.Draw(s, `$$\mathbf{b}(t) = \sum_{i=0}^n \binom{n}{i} t^i (1-t)^{n-i}\,\mathbf{b}_i$$`, 412, 62, formula)
	mathtext.Draw(s, `$$L = \int_0^1 \sqrt{\dot x^2 + \dot y^2}\,dt$$`, 412, 134, formula)
	caption(s, 412, 188, "Formulas", "LaTeX, without TeX")

	letters, err := text.NewLayout("Go", text.Style{Size: 128, Weight: text.Bold, Anchor: text.Center})
	if err != nil {
		return nil, err
	}
	word := letters.Path().Transform(path.Translate(676, 132))
	badge, offsetErr := outline.OffsetCurves(word, 11, outline.OffsetOptions{Join: outline.RoundJoin}, 0.1)
	s.Fill(badge, teal.pale())
	s.Stroke(badge, teal, pen(1.5))
	rings(s, teal, 2.6, vertices(badge)...)
	s.Fill(word, teal)
	caption(s, 676, 188, "Geometry", "Curves in, curves out")
	return s, errors.Join(readErr, offsetErr)
}
