// Package released_test is a user's program, written against the first release. Its goldens
// were made by that release. Neither may be changed: they must go on passing as they are.
package released_test

import (
	"bytes"
	"image"
	"image/color"
	imagepng "image/png"
	"strings"
	"testing"

	"golang.org/x/image/colornames"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/golden"
	"github.com/casteljau/casteljau/golden/scenetest"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
	"github.com/casteljau/casteljau/text"
)

func must[T comparable](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func chart() *scene.Scene {
	s := scene.New(200, 140)
	stops := []scene.Stop{{Color: colornames.Ivory}, {Offset: 1, Color: colornames.Lightsteelblue}}
	s.Fill(path.RoundedRectangle(2, 2, 196, 136, 12, 12), scene.LinearGradient{To: path.Pt(0, 140), Stops: stops})
	wave := path.Spline(path.Pt(12, 90), path.Pt(60, 35), path.Pt(120, 95), path.Pt(188, 50))
	s.Clip(path.Circle(150, 60, 36), func() { s.Fill(path.Rectangle(100, 10, 100, 100), scene.Hatch(colornames.Gray, 1, 5, 0.8)) })
	s.Layer(0.7, scene.BlendMultiply, func() { s.Fill(path.Ellipse(70, 70, 40, 22), colornames.Orange) })
	s.Stroke(wave, colornames.Teal, outline.Pen{Width: 3, Cap: outline.RoundCap, Dashes: []float64{9, 5}})
	marker := scene.New(0, 0)
	marker.Fill(path.Circle(0, 0, 4), color.NRGBA{R: 200, A: 150})
	for i := range 9 {
		s.Place(marker, path.Translate(float64(20*i+20), float64(20+i%3*4)))
	}
	text.Draw(s, "Waffle, AVA, Bézier", 100, 126, text.Style{Size: 16, Anchor: text.Center})
	return s
}

func TestChart(t *testing.T) {
	scenetest.Assert(t, chart())
	scenetest.AssertWith(t, chart(), scenetest.Options{Name: "print", DPI: 150, Background: color.White})
	t.Run("without anti-aliasing", func(t *testing.T) {
		golden.Assert(t, must(raster.Render(t.Context(), chart(), raster.Options{Aliased: true, Threads: 2})))
	})
	t.Run("cropped file", func(t *testing.T) {
		var file bytes.Buffer
		if _, err := export.Encode(t.Context(), &file, chart(), export.Options{Format: export.PNG, Crop: true, Margin: 3}); err != nil {
			t.Fatal(err)
		}
		golden.Assert(t, must(imagepng.Decode(&file)))
	})
}

func TestGeometry(t *testing.T) {
	a, b := path.Circle(40, 40, 28), must(path.Parse("M40 14C90 0 100 80 46 66Z"))
	s := scene.New(220, 80)
	s.Fill(must(outline.Difference(a, b, 0.01)), colornames.Indigo)
	s.Transform(path.Translate(70, 0), func() {
		s.Stroke(must(flatten.Path(a, 1.5)), color.Black, outline.Pen{})
	})
	s.Transform(path.Translate(140, 0), func() {
		s.Fill(must(outline.Stroke(a, outline.Pen{Width: 9, Dashes: []float64{20, 8}}, 0.05)), colornames.Darkgreen)
	})
	scenetest.Assert(t, s)

	mask := image.NewAlpha(image.Rect(0, 0, 96, 80))
	if err := raster.Mask(mask, b, path.EvenOdd); err != nil {
		t.Fatal(err)
	}
	golden.AssertWith(t, mask, golden.Options{Name: "mask"})
}

func TestDocument(t *testing.T) {
	const document = `<svg xmlns="http://www.w3.org/2000/svg" width="90pt" height="60pt" viewBox="0 0 90 60">
		<style>.dot { fill: #1f77b4; stroke: #000; stroke-width: .4 }</style>
		<radialGradient id="glow"><stop stop-color="gold"/><stop offset="1" stop-color="red" stop-opacity="0"/></radialGradient>
		<marker id="tip" refX="2" refY="2" markerWidth="4" markerHeight="4" orient="auto"><path d="M0 0l4 2-4 2z"/></marker>
		<circle cx="62" cy="26" r="24" fill="url(#glow)"/>
		<circle class="dot" cx="12.37" cy="14.11" r="5.5"/><ellipse class="dot" cx="28" cy="12" rx="7" ry="3.25"/>
		<path d="M6 40q20-24 50-6" fill="none" stroke="#333" stroke-width="1.5" marker-end="url(#tip)"/>
		<text x="6" y="55" font-size="10" font-family="sans-serif">A <tspan font-weight="bold">label</tspan></text>
	</svg>`
	s, _, err := svgread.Read(t.Context(), strings.NewReader(document), svgread.Options{Strict: true})
	if err != nil {
		t.Fatal(err)
	}
	scenetest.Assert(t, s)
}
