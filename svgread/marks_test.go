package svgread_test

import (
	"bytes"
	"fmt"
	"image/color"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

// Multiples of 3/2048, scaled by 4/3, land halfway between the rasterizer's coordinates,
// where the least difference in rounding shows.
func TestCompactCirclesHaveThePixelsOfPaths(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	v := func(most int) float64 { return float64(3*(1+rng.IntN(most*2048/3))) / 2048 }
	var content strings.Builder
	want := scene.New(100, 100)
	want.Transform(path.Scale(0.8, 0.8), func() {
		for i := range 600 {
			x, y, rx, ry := v(120), v(120), v(4), v(4)
			if i%2 == 0 {
				ry = rx
			}
			fmt.Fprintf(&content, `<ellipse cx="%g" cy="%g" rx="%g" ry="%g" fill="#f00" stroke="#00f" stroke-width=".3"/>`, x, y, rx, ry)
			want.Fill(path.Ellipse(x, y, rx, ry), color.NRGBA{R: 255, A: 255})
			want.Stroke(path.Ellipse(x, y, rx, ry), color.NRGBA{B: 255, A: 255}, outline.Pen{Width: 0.3})
		}
	})
	got, _ := read(t, `<g transform="scale(.8)">`+content.String()+"</g>", svgread.Options{})
	var pixels [2][]byte
	for i, s := range []*scene.Scene{got, want} {
		m, err := raster.Render(t.Context(), s, raster.Options{DPI: 160})
		if err != nil {
			t.Fatal(err)
		}
		pixels[i] = m.Pix
	}
	if !bytes.Equal(pixels[0], pixels[1]) {
		t.Error("the circles differ from their paths")
	}
}

func TestAMarkTakesLittleMemory(t *testing.T) {
	const marks, mostBytes = 10000, 700
	for _, mark := range []string{
		`<circle cx="%d.25" cy="50.5" r="2.75" fill="#12ab34"/>`,
		`<rect x="%d.25" y="5" width="2" height="3"/>`,
		`<path d="M%d 5h2v3h-2z" style="fill: #1f77b4; stroke: none"/>`,
		`<use href="#m" x="%d" y="7" style="fill: #1f77b4"/>`,
	} {
		content := []byte(`<defs><circle id="m" r="2"/></defs>`)
		for i := range marks {
			content = fmt.Appendf(content, mark, i%90)
		}
		document := page(string(content))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _, err := tryRead(document, svgread.Options{})
		runtime.ReadMemStats(&after)
		// The race detector makes pools drop what they are given.
		if each := (after.TotalAlloc - before.TotalAlloc) / marks; err != nil || each > mostBytes && !testing.Short() {
			t.Errorf("%s: %d bytes each, and the error %v", mark, each, err)
		}
	}
}

func TestAUseOfAShapeIsOneNode(t *testing.T) {
	document := page(`<defs><circle id="m" r="2"/></defs>` + strings.Repeat(`<use href="#m" x="5"/>`, 1000))
	if _, _, err := tryRead(document, svgread.Options{Limits: svgread.Limits{Nodes: 1010}}); err != nil {
		t.Error(err)
	}
	twice := page(`<defs><circle id="m" r="2"/></defs><g id="g">` + strings.Repeat(`<use href="#m" x="5"/>`, 1000) + `</g><use href="#g"/>`)
	if _, _, err := tryRead(twice, svgread.Options{Limits: svgread.Limits{Nodes: 1900}}); err == nil {
		t.Error("two thousand marks pass a limit of 1900")
	}
}
