package svgread_test

import (
	"bytes"
	"fmt"
	"image"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/svg"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

// expand replaces each {a|b|c} in a pattern by one of its choices.
func expand(r *rand.Rand, pattern string) string {
	for {
		end := strings.Index(pattern, "}")
		if end < 0 {
			return pattern
		}
		start := strings.LastIndex(pattern[:end], "{")
		choices := strings.Split(pattern[start+1:end], "|")
		pattern = pattern[:start] + choices[r.IntN(len(choices))] + pattern[end+1:]
	}
}

// In a primitive, @ stands for the attributes that all have.
const (
	plainPrimitives = `<feOffset @ dx="{0|7|-30}" dy="{5|-12}"/>|<feFlood @ flood-color="{red|#08f8}"/>|` +
		`<feMerge @><feMergeNode in="{a|b}"/><feMergeNode in="{a|SourceGraphic}"/></feMerge>|` +
		`<feColorMatrix @ {type="saturate" values="{0|3}"|type="luminanceToAlpha"|values="0 0 0 0 1 0 0 0 0 .5 0 0 0 0 0 0 0 0 .6 0"}/>|` +
		`<feComponentTransfer @><feFunc{R|A} type="table" tableValues="0 .8 .5"/></feComponentTransfer>|` +
		`<feComposite @ in2="{a|b|SourceGraphic}" operator="{over|in|out|atop|xor}"/>|<feDropShadow @ dx="9" stdDeviation="{0|2}"/>`
	otherPrimitives = `<feGaussianBlur @ stdDeviation="{.4|2|5|11 0|1 30|90}" edgeMode="{none|none|wrap|duplicate}"/>|` +
		`<feOffset @ dx="2.3" dy="-70.6"/>|<feTile @/>|<feBlend @ in2="{a|b}" mode="{screen|hue}"/>|` +
		`<feComposite @ in2="{a|b}" operator="arithmetic" k1=".5" k2=".7" k3="{.4|-1}" k4="{0|.1}"/>|` +
		`<feMorphology @ radius="{1|9 2}" operator="{erode|dilate}"/>|<feImage @ href="#image"/>|` +
		`<feConvolveMatrix @ order="3 2" kernelMatrix="1 0 2 -1 3 0" edgeMode="{none|wrap|duplicate}" preserveAlpha="{true|false}"/>|` +
		`<feDisplacementMap @ in2="{a|b}" scale="{9|-40}" xChannelSelector="R"/>|` +
		`<feTurbulence @ baseFrequency=".03 .05" numOctaves="2" seed="7" stitchTiles="{stitch|noStitch}" type="{turbulence|fractalNoise}"/>|` +
		`<feDiffuseLighting @ surfaceScale="3" lighting-color="#fc8">{<feDistantLight azimuth="40" elevation="50"/>|<fePointLight x="9" z="30"/>}</feDiffuseLighting>|` +
		`<feSpecularLighting @ specularExponent="5"><feSpotLight x="9" z="60" pointsAtX="50" pointsAtY="50" limitingConeAngle="25"/></feSpecularLighting>`
)

// randomFilter returns a document with a filter of some primitives, and last after them.
func randomFilter(seed uint64, primitives, transforms, last string) string {
	r := rand.New(rand.NewPCG(seed, 0))
	const common = `{|in="a"|in="b"|in="SourceGraphic"|in="SourceAlpha"} result="{a|b}" {|||x="20" y="10" width="44" height="60"} ` +
		`color-interpolation-filters="{sRGB|linearRGB}"`
	graph := strings.ReplaceAll(strings.Repeat("{"+primitives+"}", 1+r.IntN(4)), "@", common)
	return expand(r, `<svg xmlns="http://www.w3.org/2000/svg" width="110" height="140"><defs><circle id="image" cx="30" cy="30" r="20" fill="teal"/></defs>`+
		`<filter id="f" filterUnits="userSpaceOnUse" x="4" y="2" width="100" height="130">`+graph+last+`</filter>`+
		`<g filter="url(#f)" transform="{`+transforms+`}"><path d="M10 20h50v70h-50z" fill="{#e83|#e838}"/>`+
		`<path d="M{40|70} 50h24v76h-24z" fill="{#24c|#24c8|#e83}" filter="{none|none|blur(5px)|drop-shadow(3px 3px 1px)|invert(1)}"/></g></svg>`)
}

const anyPrimitive, anyTransform = plainPrimitives + "|" + otherPrimitives, "||scale(1.3 .8)|rotate(25 50 50)|matrix(0 1 1 0 .3 0)"

func eachRandomFilter(t *testing.T, primitives, transforms string, check func(seed uint64, s *scene.Scene, whole *image.RGBA) error) {
	t.Helper()
	cases := testtool.Cases(25, 400)
	if testing.Short() {
		cases = 5
	}
	for seed := range uint64(cases) {
		document := randomFilter(seed, primitives, transforms, "")
		s, _ := read(t, document, svgread.Options{})
		if err := check(seed, s, render(t, s)); err != nil {
			t.Errorf("%v in\n%s", err, document)
		}
	}
}

func TestFilteredTilesEqualTheWhole(t *testing.T) {
	eachRandomFilter(t, anyPrimitive, anyTransform, func(seed uint64, s *scene.Scene, whole *image.RGBA) error {
		tiled, cut := image.NewRGBA(whole.Rect), image.Pt(int(seed*37%110), int(seed*53%140))
		for _, corner := range []image.Point{{}, {110, 0}, {0, 140}, {110, 140}} {
			tile := tiled.SubImage(image.Rectangle{corner, cut}.Canon()).(*image.RGBA)
			if err := raster.Draw(t.Context(), tile, s, raster.Options{Threads: 1 + int(seed%3)}); err != nil {
				return err
			}
		}
		if !bytes.Equal(tiled.Pix, whole.Pix) {
			return fmt.Errorf("tiles that meet at %v differ from the whole", cut)
		}
		ink := s.InkBounds().Outset(2)
		for i := 0; i < len(whole.Pix); i += 4 {
			p, at := whole.Pix[i:], path.Pt(float64(i/4%110), float64(i/4/110))
			if max(p[0], p[1], p[2]) > p[3] || p[3] > 0 && !ink.Contains(at) {
				return fmt.Errorf("the pixel at %v is %v, and the ink lies in %v", at, p[:4], ink)
			}
		}
		return nil
	})
}

func TestSimplifiedFiltersEqualTheirPixels(t *testing.T) {
	eachRandomFilter(t, plainPrimitives, "", func(seed uint64, _ *scene.Scene, simplified *image.RGBA) error {
		s, _ := read(t, randomFilter(seed, plainPrimitives, "", asPixels), svgread.Options{})
		if difference := compare(simplified, render(t, s)); difference != "" {
			return fmt.Errorf("simplified, %s", difference)
		}
		return nil
	})
}

func TestFiltersSurviveBeingWritten(t *testing.T) {
	eachRandomFilter(t, anyPrimitive, anyTransform, func(_ uint64, s *scene.Scene, want *image.RGBA) error {
		var file strings.Builder
		if _, err := svg.Encode(t.Context(), &file, s, svg.Options{Strict: true}); err != nil {
			return err
		}
		again, _ := read(t, file.String(), svgread.Options{Strict: true})
		// The edge of a region may be smoothed in one and not in the other.
		return readback.Compare(render(t, again), want, readback.Tolerance{Share: 0.006})
	})
}
